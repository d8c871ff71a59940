"""A user's text, made safe to show."""


def printable(text: str) -> str:
    """The text without anything that would break a line or steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)

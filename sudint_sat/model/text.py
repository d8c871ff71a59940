"""A user's text, made safe to show."""

from unicodedata import name

GREEK = {c: name(c).split()[-1].lower().replace("lamd", "lambd") for c in "αβγδεζηθικλμνξπρστυφχψω"}
"""Each letter with its command in LaTeX: its name in Unicode, which writes "lamda" for lambda."""


def printable(text: str) -> str:
    """The text without anything that would break a line or steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)

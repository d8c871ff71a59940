"""Wording that many parts share, and a user's text made safe to show."""

from collections.abc import Iterable, Sequence
from unicodedata import name

GREEK = {c: name(c).split()[-1].lower().replace("lamd", "lambd") for c in "αβγδεζηθικλμνξπρστυφχψω"}
"""Each letter with its command in LaTeX: its name in Unicode, which writes "lamda" for lambda."""
ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)
"""Each combining accent of Unicode, with the character of its command in LaTeX."""
MAX_QUOTED, MAX_LISTED = 30, 16
"""The characters of a user's word, and the words of a user's list, that a message shows."""


def counted(number: int, noun: str, thousands: str = "") -> str:
    """A number of things, perhaps with a sign between its thousands.

    >>> counted(1, "cell"), counted(1200, "cell", ","), counted(2, "symmetry")
    ('1 cell', '1,200 cells', '2 symmetries')
    """
    plural = noun.removesuffix("ry") + "ries" if noun.endswith("ry") else noun + "s"
    return f"{number:{thousands}} {noun if number == 1 else plural}"


def in_words(items: Iterable[object], conjunction: str = "and") -> str:
    """A list as a sentence has it.

    >>> in_words([1, 2, 5], "or"), in_words([7])
    ('1, 2 or 5', '7')
    """
    *others, last = map(str, items)
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def printable(text: str) -> str:
    """The text without anything that would break a line or steer a terminal."""
    return text if text.isprintable() else "".join(c if c.isprintable() else "?" for c in text)


def quoted(word: str) -> str:
    """The user's word, short enough for a message."""
    return repr(word if len(word) <= MAX_QUOTED else word[: MAX_QUOTED - len("...")] + "...")


def listed(words: Sequence[str]) -> str:
    """Symbols or names, short enough for a message: a long list keeps its start and its end."""
    start, end = words[: MAX_LISTED // 2], words[-(MAX_LISTED // 4) :]
    return " ".join(words if len(words) <= MAX_LISTED else [*start, "...", *end])

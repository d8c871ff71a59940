"""Symbols: how one is spelt, and which ones a file uses."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import chain, count
from string import ascii_uppercase, digits

from sudint_sat.reading.source import Misread

BLANK = "."
PUZZLE = "this is a puzzle with blank cells; a completed square is needed"
_BLANKS = {*"._*?-·•–—□", "nan", "NaN", "NA", "null", "None"}
_CELL = re.compile(
    r"[(\[*]*+(?:(\d{1,4})(?:\.0*+)?|([^\W\d_])|(\d(?:\.\d++)?[eE]\+0[0-3]))"
    r"[)\]*]*+(?:(?<=\*)[a-z]++)?"  # emphasis, and the name of a trade
)


@lru_cache(maxsize=2**14)
def spelling(word: str) -> str | None:
    """The symbol that a word stands for, BLANK, or None if it is no cell.

    >>> [spelling(word) for word in ("07", "3.0", "b", "4*a", "_", "cat")]
    ['7', '3', 'b', '4', '.', None]
    """
    if word in _BLANKS:
        return BLANK
    match = _CELL.fullmatch(word)
    if not match:
        return None
    if match[3]:
        return str(int(float(match[3]))) if float(match[3]).is_integer() else None
    return match[2] or str(int(match[1]))


def symbols_of(cells: list[str], n: int, line_of: Callable[[int], int]) -> set[str]:
    """The symbols of one square, in upper case. There are at most n."""
    counts = Counter(map(str.upper, cells))
    for blank in "0X":
        # With a symbol too many, about n zeros and one stray symbol are a slip, not a puzzle.
        slip = abs(counts[blank] - n) <= 1 and min(counts.values()) == 1
        if counts[blank] >= 2 * n or (counts[blank] and len(counts) > n and not slip):
            cell = next(i for i, word in enumerate(cells) if word.upper() == blank)
            raise Misread(line_of(cell), f"{PUZZLE} ({cells[cell]} is read as a blank)")
    if len(counts) > n:
        rarest = min(counts, key=counts.__getitem__)
        cell = next(i for i, word in enumerate(cells) if word.upper() == rarest)
        cause = f"a square of order {n} has {n} symbols, but this has {len(counts)}"
        raise Misread(line_of(cell), f"{cause}; the rarest is {cells[cell]}")
    return set(counts)


def in_order(symbols: set[str], n: int) -> list[str]:
    """Numbers by value, then letters; filled up to n if an invalid square lacks some.

    >>> in_order({"10", "A", "2"}, 3), in_order({"1", "3"}, 3)
    (['2', '10', 'A'], ['1', '2', '3'])
    """
    alphabets = (map(str, range(1, n + 1)), map(str, range(n)), ascii_uppercase[:n])
    for alphabet in map(list, (*alphabets, (digits + ascii_uppercase)[:n])):
        if len(alphabet) == n and symbols <= set(alphabet):
            return alphabet
    spare = (word for word in map(str, count(1)) if word not in symbols)
    filled = chain(symbols, (word for _, word in zip(range(n - len(symbols)), spare)))
    return sorted(filled, key=lambda word: (not word.isdecimal(), len(word), word))


def listed(symbols: Sequence[str]) -> str:
    """The symbols, short enough for a message."""
    return " ".join(symbols if len(symbols) <= 16 else [*symbols[:8], "...", *symbols[-4:]])

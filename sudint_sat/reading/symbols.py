"""Symbols: how one is spelt, which ones a square uses, and how nearly latin they are."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from itertools import count, islice
from operator import eq
from string import ascii_uppercase, digits

Alphabet = frozenset[str]
Fits = Callable[[Sequence[str], int], bool]
"""A test for the cells of an array, given with its order."""
BLANK = "."
BLANK_SIGNS = "_*?-·•–—□"
BLANK_UNLESS_SYMBOL = {"0", "x", "X", "-1"}
_BLANK_WORDS = {*BLANK_SIGNS, "nan", "NaN", "NA", "null", "None", "fail"}
_NUMBER = re.compile(r"(-?\d{1,4}(?:\.0*)?|-?\d(?:\.\d+)?[eE]\+0[0-3])")


@lru_cache(maxsize=2**14)
def spelling(word: str) -> str:
    """The symbol that a word stands for, or BLANK.

    >>> [spelling(word) for word in ("07", "3.0", "_", "a^2")]
    ['7', '3', '.', 'a^2']
    """
    if (number := _NUMBER.fullmatch(word)) and float(number[1]).is_integer():
        return str(int(float(number[1])))
    return BLANK if word in _BLANK_WORDS else word


def case_matters(cells: Collection[str], n: int) -> bool:
    """Whether a and A must be two symbols, for there to be n."""
    symbols = set(cells) - {BLANK}
    return len(set(map(str.upper, symbols))) < n <= len(symbols)


def blanks(cells: Sequence[str], n: int) -> set[str]:
    """The words that leave a cell empty: also 0, x or -1, if a symbol too many or in 2n cells."""
    words = set(cells)
    doubtful = words & BLANK_UNLESS_SYMBOL
    is_crowded = len(words) > n and len(set(map(str.upper, words - {BLANK}))) > n
    return words & {BLANK} | {word for word in doubtful if is_crowded or cells.count(word) >= 2 * n}


def repeats(cells: Sequence[str], n: int, empty: Collection[str] = ()) -> int:
    """How often a row or a column repeats a symbol: 0 for a latin square, or a part of one.

    >>> repeats("123231312", 3), repeats("12.23.322", 3, empty=".")
    (0, 2)
    """
    lines = [cells[i : i + n] for i in range(0, n * n, n)] + [cells[i::n] for i in range(n)]
    if empty:
        lines = [[cell for cell in line if cell not in empty] for line in lines]
    return sum(map(len, lines)) - sum(map(len, map(set, lines)))


def is_latin(cells: Sequence[str], n: int) -> bool:
    return len(set(cells)) == n and not repeats(cells, n)


def has_few_symbols(cells: Sequence[str], n: int) -> bool:
    """Whether the cells could be a square of order n, however wrong."""
    words = set(cells)
    return len(words) <= n or len(set(map(str.upper, words - blanks(cells, n)))) <= n


def is_nearly_latin(cells: Sequence[str], n: int) -> bool:
    """Whether they are as near to latin as a square with one wrong row. Blanks are no fault."""
    return has_few_symbols(cells, n) and repeats(cells, n, blanks(cells, n)) <= n


def is_puzzle(cells: Sequence[str], n: int) -> bool:
    has_heading = list(cells[:n]) == list(map(str, range(n)))  # whose 0 is no blank
    return bool(blanks(cells, n)) and is_nearly_latin(cells, n) and not has_heading


def is_layout(cells: Sequence[str], n: int) -> bool:
    """Whether each symbol fills n cells, with as many equal neighbours as connected cages have."""
    neighbours = sum(map(eq, cells, cells[1:])) + sum(map(eq, cells, cells[n:]))
    is_heading_repeated = cells[:n] == cells[-n:] and len(set(cells[:n])) == n
    is_shared = set(Counter(cells).values()) == {n}
    return is_shared and neighbours >= n * (n - 1) and not is_heading_repeated


def in_order(symbols: Collection[str], n: int) -> list[str]:
    """Numbers by value, then words; filled up to n if an invalid square lacks some.

    >>> in_order({"10", "A", "2"}, 3), in_order({"1", "3"}, 3)
    (['2', '10', 'A'], ['1', '2', '3'])
    """
    usual = (range(1, n + 1), range(n), ascii_uppercase[:n], (digits + ascii_uppercase)[:n])
    for alphabet in (list(map(str, each)) for each in usual):
        if len(alphabet) == n and set(symbols) <= set(alphabet):
            return alphabet
    spare = (word for word in map(str, count(1)) if word not in symbols)
    filled = [*symbols, *islice(spare, max(0, n - len(symbols)))]
    return sorted(filled, key=lambda word: (not word.isdecimal(), len(word), word))


def counts_up(cells: list[str]) -> bool:
    """Whether the cells are in order, as the names of columns are."""
    return cells in (sorted(set(cells)), in_order(set(cells), len(cells)))

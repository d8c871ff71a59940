"""Which words could be the symbols of a square: those that recur as its symbols must."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise

from sudint_sat.reading.cells import TAKEN, WORD, Line, runs
from sudint_sat.reading.source import MAX_ORDER
from sudint_sat.reading.symbols import BLANK, Alphabet

MAX_ALPHABETS = 6
"""A file's squares have one or two alphabets. Trying only a few more keeps the time linear."""
_MAX_CELLS_AROUND = 10
"""In a text of more than this many squares' length, some n words recur n times by chance."""
_SHORTEST_SQUARE = 8  # order 3, with a cell lost


def alphabets(lines: list[Line]) -> dict[Alphabet, bool]:
    """Sets of words or of characters, the likeliest first; true for those that two rows permute."""
    permuted, recurring = Counter[Alphabet](), Counter[Alphabet]()
    words: list[Sequence[str]] = [line.cells for line in lines]
    characters: list[Sequence[str]] = [
        line.characters for line in lines if line.cell is WORD and len(line.words) <= MAX_ORDER
    ]
    for rows in (words, characters):
        for upper, lower in chain(pairwise(rows), zip(rows, rows[2:])):
            symbols = _moved(upper, lower)
            votes = permuted if len(upper) == len(lower) else recurring
            votes[symbols] += _has_run(lower, symbols, len(symbols))
        symbols = _frequent(everything := list(chain(*rows)))
        recurring[symbols] += len(everything) <= _MAX_CELLS_AROUND * len(symbols) ** 2
    for cells in chain(words, characters, *(line.words for line in lines)):
        if len(cells) >= _SHORTEST_SQUARE and (symbols := _frequent(cells)):
            recurring[symbols] += _has_run(cells, symbols, len(symbols) ** 2 - 1)
    ranked = [each for each, _ in (permuted + recurring).most_common() if len(each) > 1]
    usable = [each for each in ranked if each.isdisjoint((BLANK, TAKEN))]
    return {each: permuted[each] > 0 for each in usable[:MAX_ALPHABETS]}


def _moved(upper: Sequence[str], lower: Sequence[str]) -> Alphabet:
    """Two rows of a latin square hold the same symbols, each at another place."""
    unequal = [pair for pair in zip(upper, lower) if pair[0] != pair[1]]
    return frozenset(a for a, _ in unequal).intersection(b for _, b in unequal)


def _frequent(cells: Sequence[str]) -> Alphabet:
    """A square has n symbols that each occur n times. One of them may have been lost once."""
    ranked = Counter(cell for cell in cells if cell != BLANK).most_common()
    return frozenset(cell for i, (cell, count) in enumerate(ranked) if count >= max(i, 2))


def _has_run(cells: Sequence[str], symbols: Alphabet, length: int) -> bool:
    return len(symbols) > 1 and any(len(run) >= length for run in runs(cells, symbols))

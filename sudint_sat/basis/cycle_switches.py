"""From three latin squares to three that agree in one cell more, by switching two short cycles.

Such a step changes about ten cells, which makes a chain small and quick to check. It is to be
had only while most cells differ.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import isqrt
from random import Random

from sudint_sat.model.board import Square

Switch = dict[int, int]
"""The new symbol of each cell that changes."""

SHORT_BIAS = 4
"""In stirring, a switch is drawn with a chance that falls as this power of its length."""
TRIES = 200
"""For one step. Each try first stirs the squares, and later tries stir them more."""


def consecutive_values(square: Square, length: int, rng: Random) -> list[list[Square]]:
    """Squares that agree in 0, 1, 2, … cells: so many, unless the search gets stuck before."""
    n = isqrt(len(square))
    found = [[square[q * n :] + square[: q * n] for q in range(3)]]
    while len(found) < length:
        starts = (_stirred(found[-1], isqrt(attempt), rng) for attempt in range(TRIES))
        if not (squares := next(filter(None, map(one_more, starts)), None)):
            break
        found.append(squares)
    return found


def _stirred(squares: list[Square], times: int, rng: Random) -> list[Square]:
    """After so many switches, mostly short ones, that leave the agreement as it is."""
    squares = list(squares)
    for _ in range(times):
        cells, q = list(zip(*squares)), rng.randrange(3)
        if free := [
            switch for switch in switches(squares[q]) if not _harmful_changes(cells, switch)
        ]:
            short_ones_first = [len(switch) ** -SHORT_BIAS for switch in free]
            [switch] = rng.choices(free, short_ones_first)
            squares[q] = _switched(squares[q], switch)
    return squares


def one_more(squares: Sequence[Square]) -> list[Square] | None:
    """Two squares take the third's symbol in one cell, and change as few others as they can."""
    cells, steps = list(zip(*squares)), []
    taking: dict[tuple[int, int], list[tuple[int, Switch]]] = {}  # by that cell and symbol
    for q, square in enumerate(squares):
        for switch in switches(square):
            harmful = _harmful_changes(cells, switch)
            if len(harmful) == 1 and len(set(cells[harmful[0][0]])) == 3:
                taking.setdefault(harmful[0], []).append((q, switch))
    for found in taking.values():
        for (p, one), (q, other) in combinations(found, 2):
            if p != q and len(one.items() & other.items()) == 1:
                steps.append({p: one, q: other})
    if not steps:
        return None
    best = min(steps, key=lambda step: sum(map(len, step.values())))
    return [_switched(square, best.get(q, {})) for q, square in enumerate(squares)]


def _harmful_changes(cells: Sequence[Sequence[int]], switch: Switch) -> list[tuple[int, int]]:
    """The changes that leave just two of the squares agreeing in their cell.

    A change does no harm only if it brings a fourth symbol to a cell that had three.
    """
    return [(cell, symbol) for cell, symbol in switch.items() if len({*cells[cell], symbol}) < 4]


def _switched(square: Square, switch: Switch) -> Square:
    return [switch.get(cell, symbol) for cell, symbol in enumerate(square)]


def switches(square: Square) -> Iterator[Switch]:
    """Each cycle in two rows, two columns or two symbols, with the two exchanged along it."""
    n = isqrt(len(square))
    triples = [(*divmod(cell, n), symbol) for cell, symbol in enumerate(square)]
    for axis in range(3):  # rows, columns and symbols each take their turn as the lines
        lines: list[dict[int, int]] = [{} for _ in range(n)]
        for triple in triples:
            line, place, entry = _rotated(triple, axis)
            lines[line][place] = entry
        for a, b in combinations(range(n), 2):
            for cycle in _cycles(lines[a], lines[b]):
                new = [(i, x, lines[j][x]) for (i, j), x in product([(a, b), (b, a)], cycle)]
                turned_back = (_rotated(triple, -axis) for triple in new)
                yield {row * n + column: symbol for row, column, symbol in turned_back}


def _rotated(triple: tuple[int, ...], places: int) -> tuple[int, ...]:
    return triple[places:] + triple[:places]


def _cycles(one: dict[int, int], other: dict[int, int]) -> Iterator[list[int]]:
    """The least sets of places at which two lines hold the same entries.

    >>> list(_cycles({0: 0, 1: 1, 2: 2, 3: 3}, {0: 1, 1: 0, 2: 3, 3: 2}))
    [[0, 1], [2, 3]]
    """
    places = {entry: place for place, entry in other.items()}
    for place in one:
        cycle = []
        while one[place] in places:
            cycle.append(place)
            place = places.pop(one[place])
        if cycle:
            yield cycle

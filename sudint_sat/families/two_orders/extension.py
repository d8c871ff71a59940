"""From a rectangle at the top left to a whole square, by edge colourings."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain
from math import isqrt

from sudint_sat.constructions.matchings import arranged, mask, representatives
from sudint_sat.model.board import Square

Rows = Sequence[Sequence[int]]


def extend(corner: Sequence[int], m: int) -> Square:
    """Ryser's theorem: a latin square of order m round a corner with each symbol 2n − m times.

    >>> extend([0, 1, 1, 2], 3)
    [0, 1, 2, 1, 2, 0, 2, 0, 1]
    """
    n, widened = isqrt(len(corner)), partial(_with_more_columns, m)
    return _across_and_down([corner[i : i + n] for i in range(0, n * n, n)], widened, widened)


def extend_boxes(rectangle: Rows, h: int, w: int) -> Square:
    """A Sudoku square of type (h, w) round any rectangle of whole boxes that has no repeat.

    >>> extend_boxes([[0, 1], [2, 3]], 2, 2)[:8]
    [0, 1, 3, 2, 2, 3, 1, 0]
    """
    across, down = partial(_with_more_stacks, h, w), partial(_with_more_stacks, w, h)
    return _across_and_down(rectangle, across, down)


def _across_and_down(
    rows: Rows, across: Callable[[Rows], Rows], down: Callable[[Rows], Rows]
) -> Square:
    columns = down(list(zip(*across(rows))))
    return list(chain.from_iterable(zip(*columns)))


def _with_more_columns(m: int, rows: Rows) -> Rows:
    symbols = set(range(m))
    rests = arranged([symbols.difference(row) for row in rows], m)
    return [[*row, *rest] for row, rest in zip(rows, rests)]


def _with_more_stacks(h: int, w: int, rows: Rows) -> Rows:
    """Each empty box first gives its rows w symbols each, and its stack then orders those."""
    m, filled = h * w, list(map(list, rows))
    lacks = [(1 << m) - 1 - mask(row, m) for row in rows]
    while len(filled[0]) < m:
        shares = []
        for band in range(0, len(rows), h):
            box = representatives([lack for lack in lacks[band : band + h] for _ in range(w)])
            shares += [box[start : start + w] for start in range(0, m, w)]
        lacks = [lack - mask(share, m) for lack, share in zip(lacks, shares)]
        for row, share in zip(filled, arranged(shares, m)):
            row += share
    return filled

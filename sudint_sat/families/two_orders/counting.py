"""The best weights for the checker's rule `count`, in closed form.

The symbols of the smaller square are *old*, and the others *new*. Only old ones can agree.
"""

from collections import Counter
from functools import lru_cache
from itertools import accumulate, product
from math import ceil
from typing import NamedTuple

from sudint_sat.model.board import Board

Lines = Counter[tuple[bool, int]]
"""The rows of a band or the columns of a stack, by whether they meet the corner, and by weight."""


class Bound(NamedTuple):
    """At most so many cells of the corner hold an old symbol, as these weights show."""

    most: int
    weights: list[list[int]]
    """One for each row, for each column and, unless the board is latin, for each box."""


@lru_cache(maxsize=1)
def best_bound(n: int, board: Board) -> Bound:
    """For a square of order n on the corner of this board.

    >>> best_bound(6, Board(9)).most, best_bound(6, Board.sudoku(3, 3)).most
    (27, 24)
    """
    h, w = board.box_shape
    bounds = (_bound(n, h, w, alpha, beta) for alpha, beta in product((0, 1), repeat=2))
    most, (rows, columns, boxes) = min(bounds)
    # A latin square's boxes are its rows.
    return Bound(most, [boxes, columns] if board.is_latin else [rows, columns, boxes])


def boxes_met(n: int, board: Board) -> tuple[int, int]:
    """The height and width of the rectangle of whole boxes that a corner of order n meets.

    >>> boxes_met(7, Board.sudoku(3, 4)), boxes_met(7, Board(12))
    ((9, 8), (7, 12))
    """
    h, w = board.box_shape
    return ceil(n / h) * h, ceil(n / w) * w


def gains(n: int, board: Board, bound: Bound) -> list[int]:
    """Each cell's gain. At the bound, old symbols fill all cells that gain, and none that lose."""
    found = []
    for cell, units in enumerate(zip(*board.kinds.values())):
        in_corner = max(divmod(cell, board.n)) < n
        weight = sum(of_kind[unit] for of_kind, unit in zip(bound.weights, units))
        found.append(int(in_corner) - weight)
    return found


def _bound(n: int, h: int, w: int, alpha: int, beta: int) -> Bound:
    """Weigh the corner's rows in the band that it cuts by α, and its columns in that stack by β.

    The best weight for a box is then the n-th largest gain among its cells.
    """
    m = h * w
    rows = [alpha if n - n % h <= r < n else 0 for r in range(m)]
    columns = [beta if n - n % w <= c < n else 0 for c in range(m)]
    bands = [Counter((r < n, rows[r]) for r in range(i, i + h)) for i in range(0, m, h)]
    stacks = [Counter((c < n, columns[c]) for c in range(j, j + w)) for j in range(0, m, w)]
    most, boxes = n * (sum(rows) + sum(columns)), []
    for band, stack in product(bands, stacks):
        cells = _cells_by_gain(band, stack)
        passed = accumulate(number for _, number in cells)
        weight = next(gain for (gain, _), number in zip(cells, passed) if number >= n)
        most += n * weight + sum(number * max(0, gain - weight) for gain, number in cells)
        boxes.append(weight)
    return Bound(most, [rows, columns, boxes])


def _cells_by_gain(band: Lines, stack: Lines) -> list[tuple[int, int]]:
    """Each gain in the box, from the largest down, with a number of cells that have it."""
    cells = []
    for (row_meets, row_weight), rows in band.items():
        for (column_meets, column_weight), columns in stack.items():
            gain = int(row_meets and column_meets) - row_weight - column_weight
            cells.append((gain, rows * columns))
    return sorted(cells, reverse=True)

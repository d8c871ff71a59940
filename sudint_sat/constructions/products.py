"""Section 2 of Davies and Dukes: the Kronecker product and Construction 2.3."""

from collections.abc import Sequence
from itertools import chain
from math import isqrt
from operator import itemgetter
from typing import TYPE_CHECKING

from sudint_sat.model.board import Board, Square

if TYPE_CHECKING:
    from random import Random


def cyclic_square(n: int) -> Square:
    """The addition table of the integers mod n.

    >>> cyclic_square(3)
    [0, 1, 2, 1, 2, 0, 2, 0, 1]
    """
    return [(r + c) % n for r in range(n) for c in range(n)]


def transpose(square: Sequence[int]) -> Square:
    """Exchange rows and columns, and with them the types (h, w) and (w, h)."""
    n = isqrt(len(square))
    return list(chain.from_iterable(square[c::n] for c in range(n)))


def construction_2_3(outer: Sequence[int], blocks: Sequence[Sequence[int]]) -> Square:
    """L ◁ M: each cell of L holding k becomes its own block, on the k-th bundle of symbols.

    `outer` is L. `blocks` is M: one latin square of order w for each cell of L, row by row. The
    k-th bundle is the w symbols from kw on.
    """
    h, w = isqrt(len(outer)), isqrt(len(blocks[0]))
    bundles = [list(range(k * w, k * w + w)) for k in range(h)]
    square: Square = []
    for i in range(h):
        for j in range(w):
            for cell in range(i * h, i * h + h):
                square += map(bundles[outer[cell]].__getitem__, blocks[cell][j * w : j * w + w])
    return square


def kronecker_product(outer: Square, inner: Square) -> Square:
    """L ⊗ M, the case of Construction 2.3 in which all blocks are the same.

    >>> kronecker_product([0, 1, 1, 0], [0, 1, 1, 0])
    [0, 1, 2, 3, 1, 0, 3, 2, 2, 3, 0, 1, 3, 2, 1, 0]
    """
    return construction_2_3(outer, [inner] * len(outer))


def interleaved_lines(m: int, order: int, together: int) -> list[int]:
    """The lines of m blocks of this order, when the blocks take turns to give so many each.

    >>> interleaved_lines(2, 4, 2)
    [0, 1, 4, 5, 2, 3, 6, 7]
    """
    starts = (block * order + line for line in range(0, order, together) for block in range(m))
    return [start + line for start in starts for line in range(together)]


def interleave(square: Square, g: int, v: int) -> Square:
    """(L ◁ M)*, for blocks of type (g, v): they take turns to give a band, and to give a stack.

    Boxes a × b of L then become boxes ag × bv. In the paper g = 1, so that only rows move.
    """
    n = isqrt(len(square))
    rows, columns = (interleaved_lines(n // (g * v), g * v, side) for side in (g, v))
    return rearranged(square, rows, columns)


def rearranged(square: Square, rows: Sequence[int], columns: Sequence[int]) -> Square:
    """The square with its rows, and its columns, in these orders."""
    n = len(rows)
    lines = (square[r * n : r * n + n] for r in rows)
    are_in_place = list(columns) == list(range(n))
    return list(chain.from_iterable(lines if are_in_place else map(itemgetter(*columns), lines)))


def shuffled_lines(bands: int, size: int, rng: "Random") -> list[int]:
    """An order of the lines that keeps each band, or each stack, together."""
    order = rng.sample(range(bands), bands)
    return [band * size + line for band in order for line in rng.sample(range(size), size)]


def sudoku_square(h: int, w: int) -> Square:
    """One square of type (h, w): the interleaved product of two cyclic squares."""
    return interleave(kronecker_product(cyclic_square(h), cyclic_square(w)), 1, w)


def core_of(board: Board) -> Board:
    """The board of L, when the blocks have the type of the greatest box that tiles all boxes.

    >>> [core_of(Board(100, boxes)).name for boxes in [((4, 25), (10, 10)), ((4, 25), (5, 20))]]
    ['2x5+5x2', '4x5+5x4']
    >>> core_of(Board(50, ((5, 10), (10, 5)))).name
    'latin:2'
    """
    g, v = board.band(0), board.band(1)
    core = Board(board.n // (g * v), tuple((h // g, w // v) for h, w in board.proper_boxes))
    return Board(core.n, core.proper_boxes)

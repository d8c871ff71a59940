"""Section 2 of Davies and Dukes: the Kronecker product and Construction 2.3."""

from collections.abc import Sequence
from itertools import chain
from math import isqrt

from sudint_sat.model.board import Square


def cyclic_square(n: int) -> Square:
    """The addition table of the integers mod n.

    >>> cyclic_square(3)
    [0, 1, 2, 1, 2, 0, 2, 0, 1]
    """
    return [(r + c) % n for r in range(n) for c in range(n)]


def transpose(square: Square) -> Square:
    """Exchange rows and columns, and with them the types (h, w) and (w, h)."""
    n = isqrt(len(square))
    return list(chain.from_iterable(square[c::n] for c in range(n)))


def construction_2_3(outer: Square, blocks: Sequence[Square]) -> Square:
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


def reorder_rows(square: Square, h: int, w: int, band: int = 1) -> Square:
    """(L ◁ M)*: row (i, j) moves to position (j, i), which gives a Sudoku of type (h, w).

    If the blocks are Sudokus with boxes of `band` rows, those rows move together. The boxes of the
    result are then h times as high as those of the blocks.
    """
    n = h * w
    starts = ((i * w + j) * n for j in range(0, w, band) for i in range(h))
    return list(chain.from_iterable(square[start : start + band * n] for start in starts))


def sudoku_square(h: int, w: int) -> Square:
    """One square of type (h, w): the reordered product of two cyclic squares."""
    return reorder_rows(kronecker_product(cyclic_square(h), cyclic_square(w)), h, w)

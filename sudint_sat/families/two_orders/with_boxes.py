"""Pairs with boxes that need no solver. The manual has the proofs, under the same names."""

from itertools import cycle, islice
from math import ceil, isqrt
from random import Random

from sudint_sat.constructions.matchings import NoMatching, mask, representatives
from sudint_sat.constructions.products import rearranged, shuffled_lines, sudoku_square, transpose
from sudint_sat.families.two_orders.extension import extend_boxes
from sudint_sat.model.board import Board, Square

SHUFFLES = 20
"""How many larger squares are tried for a relabelling. All but the smallest pairs need one."""


def in_one_stack(small: Square, h: int, w: int, t: int) -> Square:
    """A square of type (h, w) that agrees in t cells with a square of order n ≤ max(h, w).

    The top row of each box takes that row of the small square. Its cells after the t-th then
    change places with those below them.
    """
    n, m = isqrt(len(small)), h * w
    if n > w:
        return transpose(in_one_stack(transpose(small), w, h, t))
    most_new_in_a_column, stack = h if w > n else h - 1, []
    for band in range(ceil(n / h)):
        new = islice(cycle(range(n, m)), band * most_new_in_a_column, None)
        columns = [[old, *islice(new, h - 1)] for old in small[band * h * n : band * h * n + n]]
        for column in columns[max(0, t - band * n) :]:
            column[:2] = column[1::-1]
        columns += [list(islice(new, h)) for _ in range(n, w)]
        stack += list(zip(*columns))
    return extend_boxes(stack, h, w)


def relabelled_apart(small: Square, board: Board, rng: Random) -> Square | None:
    """A square on the board that agrees nowhere with the small one.

    Each old symbol becomes the name of a symbol that it never meets in the corner.
    """
    n, m, (h, w) = isqrt(len(small)), board.n, board.box_shape
    base = sudoku_square(h, w)
    for _ in range(SHUFFLES):
        large = rearranged(base, shuffled_lines(w, h, rng), shuffled_lines(h, w, rng))
        unmet = [set(range(m)) for _ in range(m)]
        for r in range(n):
            for old, symbol in zip(small[r * n : r * n + n], large[r * m : r * m + n]):
                unmet[old].discard(symbol)
        try:
            renamed = representatives([mask(symbols, m) for symbols in unmet])
        except NoMatching:
            continue
        names = sorted(range(m), key=renamed.__getitem__)
        return list(map(names.__getitem__, large))
    return None

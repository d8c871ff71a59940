"""Planting a three-way trade: the windows to try, each with a formula made for three squares."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from random import Random

from sudint_sat.basis.three_way_trade import Window, encode
from sudint_sat.model.board import Board, Square
from sudint_sat.search.local.completion import square_around
from sudint_sat.search.local.planting import planted
from sudint_sat.search.models.cnf import model_of
from sudint_sat.search.models.solver import Solver

CONFLICTS = 1500
SMALL_BIAS = 3
"""A window is drawn with a chance that falls as this power of its size."""
LEAST = 3
"""Each row, column and symbol that a three-way trade uses has at least so many of its cells."""


def trade_first(board: Board, d: int, solver: Solver, seed: int, effort: int) -> list[Square]:
    """Three squares that differ in exactly d ≥ 9 cells; none if every window fails."""
    rng = Random(f"{seed} {board.name} {d} {effort}")
    formulas = (encode(board, window, d) for window in windows(board, d, rng))
    models = ((names, model_of(clauses, CONFLICTS * effort)[0]) for clauses, names in formulas)
    trades = (names.parts(true) for names, true in models if true)
    return planted(trades, partial(square_around, board, solver, rng)) or []


def windows(board: Board, d: int, rng: Random) -> Iterator[Window]:
    """Each window that d cells fit once, in a random order that favours thin and full ones."""
    h, w = board.box_shape
    sizes, drawn = range(LEAST, min(board.n, d // LEAST) + 1), []
    for height, width, symbols in product(sizes, repeat=3):
        least, middle, most = sorted((height, width, symbols))
        # Two coordinates fix a cell. A trade in just three rows fills its columns, and so on.
        if d > least * middle or (least == LEAST and d % LEAST):
            continue
        volume = least * middle * most
        weight = (least * volume) ** -SMALL_BIAS  # the thinnest side counts twice
        for rows, columns in product(_spreads(height, w, h), _spreads(width, h, w)):
            is_transpose_of_another = h == w and rows < columns
            if not is_transpose_of_another:
                window = Window(_lines(rows, h), _lines(columns, w), symbols)
                drawn.append((rng.expovariate(weight), window))  # sorting these samples by weight
    return (window for _, window in sorted(drawn))


def _spreads(lines: int, bands: int, most: int) -> Iterator[tuple[int, ...]]:
    """The ways to spread lines over bands, or over stacks, with the fuller ones first.

    >>> list(_spreads(5, 3, 3))
    [(3, 2), (3, 1, 1), (2, 2, 1)]
    """
    if not lines:
        yield ()
    elif bands:
        for first in range(min(lines, most), 0, -1):
            yield from ((first, *rest) for rest in _spreads(lines - first, bands - 1, first))


def _lines(spread: Sequence[int], band_size: int) -> list[int]:
    return [band * band_size + line for band, used in enumerate(spread) for line in range(used)]

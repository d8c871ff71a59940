"""A walk among cubes that compares each one it meets with all the earlier ones.

A step refills the cells of a few symbols, or a few parallel planes. Two of them are switched by
`markov`, and three or four go to the solver.
"""

from collections.abc import Collection, Sequence
from random import Random

import numpy as np

from sudint_sat.model.board import Board, Square
from sudint_sat.model.cubes import coordinates
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.search.local.markov import Walker
from sudint_sat.search.models.region import Region
from sudint_sat.search.models.solver import Solver

STEPS = 1500
"""Of one walk. Composed cubes are rich in small trades, so it pays to start afresh from another."""
REFILLED = (3, 4)
RELABEL_SHARE, REFILL_SHARE, MAX_REFILL_SHARE = 0.05, 0.03, 0.8
"""The shares of the steps that rename the symbols, and that go to the solver. The latter are slow,
but reach cubes that no switch does, so their share grows with the effort."""
CONFLICTS = 300
SPREAD = 8
"""The standard deviation of the value from which a step starts, around one that is missing."""


class _Met:
    """The cubes so far, and the latest pair for each value. Any given grid is in every pair."""

    def __init__(self, size: int, most: int, has_grid: bool) -> None:
        self._table = np.empty((1 if has_grid else most, size), np.uint8)
        self._cubes: list[Square] = []
        self.pairs: dict[int, list[Square]] = {}

    def add(self, cube: Square) -> None:
        row = np.array(cube, np.uint8)
        if len(self._cubes) < len(self._table):
            self._table[len(self._cubes)] = row
            self._cubes.append(cube)
        agreements = (self._table[: len(self._cubes)] == row).sum(axis=1)
        values, earliest = np.unique(agreements, return_index=True)
        for t, i in zip(values.tolist(), earliest.tolist()):
            self.pairs[t] = [self._cubes[i], cube]


def walk(
    board: Board,
    values: Collection[int],
    starts: Sequence[Square],
    solver: Solver,
    rng: Random,
    *,
    has_grid: bool = False,
    effort: int = 1,
) -> dict[int, list[Square]]:
    """Pairs for some of the values. With `has_grid`, the first of the starts is in every pair."""
    cycled = [with_symbols_cycled([starts[0]] * 2, range(k))[1] for k in range(2, board.n + 1)]
    met, walker = _Met(board.size, len(starts) + len(cycled) + STEPS, has_grid), Walker(board, rng)
    for cube in *starts, *cycled:
        met.add(cube)
    refill_share = min(REFILL_SHARE * effort, MAX_REFILL_SHARE)
    for _ in range(STEPS):
        if not (missing := [t for t in values if t not in met.pairs]):
            break
        aim = rng.gauss(rng.choice(missing), SPREAD)
        near = met.pairs[min(met.pairs, key=lambda t: abs(t - aim))]
        if moved := _step(near[1] if has_grid else rng.choice(near), walker, solver, refill_share):
            met.add(moved)
    return {t: met.pairs[t] for t in values if t in met.pairs}


def _step(cube: Square, walker: Walker, solver: Solver, refill_share: float) -> Square | None:
    board, rng = walker.board, walker.rng
    kind = rng.random()
    if kind < refill_share:
        return _refilled(board, cube, solver, rng)
    if kind < refill_share + RELABEL_SHARE:
        symbols = rng.sample(range(board.n), rng.randint(1, board.n))
        return with_symbols_cycled([cube, cube], symbols)[1]
    moved = list(cube)
    return moved if walker.move(moved) else None


def _refilled(board: Board, cube: Square, solver: Solver, rng: Random) -> Square | None:
    """One cell has to change, and one line across the freed parts keeps them from just swapping.

    The order of the variables is random, and so is the solution.
    """
    n, axis = board.n, rng.randrange(4)  # layers, rows, columns or symbols
    freed, kept = rng.sample(range(n), min(n, rng.choice(REFILLED))), rng.randrange(board.size)
    row, column, pillar = board.units_at[kept][:3]
    across = board.units[(pillar, column, row, row)[axis]]
    places = ((*coordinates(cell, n), symbol)[axis] for cell, symbol in enumerate(cube))
    if not (cells := [c for c, place in enumerate(places) if place in freed and c not in across]):
        return None
    free = {cell: rng.sample(range(n), n) for cell in rng.sample(cells, len(cells))}
    changing = rng.choice(cells)
    free[changing].remove(cube[changing])
    squares = solver.solve(Region([board], [cube], [free]), CONFLICTS).squares
    return squares[0] if squares else None

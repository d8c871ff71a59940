"""A walk among cubes that compares each one it meets with all the earlier ones.

A step refills the cells of a few symbols, or a few parallel planes. Two of them are switched by
`markov`, and three or four go to the solver.
"""

from collections.abc import Collection, Sequence
from itertools import islice
from random import Random

from sudint_sat.evidence.chains import Found
from sudint_sat.model.board import Board, Square
from sudint_sat.model.cubes import coordinates
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.search.local.markov import Walker
from sudint_sat.search.local.stepping import steps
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
"""Wider than for squares, as the smallest trade has 8 cells."""


class _Met:
    """The cubes so far. Each new one is compared with them all, or else with the given grid."""

    def __init__(self, size: int, room: int) -> None:
        import numpy as np  # only a worker needs it

        self._table = np.empty((room, size), np.uint8)
        self._cubes: list[Square] = []

    def pairs_with(self, cube: Square) -> Found:
        """Keep the cube if there is room, and pair it with the earliest cube for each value."""
        if len(self._cubes) < len(self._table):
            self._table[len(self._cubes)] = cube
            self._cubes.append(cube)
        agreements = (self._table[: len(self._cubes)] == bytearray(cube)).sum(axis=1)
        earliest = dict(zip(agreements[::-1].tolist(), reversed(self._cubes)))
        return {t: [other, cube] for t, other in earliest.items()}


def walk(
    problem: Problem,
    values: Collection[int],
    starts: Sequence[Square],
    solver: Solver,
    rng: Random,
    effort: int = 1,
) -> Found:
    """Pairs for some of the values. A given grid must be the first of the starts."""
    board, symbols = problem.board, problem.partner_symmetries.symbols
    lengths = range(2, len(symbols) + 1)
    origins = [*starts, *(_cycled(starts[0], symbols[:length]) for length in lengths)]
    met = _Met(board.size, room=1 if problem.grid else len(origins) + STEPS)
    known = {t: pair for cube in origins for t, pair in met.pairs_with(cube).items()}
    walker = Walker(board, rng, problem.partner_symmetries)
    refill_share = min(REFILL_SHARE * effort, MAX_REFILL_SHARE)

    def step(pair: list[Square], _t: int, _failures: int) -> Found:
        cube, kind = pair[1] if problem.grid else rng.choice(pair), rng.random()
        if kind < refill_share:
            moved = _refilled(board, cube, solver, rng)
        elif kind < refill_share + RELABEL_SHARE:
            moved = _cycled(cube, rng.sample(symbols, rng.randint(0, len(symbols))))
        elif not walker.move(moved := list(cube)):
            return {}
        return met.pairs_with(moved) if moved else {}

    for _ in islice(steps(known, values, step, rng, SPREAD), STEPS):
        pass
    return {t: known[t] for t in values if t in known}


def _cycled(cube: Square, symbols: Sequence[int]) -> Square:
    return with_symbols_cycled([cube, cube], symbols)[1]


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

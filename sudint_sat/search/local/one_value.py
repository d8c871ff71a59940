"""Witnesses for one value of t: free a few lines or symbols, or a small window, then everything."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import ceil
from random import Random

from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.search.local.completion import square_around
from sudint_sat.search.local.groups import (
    groupings,
    has_wide_bands,
)
from sudint_sat.search.local.many_values import sweep
from sudint_sat.search.local.planting import planted, trade_in, window
from sudint_sat.search.models.region import whole, worth_trying_whole
from sudint_sat.search.models.solver import Outcome, Solver

SMALL_REGION_CONFLICTS, FIXED_FIRST_CONFLICTS, WHOLE_CONFLICTS = 3000, 5000, 10_000
"""The budget for one call of the solver, which grows with the region."""
EXTRA_CLASSES = (2, 1, 2, 3, 3, 4)
"""How many more lines or symbols than there are squares a region has, in the order tried."""
MAX_SLACK = 2
"""A window has up to so many more columns, and symbols, than its trade needs."""
WINDOWS_PER_TRY = {2: 1, 3: 8, 4: 27}
"""By the number of squares, as trades of more squares are rarer. The last serves from there on."""
MAX_SMALL_ORDER_FOR_PAIRS = 9
"""Up to this order a window is no easier than the board. For k > 2 squares that order is k + 2."""


def witness_in_small_regions(
    problem: Problem, t: int, first: Square, solver: Solver, seed: int, effort: int
) -> list[Square] | None:
    """Squares that agree in t cells, starting from a square on the first board.

    `effort` scales the number of tries.
    """
    if t == problem.top:
        return [first] * problem.square_count
    rng = Random(f"{seed} {effort}")  # the same for every t, so that neighbours differ little
    regions = _SmallRegions(problem, problem.top - t, first, solver, rng)
    return next(filter(None, regions.tries(effort)), None)


def witness_on_whole_board(
    problem: Problem, t: int, first: Square, solver: Solver, effort: int
) -> Outcome:
    """The same on the whole board: with that first square, and then with any."""
    if problem.grid is None:
        outcome = solver.solve(whole(problem, t, first), FIXED_FIRST_CONFLICTS * effort)
        if outcome.squares:
            return outcome
    return solver.solve(whole(problem, t), WHOLE_CONFLICTS * effort)


def find_witness(
    problem: Problem, t: int, first: Square, solver: Solver, seed: int, effort: int
) -> Outcome:
    """Search small regions, and failing that the whole board."""
    squares = witness_in_small_regions(problem, t, first, solver, seed, effort)
    if squares or not worth_trying_whole(problem, effort):
        return Outcome(squares)
    return witness_on_whole_board(problem, t, first, solver, effort)


@dataclass(frozen=True)
class _SmallRegions:
    """Small regions in which squares of one order may differ in exactly d cells."""

    problem: Problem
    d: int
    first: Square
    solver: Solver
    rng: Random

    def tries(self, effort: int) -> Iterator[list[Square] | None]:
        n, k, t = self.problem.board.n, self.problem.square_count, self.problem.top - self.d
        for extra in EXTRA_CLASSES * effort:
            if self._windows_per_try() and not has_wide_bands(self.problem):
                yield self._in_alike_lines()
            for grouping in groupings(self.problem, self.first, k + extra, self.rng):
                yield sweep(self.problem, self.first, grouping, self.solver, 1, [t]).get(t)
            for _ in range(self._windows_per_try()):
                yield self._in_window(height=min(n, k + self._spare(extra)))

    def _windows_per_try(self) -> int:
        board, k = self.problem.board, self.problem.square_count
        is_small = board.n <= (MAX_SMALL_ORDER_FOR_PAIRS if k == 2 else k + 2)
        if is_small or self.problem.grid or board.dimension == 3:
            return 0
        return WINDOWS_PER_TRY[min(k, max(WINDOWS_PER_TRY))]

    def _in_alike_lines(self) -> list[Square] | None:
        """Plant a small trade in a few lines that meet the same units, and cycle other symbols.

        Without wide bands, a square that is already filled holds few small trades.
        """
        board, k, rng = self.problem.board, self.problem.square_count, self.rng
        axis = max(rng.sample((0, 1), 2), key=lambda axis: max(map(len, board.alike_lines(axis))))
        alike, cycled = max(board.alike_lines(axis), key=len), self._symbols_to_cycle()
        others = [symbol for symbol in range(board.n) if symbol not in cycled]
        d, height = self.d - len(cycled) * board.n, min(len(alike), k + self._spare(1))
        width = ceil(d / height) + self._spare(1)
        if height < k or width > len(others):
            return None
        lines = [alike[:height], rng.sample(range(board.n), width)]
        squares = self._planted(d, lines[axis], lines[1 - axis], others[: width + 1])
        return squares and with_symbols_cycled(squares, cycled)

    def _symbols_to_cycle(self) -> Sequence[int]:
        """Each makes n cells differ. They leave the trade enough to fill k lines of k + 1 cells."""
        k, renamable = self.problem.square_count, self.problem.partner_symmetries.symbols
        number = (self.d - k * (k + 1)) // self.problem.board.n - self._spare(1)
        return renamable[-number:] if k <= number <= len(renamable) else []

    def _in_window(self, height: int) -> list[Square] | None:
        """Plant the whole trade in so many rows, and in about as few columns as can hold it."""
        n = self.problem.board.n
        width = min(n, ceil(self.d / height) + self._spare(MAX_SLACK))
        if self.d > height * width:
            return None
        rows, columns = self._some_lines(height), self._some_lines(width)
        symbols = range(min(n, max(height, width) + self._spare(MAX_SLACK)))
        return self._planted(self.d, rows, columns, symbols)

    def _planted(
        self, d: int, rows: list[int], columns: list[int], symbols: Sequence[int]
    ) -> list[Square] | None:
        problem, board = self.problem, self.problem.board
        free = {row * board.n + column: symbols for row in rows for column in columns}
        region = window(board, problem.square_count, free, d, not problem.common)
        trade = trade_in(region, self.solver, SMALL_REGION_CONFLICTS)
        return planted([trade], partial(square_around, board, self.solver, self.rng))

    def _spare(self, most: int) -> int:
        """A random margin. The tightest window is the quickest to solve, but may hold no trade."""
        return self.rng.randint(0, most)

    def _some_lines(self, wanted: int) -> list[int]:
        """They are drawn from the first few, so that they often share boxes."""
        return self.rng.sample(range(self.rng.randint(wanted, self.problem.board.n)), wanted)

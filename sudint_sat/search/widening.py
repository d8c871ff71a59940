"""Witnesses by widening: free a few symbols, or a small window, then everything.

A narrowed search may find witnesses; its failure shows nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from random import Random

from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.completion import complete
from sudint_sat.search.region import BLANK, Backend, Outcome, Region, whole

CONFLICTS = 1000
WHOLE_AT_ONCE = 10**4
"""Boards with more pairs (cell, symbol) than this are searched whole only with more effort."""


def find_witness(
    problem: Problem, t: int, first: Square, backend: Backend, seed: int, effort: int
) -> Outcome:
    """Squares that agree in t cells, starting from a square on the first board.

    `effort` scales the number of tries and their conflicts.
    """
    if problem.inner is None:
        if t == problem.top:
            return Outcome([first] * problem.count)
        rng = Random(f"{seed} {effort}")  # the same for every t, so that neighbours differ little
        narrow = Narrowed(problem, problem.top - t, first, backend, rng)
        if squares := next(filter(None, narrow.tries(effort)), None):
            return Outcome(squares)
    if problem.board.size * problem.board.n > WHOLE_AT_ONCE * effort:
        return Outcome()
    if problem.grid is None:
        outcome = backend(whole(problem, t, first), 5 * CONFLICTS * effort)
        if outcome.squares:
            return outcome
    return backend(whole(problem, t), 10 * CONFLICTS * effort)


@dataclass(frozen=True)
class Narrowed:
    """Small regions in which squares of one order may differ in exactly d cells."""

    problem: Problem
    d: int
    first: Square
    backend: Backend
    rng: Random

    def tries(self, effort: int) -> Iterator[list[Square] | None]:
        board = self.problem.board
        for extra in (2, 1, 2, 3, 3, 4) * effort:
            width = self.problem.count + extra
            if width < board.n:
                yield self.in_symbols(width)
            for _ in range(self._windows()):
                yield self.in_window(min(board.n, width - self.rng.randrange(extra + 1)))

    def _windows(self) -> int:
        """A small board is better searched whole. Trades of three or more squares are rare."""
        board, count = self.problem.board, self.problem.count
        small = board.n <= (9 if count == 2 else count + 2)
        return 0 if small or self.problem.grid or board.dimension == 3 else min(count - 1, 3) ** 3

    def in_symbols(self, width: int) -> list[Square] | None:
        """Count differences among `width` random symbols, and have others differ everywhere.

        The cells of a set of symbols can be filled with these anew, whatever happens elsewhere.
        So differences in disjoint sets add up, and only one small set needs a counter.
        """
        n, count = self.problem.board.n, self.problem.count
        share = self.problem.top // n  # the cells of one symbol
        spare = [0, *range(count, n - width + 1)]
        deranged = min(spare, key=lambda k: abs(self.d - k * share - 0.7 * width * share))
        counted = self.d - deranged * share
        if not 0 <= counted <= width * share:
            return None
        symbols = self.rng.sample(range(n), n)
        squares = self._refill([self.first] * count, [symbols[:width]], counted)
        if not squares or not deranged:
            return squares
        others, sets = symbols[width : width + deranged], deranged // count
        return self._refill(squares, [others[i::sets] for i in range(sets)], self.d - counted)

    def in_window(self, height: int) -> list[Square] | None:
        """Solve for a trade in a few rows and columns of an empty board, then complete it."""
        board, count = self.problem.board, self.problem.count
        n, rng = board.n, self.rng
        width = min(n, -(-self.d // height) + rng.randrange(3))
        if self.d > height * width:
            return None
        rows, columns = (rng.sample(range(rng.randint(k, n)), k) for k in (height, width))
        symbols = range(min(n, max(height, width) + rng.randrange(3)))
        free = {row * n + column: symbols for row in rows for column in columns}
        windows = self._solve([[BLANK] * board.size] * count, [free] * count, self.d)
        if not windows:
            return None
        trade = [cell for cell in free if any(w[cell] != windows[0][cell] for w in windows)]
        full = complete(board, {c: windows[0][c] for c in trade}, self.backend, self.rng).squares
        changes = [{cell: window[cell] for cell in trade} for window in windows]
        return full and [[new.get(c, s) for c, s in enumerate(full[0])] for new in changes]

    def _refill(
        self, squares: Sequence[Square], groups: Sequence[Sequence[int]], differing: int
    ) -> list[Square] | None:
        """Let the symbols of each group take each other's cells in all squares but the first."""
        mates = {symbol: group for group in groups for symbol in group}
        free = {cell: mates[symbol] for cell, symbol in enumerate(self.first) if symbol in mates}
        return self._solve(squares, [{}] + [free] * (self.problem.count - 1), differing)

    def _solve(
        self, squares: Sequence[Square], free: Sequence[Mapping[int, Sequence[int]]], differing: int
    ) -> list[Square] | None:
        problem = self.problem
        compared = [[cell] * problem.count for cell in free[-1]]
        region = Region(problem.boards, squares, free, compared, differing, not problem.common)
        return self.backend(region, 3 * CONFLICTS).squares

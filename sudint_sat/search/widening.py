"""Witnesses by widening: free a few lines or symbols, or a small window, then everything.

A narrowed search may find witnesses; its failure shows nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from random import Random

from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.completion import complete
from sudint_sat.search.region import BLANK, Backend, Outcome, Region, whole

CONFLICTS = 1000
WHOLE_AT_ONCE = 10**4
"""Boards with more pairs (cell, symbol) than this are searched whole only with more effort."""

Band = list[list[int]]
"""Classes of cells, any set of which can be filled anew whatever happens elsewhere: the rows that
pass through the same boxes, or the cells of each symbol. So the differences in disjoint sets add
up, and only one small set needs a counter."""


def worth_trying_whole(problem: Problem, effort: int) -> bool:
    return problem.board.size * problem.board.n <= WHOLE_AT_ONCE * effort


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
    if not worth_trying_whole(problem, effort):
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
        board, count = self.problem.board, self.problem.count
        for extra in (2, 1, 2, 3, 3, 4) * effort:
            if max(board.band(0), board.band(1)) > count:
                yield self.in_classes(self._lines(), count + extra)
            if count + extra < board.n:
                yield self.in_classes(self._symbols(), count + extra)
            for _ in range(self._windows()):
                yield self.in_window(min(board.n, count + self.rng.randrange(extra + 1)))

    def _lines(self) -> list[Band]:
        """The rows, or the columns if their bands are wider."""
        board, n = self.problem.board, self.problem.board.n
        axis = int(board.band(1) > board.band(0))
        lines, band = board.units[axis * n : axis * n + n], board.band(axis)
        return [lines[start : start + band] for start in range(0, n, band)]

    def _symbols(self) -> list[Band]:
        symbols = range(self.problem.board.n)
        return [[[c for c, held in enumerate(self.first) if held == s] for s in symbols]]

    def _windows(self) -> int:
        """A small board is better searched whole. Trades of three or more squares are rare."""
        board, count = self.problem.board, self.problem.count
        small = board.n <= (9 if count == 2 else count + 2)
        return 0 if small or self.problem.grid or board.dimension == 3 else min(count - 1, 3) ** 3

    def in_classes(self, bands: list[Band], width: int) -> list[Square] | None:
        """Count differences in about `width` classes, and have some others differ everywhere."""
        count, groups = self.problem.count, list[list[int]]()
        for band in self.rng.sample(bands, len(bands)):
            rest = self.rng.sample(band, len(band))
            while rest:
                size = count if groups else width
                size = size if len(rest) >= size + count else len(rest)
                groups.append([cell for cells in rest[:size] for cell in cells])
                rest = rest[size:]
        counted, *others = groups
        left = list(accumulate((-len(group) for group in others), initial=self.d))
        taken = min(range(len(left)), key=lambda k: abs(left[k] - 0.65 * len(counted)))
        if not 0 <= left[taken] <= len(counted):
            return None
        squares = self._refill([self.first] * count, counted, left[taken])
        for group in others[:taken]:
            squares = squares and self._refill(squares, group, len(group))
        return squares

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

    def _refill(self, squares: list[Square], cells: list[int], d: int) -> list[Square] | None:
        """Fill the cells anew in all squares but the first."""
        free = dict.fromkeys(sorted(cells), sorted({self.first[cell] for cell in cells}))
        return self._solve(squares, [{}] + [free] * (self.problem.count - 1), d)

    def _solve(
        self, squares: Sequence[Square], free: Sequence[Mapping[int, Sequence[int]]], differing: int
    ) -> list[Square] | None:
        problem = self.problem
        compared = [[cell] * problem.count for cell in free[-1]]
        region = Region(problem.boards, squares, free, compared, differing, not problem.common)
        return self.backend(region, 3 * CONFLICTS).squares

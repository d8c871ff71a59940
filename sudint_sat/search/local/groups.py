"""Groups of cells that can be filled anew whatever happens elsewhere.

A group is made of *classes*: rows that pass through the same boxes, or the cells of each symbol.
The differences in disjoint groups add up, so only one small group needs a cardinality constraint.
"""

from collections.abc import Sequence
from itertools import accumulate
from random import Random
from typing import NamedTuple

from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.region import Region

Pool = list[list[int]]
"""Classes that may be grouped in any way: the rows of one band, or all the symbols."""

USUAL_SHARE = 0.65
"""A rule of thumb for the part of a group that the solver most easily makes differ."""


class Plan(NamedTuple):
    """So many of the other groups differ everywhere, and the counted group in `size` cells."""

    others: int
    size: int


class Grouping(NamedTuple):
    """Differences are counted in one group of cells. The others differ everywhere, or nowhere."""

    counted: list[int]
    others: list[list[int]]

    def plan(self, d: int) -> Plan | None:
        """The way to d differing cells that is easiest for the counted group, if there is one."""
        left = accumulate((-len(group) for group in self.others), initial=d)
        plans = (Plan(others, size) for others, size in enumerate(left))
        best = min(plans, key=lambda plan: abs(plan.size - USUAL_SHARE * len(self.counted)))
        return best if 0 <= best.size <= len(self.counted) else None


def groupings(problem: Problem, first: Square, width: int, rng: Random) -> list[Grouping]:
    """At random, by lines and by symbols, with about `width` classes in the counted group.

    It takes k classes for k squares to differ, so that is the width of the other groups.
    """
    board, k, found = problem.board, problem.square_count, []
    if has_wide_bands(problem):
        found.append(_grouped(_lines(board), width, k, rng))
    if width < board.n:
        symbols = [[c for c, held in enumerate(first) if held == s] for s in range(board.n)]
        found.append(_grouped([symbols], width, k, rng))
    return found


def has_wide_bands(problem: Problem) -> bool:
    """Whether the lines of a band, or of a stack, leave a solver some choice in refilling them."""
    return max(problem.board.band(0), problem.board.band(1)) > problem.square_count


def refilling(problem: Problem, squares: Sequence[Square], cells: list[int], d: int) -> Region:
    """Fill the cells anew in all squares but the first, so that they differ in d of them."""
    k = problem.square_count
    free = dict.fromkeys(sorted(cells), sorted({squares[0][cell] for cell in cells}))
    compared = [[cell] * k for cell in free]
    return Region(problem.boards, squares, [{}, *[free] * (k - 1)], compared, d, not problem.common)


def _lines(board: Board) -> list[Pool]:
    """The rows, or the columns if their bands are wider."""
    n, axis = board.n, int(board.band(1) > board.band(0))
    lines, band = board.units[axis * n : axis * n + n], board.band(axis)
    return [lines[start : start + band] for start in range(0, n, band)]


def _grouped(pools: list[Pool], width: int, least: int, rng: Random) -> Grouping:
    """The first group has `width` classes and each other `least`; a pool's last takes its rest."""
    groups = list[list[int]]()
    for pool in rng.sample(pools, len(pools)):
        rest = rng.sample(pool, len(pool))
        while rest:
            size = least if groups else width
            if len(rest) < size + least:
                size = len(rest)
            groups.append([cell for cells in rest[:size] for cell in cells])
            rest = rest[size:]
    return Grouping(groups[0], groups[1:])

"""Witnesses for many values of t at once, by a *sweep*.

The solver finds every number of differing cells in one small group. Adding other groups, which
differ everywhere, turns each of its solutions into witnesses for many values.
"""

from collections.abc import Collection, Iterator
from random import Random

from sudint_sat.evidence.chains import Found
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.local.groups import Grouping, groupings, refilling
from sudint_sat.search.models.solver import Solver

CONFLICTS = 2000
SIZES_PER_JOB = 32
EXTRA_CLASSES = (2, 1, 3)
"""How many more classes than there are squares the counted group has, in the order tried."""
MAX_UNGROUPED_CELLS = 81
"""For two squares on a board this small, groups gain nothing."""
MAX_WHOLE_CELLS = 256
"""A larger board is too hard to sweep as one group."""


def groupings_to_sweep(problem: Problem, first: Square, rng: Random) -> Iterator[Grouping]:
    """The most promising come first."""
    size = problem.board.size
    if size > MAX_UNGROUPED_CELLS or problem.square_count > 2:
        for extra in EXTRA_CLASSES:
            found = groupings(problem, first, problem.square_count + extra, rng)
            yield from (grouping for grouping in found if grouping.others)
    if size <= MAX_WHOLE_CELLS:
        yield Grouping(list(range(size)), [])


def batches(problem: Problem, grouping: Grouping, values: Collection[int]) -> list[list[int]]:
    """The values within reach, in parts that each need only a few sizes of the counted group."""
    parts: dict[int, list[int]] = {}
    for t in sorted(values):
        if plan := grouping.plan(problem.top - t):
            parts.setdefault(plan.size // SIZES_PER_JOB, []).append(t)
    return list(parts.values())


def sweep(
    problem: Problem,
    first: Square,
    grouping: Grouping,
    solver: Solver,
    effort: int,
    values: Collection[int],
) -> Found:
    """Squares for some of the values."""
    plans = {t: plan for t in values if (plan := grouping.plan(problem.top - t))}
    conflicts = CONFLICTS * effort
    if not plans:
        return {}

    backgrounds = [[first] * problem.square_count]  # in the i-th, i other groups differ
    for group in grouping.others[: max(plan.others for plan in plans.values())]:
        region = refilling(problem, backgrounds[-1], group, len(group))
        if not (squares := solver.solve(region, conflicts).squares):
            break
        backgrounds.append(squares)
    plans = {t: plan for t, plan in plans.items() if plan.others < len(backgrounds)}

    region = refilling(problem, backgrounds[0], grouping.counted, 0)
    solved = dict(solver.solve_sizes(region, {plan.size for plan in plans.values()}, conflicts))
    return {
        t: _overlaid(backgrounds[plan.others], solved[plan.size], grouping.counted)
        for t, plan in plans.items()
        if plan.size in solved
    }


def _overlaid(below: list[Square], above: list[Square], cells: list[int]) -> list[Square]:
    """The squares below, with the symbols of those above in these cells."""
    squares = [list(square) for square in below]
    for square, source in zip(squares, above):
        for cell in cells:
            square[cell] = source[cell]
    return squares

"""The methods for two cubes: constructions, then walks for most values, and planted trades."""

from functools import partial
from typing import TYPE_CHECKING

from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import chain_through
from sudint_sat.families.cubes.routes import constructions_for
from sudint_sat.methods.constructing import construct
from sudint_sat.methods.options import effort_of
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import ALL_CUBE_VALUES_FROM, UNMET_AT_ORDER_5, likely_gaps

if TYPE_CHECKING:
    from sudint_sat.search.models.solver import Solver

Pairs = dict[int, list[Square]]

WALKS_AT_ONCE = 2
"""Fixed, so that the result does not depend on the number of cores."""
PLANTING_TRIES = 2
"""For each value, in the first round."""


def by_constructions(run: Run) -> None:
    """Construct two cubes with any boxes."""
    construct(run, constructions_for)


def by_sparing_a_vain_search(run: Run) -> None:
    """End the run at the two values that stay open at order 5, unless the user sets the effort."""
    problem, options = run.problem, run.options
    are_all_unmet = {problem.top - t for t in run.open} <= set(UNMET_AT_ORDER_5)
    if problem.board.n == 5 and are_all_unmet and not options.rounds and not options.timeout:
        raise UndecidedError(
            "no cube of any of the 15 main classes of this order has a trade of that size, but no "
            "rule of the checker covers all classes at once; --timeout SECONDS searches anyway"
        )


def by_walks(run: Run) -> None:
    """Find many values at once, by walks from ever new cubes."""
    walk_on(run, run.round)


def by_planting(run: Run) -> None:
    """Plant a trade for each value, and walk on, through all the rounds.

    This is only where the theorem promises the cubes. The other searches would add nothing there.
    """
    problem, board = run.problem, run.problem.board
    if not board.layer.is_ordinary or board.n < ALL_CUBE_VALUES_FROM:
        return
    for number in run.options.round_numbers:
        if number > 1:
            walk_on(run, number)
        job = partial(_plant, problem, run.solver, run.options.seed, effort_of(number))
        run.do([partial(job, t) for t in _wanted(run)])


def _plant(
    problem: Problem, solver: "Solver", seed: int, effort: int, t: int
) -> Certificate | None:
    from random import Random

    from sudint_sat.families.cubes.planting import planted

    rng = Random(f"{seed} {effort} {t}")
    cubes = planted(problem.board, problem.top - t, solver, rng, PLANTING_TRIES * effort)
    return _certified(problem, "planted trade, by SAT search", {t: cubes}) if cubes else None


def walk_on(run: Run, round_number: int) -> None:
    """Walks from ever new cubes, until `round_number` sets of them have found nothing."""
    problem, effort, fruitless, number = run.problem, effort_of(round_number), 0, 0
    while fruitless < round_number and (values := _wanted(run)):
        seeds = (f"{run.options.seed} {effort} {number} {i}" for i in range(WALKS_AT_ONCE))
        jobs = [partial(_walk, problem, values, run.solver, seed, effort) for seed in seeds]
        found = Pairs()
        for _, pairs in sorted(run.results(jobs), reverse=True):  # so that the first job's are kept
            found |= pairs
        if found:
            method = f"walk among cubes, with {run.solver.method}"
            run.do([partial(_certified, problem, method, found)], light=True)
        else:
            fruitless += 1
        number += 1


def _walk(problem: Problem, values: list[int], solver: "Solver", seed: str, effort: int) -> Pairs:
    from random import Random

    from sudint_sat.families.cubes.walk import walk
    from sudint_sat.search.local.completion import random_square

    board, grid, rng = problem.board, problem.grid, Random(seed)
    if not (starts := [list(grid)] if grid else random_square(board, solver, rng, effort).squares):
        return {}
    return walk(problem, values, starts, solver, rng, effort)


def _wanted(run: Run) -> list[int]:
    """The open values that may be attained."""
    return sorted(run.open - likely_gaps(run.problem))


def _certified(problem: Problem, method: str, found: Pairs) -> Certificate:
    """With --common, the second cube is repeated."""
    copies = problem.square_count - 1
    lists = {t: [first] + [second] * copies for t, (first, second) in found.items()}
    return certify(problem, [chain_through(method, lists)])

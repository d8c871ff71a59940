"""Two cubes that no construction reaches: walks for most values, and planted small trades."""

from functools import partial
from random import Random

from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import chain_through
from sudint_sat.model.board import Square
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import ALL_CUBE_VALUES_FROM, UNMET_AT_ORDER_5
from sudint_sat.search.models.solver import Solver
from sudint_sat.solve.run import Run
from sudint_sat.solve.stages.proofs import likely_gaps
from sudint_sat.solve.stages.rounds import MAX_SEARCHED_CELLS, Search, effort_of, round_numbers

Pairs = dict[int, list[Square]]

WALKS_AT_ONCE = 2
"""Fixed, so that the result does not depend on the number of cores."""
PLANTING_TRIES = 2
"""For each value, in the first round."""


def by_sparing_a_vain_search(run: Run) -> None:
    """The two values that stay open at order 5 are searched only if the user sets the effort."""
    problem, board, options = run.problem, run.problem.board, run.options
    is_order_5 = board.dimension == 3 and board.n == 5 and board.layer.is_latin
    if not is_order_5 or problem.square_count > 2 or problem.grid:
        return
    are_all_unmet = {problem.top - t for t in run.open} <= set(UNMET_AT_ORDER_5)
    if are_all_unmet and not options.rounds and not options.timeout:
        raise UndecidedError(
            "no cube of any of the 15 main classes of this order has a trade of that size, but no "
            "rule of the checker covers all classes at once; --timeout SECONDS searches anyway"
        )


def by_first_walks(run: Run) -> None:
    """They come before the sweeps, which are slow on cubes."""
    walk_on(run, round_number=1)


def by_later_walks(search: Search) -> None:
    if (number := search.run.round or 1) > 1:
        walk_on(search.run, number)


def by_planting(run: Run) -> None:
    """Where the theorem promises the cubes, this and the walks take all the rounds.

    The other searches would add nothing. No trade can be planted in a given cube.
    """
    problem, board = run.problem, run.problem.board
    if problem.grid or not board.layer.is_ordinary or board.n < ALL_CUBE_VALUES_FROM:
        return
    for number in round_numbers(run):
        if number > 1:
            walk_on(run, number)
        job = partial(_plant, problem, run.solver, run.options.seed, effort_of(number))
        run.do([partial(job, t) for t in _wanted(run)])


def _plant(problem: Problem, solver: Solver, seed: int, effort: int, t: int) -> Certificate | None:
    from sudint_sat.search.cubes.planting import planted

    rng = Random(f"{seed} {effort} {t}")
    cubes = planted(problem.board, problem.top - t, solver, rng, PLANTING_TRIES * effort)
    return _certified(problem, "planted trade, by SAT search", {t: cubes}) if cubes else None


def walk_on(run: Run, round_number: int) -> None:
    """Walks from ever new cubes, until `round_number` sets of them have found nothing."""
    problem, effort, fruitless, number = run.problem, effort_of(round_number), 0, 0
    if problem.top > MAX_SEARCHED_CELLS:
        return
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


def _walk(problem: Problem, values: list[int], solver: Solver, seed: str, effort: int) -> Pairs:
    from sudint_sat.search.cubes.walk import walk
    from sudint_sat.search.local.completion import random_square

    board, grid, rng = problem.board, problem.grid, Random(seed)
    if not (starts := [list(grid)] if grid else random_square(board, solver, rng, effort).squares):
        return {}
    return walk(board, values, starts, solver, rng, has_grid=bool(grid), effort=effort)


def _wanted(run: Run) -> list[int]:
    """The open values that may be attained; none unless the question is for two cubes."""
    problem = run.problem
    if problem.board.dimension == 2 or (problem.square_count > 2 and not problem.common):
        return []
    return sorted(run.open - likely_gaps(problem))


def _certified(problem: Problem, method: str, found: Pairs) -> Certificate:
    """With --common, the second cube is repeated."""
    copies = problem.square_count - 1
    lists = {t: [first] + [second] * copies for t, (first, second) in found.items()}
    return certify(problem, [chain_through(method, lists)])

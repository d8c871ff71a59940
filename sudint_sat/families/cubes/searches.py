"""The methods that search for two cubes: walks for most values, and planted trades."""

from functools import partial
from random import Random

from sudint_sat.evidence.certificate import certify_found
from sudint_sat.evidence.chains import Found
from sudint_sat.families.cubes.planting import planted
from sudint_sat.families.cubes.walk import walk
from sudint_sat.methods.options import effort_of
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import ALL_CUBE_VALUES_FROM, likely_gaps
from sudint_sat.search import MAX_SEARCHED_CELLS
from sudint_sat.search.local.completion import random_square
from sudint_sat.search.models.solver import Solver

WALKS_AT_ONCE = 2
"""Fixed, so that the result does not depend on the number of cores."""
PLANTING_TRIES = 2
"""For each value, in the first round."""


def by_walks_among_cubes(run: Run) -> None:
    """Find many values at once, by walks from ever new cubes."""
    _walk_on(run, run.round)


def by_planted_trades(run: Run) -> None:
    """Plant a trade for each value, and walk on, through all the rounds.

    This is only where the theorem promises the cubes. The other searches would add nothing there.
    """
    problem, board = run.problem, run.problem.board
    if not board.layer.is_ordinary or board.n < ALL_CUBE_VALUES_FROM:
        return
    for number in run.options.round_numbers:
        if number > 1 and board.size <= MAX_SEARCHED_CELLS:
            _walk_on(run, number)
        job = partial(_plant, problem, run.solver, run.options.seed, effort_of(number))
        run.find("planted trade, by SAT search", [partial(job, t) for t in _wanted(run)])


def _plant(problem: Problem, solver: Solver, seed: int, effort: int, t: int) -> Found:
    rng = Random(f"{seed} {effort} {t}")
    cubes = planted(problem.board, problem.top - t, solver, rng, PLANTING_TRIES * effort)
    return _repeated(problem, {t: cubes} if cubes else {})


def _walk_on(run: Run, round_number: int) -> None:
    """Walks from ever new cubes, until `round_number` sets of them have found nothing."""
    problem, effort, fruitless, number = run.problem, effort_of(round_number), 0, 0
    while fruitless < round_number and (values := _wanted(run)):
        seeds = (f"{run.options.seed} {effort} {number} {i}" for i in range(WALKS_AT_ONCE))
        jobs = [partial(_walk, problem, values, run.solver, seed, effort) for seed in seeds]
        found = Found()
        for _, pairs in sorted(run.results(jobs), reverse=True):  # so that the first job's are kept
            found |= pairs
        run.keep(certify_found(problem, f"walk among cubes, with {run.solver.method}", found))
        fruitless += 0 if found else 1
        number += 1


def _walk(problem: Problem, values: list[int], solver: Solver, seed: str, effort: int) -> Found:
    board, grid, rng = problem.board, problem.grid, Random(seed)
    starts = [list(grid)] if grid else random_square(board, solver, rng, effort).squares
    return _repeated(problem, walk(problem, values, starts, solver, rng, effort) if starts else {})


def _wanted(run: Run) -> list[int]:
    """The open values that may be attained."""
    return sorted(run.open - likely_gaps(run.problem))


def _repeated(problem: Problem, pairs: Found) -> Found:
    """With --common, the second cube of a pair serves for all the others."""
    copies = problem.square_count - 1
    return {t: [first] + [second] * copies for t, (first, second) in pairs.items()}

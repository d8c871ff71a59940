"""The stage that walks at random among the squares, as the paper's own search does."""

import sys
from functools import partial
from time import monotonic

from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import witness
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import just_below
from sudint_sat.search.models.solver import Solver
from sudint_sat.solve.run import Run

TRIES_PER_ROUND = 8
"""Each try starts from another first square."""
STOPS_EARLY_BY = 2
"""Seconds. The walk watches the clock, so an end this near the deadline was caused by it."""


def by_walk(run: Run) -> None:
    problem, rounds = run.problem, run.options.round_limit
    impossible = set() if problem.inner else just_below(problem.top)
    if values := run.open - impossible:
        tries = TRIES_PER_ROUND * rounds if rounds else sys.maxsize
        run.do([partial(_walk, problem, values, run.solver, run.options.seed, tries, run.deadline)])
        if run.open - impossible and run.deadline - monotonic() < STOPS_EARLY_BY:
            raise TimeoutError


def _walk(
    problem: Problem, values: set[int], solver: Solver, seed: int, tries: int, deadline: float
) -> Certificate | None:
    """The solver gives the walk one square of each board to start from."""
    from sudint_sat.search.local.completion import starting_squares
    from sudint_sat.search.local.walk import collect

    if not (starts := starting_squares(problem, solver, seed)):
        return None
    found = collect(problem, values, starts, seed, tries, deadline)
    chains = [witness("Jacobson-Matthews walk", t, found[t]) for t in sorted(found)]
    return certify(problem, chains) if chains else None

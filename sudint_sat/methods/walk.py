"""Walking at random among the squares, as the paper's own search does."""

import sys
from functools import partial
from time import monotonic

from sudint_sat.evidence.certificate import certify_found
from sudint_sat.evidence.chains import Found
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.theorems import just_below
from sudint_sat.search.local.completion import starting_squares
from sudint_sat.search.local.walk import progress_of_walks

METHOD = "Jacobson-Matthews walk"
TRIES_PER_ROUND = 8
"""Each try starts from another first square."""
STOPS_EARLY_BY = 2
"""Seconds. The walk watches the clock, so an end this near the deadline was caused by it."""


def by_markov_chain(run: Run) -> None:
    """Find partners by the Markov chain, from one square of each board that the solver finds."""
    problem = run.problem
    impossible = set() if problem.inner else just_below(problem.top, problem.board.dimension)
    if values := run.open - impossible:
        if starts := run.result(partial(starting_squares, problem, run.solver, run.options.seed)):
            _walk(run, values, starts)
        if run.open - impossible and run.deadline - monotonic() < STOPS_EARLY_BY:
            raise TimeoutError


def _walk(run: Run, values: set[int], starts: list[Square]) -> None:
    """Walk in this process, and keep each find at once. At the end, one L may serve for all."""
    problem, rounds, found = run.problem, run.options.round_limit, Found()
    tries = TRIES_PER_ROUND * rounds if rounds else sys.maxsize

    for found in progress_of_walks(problem, values, starts, run.options.seed, tries, run.deadline):
        run.keep(certify_found(problem, METHOD, {t: found[t] for t in run.open & found.keys()}))
        run.report()
    run.keep(certify_found(problem, METHOD, found))

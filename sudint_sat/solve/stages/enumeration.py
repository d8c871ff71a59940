"""The stage that lists the squares of a small board."""

from functools import partial

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.model.problem import Problem
from sudint_sat.solve.run import Run
from sudint_sat.solve.stages.proofs import likely_gaps

MAX_LISTED_CELLS = 64
"""The cells of a symbol are kept as the bits of one machine word."""
MAX_ORDER, MAX_JIGSAW_ORDER = 6, 7
"""Larger boards have far too many squares to list."""


def by_listing_pairs(run: Run) -> None:
    if run.problem.square_count == 2 and run.open - likely_gaps(run.problem):
        list_squares(run)


def list_squares(run: Run) -> None:
    problem, board = run.problem, run.problem.board
    max_order = MAX_JIGSAW_ORDER if board.cages else MAX_ORDER
    is_small = board.size <= MAX_LISTED_CELLS and board.n <= max_order
    if is_small and problem.inner is None and not problem.common:
        run.do([partial(_decide, problem, run.open)])


def _decide(problem: Problem, values: set[int]) -> Certificate | None:
    from sudint_sat.search import enumeration  # numpy is loaded in the worker alone

    return enumeration.decide(problem, values)

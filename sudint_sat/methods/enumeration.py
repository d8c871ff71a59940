"""Listing the squares of a small board."""

from functools import partial

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import likely_gaps

MAX_ORDER, MAX_JIGSAW_ORDER = 6, 7
"""Larger boards have far too many squares to list."""


def by_all_pairs(run: Run) -> None:
    """Compare all pairs of squares, up to order 6, or 7 with cages.

    It is not worth that if only values are open that a stored lemma refutes.
    """
    if can_be_listed(run.problem) and run.open - likely_gaps(run.problem):
        run.do([partial(_decide, run.problem, run.open)])


def can_be_listed(problem: Problem) -> bool:
    """Whether its squares are few, and one may stand for all that rename its symbols."""
    board = problem.board
    is_small = board.n <= (MAX_JIGSAW_ORDER if board.cages else MAX_ORDER)
    return is_small and len(problem.partner_symmetries.symbols) == board.n


def _decide(problem: Problem, values: set[int]) -> Certificate | None:
    from sudint_sat.search import enumeration

    return enumeration.certified(problem, values, enumeration.pairs(problem, values))

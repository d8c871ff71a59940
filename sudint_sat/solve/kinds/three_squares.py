"""Three squares: the two rules by which the checker refutes their gaps itself.

Their witnesses come from the same constructions as those of two squares.
"""

from functools import partial

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.model.errors import InvalidError
from sudint_sat.model.problem import Problem
from sudint_sat.solve.run import Run
from sudint_sat.solve.stages.enumeration import list_squares
from sudint_sat.solve.stages.rounds import Search


def by_shapes(run: Run) -> None:
    """Near full agreement, the checker lists the small trades.

    It is slow to fail, so it follows the constructions, which leave little that is feasible. No
    construction serves a given grid, so there it is not tried.
    """
    problem = run.problem
    is_small = problem.board.n <= checker.MAX_SHAPE_ORDER
    if problem.square_count == 3 and is_small and not problem.grid:
        values = sorted(t for t in run.open if problem.top - t <= checker.MAX_SHAPE_CELLS)
        run.do([partial(_refute_by_shapes, problem, t) for t in values], light=True)


def _refute_by_shapes(problem: Problem, t: int) -> Certificate | None:
    try:
        return certify(problem, refutations=[refutation("shapes", [t], None)])
    except InvalidError:  # there is such a trade, or the rule is not for this board
        return None


def by_listing_triples(search: Search) -> None:
    """Triples are many, so they are listed just once, for what the first round's search leaves."""
    if search.run.problem.square_count == 3 and search.effort == 1:
        list_squares(search.run)

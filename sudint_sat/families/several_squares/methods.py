"""Three or more squares: the rules by which the checker refutes their gaps itself."""

from functools import partial

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.evidence.support import window_is_too_small
from sudint_sat.methods.enumeration import can_be_listed
from sudint_sat.methods.run import Run
from sudint_sat.model.errors import InvalidError
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import likely_gaps

FROM_THE_EMPTY_CLAUSE = "2 0 1 0\n"
"""The LRAT proof for a formula that is just the empty clause."""


def by_pigeonhole(run: Run) -> None:
    """Refute all but full agreement, if there are more squares than symbols for a cell."""
    if run.problem.square_count > run.problem.board.n:
        run.refute("pigeonhole", run.open - {run.problem.top}, None)


def by_small_windows(run: Run) -> None:
    """Refute each number of cells that is more than its window has. That needs no solver."""
    problem = run.problem
    too_many = (t for t in run.open & likely_gaps(problem) if window_is_too_small(problem, t))
    evidence = {"symmetries": [], "proof": FROM_THE_EMPTY_CLAUSE}
    if refutations := [refutation("window", [t], evidence) for t in sorted(too_many)]:
        run.do([partial(certify, problem, refutations=refutations)], light=True)


def by_small_trades(run: Run) -> None:
    """Refute values near full agreement by the rule `shapes`, which lists the small trades.

    It is slow to fail, so it comes after the constructions, which leave little that is feasible.
    """
    problem = run.problem
    values = sorted(t for t in run.open if problem.top - t <= checker.MAX_SHAPE_CELLS)
    run.do([partial(_refute_by_shapes, problem, t) for t in values], light=True)


def _refute_by_shapes(problem: Problem, t: int) -> Certificate | None:
    try:
        return certify(problem, refutations=[refutation("shapes", [t], None)])
    except InvalidError:  # there is such a trade, or the board has several kinds of box
        return None


def by_all_triples(run: Run) -> None:
    """Compare all triples, up to order 6, or 7 with cages. They are many, so searches go first."""
    if can_be_listed(run.problem):
        run.do([partial(_decide, run.problem, run.open)])


def _decide(problem: Problem, values: set[int]) -> Certificate | None:
    from sudint_sat.families.several_squares.enumeration import triples
    from sudint_sat.search.enumeration import certified

    return certified(problem, values, triples(problem, values))

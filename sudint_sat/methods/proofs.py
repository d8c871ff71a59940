"""The methods in which CaDiCaL decides one of the checker's reference formulas."""

from collections.abc import Iterable
from functools import partial
from random import Random

from sudint_sat.evidence.certificate import Certificate, certify, certify_found
from sudint_sat.evidence.formulas import Reference
from sudint_sat.evidence.support import is_whole, small_trades
from sudint_sat.methods.run import Run
from sudint_sat.model.board import BLANK, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.features import Feature
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import likely_gaps
from sudint_sat.search.local.completion import square_around
from sudint_sat.search.local.planting import planted
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.search.models.region import worth_trying_whole

PROOF_CONFLICTS = 20_000
MAX_PROOF_CONFLICTS = 1_000_000
"""A longer proof would pass the checker's limit on the size of a certificate."""
QUICK_TRADE_EFFORT, TRADE_EFFORT, EARLY_SUPPORT_EFFORT = 0.25, 3, 4
MAX_DIRECT_CELLS = 16
"""On so small a board the direct formula is quick too, and every release can check its proofs."""
USUAL_SUPPORT_CLAUSES = 250_000
"""A larger support formula gets fewer conflicts in proportion, as each takes longer."""
_FOR_SUPPORT = {"elim": 0, "chrono": 0, "phase": 0}
OPTIONS = {"support": _FOR_SUPPORT, "window": _FOR_SUPPORT, "constrained": {"elim": 0}}
"""CaDiCaL is quicker if it keeps every variable, always jumps back, and first tries false."""


def by_quick_trade_formulas(run: Run) -> None:
    """Refute the smallest trades. Those that take longer wait until the easy values are decided."""
    by_trade_formulas(run, QUICK_TRADE_EFFORT)


def by_trade_formulas(run: Run, effort: float = TRADE_EFFORT) -> None:
    """Refute the small trades, which takes the same time at every order."""
    by, values = on_any_board(run.problem), sorted(run.open & likely_gaps(run.problem))
    run.do([partial(prove, Reference(run.problem, by, t), effort) for t in values])


def on_any_board(problem: Problem) -> str:
    """The formula for a latin trade. Every release checks the first, but it suits few squares."""
    return "window" if Feature.MANY in problem.features else "trade"


def by_early_support_formulas(run: Run) -> None:
    """Find or refute each small trade, where that is quicker than any other search."""
    _decide(run, "support", _for_early_support(run), EARLY_SUPPORT_EFFORT)


def _for_early_support(run: Run) -> set[int]:
    """Where small trades are rare, and the formula is small and has many symmetries to break."""
    problem, board = run.problem, run.problem.board
    are_rare = board.dimension == 3 or (problem.square_count > 2 and not problem.common)
    is_symmetric = not board.cages and not board.diagonals
    suits = are_rare and is_symmetric and is_whole(problem) and problem.top > MAX_DIRECT_CELLS
    return small_trades(problem, run.open) if suits else set()


def by_direct_formulas(run: Run) -> None:
    """Refute each open value, or take the formula's model as its witness.

    Past order 21 this waits for a later round: see `worth_trying_whole`.
    """
    if worth_trying_whole(run.problem, run.effort) and run.first_square():
        _decide(run, "direct", _not_left_to_growth(run) - _for_early_support(run))


def by_support_formulas(run: Run) -> None:
    """Find or refute each small trade that all the other searches have left."""
    if run.first_square():
        values = small_trades(run.problem, _not_left_to_growth(run))
        _decide(run, "support", values - _for_early_support(run))


def _not_left_to_growth(run: Run) -> set[int]:
    """Growth refutes pairs far sooner. So CaDiCaL then gets only what the solver doubts."""
    is_grown = run.grows_trades and run.problem.square_count == 2
    return run.open & run.unproved_gaps if is_grown else run.open


def _decide(run: Run, by: str, values: Iterable[int], effort: int = 1) -> None:
    """Refute the formula of each value, from the top down, or take its model as a witness.

    Beside CP-SAT, a model is taken only for a value that it called impossible, so that an engine's
    witnesses are its own.
    """
    witnessed = run.open if isinstance(run.solver, SatSolver) else run.unproved_gaps
    formulas = (Reference(run.problem, by, t) for t in sorted(values, reverse=True))
    run.do([partial(prove, each, effort * run.effort, each.t in witnessed) for each in formulas])


def by_empty_formula(run: Run) -> None:
    """Refute all the values by one proof that the board has no square, if none has been found."""
    if not run.first_square():
        reference = Reference.for_values(run.problem, "empty", run.values)
        run.do([partial(prove, reference, run.effort)])


def prove(reference: Reference, effort: float, take_model: bool = False) -> Certificate | None:
    """Refute a reference formula. A model gives a witness, if it is to be taken."""
    try:
        clauses = reference.formula.clauses
    except InputError:  # past the checker's limit on formulas
        return None
    if reference.by in ("support", "window"):
        effort *= min(1, USUAL_SUPPORT_CLAUSES / len(clauses))
    conflicts = min(int(PROOF_CONFLICTS * effort), MAX_PROOF_CONFLICTS)
    return prove_within(reference, conflicts, take_model)


def prove_within(
    reference: Reference, conflicts: int, take_model: bool, **options: int
) -> Certificate | None:
    """The same, for a formula within the limits, with so many conflicts and any more options."""
    from sudint_sat.proofs.cadical import refute  # it loads PySAT

    problem, options = reference.problem, OPTIONS.get(reference.by, {}) | options
    proof, model = refute(reference.formula.clauses, conflicts, **options)
    if model and take_model and (squares := completed(problem, reference.squares(model))):
        found = {problem.agreement(squares): squares}
        return certify_found(problem, f"SAT model of the {reference.by} formula", found)
    return certify(problem, refutations=[reference.refutation(proof)]) if proof else None


def completed(problem: Problem, squares: list[Square]) -> list[Square] | None:
    """The squares of a model. If it holds only their trade, the other cells are searched for."""
    if BLANK not in squares[0]:
        return squares
    if problem.board.dimension == 3:  # a solver can seldom fill a large cube
        return None
    trade = [{cell: s for cell, s in enumerate(each) if s != BLANK} for each in squares]
    return planted([trade], partial(square_around, problem.board, SatSolver(), Random(0)))

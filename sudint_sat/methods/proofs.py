"""The methods in which CaDiCaL refutes one of the checker's reference formulas."""

from functools import partial
from typing import TYPE_CHECKING

from sudint_sat.evidence.certificate import Certificate, certify, certify_found, refutation
from sudint_sat.evidence.formulas import Reference, squares_of_model
from sudint_sat.methods.run import Run
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import likely_gaps
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.search.models.region import worth_trying_whole

if TYPE_CHECKING:
    from sudint_sat.proofs.cadical import Attempt

PROOF_CONFLICTS = 20_000
MAX_PROOF_CONFLICTS = 1_000_000
"""A longer proof would pass the checker's limit on the size of a certificate."""
QUICK_TRADE_EFFORT, TRADE_EFFORT = 0.25, 3


def by_quick_trade_formulas(run: Run) -> None:
    """Refute the smallest trades. Those that take longer wait until the easy values are decided."""
    by_trade_formulas(run, QUICK_TRADE_EFFORT)


def by_trade_formulas(run: Run, effort: float = TRADE_EFFORT) -> None:
    """Refute the small trades, which takes the same time at every order."""
    values = sorted(run.open & likely_gaps(run.problem))
    run.do([partial(prove, Reference(run.problem, "trade", t), effort) for t in values])


def by_direct_formulas(run: Run) -> None:
    """Refute each open value, or take the formula's model as its witness.

    Past order 21 this waits for a later round: see `worth_trying_whole`.
    Where trades are being grown, which refutes pairs far sooner, CaDiCaL gets only the values that
    the solver called impossible. Those are also the only ones for which it gives a witness beside
    CP-SAT, so that an engine's witnesses are its own.
    """
    problem, effort, doubted = run.problem, run.effort, run.open & run.unproved_gaps
    if worth_trying_whole(problem, effort) and run.first_square():
        is_grown = run.grows_trades and problem.square_count == 2
        values = sorted(doubted if is_grown else run.open, reverse=True)
        witnessed = run.open if isinstance(run.solver, SatSolver) else doubted
        formulas = [Reference(problem, "direct", t) for t in values]
        run.do([partial(prove, each, effort, each.t in witnessed) for each in formulas])


def by_empty_formula(run: Run) -> None:
    """Refute all the values by one proof that the board has no square, if none has been found."""
    if not run.first_square():
        run.do([partial(_prove_empty, run.problem, run.values, run.effort)])


def _prove_empty(problem: Problem, values: set[int], effort: int) -> Certificate | None:
    proof, _ = _proof_or_model(Reference(problem, "empty"), effort)
    return certify(problem, refutations=[refutation("empty", values, proof)]) if proof else None


def prove(reference: Reference, effort: float, take_model: bool = False) -> Certificate | None:
    """Refute a reference formula. A model of a direct one is a witness, if it is to be taken."""
    problem, t = reference.problem, reference.t
    proof, model = _proof_or_model(reference, effort)
    if model and take_model:
        method = "SAT model of the direct formula"
        return certify_found(problem, method, {t: squares_of_model(problem, model)})
    return certify(problem, refutations=[refutation(reference.by, [t], proof)]) if proof else None


def _proof_or_model(reference: Reference, effort: float) -> "Attempt":
    from sudint_sat.proofs.cadical import Attempt, refute  # it loads PySAT

    try:
        clauses = reference.formula.clauses
    except InputError:  # past the checker's limit on formulas
        return Attempt()
    return refute(clauses, min(int(PROOF_CONFLICTS * effort), MAX_PROOF_CONFLICTS))

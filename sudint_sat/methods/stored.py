"""Refutations by the proofs that are stored with the basis."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from sudint_sat.constructions.stored_basis import own_refutations, trade_lemmas
from sudint_sat.evidence.certificate import Certificate, Refutation, certify
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import Problem

StoredProofs = Callable[[Path, Problem], dict[int, Refutation]]


def by_stored_proofs(run: Run) -> None:
    """Refute the gaps of a small board of the basis."""
    job = partial(_refute, own_refutations, run.options.basis, run.problem, run.open)
    run.do([job], light=True)


def by_trade_lemmas(run: Run) -> None:
    """Refute the values near full agreement that no latin trade leads to, at any order."""
    job = partial(_refute, trade_lemmas, run.options.basis, run.problem, run.open)
    run.do([job], light=True)


def _refute(
    stored: StoredProofs, folder: Path, problem: Problem, values: set[int]
) -> Certificate | None:
    found = [each for t, each in stored(folder, problem).items() if t in values]
    return certify(problem, refutations=found) if found else None

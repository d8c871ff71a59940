"""Refutations by the proofs that are stored with the basis."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from sudint_sat.constructions.stored_basis import direct_proofs, trade_lemmas
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import Problem

StoredProofs = Callable[[Path, Problem], dict[int, Any]]


def by_stored_proofs(run: Run) -> None:
    """Refute the gaps of a small board of the basis."""
    job = partial(_refute, "direct", direct_proofs, run.options.basis, run.problem, run.open)
    run.do([job], light=True)


def by_trade_lemmas(run: Run) -> None:
    """Refute the values near full agreement that no latin trade leads to, at any order."""
    job = partial(_refute, "trade", trade_lemmas, run.options.basis, run.problem, run.open)
    run.do([job], light=True)


def _refute(
    by: str, stored: StoredProofs, folder: Path, problem: Problem, values: set[int]
) -> Certificate | None:
    proofs = stored(folder, problem)
    found = [refutation(by, [t], proof) for t, proof in proofs.items() if t in values]
    return certify(problem, refutations=found) if found else None

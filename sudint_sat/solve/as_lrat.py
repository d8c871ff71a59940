"""LRAT proofs of what the checker refuted by a rule of its own, for other checkers to verify."""

from functools import partial

from sudint_sat.evidence.certificate import BY_LRAT, Certificate, merge
from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.ranges import members
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.options import DEFAULT_ROUNDS, Options
from sudint_sat.solve.run import Run, Watcher
from sudint_sat.solve.stages.proofs import by_trade_formulas, prove
from sudint_sat.solve.stages.rounds import effort_of
from sudint_sat.solve.stages.stored import by_trade_lemmas


def without_lrat(certificate: Certificate) -> set[int]:
    proofs = (entry for entry in certificate.refutations if entry["by"] in BY_LRAT)
    return certificate.infeasible - {t for entry in proofs for t in members(entry["values"])}


def with_lrat(certificate: Certificate, watcher: Watcher | None) -> Certificate:
    """With the further proofs that CaDiCaL finds, from the top down, until one is too hard."""
    problem, effort = certificate.problem, effort_of(DEFAULT_ROUNDS)
    with Run(problem, without_lrat(certificate), Options(), SatSolver(), watcher) as run:
        by_trade_lemmas(run)
        by_trade_formulas(run)
        formulas = [Reference(problem, "direct", t) for t in sorted(run.open, reverse=True)]
        for _, found in run.results([partial(prove, formula, effort) for formula in formulas]):
            if found is None:
                break
            run.keep(found)
    return merge(problem, [certificate, run.certificate()])

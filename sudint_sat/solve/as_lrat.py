"""LRAT proofs of what the checker refuted by a rule of its own, for other checkers to verify."""

from collections.abc import Callable
from functools import partial

from sudint_sat.checker import BY_LRAT
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.formulas import Reference
from sudint_sat.evidence.support import small_trades
from sudint_sat.methods.options import DEFAULT_ROUNDS, Options, effort_of
from sudint_sat.methods.proofs import TRADE_EFFORT, on_any_board, prove
from sudint_sat.methods.run import Run, Watcher
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import members
from sudint_sat.model.theorems import likely_gaps
from sudint_sat.solve.catalogue import by_name
from sudint_sat.solve.engines import in_rounds

MAX_UNTIMED_VALUES = 65
"""Without a time limit, proofs are sought for so many values, from the top. That is all that an
enumeration, a growth or `shapes` can refute, but the pigeonhole may refute thousands."""


def without_lrat(certificate: Certificate) -> set[int]:
    """The values that the certificate refutes, but not by an LRAT proof."""
    proofs = (entry for entry in certificate.refutations if entry["by"] in BY_LRAT)
    return certificate.infeasible - {t for entry in proofs for t in members(entry["values"])}


def prove_again(
    problem: Problem,
    values: set[int],
    timeout: float | None,
    watcher: Watcher,
    take: Callable[[Certificate], None],
) -> None:
    """Have CaDiCaL refute the values from the top down, until one is too hard.

    `take` gets each proof as soon as it is checked. At the time limit this raises TimeoutError.
    """
    if timeout is None:
        values = set(sorted(values)[-MAX_UNTIMED_VALUES:])
    with Run(problem, values, Options(timeout=timeout), watcher=watcher) as run:

        def prove_each(by: str, wanted: set[int], effort: int) -> None:
            formulas = [Reference(problem, by, t) for t in sorted(wanted, reverse=True)]
            for _, found in run.results([partial(prove, each, effort) for each in formulas]):
                if found:
                    take(found)
                    run.open -= found.decided
                elif by != on_any_board(problem):  # the lower values are harder still
                    return

        in_rounds(run, by_name("trade lemmas"))
        take(run.certificate())
        prove_each(on_any_board(problem), run.open & likely_gaps(problem), TRADE_EFFORT)
        prove_each("direct", run.open, effort_of(1))  # where it is easy, as it is the plainest
        prove_each("support", small_trades(problem, run.open), effort_of(DEFAULT_ROUNDS))
        prove_each("direct", run.open, effort_of(DEFAULT_ROUNDS))

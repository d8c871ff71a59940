"""LRAT straight from the CaDiCaL inside PySAT."""

import tempfile
from collections.abc import Sequence
from itertools import count, islice
from typing import NamedTuple

import pysolvers
from pysat.solvers import Solver

from sudint_sat.proofs.lrat import Lemma, trimmed, written


class Attempt(NamedTuple):
    """A proof, or a model, or neither if the conflicts ran out."""

    proof: str | None = None
    model: list[int] | None = None


def refute(clauses: Sequence[list[int]], conflicts: int) -> Attempt:
    """Try to refute the clauses.

    >>> refute([[1, 2], [-1, 2], [-2]], 100).proof is not None, refute([[1], [-2]], 100).model
    (True, [1, -2])
    """
    if [] in clauses:  # the solver would stop before it writes anything
        return Attempt(written(len(clauses) + 1, Lemma([], [clauses.index([]) + 1])) + "\n")
    with tempfile.TemporaryFile() as trace, Solver("cadical195") as solver:
        # PySAT has no call for LRAT, and its own tracing starts before options can be set.
        backend = solver.solver
        backend.configure({"lrat": 1, "binary": 0})
        handle = pysolvers.cadical195_tracepr(backend.cadical, trace)
        backend.prfile, backend.prfp = trace, handle
        solver.append_formula(clauses)
        solver.conf_budget(conflicts)
        satisfiable = solver.solve_limited()
        if satisfiable is not False:
            return Attempt(model=solver.get_model() if satisfiable else None)
        pysolvers.flushpr(handle)
        trace.seek(0)
        lines = {int(line.split(None, 1)[0]): line for line in trace if b"d" not in line}
    last = next((n for n, line in lines.items() if line.split(None, 2)[1] == b"0"), None)
    if last is None or not lines[last].endswith(b" 0\n"):  # cut short, as by a full disk
        return Attempt()
    # CaDiCaL numbers clauses as it meets them, so lemmas can fall between those of the formula.
    originals = islice((number for number in count(1) if number not in lines), len(clauses))
    return Attempt(trimmed(lines, last, originals))

"""LRAT from the CaDiCaL inside PySAT.

CaDiCaL can write LRAT itself, but PySAT has no call for that, so we reach into its private parts.
If a release of PySAT lacks them, we take its public DRAT proof and elaborate it, which takes
several times as long.
"""

import ctypes
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count, filterfalse, islice
from typing import IO, NamedTuple

from pysat.solvers import Solver

from sudint_sat.model.errors import DiskError, InvalidError
from sudint_sat.proofs.drat import Step, elaborate
from sudint_sat.proofs.lrat import Lemma, format_lemma, trimmed

SOLVER = "cadical195"
MAX_WINDOWS_STREAMS = 8192
"""PySAT opens a C stream for each proof, and never closes it. Windows allows 512 unless asked."""

if os.name == "nt":
    ctypes.CDLL("ucrtbase")._setmaxstdio(MAX_WINDOWS_STREAMS)


class Attempt(NamedTuple):
    """A proof, or a model; or neither, if the conflicts ran out."""

    proof: str | None = None
    model: list[int] | None = None


Search = Callable[[Solver], Attempt | None]


def refute(clauses: Sequence[list[int]], conflicts: int, **options: int) -> Attempt:
    """Try to refute the clauses, within a budget of conflicts, and with these options of CaDiCaL.

    The solver writes its proof to a temporary file, and does not notice if that fails. So a proof
    that is not whole raises DiskError.

    >>> refute([[1, 2], [-1, 2], [-2]], 100).proof is not None, refute([[1], [-2]], 100).model
    (True, [1, -2])
    """
    if [] in clauses:  # the solver would stop before it writes anything
        empty_clause = Lemma([], hints=[clauses.index([]) + 1])
        return Attempt(format_lemma(len(clauses) + 1, empty_clause) + "\n")
    search = partial(_solve, clauses, conflicts, options)
    return _by_private_lrat(clauses, search) or _by_public_drat(clauses, search)


def _by_private_lrat(clauses: Sequence[list[int]], search: Search) -> Attempt | None:
    """None if this PySAT cannot be made to write LRAT."""
    with tempfile.TemporaryFile() as trace, Solver(SOLVER) as solver:
        flush = _start_lrat(solver, trace)
        if flush is None:
            return None
        if (unrefuted := search(solver)) is not None:
            return unrefuted
        flush()
        trace.seek(0)
        return Attempt(_lrat_from_trace(trace, len(clauses)))


def _by_public_drat(clauses: Sequence[list[int]], search: Search) -> Attempt:
    with Solver(SOLVER, with_proof=True) as solver:
        if (unrefuted := search(solver)) is not None:
            return unrefuted
        lines = solver.get_proof() or []
    try:
        return Attempt(elaborate(clauses, _drat_steps(lines)))
    except InvalidError:
        raise _cut_off() from None


def _solve(
    clauses: Sequence[list[int]], conflicts: int, options: dict[str, int], solver: Solver
) -> Attempt | None:
    """The attempt, if it ends in a model or a spent budget; None if there is a proof to fetch."""
    solver.configure(options)
    solver.append_formula(clauses)
    solver.conf_budget(conflicts)
    satisfiable = solver.solve_limited()  # solve() would call a spent budget "unsatisfiable"
    if satisfiable is None:
        return Attempt()
    return Attempt(model=solver.get_model()) if satisfiable else None


def _start_lrat(solver: Solver, trace: IO[bytes]) -> Callable[[], None] | None:
    """Have the solver write LRAT to the file, and return the function that flushes it.

    All our use of PySAT's private parts is here. The result is None if one is missing or changed.
    `with_proof` is of no use, as it starts the trace before the format can be chosen.
    """
    try:
        from pysolvers import cadical195_tracepr, flushpr

        backend = solver.solver
        if not (hasattr(backend, "prfile") and hasattr(backend, "prfp")):
            return None  # setting them would succeed, but PySAT would not know of the file
        backend.configure({"lrat": 1, "binary": 0})
        c_file = cadical195_tracepr(backend.cadical, trace)
        backend.prfile, backend.prfp = trace, c_file
    except (ImportError, AttributeError, TypeError):
        return None
    return None if c_file is None else partial(flushpr, c_file)


def _lrat_from_trace(trace: Iterable[bytes], formula_size: int) -> str:
    """The proof in CaDiCaL's lines. If the disk was full for a time, some lines are missing."""
    lemmas = dict[str, str]()
    try:
        for line in (line.decode() for line in trace if b"d" not in line):
            number, _, rest = line.partition(" ")
            if not line.endswith(" 0\n") or " 0 " not in line:
                break
            lemmas[number] = line
            if rest.startswith("0 "):  # the empty clause
                # CaDiCaL numbers clauses as it meets them, so lemmas fall among the formula's.
                others = filterfalse(lemmas.__contains__, map(str, count(1)))
                return trimmed(lemmas, list(islice(others, formula_size)))
    except (LookupError, ValueError):
        pass
    raise _cut_off()


def _cut_off() -> DiskError:
    return DiskError(
        f"the solver's proof was cut off in the temporary folder {tempfile.gettempdir()}: its disk "
        "is full, or files are limited in size; make room, or name another folder in TMPDIR"
    )


def _drat_steps(lines: Iterable[str]) -> Iterator[Step]:
    """The steps in PySAT's lines, up to any that lacks its closing 0."""
    for line in lines:
        words = line.removeprefix("d").split()
        if not words or words[-1] != "0":
            return
        yield line.startswith("d"), list(map(int, words[:-1]))

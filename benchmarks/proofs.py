"""`import` on DRAT proofs with and without RAT steps, beside drat-trim."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path

from pysat.solvers import Solver

from benchmarks.timing import Timed, heading, medians, row, sudint, timed
from sudint_sat.checker import MAX_BYTES
from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.problem import parse_problem
from sudint_sat.reading.source import read_bytes

BOARD, T = "3x3", 79
REPEATS = 5
GIVEN_PROOF = os.environ.get("PROOF") and Path(os.environ["PROOF"]).resolve()
"""A further DRAT proof of the same formula, such as Kissat's. It may be compressed."""


def beside_drat_trim() -> None:
    reference = Reference(parse_problem(BOARD), "direct", T)
    Path("formula.cnf").write_text(reference.dimacs())
    drat_trim = shutil.which("drat-trim")
    if drat_trim is None:
        print("There is no drat-trim on PATH, so `import` is timed alone.\n")
    print(f"`import {BOARD} {T}`. Each pair of figures is wall time / CPU time.\n")
    heading("proof", "seconds", *(["drat-trim's seconds", "ratio"] if drat_trim else []))
    for name, proof in _proofs(reference):
        Path("proof.drat").write_bytes(proof)
        our_runs, their_runs = [], []
        for _ in range(REPEATS):  # in turns, so that the machine's drift touches both alike
            our_runs.append(sudint(f"import {BOARD} {T} proof.drat"))
            if drat_trim:
                their_runs.append(_verified_by(drat_trim))
        ours = medians(our_runs)
        figures = [f"{ours.seconds:.2f} / {ours.cpu_seconds:.2f}"]
        if their_runs:
            theirs = medians(their_runs)
            wall, cpu = ours.seconds / theirs.seconds, ours.cpu_seconds / theirs.cpu_seconds
            figures.append(f"{theirs.seconds:.2f} / {theirs.cpu_seconds:.2f}")
            figures.append(f"{wall:.1f} / {cpu:.1f}")
        row(name, *figures)


def _proofs(reference: Reference) -> Iterator[tuple[str, bytes]]:
    if GIVEN_PROOF:
        yield GIVEN_PROOF.name, read_bytes(GIVEN_PROOF, MAX_BYTES)[0]
    for name, adds_variables in ("with RAT", True), ("without RAT", False):
        with Solver("cadical300", with_proof=True) as solver:
            solver.configure({"factor": int(adds_variables)})  # bounded variable addition
            solver.append_formula(reference.formula.clauses)
            solver.solve()
            yield f"CaDiCaL 3.0, {name}", "\n".join([*solver.get_proof(), ""]).encode()


def _verified_by(drat_trim: str) -> Timed:
    run = timed([drat_trim, "formula.cnf", "proof.drat"])
    if "s VERIFIED" not in run.output:  # it exits with 0 on a time-out too
        raise SystemExit("drat-trim did not verify the proof")
    return run

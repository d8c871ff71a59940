"""Hard refutations by the support formula, each proved and checked."""

import os
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.timing import ROOT, Timed, heading, medians, row, sudint, timed
from sudint_sat.evidence.formulas import Reference
from sudint_sat.evidence.saving import save
from sudint_sat.methods.options import MAX_ROUNDS, Options, effort_of
from sudint_sat.methods.proofs import prove
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import parse_problem

HARD = [  # board, squares, cells in which they differ
    ("2x4", 3, 21),
    ("3x3", 3, 19),
    ("3x3", 3, 20),
    ("4x4", 3, 17),
    ("cube:5", 2, 21),
    ("latin:7", 4, 29),
    ("latin:8", 4, 33),
    ("latin:9", 4, 33),
    ("2x4", 4, 35),
    ("3x3", 4, 35),
    ("3x3", 4, 37),
    ("3x4", 4, 37),
]
LARGE_BOARD = "3x12+12x3", 3, 17
LONG_PROOF = "3x4", 5, 59
SYMMETRIES_LEFT_OUT = 11
"""That lengthens this proof from about 180 MB to over 300."""
REPEATS = 3
CERTIFICATE = Path("refutation.json")
BASELINE = os.environ.get("BASELINE") and Path(os.environ["BASELINE"]).resolve()
"""A Python program that takes a board, K and d, and prints "infeasible" with no proof."""


def hard_refutations() -> None:
    if not BASELINE:
        print("There is no BASELINE=PROGRAM.py, so `query` is timed alone.\n")
    heading(
        "board", "K", "d", "proof's MB", "seconds", *(["baseline", "ratio"] if BASELINE else [])
    )
    totals = [0.0, 0.0] if BASELINE else [0.0]
    for question in HARD:
        turns = [_both(*question) for _ in range(REPEATS)]
        seconds = [medians(runs).seconds for runs in zip(*turns)]
        totals = [a + b for a, b in zip(totals, seconds)]
        row(*map(str, question), f"{_megabytes_written():.1f}", *_figures(seconds))
    row("in all", "", "", "", *_figures(totals))
    large = _refuted(*LARGE_BOARD)
    print(f"\n{LARGE_BOARD} takes {large.seconds:.1f} s and {large.megabytes:.0f} MB.")


def long_proof() -> None:
    script = "from benchmarks.support import write_long_proof; write_long_proof()"
    runs = {
        "made, checked and saved": timed(
            ["env", f"PYTHONPATH={ROOT}", sys.executable, "-c", script]
        ),
        "`sudint check`": sudint(f"check {CERTIFICATE}"),
    }
    print(f"The certificate has {_megabytes_written():.0f} MB.\n")
    heading("", "seconds", "MB")
    for name, run in runs.items():
        row(name, f"{run.seconds:.0f}", f"{run.megabytes:.0f}")


def write_long_proof() -> None:
    """Do as a query does, but with fewer symmetries."""
    board, square_count, d = LONG_PROOF
    problem = replace(parse_problem(board), square_count=square_count)
    fewer = {"symmetries": problem.generators()[SYMMETRIES_LEFT_OUT:], "whole": True}
    reference = Reference(problem, "support", problem.top - d, chosen=fewer)
    with Run(problem, [reference.t], Options()) as run:
        run.do([partial(prove, reference, effort_of(MAX_ROUNDS))])
    save(CERTIFICATE, run.certificate())


def _both(board: str, square_count: int, d: int) -> list[Timed]:
    """One run of ours, and then any of the baseline."""
    runs = [_refuted(board, square_count, d)]
    if BASELINE:
        runs.append(timed([sys.executable, str(BASELINE), board, str(square_count), str(d)]))
        if not runs[-1].output.startswith("infeasible"):
            raise SystemExit(f"the baseline did not refute d = {d} on {board}")
    return runs


def _refuted(board: str, square_count: int, d: int) -> Timed:
    """By the engine `sat`, which uses no stored proof."""
    question = f"{board} {parse_problem(board).top - d} --squares {square_count}"
    CERTIFICATE.unlink(missing_ok=True)
    run = sudint(f"query {question} --engine sat --out {CERTIFICATE}", status=None)
    if "refutation of the support formula" not in run.output:
        raise SystemExit(f"{question} was not refuted by the support formula")
    return run


def _megabytes_written() -> float:
    return CERTIFICATE.stat().st_size / 10**6


def _figures(seconds: list[float]) -> list[str]:
    ours, *theirs = seconds
    return [f"{each:.2f}" for each in (*seconds, *(ours / other for other in theirs))]

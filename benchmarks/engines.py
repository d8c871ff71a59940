"""The search engines: against the textbook models, and by cardinality encoding and solver."""

import subprocess
import sys
from statistics import median
from time import perf_counter

from benchmarks.timing import ROOT, heading, row, sudint
from sudint_sat.methods.options import Options
from sudint_sat.model.theorems import upsilon
from sudint_sat.search import CARDS, SOLVERS

CASES = ["3 3 76", "3 4 139", "4 4 245", "4 4 251", "5 5 300"]
LIMIT = 25
"""Seconds after which a textbook model is stopped."""


def textbook(model: str, case: str, verdict: str) -> float:
    """Seconds, or the limit if it was reached."""
    command = [sys.executable, str(ROOT / "benchmarks" / "textbook.py"), model, *case.split()]
    start = perf_counter()
    try:
        word = subprocess.check_output(command, timeout=LIMIT, text=True).strip()
    except subprocess.TimeoutExpired:
        return LIMIT
    if word != verdict:
        raise SystemExit(f"the textbook {model} model says {word} for {case}")
    return perf_counter() - start


def against_the_textbook() -> None:
    columns = (
        f"{name} {what}" for name in ("SAT", "CP-SAT") for what in ("textbook", "engine", "ratio")
    )
    heading("h w t", "verdict", *columns)
    for case in CASES:
        fields = []
        for engine in ("sat", "cpsat"):
            ours = sudint(f"query {case} --engine {engine}", repeats=3)
            verdict = ours.output.partition(":")[0]
            theirs = textbook(engine, case, verdict)
            over = "> " if theirs >= LIMIT else ""
            fields += [
                f"{over}{theirs:.1f}",
                f"{ours.seconds:.2f}",
                f"{over}{theirs / ours.seconds:.1f}",
            ]
        row(case, verdict, *fields)


def encodings_by_solvers() -> None:
    def seconds(card: str, solver: str, side: int = 4) -> float:
        return sudint(
            f"spectrum {side} {side} --engine sat --card {card} --solver {solver}"
        ).seconds

    default = median(seconds(Options.card, Options.solver) for _ in range(3))
    print(f"`spectrum 4 4 --engine sat`, as a ratio to the defaults' {default:.1f} s.\n")
    ratios: dict[tuple[str, str], float] = {}
    heading("", *SOLVERS)
    for card in CARDS:
        ratios.update({(card, solver): seconds(card, solver) / default for solver in SOLVERS})
        row(card, *(f"{ratios[card, solver]:.2f}" for solver in SOLVERS))
    print("\nThe defaults, and the three fastest others, on `spectrum 5 5`:\n")
    del ratios[Options.card, Options.solver]
    for card, solver in [
        (Options.card, Options.solver),
        *sorted(ratios, key=ratios.__getitem__)[:3],
    ]:
        print(f"- {card} with {solver}: {seconds(card, solver, side=5):.0f} s", flush=True)


def every_value_by_cpsat() -> None:
    heading("type", "feasible values", "median seconds", "slowest")
    for h in (4, 5):
        times = {t: sudint(f"query {h} {h} {t} --engine cpsat").seconds for t in upsilon(h * h)}
        worst = max(times, key=times.__getitem__)
        slowest = f"{times[worst]:.1f} (t = {worst})"
        row(f"{h}x{h}", str(len(times)), f"{median(times.values()):.1f}", slowest)

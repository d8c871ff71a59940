"""The verified checker beside the Python one: on all that is stored, and rule by rule."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.timing import ROOT, Timed, heading, medians, row, timed
from sudint_sat import checker
from sudint_sat.model.ranges import members, runs
from tools.stored import BASIS, CERTIFICATES
from tools.verified.translate import RULES

REPEATS = 3
MAKE = ["make", "--silent", "--no-print-directory", "-C", str(ROOT), f"PYTHON={sys.executable}"]
PYTHON_CHECKER = [sys.executable, "-I", checker.__file__]
VERIFIED_CHECKER = ["env", f"PYTHONPATH={ROOT}", sys.executable, "-m", "tools.verified"]


def beside_the_python_checker() -> None:
    timed([*MAKE, "verified-checker"])
    heading("`make`", "seconds", "CPU seconds", "MB", "ratio")
    python, verified = _in_turns([*MAKE, "check", "check-slow"], [*MAKE, "check-verified"])
    for name, run in ("`check check-slow`", python), ("`check-verified`", verified):
        ratio = run.seconds / python.seconds
        row(
            name,
            f"{run.seconds:.0f}",
            f"{run.cpu_seconds:.0f}",
            f"{run.megabytes:.0f}",
            f"{ratio:.1f}",
        )
    print("\nThe stored evidence of one rule at a time, in CPU seconds:\n")
    heading("rule", "certificates", "Python", "verified", "ratio")
    for rule, count in _write_by_rule().items():
        file = f"{rule}.json"
        python, verified = _in_turns([*PYTHON_CHECKER, file], [*VERIFIED_CHECKER, file])
        ours, theirs = verified.cpu_seconds, python.cpu_seconds
        row(rule, f"{count:,}", f"{theirs:.2f}", f"{ours:.2f}", f"{ours / theirs:.1f}")


def _in_turns(first: list[str], second: list[str]) -> tuple[Timed, Timed]:
    """So that the machine's drift touches both alike."""
    first_runs, second_runs = zip(*((timed(first), timed(second)) for _ in range(REPEATS)))
    return medians(first_runs), medians(second_runs)


def _write_by_rule() -> dict[str, int]:
    """Write a file for each rule, and count its certificates."""
    texts = defaultdict(list)
    for folder in CERTIFICATES, BASIS:
        for file in checker.find_files(str(ROOT / folder)):
            for certificate in checker.read_certificates(file):
                for rule, part in _by_rule(certificate):
                    texts[rule].append(json.dumps(part, separators=(",", ":")))
    for rule, lines in texts.items():
        Path(f"{rule}.json").write_text("\n".join(lines))
    return {rule: len(texts[rule]) for rule in ["chains", *RULES] if rule in texts}


def _by_rule(certificate: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Certificates that each have one rule's share of the evidence, and claim what that shows."""
    claim = certificate["claim"] | {"kind": "partial"}
    if certificate["chains"]:
        yield "chains", certificate | {"claim": claim | {"infeasible": []}, "refutations": []}
    for rule in RULES:
        if refutations := [each for each in certificate["refutations"] if each["by"] == rule]:
            excluded = runs({t for each in refutations for t in members(each["values"])})
            share = claim | {"feasible": [], "infeasible": excluded}
            yield rule, certificate | {"claim": share, "chains": [], "refutations": refutations}

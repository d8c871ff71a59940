"""The verified checker beside the Python one: on all that is stored, and rule by rule."""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.timing import ROOT, Timed, heading, in_turns, row, sudint, timed
from sudint_sat import checker
from sudint_sat.checker import RULES
from sudint_sat.model.ranges import members, runs
from tools.stored import BASIS, CERTIFICATES

REPEATS = 3
MAKE = ["make", "--silent", "--no-print-directory", "-C", str(ROOT), f"PYTHON={sys.executable}"]
PYTHON_CHECKER = [sys.executable, "-I", checker.__file__]
VERIFIED_CHECKER = ["env", f"PYTHONPATH={ROOT}", sys.executable, "-m", "tools.verified"]
LARGE_BOARDS = ["spectrum 16 16", "query 25 40 500000", "query 32 64 2000000"]


def beside_the_python_checker() -> None:
    timed([*MAKE, "verified-checker"])
    heading("`make`", "seconds", "CPU seconds", "MB", "ratio")
    python, verified = in_turns([*MAKE, "check", "check-slow"], [*MAKE, "check-verified"], REPEATS)
    for name, run in ("`check check-slow`", python), ("`check-verified`", verified):
        figures = (f"{each:.0f}" for each in (run.seconds, run.cpu_seconds, run.megabytes))
        row(name, *figures, f"{run.seconds / python.seconds:.1f}")
    print("\nOne rule's share of the stored evidence, in CPU seconds:\n")
    heading("rule", "Python", "verified", "ratio")
    for rule in _write_by_rule():
        row(rule, *_cpu_times(*_both_on(f"{rule}.json")))
    print("\nOne large certificate, in CPU seconds:\n")
    heading("made by", "Python", "verified", "ratio", "verified's MB")
    for command in LARGE_BOARDS:
        sudint(f"{command} --out large.json")
        python, verified = _both_on("large.json")
        row(f"`{command}`", *_cpu_times(python, verified), f"{verified.megabytes:.0f}")


def _both_on(file: str) -> tuple[Timed, Timed]:
    return in_turns([*PYTHON_CHECKER, file], [*VERIFIED_CHECKER, file], REPEATS)


def _cpu_times(python: Timed, verified: Timed) -> list[str]:
    ratio = verified.cpu_seconds / python.cpu_seconds
    return [f"{python.cpu_seconds:.2f}", f"{verified.cpu_seconds:.2f}", f"{ratio:.1f}"]


def _write_by_rule() -> list[str]:
    """Write a file for each rule that is used, and name those rules."""
    texts = defaultdict(list)
    for folder in CERTIFICATES, BASIS:
        for file in checker.find_files(str(ROOT / folder)):
            for certificate in checker.read_certificates(file):
                for rule, part in _by_rule(certificate):
                    texts[rule].append(json.dumps(part, separators=(",", ":")))
    for rule, lines in texts.items():
        Path(f"{rule}.json").write_text("\n".join(lines))
    return [rule for rule in ["chains", *RULES] if rule in texts]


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

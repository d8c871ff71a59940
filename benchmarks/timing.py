"""Timing whole processes, and printing Markdown tables."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

ROOT = Path(__file__).parent.parent
SUDINT = str(Path(sys.executable).with_name("sudint"))
BASELINE = [sys.executable, "-c", "import typer"]
SHORT_REPEATS = 21
"""How often a run of a fraction of a second is repeated, for a steady median."""


class Timed(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of the largest single process."""
    output: str


def timed(command: Sequence[str], repeats: int = 1, status: int | None = 0) -> Timed:
    """The median of some runs, each of which must exit with this status, if one is given."""
    runs = []
    for _ in range(repeats):
        start = perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as running:
            output = running.stdout.read() if running.stdout else ""
            _, ending, usage = os.wait4(running.pid, 0)
        if status not in (None, os.waitstatus_to_exitcode(ending)):
            raise SystemExit(f"{' '.join(command)} did not exit with {status}")
        seconds, cpu_seconds = perf_counter() - start, usage.ru_utime + usage.ru_stime
        runs.append(Timed(seconds, cpu_seconds, usage.ru_maxrss / 1024, output))
    return medians(runs)


def medians(runs: Sequence[Timed]) -> Timed:
    """The first run, with the median times of them all."""
    return runs[0]._replace(
        seconds=median(run.seconds for run in runs),
        cpu_seconds=median(run.cpu_seconds for run in runs),
    )


def in_turns(first: Sequence[str], second: Sequence[str], repeats: int) -> tuple[Timed, Timed]:
    """The medians of two commands that take turns, so that the machine's drift touches both."""
    first_runs, second_runs = zip(*((timed(first), timed(second)) for _ in range(repeats)))
    return medians(first_runs), medians(second_runs)


def sudint(line: str, repeats: int = 1, status: int | None = 0) -> Timed:
    return timed([SUDINT, *line.split()], repeats, status)


def baseline() -> float:
    """Starting Python and importing typer: the least that any command costs."""
    seconds = timed(BASELINE, SHORT_REPEATS).seconds
    print(f'The baseline, `python -c "import typer"`, takes {seconds:.3f} s.\n')
    return seconds


def heading(*names: str) -> None:
    row(*names)
    print("|" + "---|" * len(names))


def row(*fields: str) -> None:
    print("| " + " | ".join(fields) + " |", flush=True)

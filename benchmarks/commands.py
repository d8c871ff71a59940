"""Whole commands, as a user waits for them."""

import signal
import subprocess
from pathlib import Path
from time import perf_counter, sleep

from benchmarks.timing import (
    BASELINE,
    ROOT,
    SHORT_REPEATS,
    SUDINT,
    baseline,
    heading,
    medians,
    row,
    sudint,
    timed,
)
from sudint_sat.model.errors import UNKNOWN_STATUS

COMMANDS = {
    SHORT_REPEATS: [
        "query 3 3 75",
        "query 2 2 10",
        "query 10 10 4321",
        "query 10 10 9995",
        "query 3 3 75 --json",
        "query cube:50 12345",
    ],
    3: [
        "query 31 31 461761",
        "query 499 2 995997",
        "query 32 64 2000000",
        "query latin:600,1000 279999",
        "spectrum 16 16",
        "spectrum 5x60+60x5",
        "spectrum cube:24",
        "spectrum 2x3,3x3",
        "spectrum 3 3 --squares 3",
        "spectrum --grid sampled-3x3.txt",
        "spectrum 4 4 --engine sat",
        "spectrum 3 3 --engine cpsat",
        "spectrum 3 3 --engine walk",
        "spectrum cube:6 --engine sat",
        "census 5 --out {folder}",
    ],
    1: ["table --squares 3", "make verify-all", "make verify-all MAX_N=100", "make check"],
}
"""By the number of runs."""
TIMEOUT_SECONDS, CTRL_C_SECONDS = 3, 2
"""How long a search runs before it is stopped in each way."""


def whole_commands() -> None:
    """The table of docs/performance.md. Each command takes turns with the baseline."""
    Path("sampled-3x3.txt").write_text(sudint("sample 3 3").output)
    heading("command", "seconds", "× baseline", "MB")
    for repeats, lines in COMMANDS.items():
        for line in lines:
            status = UNKNOWN_STATUS if "walk" in line else 0
            turns = (
                (timed(BASELINE, SHORT_REPEATS // repeats), timed(_command(line, i), 1, status))
                for i in range(repeats)
            )
            unit, run = map(medians, zip(*turns))
            figures = f"{run.seconds:.2f}", f"{run.seconds / unit.seconds:.2f}"
            row(f"`{line.format(folder='DIR')}`", *figures, f"{run.megabytes:.0f}")


def _command(line: str, number: int) -> list[str]:
    """Each run gets a new folder, so that none resumes."""
    first, *rest = line.format(folder=f"run-{number}").split()
    return (
        ["make", "--silent", "-C", str(ROOT), *rest] if first == "make" else [SUDINT, first, *rest]
    )


def census_of_order_6() -> None:
    unit, run = baseline(), sudint("census 6 --out work")
    print(f"`census 6`: {run.seconds:.0f} s, {run.seconds / unit:.0f} × the baseline.")


def stopping() -> None:
    for engine in ("sat", "cpsat", "walk"):
        line = f"spectrum 6 6 --squares 3 --engine {engine}"
        timeout = f"--timeout {TIMEOUT_SECONDS}"
        run = sudint(f"{line} {timeout} --out {engine}.json", status=UNKNOWN_STATUS)
        late = run.seconds - TIMEOUT_SECONDS
        quiet = subprocess.DEVNULL
        with subprocess.Popen(
            [SUDINT, *line.split()], stdout=quiet, stderr=quiet, preexec_fn=_heed_ctrl_c
        ) as running:
            sleep(CTRL_C_SECONDS)
            start = perf_counter()
            running.send_signal(signal.SIGINT)
        stopped = perf_counter() - start
        print(f"- `{line}` ends {late:.2f} s after `{timeout}`, and {stopped:.2f} s after Ctrl-C.")


def _heed_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # a background job inherits it ignored

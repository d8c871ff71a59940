"""Whole commands, as a user waits for them."""

import signal
import subprocess
from statistics import median
from time import perf_counter, sleep

from benchmarks.timing import (
    BASELINE,
    ROOT,
    SHORT_REPEATS,
    SUDINT,
    Timed,
    baseline,
    heading,
    row,
    sudint,
    timed,
)
from sudint_sat.model.errors import UNKNOWN_STATUS

QUERIES = ["3 3 75", "2 2 10", "1 4 5", "10 10 9995", "10 10 4321", "50 2 9993"]
TIMEOUT_SECONDS, CTRL_C_SECONDS = 3, 2
"""How long a search runs before it is stopped in each way."""


def whole_commands() -> None:
    unit = baseline()

    def show(name: str, run: Timed, unit: float = unit) -> None:
        row(f"`{name}`", f"{run.seconds:.2f}", f"{run.seconds / unit:.1f}", f"{run.megabytes:.0f}")

    heading("command", "seconds", "× baseline", "MB")
    for each in QUERIES:  # so short that the machine's drift would hide them, were they apart
        turns = [(timed(BASELINE).seconds, sudint(f"query {each}")) for _ in range(SHORT_REPEATS)]
        seconds = median(run.seconds for _, run in turns)
        own_unit = median(baseline_seconds for baseline_seconds, _ in turns)
        _, first_run = turns[0]
        show(f"query {each}", first_run._replace(seconds=seconds), own_unit)
    for line, repeats, status in [
        ("query 31 31 461761", 3, 0),
        ("query 499 2 995997", 3, 0),
        ("spectrum 4 4 --engine sat", 3, 0),
        ("spectrum 5 5 --engine sat", 3, 0),
        ("spectrum 3 3 --engine walk", 3, UNKNOWN_STATUS),
        ("spectrum 3 3 --squares 3 --engine construct", 3, 0),
        ("table --squares 3 --out three", 1, 0),
        ("census 5 --distinct --out distinct", 1, 0),
        ("census 5 --out all", 1, 0),
    ]:
        show(line, sudint(line, repeats, status))
    show("check certificates/table", timed([SUDINT, "check", str(ROOT / "certificates/table")], 3))
    for target in ("verify-all", "verify-all MAX_N=100", "check"):
        show(f"make {target}", timed(["make", "--silent", "-C", str(ROOT), *target.split()]))
    print()
    _stopping()


def census_of_order_6() -> None:
    unit, run = baseline(), sudint("census 6 --out work")
    print(f"`census 6`: {run.seconds:.0f} s, {run.seconds / unit:.0f} × the baseline.")


def _stopping() -> None:
    for engine in ("sat", "cpsat", "walk"):
        line = f"spectrum 6 6 --squares 3 --engine {engine}"
        timeout = f"--timeout {TIMEOUT_SECONDS}"
        run = sudint(f"{line} {timeout} --out part.json", status=UNKNOWN_STATUS)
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

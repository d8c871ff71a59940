"""Commands on certificates that are small, but speak of many values or steps, beside `check`."""

import json
from pathlib import Path

from benchmarks.timing import SUDINT, heading, in_turns, row, sudint

IDLE_STEPS = 100_000
REPEATS = 3


def beside_checking() -> None:
    sudint(f"query latin:2048 {2048**2 - 1} --out gap.json")
    sudint("spectrum cube:15 --squares 16 --out pigeonhole.json")
    sudint(f"query latin:316 {316**2} --out steps.json")
    document = json.loads(Path("steps.json").read_text())
    document["chains"][0]["steps"] = [[316**2, [], None, None]] * IDLE_STEPS
    Path("steps.json").write_text(json.dumps(document))
    heading("command", "seconds", "× `check`", "MB", "`check`'s MB")
    for line in "report gap.json", "show steps.json", "export pigeonhole.json --out proofs":
        _, file, *_ = words = line.split()
        run, check = in_turns([SUDINT, *words], [SUDINT, "check", file], REPEATS)
        times = f"{run.seconds:.2f}", f"{run.seconds / check.seconds:.1f}"
        row(f"`{line}`", *times, f"{run.megabytes:.0f}", f"{check.megabytes:.0f}")

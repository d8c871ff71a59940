"""Cubes: the constructions beside latin squares with as many cells, and the search alone."""

import json
from pathlib import Path

from benchmarks.timing import SHORT_REPEATS, SUDINT, baseline, heading, in_turns, row, sudint

BESIDE_SQUARES = [
    ("query cube:50 12345", "query latin:354 12345", SHORT_REPEATS),
    ("query cube:50 124987", "query latin:354 125311", SHORT_REPEATS),
    ("query cube:5x10 12345", "query latin:354 12345", SHORT_REPEATS),
    ("query cube:161 1234567", "query latin:2043 1234567", 3),
    ("spectrum cube:24", "spectrum latin:118", 3),
    ("spectrum cube:46", "spectrum latin:312", 3),
    ("spectrum cube:6x7", "spectrum latin:272", 3),
]
SEARCHES = ["cube:6 --engine sat", "cube:2x3 --engine sat", "cube:8 --engine sat"]
SEARCH_SECONDS = 15


def beside_squares_and_by_search() -> None:
    heading("command", "seconds", "latin square", "its seconds", "ratio")
    for cube, square, repeats in BESIDE_SQUARES:
        runs = in_turns([SUDINT, *cube.split()], [SUDINT, *square.split()], repeats)
        ours, usual = (run.seconds for run in runs)
        row(f"`{cube}`", f"{ours:.2f}", f"`{square}`", f"{usual:.2f}", f"{ours / usual:.1f}")
    print()
    unit = baseline()
    Path("cube.txt").write_text(sudint("sample cube:6").output)
    heading("spectrum", "seconds", "× baseline", "feasible", "unknown")
    for question in [*SEARCHES, "cube:6 --grid cube.txt"]:
        run = sudint(f"spectrum {question} --timeout {SEARCH_SECONDS} --json", status=None)
        counts = (str(len(json.loads(run.output)[key])) for key in ("feasible", "unknown"))
        row(f"`{question}`", f"{run.seconds:.1f}", f"{run.seconds / unit:.0f}", *counts)

"""`spectrum --grid` on symmetric grids, beside the SAT route; and on random ones."""

from pathlib import Path
from random import Random
from statistics import median

from benchmarks.timing import baseline, heading, row, sudint
from sudint_sat.model.board import Board, Square
from tools.symmetric_grids import problems, shuffled

SYMMETRIC = ["Z7", "Z2xZ2xZ2", "regular-sudoku", "Z11"]
SHUFFLES, RANDOM_GRIDS, SAT_SECONDS = 3, 20, 45


def symmetric_and_random() -> None:
    unit, by_name = baseline(), dict(problems())
    heading("grid", "seconds", "× baseline", "slowest shuffled", "MB", "`--engine sat`", "ratio")
    for name in SYMMETRIC:
        board, grid = by_name[name].board, list(by_name[name].grid or ())
        mixed = [shuffled(board, grid, Random(seed)) for seed in range(SHUFFLES)]
        runs = [sudint(_line(board, each)) for each in [grid, *mixed]]
        plain, *others = runs
        sat = sudint(f"{_line(board, grid)} --engine sat --timeout {SAT_SECONDS}", status=None)
        over = "> " if "unknown because" in sat.output else ""
        row(
            name,
            f"{plain.seconds:.1f}",
            f"{plain.seconds / unit:.0f}",
            f"{max(run.seconds for run in others):.1f}",
            f"{max(run.megabytes for run in runs):.0f}",
            f"{over}{sat.seconds:.1f}",
            f"{over}{sat.seconds / plain.seconds:.1f}",
        )
    times = []
    for seed in range(RANDOM_GRIDS):
        Path("grid.txt").write_text(sudint(f"sample 3 3 --seed {seed}").output)
        times.append(sudint("spectrum --grid grid.txt").seconds)
    spread = f"median {median(times):.2f} s, slowest {max(times):.2f} s"
    print(f"\nEvery value of {RANDOM_GRIDS} sampled 9 × 9 grids: {spread}.")


def _line(board: Board, grid: Square) -> str:
    Path("grid.txt").write_text("\n".join(" ".join(map(str, row)) for row in board.rows(grid)))
    return f"spectrum {board.name} --grid grid.txt"

"""The named classes of squares, and puzzles with one solution and with nearly a thousand."""

import json
from random import Random

from benchmarks.timing import SHORT_REPEATS, baseline, heading, row, sudint
from sudint_sat.families.constraints.listing import all_squares
from sudint_sat.model.board import Board
from sudint_sat.model.identities import CLASSES
from sudint_sat.model.problem import Problem
from sudint_sat.solve.sampling import sampled
from tools.identities import ORDERS, triple_systems

FURTHER = ["latin:13+steiner", "latin:15+steiner", "latin:7+(x*y)*z=x*(y*z)"]
PUZZLES, MOST_SOLUTIONS = 20, 1000


def classes_and_puzzles() -> None:
    unit = baseline()
    heading("spectrum", "seconds", "× baseline", "MB", "unknown values")

    def slowest(name: str, lines: list[str], repeats: int = 1) -> list[dict[str, list[int]]]:
        runs = [sudint(f"spectrum {line} --json", repeats, status=None) for line in lines]
        results, seconds = [json.loads(run.output) for run in runs], max(r.seconds for r in runs)
        megabytes, unknown = max(r.megabytes for r in runs), sum(len(r["unknown"]) for r in results)
        row(name, f"{seconds:.2f}", f"{seconds / unit:.0f}", f"{megabytes:.0f}", str(unknown))
        return results

    for name in CLASSES:
        slowest(f"{name}, orders up to {ORDERS[-1]}", [f"latin:{n}+{name}" for n in ORDERS])
    for board in FURTHER:
        [result] = slowest(f"`{board}`", [board])
        n = int(board.partition("+")[0].removeprefix("latin:"))
        if "steiner" in board and set(result["feasible"]) != triple_systems(n):
            raise SystemExit(f"{board} lacks a feasible value")
    proper, loose = zip(*map(_puzzles, range(PUZZLES)))
    slowest(
        "puzzles with one solution", [f"3 3 --given {p}" for p, _ in proper], SHORT_REPEATS // 4
    )
    counts = sorted(count for _, count in loose)
    name = f"puzzles with {counts[0]} to {counts[-1]} solutions"
    slowest(name, [f"3 3 --given {puzzle}" for puzzle, _ in loose])


def _puzzles(seed: int) -> list[tuple[str, int]]:
    """A minimal puzzle, and one that cannot lose a clue without having too many solutions.

    Each comes with its number of solutions.
    """
    board, rng = Board.sudoku(3, 3), Random(seed)
    [square] = sampled(Problem(board), 1, seed)
    clues, found, count = dict(enumerate(square)), [], 1
    for most in 1, MOST_SOLUTIONS:
        for cell in rng.sample(sorted(clues), len(clues)):
            given = tuple(None if c == cell else clues.get(c) for c in range(board.size))
            if (solutions := all_squares(Problem(board, given=given))) and len(solutions) <= most:
                del clues[cell]
                count = len(solutions)
        found.append(("".join(str(clues.get(c, -1) + 1) for c in range(board.size)), count))
    return found

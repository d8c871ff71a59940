"""Two orders: whole spectra, queries on a large pair, and the conjecture's wider evidence."""

import json

from benchmarks.timing import baseline, heading, row, sudint
from sudint_sat.model.problem import Problem
from tools.two_orders import by_the_rule, pairs

LARGE, LARGE_VALUES = "latin:60,100", (0, 1, 1234, 2440, 2799, 2800, 2801, 3600)


def spectra_and_queries() -> None:
    unit = baseline()

    def show(name: str, times: list[float]) -> None:
        slowest = max(times)
        row(name, str(len(times)), f"{sum(times):.1f}", f"{slowest:.2f}", f"{slowest / unit:.1f}")

    heading("commands", "number", "seconds in all", "slowest", "× baseline")
    sudoku = [p for p in pairs(9) if all(board.boxes for board in p.boards)]
    show("`spectrum`, two Sudoku types up to order 9", list(map(_spectrum, sudoku)))
    latin = [p for p in pairs(16) if _is_latin(p)]
    show("`spectrum`, two latin orders up to 16", list(map(_spectrum, latin)))
    show(f"`query {LARGE}`", [sudint(f"query {LARGE} {t}").seconds for t in LARGE_VALUES])
    show("`query latin:600,1000`", [sudint("query latin:600,1000 279999").seconds])


def conjecture() -> None:
    """Every pair with boxes up to order 16. Of a pair and its transpose, one is enough."""
    unit, times = baseline(), []
    for problem in pairs(16):
        shapes = problem.board.boxes + problem.boards[0].boxes
        transposed = tuple((w, h) for h, w in shapes)
        if shapes >= transposed and not _is_latin(problem):
            times.append((_spectrum(problem), problem.name))
    slowest, name = max(times)
    print(
        f"The conjecture holds on {len(times)} pairs, in {sum(s for s, _ in times):.0f} s. "
        f"The slowest is `{name}`: {slowest:.1f} s, {slowest / unit:.0f} × the baseline."
    )


def _is_latin(problem: Problem) -> bool:
    return all(board.is_latin for board in problem.boards)


def _spectrum(problem: Problem) -> float:
    """The seconds that it takes. Any value that is unknown, or against the rule, ends the run."""
    run = sudint(f"spectrum {problem.name} --json")
    if json.loads(run.output)["feasible"] != by_the_rule(problem):
        raise SystemExit(f"{problem.name} goes against the rule: {run.output}")
    return run.seconds

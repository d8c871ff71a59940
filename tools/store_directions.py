"""Store the spectra of docs/results.md. Each is what `sudint spectrum` gives by default."""

import sys
from collections.abc import Iterator
from dataclasses import replace

from sudint_sat.cli.progress import search_progress
from sudint_sat.evidence.certificate import save
from sudint_sat.model.errors import SudintError
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.solve.engines import EFFORT_SPENT, solve
from sudint_sat.solve.options import Options
from tools.stored import DIRECTIONS


def problems() -> Iterator[Problem]:
    yield from map(parse_problem, ["2x3+3x2", "2x4+4x2", "3x4+4x3", "2x6+3x4"])
    yield from map(parse_problem, ["cube:2", "cube:3", "cube:4", "cube:2x2"])
    for name in ["latin:3", "latin:4", "latin:5"]:
        yield replace(parse_problem(name), square_count=3)


def store(problem: Problem) -> None:
    with search_progress(problem.title) as watcher:
        certificate, reason = solve(problem, range(problem.top + 1), Options(), watcher)
    if reason not in (None, EFFORT_SPENT):  # a run cut short must not replace a whole one
        sys.exit(f"{problem.title}: {reason}")
    save(DIRECTIONS / f"{problem.slug}.json.xz", certificate)
    print(f"{problem.title}: {len(certificate.unknown)} values unknown", flush=True)


if __name__ == "__main__":
    try:
        for each in problems():
            store(each)
    except SudintError as error:
        sys.exit(str(error))

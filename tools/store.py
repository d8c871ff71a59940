"""python -m tools.store GROUP...: make stored certificates again, by the table `GROUPS`."""

import sys
from collections.abc import Callable, Collection, Iterable
from functools import partial
from pathlib import Path

from sudint_sat.cli.progress import progress_bar, search_progress
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.files import write_atomically
from sudint_sat.evidence.saving import save
from sudint_sat.explanations import row_of
from sudint_sat.methods.options import Options
from sudint_sat.model.errors import SudintError, UndecidedError
from sudint_sat.model.identities import CLASSES
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import solve
from sudint_sat.studies.census import NOTHING, layouts, missing, summary_csv, take_census
from sudint_sat.studies.checking import collect
from tools import cubes, directions, identities, symmetric_grids, two_orders
from tools.stored import CENSUSES, StoredCensus, grid_file

WORK = Path("build/census")

Files = Iterable[tuple[Path, list[Certificate]]]
"""Each with what it is to hold. They are made one by one, as they are drawn."""


def decided(problem: Problem, values: Collection[int], engine: str) -> Certificate:
    with search_progress(problem.title) as watcher:
        certificate, reason = solve(problem, values, Options(engine), watcher)
    if reason:  # a run cut short must not replace a whole one
        raise UndecidedError(f"{problem.title}: {reason}")
    return certificate


def spectra(files: Iterable[tuple[Path, Problem]], engine: str = "auto") -> Files:
    for file, problem in files:
        yield file, [decided(problem, range(problem.top + 1), engine)]


def small_cases() -> Files:
    cases = two_orders.small_cases()
    yield two_orders.SMALL_CASES, [decided(problem, values, "sat") for problem, values in cases]


def class_of_squares(name: str) -> Files:
    problems = identities.problems(name)
    yield identities.file_of(name), [decided(p, range(p.top + 1), "auto") for p in problems]


def census(stored: StoredCensus) -> Files:
    """Its summary is written once its certificates are."""
    boards = layouts(stored.n, stored.distinct, None, 0)
    with progress_bar(stored.name) as progress:
        rows, files, _ = take_census(boards, WORK / stored.name, None, progress)
        batches = collect(files, partial(worth_storing, stored), progress)
    yield stored.certificates, [each for batch in batches.values() for each in batch if each]
    write_atomically(stored.summary, summary_csv(rows))


def worth_storing(stored: StoredCensus, certificate: Certificate) -> Certificate | None:
    return None if stored.only_gaps and missing(row_of(certificate)) == NOTHING else certificate


GROUPS: dict[str, Callable[[], list[Files]]] = {
    "census": lambda: list(map(census, CENSUSES)),
    "directions": lambda: [spectra((directions.file_of(p), p) for p in directions.problems())],
    "cubes": lambda: [spectra(((cubes.file_of(p), p) for p in cubes.problems()), "construct")],
    "two-orders": lambda: [
        small_cases(),
        spectra((two_orders.file_of(p), p) for p in two_orders.pairs(two_orders.STORED_ORDER)),
    ],
    "identities": lambda: list(map(class_of_squares, CLASSES)),
    "grids": lambda: [spectra((grid_file(name), p) for name, p in symmetric_grids.problems())],
}
"""By make target. `sudint table` and `sudint basis` write the rest of what is stored."""


def main(names: list[str]) -> None:
    if not names or not GROUPS.keys() >= set(names):
        sys.exit(f"name some of the groups {', '.join(GROUPS)}")
    try:
        for files in (files for name in names for files in GROUPS[name]()):
            for file, certificates in files:
                save(file, *certificates)
                print(f"wrote {file}", flush=True)
    except SudintError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    import tools.store  # workers find a function by its module's name, never __main__

    tools.store.main(sys.argv[1:])

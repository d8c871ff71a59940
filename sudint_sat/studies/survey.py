"""Checking many certificate files at once, and keeping a little of each."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Generic, NamedTuple, TypeVar

from sudint_sat.drawing import Row
from sudint_sat.evidence.certificate import Certificate, find_files, load
from sudint_sat.model.errors import SudintError
from sudint_sat.solve.run import Progress, silent
from sudint_sat.studies.spread import in_order

T = TypeVar("T")


class Surveyed(NamedTuple, Generic[T]):
    path: Path
    found: list[T]
    error: SudintError | None


def row_of(certificate: Certificate) -> Row:
    sets = certificate.feasible, certificate.infeasible, certificate.unknown
    return Row(certificate.problem.title, certificate.problem.top, *map(sorted, sets))


def survey(
    paths: Iterable[Path], keep: Callable[[Certificate], T], progress: Progress = silent
) -> list[Surveyed[T]]:
    """For each file, what `keep` makes of its checked certificates, or why it failed."""
    files = find_files(paths)
    if len(files) == 1 and not files[0].is_file():  # a worker could not read standard input
        return [_survey_file(files[0], keep)]
    largest_first = sorted(files, key=lambda file: -file.stat().st_size if file.exists() else 0)
    results = in_order([partial(_survey_file, file, keep) for file in largest_first], progress)
    by_file = dict(zip(largest_first, results))
    return [by_file[file] for file in files]


def collect(
    paths: Iterable[Path], keep: Callable[[Certificate], T], progress: Progress = silent
) -> dict[Path, list[T]]:
    """The same, but the first failure is raised."""
    results = survey(paths, keep, progress)
    for result in results:
        if result.error:
            raise result.error
    return {result.path: result.found for result in results}


def _survey_file(path: Path, keep: Callable[[Certificate], T]) -> Surveyed[T]:
    try:
        return Surveyed(path, [keep(certificate) for certificate in load(path)], None)
    except SudintError as error:
        return Surveyed(path, [], error)

"""Checking many certificate files at once, and keeping a little of each."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import TypeVar

from sudint_sat.evidence.certificate import Certificate, CheckedFile, find_files, load
from sudint_sat.model.errors import SudintError
from sudint_sat.workers import Progress, in_order, silent

T = TypeVar("T")


def check_files(
    paths: Iterable[Path], keep: Callable[[Certificate], T], progress: Progress = silent
) -> list[CheckedFile[T]]:
    """For each file, what `keep` makes of its checked certificates, or why it failed."""
    files = find_files(paths)
    largest_first = sorted(files, key=lambda file: -file.stat().st_size if file.exists() else 0)
    jobs = [partial(_check_if_same, file, _identity(file), keep) for file in largest_first]
    by_file = dict(zip(largest_first, in_order(jobs, progress)))
    return [by_file[file] or _check_file(file, keep) for file in files]


def collect(
    paths: Iterable[Path], keep: Callable[[Certificate], T], progress: Progress = silent
) -> dict[Path, list[T]]:
    """The same, but the first failure is raised."""
    return found_in(check_files(paths, keep, progress))


def found_in(results: list[CheckedFile[T]]) -> dict[Path, list[T]]:
    """What was kept of each file. The first failure is raised."""
    for result in results:
        if result.error:
            raise result.error
    return {result.path: result.found for result in results}


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _check_if_same(
    path: Path, identity: tuple[int, int] | None, keep: Callable[[Certificate], T]
) -> CheckedFile[T] | None:
    """A name such as /dev/stdin means another file in a worker, and is left to the parent."""
    return _check_file(path, keep) if identity and _identity(path) == identity else None


def _check_file(path: Path, keep: Callable[[Certificate], T]) -> CheckedFile[T]:
    try:
        return CheckedFile(path, [keep(certificate) for certificate in load(path)])
    except SudintError as error:
        return CheckedFile(path, [], error)

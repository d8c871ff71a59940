"""Checking many files at once, with a run of the verified checker for each core."""

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack
from os.path import exists, getsize
from pathlib import Path
from queue import SimpleQueue
from time import monotonic
from typing import Any, TypeVar

from sudint_sat.checker import Rejected, read_certificates, within
from sudint_sat.evidence.certificate import CheckedFile
from sudint_sat.model.errors import InputError, InvalidError, UndecidedError
from sudint_sat.verified.coq import SECONDS_BETWEEN_REPORTS
from sudint_sat.verified.program import NoVerdictError, VerifiedChecker
from sudint_sat.workers import Progress, cores, silent

T = TypeVar("T")
Keep = Callable[[Any, str], T]
"""Takes an accepted certificate, and its claim as the program has printed it."""
SECONDS_FOR_A_FILE = 600
"""The program does not count the steps of its searches, so a short file could run for ever."""


def time_limit(seconds: float | None) -> float:
    if seconds is None:
        return SECONDS_FOR_A_FILE
    if not isinstance(seconds, int | float) or not seconds > 0:
        raise InputError(f"the time limit must be a positive number of seconds, not {seconds!r}")
    return seconds


def check_file(run: VerifiedChecker, path: Path, keep: Keep[T], seconds: float) -> CheckedFile[T]:
    found, name, deadline = list[T](), ascii(str(path)), monotonic() + seconds
    try:
        for number, certificate in enumerate(read_certificates(str(path)), 1):
            with within(f"certificate {number}"):
                found.append(keep(certificate, run.check(certificate, deadline)))
    except Rejected as error:
        return CheckedFile(path, found, InvalidError(f"REJECTED {name}: {error}"))
    except OSError as error:
        return CheckedFile(path, found, InputError(f"cannot read {name}: {error.strerror}"))
    except NoVerdictError as error:
        is_late = monotonic() >= deadline
        cause = f"the timeout of {seconds:g} s for a file has passed" if is_late else error
        failure = UndecidedError(f"no verdict on {name}: certificate {len(found) + 1}: {cause}")
        return CheckedFile(path, found, failure)
    return CheckedFile(path, found)


def check_files(
    program: Path, paths: Sequence[Path], keep: Keep[T], seconds: float, progress: Progress = silent
) -> Generator[CheckedFile[T], None, None]:
    """The outcomes come in the order of the paths. The largest files are begun first."""
    runs = min(len(paths), cores() + 1)  # a run waits while its next certificate is translated
    idle = SimpleQueue[VerifiedChecker]()

    def check(path: Path) -> CheckedFile[T]:
        run = idle.get()
        try:
            return check_file(run, path, keep, seconds)
        finally:
            idle.put(run)

    with ExitStack() as cleanup:
        threads = ThreadPoolExecutor(runs)
        for _ in range(runs):
            idle.put(cleanup.enter_context(VerifiedChecker(program)))
        cleanup.callback(threads.shutdown, wait=False, cancel_futures=True)
        largest_first = sorted(paths, key=lambda path: -getsize(path) if exists(path) else 0)
        outcomes = {path: threads.submit(check, path) for path in dict.fromkeys(largest_first)}
        for path in paths:
            while wait([outcomes[path]], SECONDS_BETWEEN_REPORTS).not_done:
                progress(sum(each.done() for each in outcomes.values()), len(outcomes))
            yield outcomes[path].result()

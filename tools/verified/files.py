"""Checking many files at once, with a run of the verified checker for each core."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from os.path import exists, getsize
from queue import SimpleQueue
from typing import NamedTuple

from sudint_sat.checker import Rejected, read_certificates, within
from sudint_sat.model.errors import USAGE_STATUS, WRONG_STATUS
from sudint_sat.workers import cores
from tools.verified.program import NoVerdictError, VerifiedChecker

REJECTED, NO_VERDICT = WRONG_STATUS, USAGE_STATUS


class Outcome(NamedTuple):
    """The claims of a file, up to its first failure, if it has one."""

    path: str
    claims: list[str]
    status: int = 0
    failure: str = ""


def check_file(program: VerifiedChecker, path: str) -> Outcome:
    claims: list[str] = []
    try:
        for number, certificate in enumerate(read_certificates(path), 1):
            with within(f"certificate {number}"):
                claims.append(program.check(certificate))
    except Rejected as error:
        return Outcome(path, claims, REJECTED, f"REJECTED {path!a}: {error}")
    except OSError as error:
        return Outcome(path, claims, NO_VERDICT, f"cannot read {path!a}: {error.strerror}")
    except NoVerdictError as error:
        failure = f"no verdict on {path!a}: certificate {len(claims) + 1}: {error}"
        return Outcome(path, claims, NO_VERDICT, failure)
    return Outcome(path, claims)


def check_files(paths: Sequence[str]) -> Iterator[Outcome]:
    """The outcomes come in the order of the paths. The largest files are begun first."""
    runs = min(len(paths), cores() + 1)  # a run waits while its next certificate is translated
    idle = SimpleQueue[VerifiedChecker]()

    def check(path: str) -> Outcome:
        program = idle.get()
        try:
            return check_file(program, path)
        finally:
            idle.put(program)

    with ExitStack() as cleanup:
        threads = ThreadPoolExecutor(runs)
        for _ in range(runs):
            idle.put(cleanup.enter_context(VerifiedChecker()))
        cleanup.callback(threads.shutdown, wait=False, cancel_futures=True)
        largest_first = sorted(paths, key=lambda path: -getsize(path) if exists(path) else 0)
        outcomes = {path: threads.submit(check, path) for path in dict.fromkeys(largest_first)}
        for path in paths:
            yield outcomes[path].result()

"""Which worker gets which job, and when a worker rests or is killed.

A time limit means killing a worker, and these pools would not do:

multiprocessing, concurrent.futures
    Forking is missing on Windows, and unsafe beside threads. Spawning runs the caller's script
    again. A pool's worker may not start either.
loky
    It spares the caller's script, but refuses to start inside a `multiprocessing.Pool`, and its
    busy worker outlives a parent killed outright. `make check` installs nothing, so lacks it.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Generic, TypeVar

from sudint_sat.workers.process import Worker

T = TypeVar("T")

POLL_SECONDS = 0.05
"""Between looks at the deadline. On Windows, Ctrl-C too is noticed only between such waits."""


class _RestingWorkers(threading.local):
    """Each thread keeps its own, as Linux kills a worker when the thread that started it ends."""

    def __init__(self) -> None:
        self.workers: list[Worker] = []


_resting = _RestingWorkers()


class _RunningJobs(Generic[T]):
    """The jobs of one call of `on_cores` that have a worker and whose results are still due."""

    def __init__(self) -> None:
        self._job_of: dict[Worker, tuple[int, Callable[[], T]]] = {}
        self._finished = SimpleQueue[Worker]()

    def __len__(self) -> int:
        return len(self._job_of)

    def start(self, position: int, job: Callable[[], T]) -> None:
        worker = _resting_or_new_worker()
        self._job_of[worker] = position, job
        worker.give(job, when_done=self._finished.put)

    def results(self, wait_seconds: float = 0) -> Iterator[tuple[int, T]]:
        """The position and result of each job that has finished. Only the first is waited for."""
        while self._job_of:
            try:
                worker = self._finished.get(timeout=wait_seconds)
            except Empty:
                return
            wait_seconds = 0
            position, job = self._job_of[worker]
            if worker.missed_its_job():
                worker.kill()
                del self._job_of[worker]
                self.start(position, job)
            else:
                result = worker.result()  # if this raises, the worker is killed with the others
                del self._job_of[worker]
                _resting.workers.append(worker)
                yield position, result

    def kill(self) -> None:
        for worker in self._job_of:
            worker.kill()


def on_cores(
    jobs: Iterable[Callable[[], T]], cores: int, deadline: float, on_wait: Callable[[], None]
) -> Iterator[tuple[int, T]]:
    waiting, running = enumerate(jobs), _RunningJobs[T]()
    try:
        while True:
            while len(running) < cores and (numbered_job := next(waiting, None)):
                if monotonic() > deadline:
                    yield from running.results()
                    raise TimeoutError
                running.start(*numbered_job)
            if not running:
                return
            yield from running.results(POLL_SECONDS)
            if running and monotonic() > deadline:
                raise TimeoutError
            on_wait()
    finally:
        running.kill()


def _resting_or_new_worker() -> Worker:
    while _resting.workers:
        worker = _resting.workers.pop()
        if worker.is_ready():
            return worker
        worker.kill()
    return Worker()

"""Running jobs in other processes, which can be stopped at any moment, even inside a solver.

The pools of the standard library share one result pipe, and hang if a worker is killed while it
writes to it. So each worker here has a pipe of its own.
"""

import gc
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from math import inf
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from time import monotonic
from typing import Any, Self, TypeVar

from sudint_sat.model.errors import UndecidedError

T = TypeVar("T")

PR_SET_PDEATHSIG = 1


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class Workers:
    """Up to one process for each core, started when needed and killed on leaving the context."""

    def __init__(self, deadline: float = inf, on_wait: Callable[[], None] = lambda: None) -> None:
        self._deadline, self._on_wait = deadline, on_wait
        self._processes: dict[Connection, BaseProcess] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self._processes.values():
            process.kill()
        for pipe, process in self._processes.items():
            process.join()
            pipe.close()

    def results(self, jobs: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
        """Each job's position and result, as it finishes. TimeoutError at the deadline."""
        if multiprocessing.current_process().daemon:  # a pool's worker may not start processes
            for position, job in enumerate(jobs):
                if monotonic() > self._deadline:
                    raise TimeoutError
                yield position, job()
            return
        while len(self._processes) < min(cores(), len(jobs)):
            self._start()
        waiting, running = list(enumerate(jobs))[::-1], dict[Connection, int]()
        while waiting or running:
            if monotonic() > self._deadline:
                raise TimeoutError
            for pipe in self._processes:
                if waiting and pipe not in running:
                    running[pipe], job = waiting.pop()
                    with suppress(OSError):  # a dead worker shows when it is read from
                        pipe.send(job)
            ready = wait(list(running), timeout=0.05)
            for pipe in [pipe for pipe in running if pipe in ready]:
                yield running.pop(pipe), self._receive(pipe)
            self._on_wait()

    def _start(self) -> None:
        ours, theirs = multiprocessing.Pipe()
        context = multiprocessing.get_context("fork")
        process = context.Process(target=_serve, args=(theirs, ours, os.getpid()), daemon=True)
        # Ctrl-C stays blocked in the worker, where PySAT would turn it into an error of its own.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            process.start()
            self._processes[ours] = process
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        theirs.close()

    def _receive(self, pipe: Connection) -> Any:
        try:
            result, error = pipe.recv()
        except (EOFError, OSError):
            raise UndecidedError(
                "a worker process was killed, perhaps for lack of memory"
            ) from None
        if error is not None:
            raise error
        return result


def _serve(pipe: Connection, parents_end: Connection, parent: int) -> None:
    parents_end.close()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the other cores have workers of their own
    gc.set_threshold(100_000)  # jobs make millions of small lists, and hardly a cycle
    if sys.platform == "linux":  # die with the parent, even if that is killed outright
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)
    with suppress(EOFError, OSError):
        while os.getppid() == parent:
            job = pipe.recv()
            try:
                answer: tuple[Any, Exception | None] = job(), None
            except Exception as error:
                answer = None, error
            pipe.send(answer)

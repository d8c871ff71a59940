"""The one way to run jobs: `results(jobs)`, on this machine's cores or on a Dask cluster.

A job is a function without arguments that can be pickled: a `partial` of a function at the top
level of a module other than `__main__`. Its result must be picklable too.

On this machine a job runs in a worker, which is a process of its own. While a solver works, no
other Python code runs in its process, so the only way to stop it is to kill that process.

The life of a worker:

1. Started. When a job has a free core and no worker is resting, `pool.py` makes a `process.Worker`.
   That starts a fresh interpreter on `serve.py`, which sends a greeting once it is ready.
2. Given a job. `process.py` pickles the job, with the parent's folder and `sys.path`. A thread of
   the parent waits for the greeting, sends the job down a pipe, and waits for the reply.
3. Answering. `serve.py` runs the job, and replies with what it returned or raised. `pool.py` yields
   the result or raises the error. If the worker dies first, `process.py` raises UndecidedError.
4. Resting. After a result `pool.py` keeps the worker for step 2, as a new one would have to import
   the package. After `serve.MAX_REST_SECONDS` it exits by itself, and so gives its memory back.
   If a job was on its way just then, `pool.py` gives that job to another worker.
5. Killed. `pool.py` kills the workers whose jobs have given no result when the deadline passes, on
   Ctrl-C, when a job raises, or when the caller closes the generator. Ctrl-C reaches only the
   parent: `process.py` keeps it from workers, where PySAT would turn it into an error of its own.
6. Ending with its parent. When the parent exits, `process.py` kills every worker. If the parent is
   killed outright, the system does it: `serve.py` asks Linux to, and `orphans.py` any other system.

Two kinds of job get no such worker. `nesting.py` marks the jobs of a job, which run in place.
`cluster.py` hands jobs to Dask, and uses `release.py` to refuse workers that have other code.
"""

import os
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from math import inf
from typing import TypeVar

from sudint_sat.workers.nesting import as_a_job, in_a_job

__all__ = ["Progress", "as_a_job", "as_finished", "cores", "in_order", "results", "silent"]

T = TypeVar("T")

Progress = Callable[[int, int], None]
"""Told how much is done, and of how much, several times a second."""


def silent(done: int, total: int) -> None:
    """The progress report of those who want none."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def results(
    jobs: Iterable[Callable[[], T]],
    *,
    light: bool = False,
    deadline: float = inf,
    scheduler: str | None = None,
    on_wait: Callable[[], None] = lambda: None,
) -> Generator[tuple[int, T], None, None]:
    """Each job's position and result, as it finishes; TimeoutError at the `monotonic` deadline.

    A job is drawn only when a core is free, and after the results so far have been handed over.
    (A cluster takes them all at once, and has no deadline.) Closing the generator stops those that
    still run. `light` says that the jobs are too short to be worth a process. Such jobs, and the
    jobs of a job, run in place unless a deadline must be kept.
    """
    if scheduler:
        from sudint_sat.workers.cluster import on_cluster

        yield from on_cluster(jobs, scheduler, on_wait)
    elif deadline == inf and (light or in_a_job()):
        yield from enumerate(job() for job in jobs)
    else:
        from sudint_sat.workers.pool import on_cores

        yield from on_cores(jobs, cores(), deadline, on_wait)


def as_finished(
    jobs: Sequence[Callable[[], T]], progress: Progress, scheduler: str | None = None
) -> Iterator[tuple[int, T]]:
    """The same, with a count of the finished jobs as the report of progress."""
    done = 0
    each = results(jobs, scheduler=scheduler, on_wait=lambda: progress(done, len(jobs)))
    with closing(each):
        for result in each:
            yield result
            done += 1
            progress(done, len(jobs))


def in_order(jobs: Sequence[Callable[[], T]], progress: Progress = silent) -> list[T]:
    found = dict(as_finished(jobs, progress))
    return [found[position] for position in range(len(jobs))]

"""Spreading jobs over this machine's cores, or over a Dask cluster."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.solve.run import Progress
from sudint_sat.solve.workers import Workers

T = TypeVar("T")


def spread(
    jobs: Sequence[Callable[[], T]], progress: Progress, scheduler: str | None = None
) -> Iterator[tuple[int, T]]:
    """Each job's position and result, as it finishes."""
    done = 0
    with Workers(on_wait=lambda: progress(done, len(jobs))) as workers:
        for result in _on_cluster(jobs, scheduler) if scheduler else workers.results(jobs):
            yield result
            done += 1
            progress(done, len(jobs))


def in_order(jobs: Sequence[Callable[[], T]], progress: Progress) -> list[T]:
    results = dict(spread(jobs, progress))
    return [results[position] for position in range(len(jobs))]


def _on_cluster(jobs: Sequence[Callable[[], T]], address: str) -> Iterator[tuple[int, T]]:
    """Dask hands the jobs of a lost worker to the others."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise InputError("--scheduler needs Dask: install this package's extra [cluster]") from None
    from concurrent.futures import CancelledError

    try:
        client = Client(address, timeout=5, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        positions = {client.submit(job, pure=False): i for i, job in enumerate(jobs)}
        try:
            for future in as_completed(list(positions), loop=client.loop):
                yield positions.pop(future), future.result()
                future.release()
        except (KilledWorker, CancelledError, OSError) as error:
            raise UndecidedError(f"the cluster lost a job: {error}") from None

"""Handing jobs to a Dask cluster, which gives those of a lost worker to the others.

Dask waits without end for workers, and for a scheduler that has fallen silent. So a thread does the
waiting, while the caller's thread keeps asking the scheduler whether it has workers.
"""

import logging
import pickle
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from threading import Thread
from time import monotonic
from typing import Any, TypeVar

from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.workers.release import RELEASE
from sudint_sat.workers.serve import reply_to, result_in

T = TypeVar("T")

WAIT_FOR_ANSWER = 7
"""Seconds of silence after which the scheduler is taken to be gone."""
WAIT_FOR_WORKERS = 7
"""Seconds that a cluster may be without workers: time enough for Dask to restart a lone one."""
WAIT_FOR_CLOSE = 1
"""Seconds allowed for closing the connection, which a silent scheduler would hold up."""
POLL_SECONDS = 0.1
"""The longest wait for a reply before progress is reported again."""
WORKER_CHECK_SECONDS = 1
"""Between asking the scheduler whether it has workers."""

_OTHER_RELEASE = "another release"
"""The `name` of the ImportError by which a Dask worker refuses. Other releases use it too."""


class _Call:
    """Unpickling this makes the call. So the scheduler sees only bytes, and needs no package."""

    def __init__(self, job: Callable[[], Any]) -> None:
        self._job = pickle.dumps(job)

    def __reduce__(self) -> tuple[Any, ...]:
        return perform, (RELEASE, self._job)


def perform(release: str, job: bytes) -> bytes:
    """Run a job on a Dask worker. Other releases look for this function under this name."""
    if release != RELEASE:
        raise ImportError(f"sudint-sat {RELEASE}, not {release}", name=_OTHER_RELEASE)
    return reply_to(job)


def on_cluster(
    jobs: Iterable[Callable[[], T]], address: str, on_wait: Callable[[], None]
) -> Iterator[tuple[int, T]]:
    calls = [pickle.dumps(_Call(job)) for job in jobs]
    if not calls:
        return
    with _connected(address) as client:
        replies = SimpleQueue[tuple[int, bytes] | BaseException]()
        Thread(target=_submit_and_gather, args=(client, calls, replies.put), daemon=True).start()
        unanswered = len(calls)
        last_asked = last_had_workers = monotonic()
        while unanswered:
            with suppress(Empty):
                received = replies.get(timeout=POLL_SECONDS)
                if isinstance(received, BaseException):
                    raise _explained(received, client, address)
                position, reply = received
                yield position, result_in(reply)
                unanswered -= 1
            if unanswered and replies.empty() and monotonic() > last_asked + WORKER_CHECK_SECONDS:
                if _has_workers(client, address):
                    last_had_workers = monotonic()
                elif monotonic() > last_had_workers + WAIT_FOR_WORKERS:
                    raise UndecidedError(f"the Dask scheduler at {address} has no workers")
                last_asked = monotonic()
            on_wait()


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError("--scheduler needs Dask: run `pip install distributed`") from None
    # Dask logs pages about each fault, up to the moment that Python exits.
    for name in ("distributed", "tornado", "asyncio"):
        logging.getLogger(name).setLevel(logging.CRITICAL + 1)
    logging.getLogger("distributed.client").disabled = True
    warnings.filterwarnings("ignore", module="distributed")
    try:
        client = Client(address, timeout=WAIT_FOR_ANSWER, set_as_default=False)
    except Exception as error:  # what listens there may be anything
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    try:
        yield client
    finally:
        with suppress(Exception):
            client.close(timeout=WAIT_FOR_CLOSE)


def _submit_and_gather(client: Any, calls: list[bytes], report: Callable[[Any], None]) -> None:
    """Report each call's position and reply, or the error that ends the work."""
    from distributed import as_completed

    try:
        # A trivial job on every worker shows at once whether one lacks this release.
        trials = client.run(pickle.loads, pickle.dumps(_Call(int)), on_error="return")
        for trial in trials.values():
            if isinstance(trial, ImportError):  # a worker that is merely lost is no obstacle
                raise trial
        futures = client.map(pickle.loads, calls, pure=False)
        positions = {future: position for position, future in enumerate(futures)}
        for future in as_completed(futures, loop=client.loop):
            report((positions[future], future.result()))
            future.release()
    except BaseException as error:
        report(error)


def _has_workers(client: Any, address: str) -> bool:
    """Ask the scheduler. If it does not answer, raise UndecidedError."""
    with suppress(Exception):
        if client.status == "running":
            return bool(client.sync(client.scheduler.ncores, callback_timeout=WAIT_FOR_ANSWER))
    raise UndecidedError(f"the Dask scheduler at {address} has gone away")


def _explained(error: BaseException, client: Any, address: str) -> Exception:
    """What to tell the user about an error that came from Dask."""
    if isinstance(error, ImportError):
        if error.name == "sudint_sat":
            installed = "no sudint-sat"
        elif error.name == _OTHER_RELEASE:
            installed = error.msg
        else:
            installed = "another version of sudint-sat"
        return InputError(f"a Dask worker has {installed}: install this one on every worker")
    _has_workers(client, address)  # raises if the real cause is that the scheduler has gone
    return UndecidedError(f"the cluster lost a job: {str(error) or type(error).__name__}")

"""Whether the running code is part of a job, so that the jobs it hands out get no workers."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_in_a_job = ContextVar("in_a_job", default=False)


def in_a_job() -> bool:
    return _in_a_job.get()


@contextmanager
def as_a_job() -> Iterator[None]:
    """Meanwhile, take it that the other cores have work of their own, and run jobs in place."""
    token = _in_a_job.set(True)
    try:
        yield
    finally:
        _in_a_job.reset(token)

"""The program of a worker process, and the messages between it and its parent.

It is run as a script, so the caller's own `__main__` is never run again. It imports the package
only when it knows the parent's `sys.path`.
"""

import gc
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from threading import Timer
from typing import IO, Any

SCRIPT = __file__
GREETING = b"sudint-sat worker\n"

MAX_REST_SECONDS = 10
"""How long a worker waits for another job. Shorter frees memory sooner; longer spares starts."""
RESTED_TOO_LONG = 75
"""The exit status after that time: EX_TEMPFAIL of sysexits.h, as the job may be sent again."""
GC_THRESHOLD = 100_000
"""New objects between searches for garbage. Jobs make millions of lists, and hardly a cycle."""
LENGTH_BYTES = 8
"""A message starts with its length, in this many bytes."""

STDIN, STDOUT, STDERR = 0, 1, 2
PR_SET_PDEATHSIG, SIGKILL = 1, 9  # as Linux numbers them


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(len(message).to_bytes(LENGTH_BYTES))
    pipe.write(message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    def read_exactly(size: int) -> bytes:
        if len(data := pipe.read(size)) < size:
            raise EOFError
        return data

    length = int.from_bytes(read_exactly(LENGTH_BYTES))
    return read_exactly(length)


def reply_to(job: bytes) -> bytes:
    """Run a pickled job. The reply holds what it returned or raised, for `result_in`."""
    try:
        from sudint_sat.workers.nesting import as_a_job

        work: Callable[[], Any] = pickle.loads(job)
        with as_a_job():
            return pickle.dumps((work(), None))
    except MemoryError:
        failure: Exception = MemoryError()  # without the frames, which hold the memory
    except Exception as error:
        failure = _picklable(error)
    return pickle.dumps((None, failure))


def result_in(reply: bytes) -> Any:
    """What the job returned. What it raised is raised here."""
    result, error = pickle.loads(reply)
    if error is not None:
        raise error
    return result


def _picklable(error: Exception) -> Exception:
    """The error, or a stand-in if it does not survive pickling, with its traceback as a note."""
    from traceback import format_exception

    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:
        copy = RuntimeError(f"{type(error).__name__}: {error}")
    copy.add_note("In a worker:\n" + "".join(format_exception(error)).rstrip())
    return copy


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Take standard input and output away from the jobs, whose prints go to standard error."""
    devnull = os.open(os.devnull, os.O_RDWR)  # first, to fill the place of a closed stderr
    requests, replies = os.fdopen(os.dup(STDIN), "rb"), os.fdopen(os.dup(STDOUT), "wb")
    os.dup2(devnull, STDIN)
    os.dup2(STDERR if sys.stderr else devnull, STDOUT)
    return requests, replies


def _die_with_parent() -> None:
    """Ask Linux to kill this process when its parent ends."""
    with suppress(ImportError, OSError, AttributeError):  # a Python built without ctypes
        import ctypes

        ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(SIGKILL))


def _import_package() -> None:
    """The copy that this file is in, though the parent may have left the folder where it is."""
    from importlib.machinery import PathFinder
    from importlib.util import module_from_spec

    above = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
    if (spec := PathFinder.find_spec("sudint_sat", [above])) and spec.loader:
        sys.modules[spec.name] = module_from_spec(spec)
        spec.loader.exec_module(sys.modules[spec.name])


def _serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    """Answer one job after another, until the pipes close."""
    # No job is sent before the greeting, so none is begun for a parent that died too early.
    replies.write(b"\n" + GREETING)
    replies.flush()
    exit_timer: Timer | None = None
    while True:
        request = receive(requests)
        if exit_timer:
            exit_timer.cancel()
        folder, import_path, job = pickle.loads(request)
        sys.path[:] = import_path
        with suppress(OSError):
            os.chdir(folder or ".")
        if "sudint_sat" not in sys.modules:
            _import_package()
        reply = reply_to(job)
        os.chdir(os.sep)  # Windows cannot delete a folder in which a process stands
        send(replies, reply)
        del request, job, reply  # they may be large, and would be held while the worker rests
        exit_timer = Timer(MAX_REST_SECONDS, os._exit, [RESTED_TOO_LONG])
        with suppress(RuntimeError):  # no room for a thread: then it stays until its parent ends
            exit_timer.start()


if __name__ == "__main__":
    if sys.platform == "linux":
        _die_with_parent()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the other cores have workers of their own
    gc.set_threshold(GC_THRESHOLD)
    pipes = _private_pipes()
    with suppress(EOFError, OSError):  # the parent has gone
        _serve(*pipes)
    os._exit(0)

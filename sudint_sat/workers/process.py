"""One worker, as its parent sees it."""

import atexit
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from threading import Thread
from typing import IO, Any, Self, cast

from sudint_sat.model.errors import SudintError, UndecidedError
from sudint_sat.workers.orphans import kill_with_parent
from sudint_sat.workers.serve import GREETING, RESTED_TOO_LONG, SCRIPT, receive, result_in, send

EXIT_SECONDS = 1
"""How long a worker whose pipes have closed is given to exit, so that its status can be read."""
FIRST_WINDOWS_FAULT = 0x8000_0000
"""Windows has no signals. A crash gives a status from here up, which is known by its hex digits."""

_IMPORT_OPTIONS = {"no_site": "-S", "no_user_site": "-s", "ignore_environment": "-E"}
"""Names in `sys.flags`, each with the option that sets it."""
DIES_WITH_PARENT = sys.platform == "linux"
"""Whether a worker can ask the kernel for that, as `serve.py` does."""

_workers: set["Worker"] = set()


class Worker:
    """A process with pipes of its own, so killing it in the middle of a message harms no other."""

    def __init__(self) -> None:
        self._parent_pid = os.getpid()
        self._has_greeted = False
        self._cleanup = ExitStack()
        self._pipe_thread: Thread | None = None
        self._reply: bytes | MemoryError | None = None
        """None if the pipes closed first; a MemoryError if we had no room for the reply."""
        try:
            with _ctrl_c_blocked():
                self._process = subprocess.Popen(
                    _command(),
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    **_options_against_ctrl_c(),
                )
                _workers.add(self)
                if not DIES_WITH_PARENT:
                    kill_with_parent(self._process.pid, self._cleanup)
        except OSError as error:
            raise UndecidedError(f"cannot start a worker process: {error}") from None

    def is_ready(self) -> bool:
        return self._is_our_child() and self._process.poll() is None

    def give(self, job: Callable[[], Any], when_done: Callable[[Self], None]) -> None:
        """Have a thread send the job and wait for the reply, as Windows cannot wait on many pipes.

        That thread calls `when_done`, whether a reply came or the worker died.
        """
        request = pickle.dumps((_working_folder(), sys.path, pickle.dumps(job)))
        thread = Thread(target=self._send_and_receive, args=(request, when_done), daemon=True)
        try:
            # If this thread could take Ctrl-C, it might strike while another worker is starting.
            with _ctrl_c_blocked():
                thread.start()
                self._pipe_thread = thread
        except RuntimeError as error:
            raise UndecidedError(f"cannot start a worker process: {error}") from None

    def missed_its_job(self) -> bool:
        """Did it exit after resting too long, just as the job was on its way?"""
        with suppress(subprocess.TimeoutExpired):
            return self._reply is None and self._process.wait(EXIT_SECONDS) == RESTED_TOO_LONG
        return False

    def result(self) -> Any:
        """What the finished job returned. What it raised is raised here."""
        reply, self._reply = self._reply, None
        if isinstance(reply, MemoryError):
            raise reply
        if reply is None:
            raise self._cause_of_death()
        return result_in(reply)

    def kill(self) -> None:
        """End the process, if it still runs, and release all that belongs to it."""
        _workers.discard(self)
        if not self._is_our_child():
            return
        self._process.kill()
        self._cleanup.close()
        self._process.wait()
        if self._pipe_thread:
            self._pipe_thread.join()
        for pipe in self._pipes:
            with suppress(OSError):
                pipe.close()

    def _is_our_child(self) -> bool:
        """If the caller forks, the new process has copies of these objects, but not the workers."""
        return self._parent_pid == os.getpid()

    @property
    def _pipes(self) -> tuple[IO[bytes], IO[bytes]]:
        return cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)

    def _send_and_receive(self, request: bytes, when_done: Callable[[Self], None]) -> None:
        requests, replies = self._pipes
        try:
            if not self._has_greeted:
                # Whatever Python printed as it started, say from a sitecustomize, is passed over.
                self._has_greeted = any(line == GREETING for line in replies)
            send(requests, request)
            self._reply = receive(replies)
        except (OSError, EOFError, ValueError):
            self._reply = None
        except MemoryError as error:
            self._reply = error
        finally:
            when_done(self)

    def _cause_of_death(self) -> SudintError:
        status = self._process.poll()  # before our own signal can be taken for the cause
        self.kill()
        if status is None:
            return UndecidedError("a worker process closed its pipe without an answer")
        killed_by_signal = status < 0
        if self._has_greeted or killed_by_signal:
            return UndecidedError(f"a worker process {how_it_ended(status)}")
        cause = f"{sys.executable} {how_it_ended(status)}"
        return UndecidedError(f"cannot start a worker process: {cause}")


def how_it_ended(status: int) -> str:
    """A status of `subprocess` in words. Minus a signal's number means death by that signal.

    >>> how_it_ended(1), how_it_ended(0xC0000005)
    ('ended with status 1', 'crashed with status 0xC0000005')
    """
    if status >= FIRST_WINDOWS_FAULT:
        return f"crashed with status 0x{status:X}"
    if status >= 0:
        return f"ended with status {status}"
    name = next((each.name for each in signal.Signals if each == -status), f"signal {-status}")
    if name == "SIGKILL":  # the one that the system sends when memory runs out
        return "was killed by SIGKILL, perhaps for lack of memory"
    return f"was killed by {name}"


def _command() -> list[str]:
    """This Python, with those of its options that decide what is imported and how names read."""
    if not sys.executable:
        raise OSError("this Python does not know its own path")
    options = ["-P"]  # keeps the script's folder off the import path
    options += [option for name, option in _IMPORT_OPTIONS.items() if getattr(sys.flags, name)]
    if sys.dont_write_bytecode:
        options.append("-B")
    return [sys.executable, *options, f"-Xutf8={sys.flags.utf8_mode}", SCRIPT]


@contextmanager
def _ctrl_c_blocked() -> Iterator[None]:
    """Put off Ctrl-C, if the system can. A process or thread started meanwhile never gets it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    blocked_before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked_before)


def _options_against_ctrl_c() -> dict[str, Any]:
    """What `Popen` needs to keep Ctrl-C from a worker, on systems that cannot block it."""
    if sys.platform == "win32":
        return {"creationflags": subprocess.CREATE_NO_WINDOW}  # it gets a console of its own
    # Blocking is better where it exists: a new session would escape Ctrl-Z as well.
    return {} if hasattr(signal, "pthread_sigmask") else {"start_new_session": True}


def _working_folder() -> str | None:
    try:
        return os.getcwd()
    except OSError:  # it was deleted
        return None


@atexit.register
def _kill_all() -> None:
    for worker in list(_workers):
        worker.kill()

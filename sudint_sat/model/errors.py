"""The failures that a user is told about, each with its exit status."""

import operator
from collections.abc import Callable
from typing import Any

Note = Callable[[str], object]
"""Tells the user of something that is no failure, but that they may not expect."""

WRONG_STATUS, USAGE_STATUS, UNKNOWN_STATUS = 1, 2, 3
SIGNAL_STATUS = 128
"""A shell reports the end by a signal as this plus the signal's number."""
CLOSED_PIPE_STATUS = 141
"""That for SIGPIPE."""
BUG = 70
"""The status of an internal error: EX_SOFTWARE, in the tradition of sysexits.h."""


class SudintError(Exception):
    """A failure whose message names its cause in one line."""

    exit_status = USAGE_STATUS

    def _render_traceback_(self) -> list[str]:
        """What a notebook shows in place of the calls inside this package."""
        return [f"{type(self).__name__}: {self}", *getattr(self, "__notes__", ())]


class InputError(SudintError, ValueError):
    """Bad usage, a request past a limit, or input that cannot be read."""


class InvalidError(SudintError):
    """A certificate or a grid was read, and is wrong."""

    exit_status = WRONG_STATUS


class ClosedPipeError(InputError):
    """The reader of the output has gone. A command ends in silence, as if by SIGPIPE."""

    exit_status = CLOSED_PIPE_STATUS


class DiskError(InputError):
    """A temporary file could not be written whole."""


class StoppedError(SudintError):
    """A command has handed in its work after a signal."""

    def __init__(self, number: int, name: str) -> None:
        super().__init__("interrupted" if name == "SIGINT" else f"stopped by {name}")
        self.exit_status = SIGNAL_STATUS + number


class OwnEvidenceError(InvalidError):
    """The checker refused what this package itself proposed, which is a bug."""

    exit_status = BUG


class UndecidedError(SudintError):
    """Work was left unfinished, as when a worker process dies."""

    exit_status = UNKNOWN_STATUS


def as_integer(value: Any, what: str) -> int:
    """The value as Python's own integer, unless it is no whole number."""
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be a whole number, not {value!r}") from None

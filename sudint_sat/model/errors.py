"""The failures that a user is told about, each with its exit status."""


class SudintError(Exception):
    """A failure whose message names its cause in one line."""

    exit_status = 2


class InputError(SudintError, ValueError):
    """Bad usage, a request past a limit, or input that cannot be read."""


class InvalidError(SudintError):
    """A certificate or a grid was read, and is wrong."""

    exit_status = 1


class UndecidedError(SudintError):
    """Work was left unfinished, as when a worker process dies."""

    exit_status = 3

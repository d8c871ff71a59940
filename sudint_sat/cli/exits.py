"""How a failed command ends: its one line, and its exit status."""

import os
import signal
import sys

from sudint_sat.cli.terminal import complain, discard, is_closed_pipe
from sudint_sat.model.errors import BUG, SIGNAL_STATUS, USAGE_STATUS, ClosedPipeError, SudintError
from sudint_sat.model.version import __version__

INTERRUPTED = SIGNAL_STATUS + signal.SIGINT


def status_after(error: BaseException) -> int:
    """Say what went wrong. Status 1 is kept for a certificate or grid of the user's."""
    if isinstance(error, ClosedPipeError):
        return error.exit_status
    # Typer and rich answer a closed pipe with SystemExit(1).
    if is_closed_pipe(error.__context__ if isinstance(error, SystemExit) else error):
        discard(sys.stdout)
        return ClosedPipeError.exit_status
    match error:
        case SystemExit(code=0 | None):  # as after completing a word for the shell
            return 0
        case SystemExit():
            return complain("the shell's request for completion was not understood", USAGE_STATUS)
        case KeyboardInterrupt():
            return complain("interrupted", INTERRUPTED)
        case SudintError() if error.exit_status != BUG:
            return complain(str(error), error.exit_status)
        case MemoryError():
            return complain("there is not enough memory for this", USAGE_STATUS)
        case OSError(strerror=str(cause)):
            _flush_or_discard_output()
            return complain(f"{error.filename or 'the system refused'}: {cause}", USAGE_STATUS)
        case ImportError() if not (error.name or "").startswith("sudint_sat"):
            return complain(
                f"cannot load a library ({error}): install sudint-sat with pip", USAGE_STATUS
            )
    return _bug(error)


def _flush_or_discard_output() -> None:
    """The failure may have been typer's, in writing its help to a full disk."""
    try:
        print(end="", flush=True)
    except OSError:
        discard(sys.stdout)


def _bug(error: BaseException) -> int:
    if os.environ.get("SUDINT_TRACEBACK"):
        from traceback import print_exception

        print_exception(error)
    return complain(
        f"this is a bug in sudint-sat {__version__}, not a fault in your input: "
        f"{type(error).__name__}: {error}. Please report it, run with SUDINT_TRACEBACK=1",
        BUG,
    )

"""SIGTERM and its like raise KeyboardInterrupt, so that a command ends as it does after Ctrl-C."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from time import monotonic

from sudint_sat.cli.terminal import complain
from sudint_sat.model.errors import ClosedPipeError, StoppedError, SudintError

STOPPING_SIGNALS = ("SIGINT", "SIGHUP", "SIGTERM", "SIGXCPU", "SIGUSR1", "SIGUSR2")
"""From the keyboard, from a terminal that is closed, and the four with which batch systems warn."""
DEAF_SECONDS = 5
"""People press Ctrl-C twice, and `timeout` sends its signal twice. For so long, one is enough."""


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    """Let the block catch KeyboardInterrupt to hand in its work, and then raise StoppedError."""
    heard: list[signal.Signals] = []
    last_heard = -inf

    def interrupt(number: int, _frame: object) -> None:
        nonlocal last_heard
        if monotonic() - last_heard > DEAF_SECONDS:
            last_heard = monotonic()
            heard.append(signal.Signals(number))
            raise KeyboardInterrupt

    handlers = {each: signal.signal(each, interrupt) for each in _signals_with_default_effect()}
    try:
        yield
    except (KeyboardInterrupt, ClosedPipeError):  # the signal may also end the output's reader
        if not heard:
            raise
    except SudintError as error:
        if not heard:
            raise
        complain(str(error))
    finally:
        for each, handler in handlers.items():
            signal.signal(each, handler)
    if heard:
        raise StoppedError(heard[0], heard[0].name)


def _signals_with_default_effect() -> list[signal.Signals]:
    """One that is ignored, as SIGHUP is under `nohup`, stays so. Windows lacks most."""
    if threading.current_thread() is not threading.main_thread():
        return []
    defaults = signal.SIG_DFL, signal.default_int_handler
    named = (each for each in signal.Signals if each.name in STOPPING_SIGNALS)
    return [each for each in named if signal.getsignal(each) in defaults]

"""Losing no work: the certificate is written whatever else fails, and in spite of Ctrl-C."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from math import inf
from pathlib import Path
from time import monotonic

from sudint_sat.cli.terminal import complain
from sudint_sat.evidence.certificate import Certificate, save
from sudint_sat.model.errors import ClosedPipeError

DEAF_SECONDS = 5
"""People press Ctrl-C twice. For so long after the first, another is ignored."""


@contextmanager
def finishing_after_ctrl_c() -> Iterator[None]:
    """For a block that catches Ctrl-C to hand in its work. At its end, Ctrl-C takes effect."""
    is_main_thread = threading.current_thread() is threading.main_thread()
    if not is_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    last_heard = -inf

    def interrupt(*_: object) -> None:
        nonlocal last_heard
        if monotonic() - last_heard > DEAF_SECONDS:
            last_heard = monotonic()
            raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    except ClosedPipeError:  # Ctrl-C also ends the program that reads the output
        if last_heard == -inf:
            raise
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if last_heard > -inf:
        raise KeyboardInterrupt


@contextmanager
def saving_afterwards(
    certificate: Certificate, out: Path | None, *more: Certificate
) -> Iterator[None]:
    """Write the certificate as well as showing it: if either fails, the other is still done."""
    try:
        yield
    finally:
        if out and certificate.decided:
            try:
                save(out, certificate, *more)
            except KeyboardInterrupt:
                save(out, certificate, *more)
                raise
        elif out:
            complain(f"nothing was decided, so {out} was not written")

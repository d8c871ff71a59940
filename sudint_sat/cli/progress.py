"""How far long work has come, shown on standard error if that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path
from time import monotonic
from typing import Any

from sudint_sat.cli.terminal import as_set, complain, discard
from sudint_sat.methods.run import Standing, Watcher
from sudint_sat.workers import Progress

QUIET_SECONDS = 0.5
"""Shorter work shows no progress."""
ADVICE_SECONDS = 8
"""After so long, the user may wonder how to stop."""
BAR_WIDTH = 20

Show = Callable[[int, int, str, str], None]
"""Takes how much is done and of how much, details for after the bar, and advice for below it."""
Draw = Callable[[str, float, str, str], None]
"""Takes a label, the share that is done, the text after the bar, and the text below it."""


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    with _display(label) as show:
        yield lambda done, total: show(done, total, "", "") if show else None


def verified_program() -> Path:
    """The verified checker. Its first use builds it, with a note and a bar."""
    from sudint_sat.verified.cache import built_program

    with progress_bar("Coq files checked") as progress:
        return built_program(complain, progress)


@contextmanager
def search_progress(label: str, advice: str = "") -> Iterator[Watcher]:
    """A bar of the decided values, with the round and the values that are still open."""
    with _display(label) as show:

        def watch(standing: Standing) -> None:
            if standing.news:
                complain(standing.news)
            if show:
                details = f"round {standing.round}, open {as_set(standing.open)}"
                show(standing.asked - len(standing.open), standing.asked, details, advice)

        yield watch


@contextmanager
def _display(label: str) -> Iterator[Show | None]:
    """Show progress after the first moments, and erase it at the end. None without a terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    start, stack = monotonic(), ExitStack()
    draw: Draw | None = None

    def show(done: int, total: int, details: str, advice: str) -> None:
        nonlocal draw
        if (seconds := monotonic() - start) > QUIET_SECONDS:
            minutes, within_minute = divmod(int(seconds), 60)
            figures = f"{done}/{total} {minutes}:{within_minute:02} {details}"
            below = advice if seconds > ADVICE_SECONDS else ""
            with _despite_a_closed_terminal():
                draw = draw or stack.enter_context(_bar() if find_spec("rich") else _plain_line())
                draw(label, done / (total or 1), figures, below)

    try:
        yield show
    finally:
        with _despite_a_closed_terminal():
            stack.close()


@contextmanager
def _despite_a_closed_terminal() -> Iterator[None]:
    """Go on without the terminal. Its SIGHUP may break into a write, and must not be lost."""
    try:
        yield
    except OSError as error:
        discard(sys.stderr)
        earlier = error.__context__
        while isinstance(earlier, OSError):
            earlier = earlier.__context__
        if isinstance(earlier, KeyboardInterrupt):
            raise earlier from None


@contextmanager
def _bar() -> Iterator[Draw]:
    from rich.console import Console
    from rich.live import Live

    console = Console(stderr=True)
    with Live(console=console, auto_refresh=False, transient=True, redirect_stdout=False) as live:
        yield lambda *parts: live.update(_lines(*parts), refresh=True)


@contextmanager
def _plain_line() -> Iterator[Draw]:
    """For `make check`, which installs nothing, and so may lack rich."""
    width = 0

    def draw(label: str, _share_done: float, figures: str, _below: str) -> None:
        nonlocal width
        line = f"{label} {figures}".ljust(width)
        width = len(line)
        print(line, end="\r", file=sys.stderr, flush=True)

    try:
        yield draw
    finally:
        print(" " * width, end="\r", file=sys.stderr, flush=True)


def _lines(label: str, share_done: float, figures: str, below: str) -> Any:
    from rich.console import Group
    from rich.progress_bar import ProgressBar
    from rich.table import Column, Table
    from rich.text import Text

    fixed = Column(no_wrap=True), Column(width=BAR_WIDTH)
    line = Table.grid(*fixed, Column(no_wrap=True, ratio=1), padding=(0, 1), expand=True)
    line.add_row(Text(label), ProgressBar(1, share_done, BAR_WIDTH), Text(figures))
    return Group(line, Text(below)) if below else line

"""How far long work has come, shown on standard error if that is a terminal."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from time import monotonic
from typing import TYPE_CHECKING, Any

from sudint_sat.cli.terminal import as_set
from sudint_sat.solve.run import Standing, Watcher
from sudint_sat.workers import Progress

if TYPE_CHECKING:
    from rich.live import Live

QUIET_SECONDS = 0.5
"""Shorter work shows no progress."""
ADVICE_SECONDS = 8
"""After so long, the user may wonder how to stop."""
BAR_WIDTH = 20

Show = Callable[[int, int, str, str], None]
"""Takes how much is done and of how much, details for after the bar, and advice for below it."""


@contextmanager
def progress_bar(label: str) -> Iterator[Progress]:
    with _display(label) as show:
        yield lambda done, total: show(done, total, "", "") if show else None


@contextmanager
def search_progress(label: str, advice: str = "") -> Iterator[Watcher | None]:
    """A bar of the decided values, with the round and the values that are still open."""
    with _display(label) as show:
        if show is None:
            yield None
            return

        def watch(standing: Standing) -> None:
            in_round = f"round {standing.round}, " if standing.round else ""
            details = f"{in_round}open {as_set(standing.open)}"
            show(standing.asked - len(standing.open), standing.asked, details, advice)

        yield watch


@contextmanager
def _display(label: str) -> Iterator[Show | None]:
    """None if there is no terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    start = monotonic()
    live: Live | None = None

    def show(done: int, total: int, details: str, advice: str) -> None:
        nonlocal live
        if (seconds := monotonic() - start) > QUIET_SECONDS:
            live = live or stack.enter_context(_live())
            minutes, within_minute = divmod(int(seconds), 60)
            figures = f"{done}/{total} {minutes}:{within_minute:02} {details}"
            below = advice if seconds > ADVICE_SECONDS else ""
            live.update(_lines(label, done / (total or 1), figures, below), refresh=True)

    with ExitStack() as stack:
        yield show


def _live() -> "Live":
    from rich.console import Console
    from rich.live import Live

    console = Console(stderr=True)
    return Live(console=console, auto_refresh=False, transient=True, redirect_stdout=False)


def _lines(label: str, share_done: float, figures: str, below: str) -> Any:
    from rich.console import Group
    from rich.progress_bar import ProgressBar
    from rich.table import Column, Table
    from rich.text import Text

    fixed = Column(no_wrap=True), Column(width=BAR_WIDTH)
    line = Table.grid(*fixed, Column(no_wrap=True, ratio=1), padding=(0, 1), expand=True)
    line.add_row(Text(label), ProgressBar(1, share_done, BAR_WIDTH), Text(figures))
    return Group(line, Text(below)) if below else line

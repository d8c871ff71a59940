"""The command `sudint`. Most of a small query's time is start-up, so little is loaded early."""

import gc
import sys

GC_THRESHOLD = 100_000
"""New objects between searches for garbage. A command makes many, and hardly a cycle."""


def run(arguments: list[str] | None) -> int:
    """The exit status of a command. A failure is reported in one line."""
    from sudint_sat.cli.exits import status_after
    from sudint_sat.cli.signals import stopping_on_signals

    try:
        with stopping_on_signals():
            from sudint_sat.cli.commands import dispatch

            status = dispatch(arguments)
        return status
    except BaseException as error:
        return status_after(error)


def main() -> None:
    gc.set_threshold(GC_THRESHOLD)
    status = run(None)  # left to read sys.argv itself, typer expands wildcards on Windows
    gc.freeze()  # spares Python a last search for garbage
    sys.exit(status)

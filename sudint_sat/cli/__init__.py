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
            status = _dispatch(arguments)
        return status
    except BaseException as error:
        return status_after(error)


def _dispatch(arguments: list[str] | None) -> int:
    """Run a command. `query H W T` has nothing to parse, and is spared the time to load typer."""
    match sys.argv[1:] if arguments is None else arguments:
        case ["query", *words] if all(map(str.isdecimal, words)):
            from sudint_sat.cli.asking import query
            from sudint_sat.cli.questions import Question, Search
            from sudint_sat.cli.results import Output

            return query(words, question=Question(), search=Search(), output=Output())
    from sudint_sat.cli.commands import dispatch

    return dispatch(arguments)


def main() -> None:
    gc.set_threshold(GC_THRESHOLD)
    status = run(None)  # left to read sys.argv itself, typer expands wildcards on Windows
    gc.freeze()  # spares Python a last search for garbage
    sys.exit(status)

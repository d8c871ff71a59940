"""The list of commands. Only the one that is called is loaded."""

import sys
from collections.abc import Callable, Iterable
from functools import wraps
from importlib import import_module
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, get_args

import typer

from sudint_sat.cli.arguments import Argument
from sudint_sat.cli.exits import INTERRUPTED
from sudint_sat.cli.terminal import complain, say
from sudint_sat.model.errors import USAGE_STATUS
from sudint_sat.model.version import __version__

COMMANDS = {
    "query": ("asking", "query", "sudint query 3 3 75"),
    "spectrum": ("asking", "spectrum", "sudint spectrum 2x3+3x2"),
    "table": ("studies", "table", "sudint table --max-n 12 --out table"),
    "check": ("certificates", "check", "sudint check table"),
    "show": ("showing", "show", "sudint show table/3x3.json.xz 75"),
    "export": ("exporting", "export", "sudint export table/2x2.json.xz --out proofs"),
    "report": ("certificates", "report", "sudint report table --out report.html"),
    "encode": ("exchange", "encode", "sudint encode 2 2 5 --out formula.cnf"),
    "import": ("exchange", "import_", "sudint import 2 2 5 proofs/2x2-t5.lrat --out gap.json"),
    "sample": ("grids", "sample", "sudint sample 3 3 --count 2 --seed 7 --out two.txt"),
    "compare": ("grids", "compare", "sudint compare two.txt"),
    "census": ("studies", "census", "sudint census 4 --out census"),
    "basis": ("studies", "basis", "sudint basis --out basis"),
}
"""The module and the function of each, and an example."""
TAKING_NUMBERS = {"query", "spectrum", "show", "encode", "import", "sample", "census"}


def dispatch(arguments: list[str] | None) -> int:
    words = sys.argv[1:] if arguments is None else arguments
    names_a_command = bool(words) and words[0] in COMMANDS
    app = _application([words[0]] if names_a_command else COMMANDS)
    try:
        status = app(arguments, prog_name="sudint", standalone_mode=False) or 0
    except typer.TyperException as error:
        return complain(error.format_message(), USAGE_STATUS)
    if status == INTERRUPTED:  # typer has caught it
        raise KeyboardInterrupt
    return int(status)


def _application(names: Iterable[str]) -> typer.Typer:
    app = typer.Typer(
        help="In how many cells can Sudoku squares agree? Every answer has a checked certificate.",
        epilog="Exit status: 0 decided or verified, 1 a certificate or grid is wrong, "
        "2 bad usage or unreadable input, 3 something is still unknown, 70 a bug in sudint.",
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback(invoke_without_command=True)(_root)
    for name in names:
        module, function, example = COMMANDS[name]
        command = getattr(import_module(f"sudint_sat.cli.{module}"), function)
        # A negative number has to arrive as an argument, to be refused for what it is.
        settings = {"ignore_unknown_options": name in TAKING_NUMBERS}
        text, epilog = _unwrapped(command.__doc__ or ""), f"Example: {example}"
        app.command(name, help=text, epilog=epilog, context_settings=settings)(_spread(command))
    return app


def _unwrapped(docstring: str) -> str:
    """Each paragraph on one line, for typer to wrap at the terminal's width."""
    return "\n\n".join(" ".join(paragraph.split()) for paragraph in docstring.split("\n\n"))


def _spread(command: Callable[..., Any]) -> Callable[..., Any]:
    """The command as typer sees it: with each group of options replaced by its fields."""
    parameters, groups = list[Parameter](), dict[str, Any]()
    for name, parameter in signature(command).parameters.items():
        if hasattr(parameter.annotation, "_fields"):
            groups[name] = parameter.annotation
            parameters += signature(parameter.annotation).parameters.values()
        else:
            parameters.append(parameter)

    @wraps(command)
    def spread(**values: Any) -> Any:
        whole = {name: group(*map(values.pop, group._fields)) for name, group in groups.items()}
        return command(**values, **whole)

    keywords = list(map(_for_typer, parameters))
    spread.__signature__ = Signature(keywords)  # type: ignore[attr-defined]
    spread.__annotations__ = {each.name: each.annotation for each in parameters}
    return spread


def _for_typer(parameter: Parameter) -> Parameter:
    kind, option = get_args(parameter.annotation)
    make = typer.Argument if isinstance(option, Argument) else typer.Option
    annotation = Annotated[kind, make(*option.names, **option.settings)]  # type: ignore[valid-type]
    return parameter.replace(kind=Parameter.KEYWORD_ONLY, annotation=annotation)


def _root(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    if version:
        say(f"sudint-sat {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        say(context.get_help())
        raise typer.Exit(USAGE_STATUS)

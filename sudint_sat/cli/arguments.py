"""The arguments and options that several commands share."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any, Literal

from sudint_sat.drawing import Format
from sudint_sat.evidence.files import require_writable, resolved
from sudint_sat.model.errors import InputError
from sudint_sat.model.identities import IDENTITY_FORMS, MAX_PRODUCTS
from sudint_sat.model.problem import BOARD_FORMS

FormatName = Literal["text", "json", "csv", "latex", "svg"]
OutputFormat = Format | Literal["json"]

STDIN = 0
MAX_DIGITS = 18
"""Any such number fits in 64 bits."""
MAX_QUOTED_LENGTH = 40
"""The characters of a bad argument that an error shows."""


class Option:
    """Holds the arguments for `typer.Option`, so that a command can be run without typer."""

    def __init__(self, *names: str, **settings: Any) -> None:
        self.names, self.settings = names, settings


class Argument(Option):
    """The same for `typer.Argument`."""


_BOARD_HELP = (
    f"The box sides H W, or a board: {BOARD_FORMS}. A cube has any boxes, cages and diagonals in "
    "each of its layers. A part may also be an identity that every square obeys: "
    f"{IDENTITY_FORMS}. There x*y is the symbol in row x and column y, each letter stands for any "
    f"symbol, and there are at most {MAX_PRODUCTS} products."
)
QUESTION_PANEL = "The question"

BoardWords = Annotated[list[str] | None, Argument(metavar="H W | BOARD", help=_BOARD_HELP)]
QueryWords = Annotated[
    list[str] | None,
    Argument(metavar="H W T | BOARD T", help=f"{_BOARD_HELP} T counts the cells that agree."),
]
Paths = Annotated[list[Path], Argument(metavar="PATH...", help="Certificates, or folders of them.")]
Type = Annotated[
    str | None,
    Option(
        "--type",
        metavar="BOARD",
        help="The board of a grid or a puzzle, such as 2x3, latin:6, cube:4 or a layout file.",
        rich_help_panel=QUESTION_PANEL,
    ),
]
GivenCells = Annotated[
    str | None,
    Option(
        "--given",
        metavar="FILE",
        help="A puzzle of the first square's shape, in rows or in one line. A . is a free cell, "
        "and so is 0 if there is no dot. A symbol is held by every square, = means that all agree "
        "there, and ! that they do not. The line itself may stand for FILE, and - is stdin. With "
        "--grid, put . on a set of cells and = elsewhere: the set is unavoidable if the squares "
        "can differ.",
        rich_help_panel=QUESTION_PANEL,
    ),
]
Seed = Annotated[int, Option(metavar="N", help="The same seed gives the same result.")]
CertificateOut = Annotated[
    Path | None,
    Option(
        "--out",
        metavar="FILE",
        help="Write the certificate, as JSON; compressed if it ends in .xz. A file of another "
        "kind that has this name is first renamed to FILE~.",
    ),
]
FormatOption = Annotated[
    FormatName | None, Option("--format", help="The form of the output.", show_default="text")
]
Fragment = Annotated[
    bool,
    Option("--fragment", help="LaTeX to \\input in your own document: no preamble and no title."),
]
OneLine = Annotated[
    bool,
    Option(
        "--one-line", help="The partners as LaTeX to \\input, a square to a line as in the paper."
    ),
]
Json = Annotated[bool, Option("--json", help="The same as --format json.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")]


def output_format(
    format: FormatName | None, json: bool, fragment: bool, one_line: bool = False
) -> OutputFormat:
    """The one format that these options ask for.

    >>> output_format(None, False, fragment=True), output_format("csv", True, False)
    ('fragment', 'json')
    """
    chosen = "json" if json else format
    if not (fragment or one_line):
        return chosen or "text"
    if chosen not in (None, "latex"):
        option = "--one-line" if one_line else "--fragment"
        raise InputError(f"{option} is for LaTeX, and does not go with the format {chosen}")
    return "one-line" if one_line else "fragment"


def whole_number(word: str, what: str) -> int:
    if not re.fullmatch(rf"[-+]?[0-9]{{1,{MAX_DIGITS}}}", word):
        shown = word[:MAX_QUOTED_LENGTH]
        raise InputError(
            f"{what} must be a whole number of up to {MAX_DIGITS} digits, not {shown!r}"
        )
    return int(word)


def board_name(words: list[str] | None, type: str | None = None) -> str | None:
    """The one name for `H W`, `BOARD` or `--type`.

    >>> board_name(["2", "3"]), board_name(["latin:5"]), board_name([], "3x3")
    ('2x3', 'latin:5', '3x3')
    """
    words = _joined(words)
    if words and type:
        raise InputError("give the board either as an argument or with --type, not both")
    if len(words) > 2:
        raise InputError(f"too many arguments: {' '.join(words)} is not H W or a board")
    if len(words) == 2 and words[0] in ("latin", "cube"):
        raise InputError(f"write this board with a colon, as {':'.join(words)}")
    if len(words) == 2:
        return f"{whole_number(words[0], 'H')}x{whole_number(words[1], 'W')}"
    if words and _is_number(words[0]):
        raise InputError(f"an argument is missing: {words[0]} is one box side, and H W are two")
    return words[0] if words else type


def board_and_value(words: list[str] | None, type: str | None = None) -> tuple[str | None, int]:
    words = _joined(words)
    if not words or (len(words) == 1 and not words[0].lstrip("-+").isdigit()):
        raise InputError("T is missing: write H W T or BOARD T, with T a whole number")
    if len(words) == 2 and not type and _is_number(words[0]) and words[1].isdecimal():
        raise InputError(
            f"T is missing: {' '.join(words)} are the box sides H W, and T, the number of cells "
            "that agree, comes after them, as in 3 3 75"
        )
    return board_name(words[:-1], type), whole_number(words[-1], "T")


def require_output(out: Path | None, inputs: Iterable[str | Path | None] = ()) -> None:
    """Fail before the work if the output could not be written, or would replace an input."""
    if out is None:
        return
    require_writable(out)
    if os.path.isfile(target := resolved(out)):
        for name in filter(None, inputs):
            if _is_same_file(name, target):
                which = f"input {name}" if name != "-" else f"file on standard input, {out}"
                raise InputError(f"--out would overwrite the {which}")


def _is_same_file(name: str | Path, file: Path) -> bool:
    """Whether an input is this file. The name - is standard input, which may come from a file."""
    try:
        return os.path.samestat(os.fstat(STDIN) if name == "-" else os.stat(name), file.stat())
    except (OSError, ValueError):
        return False


def require_no_option(words: Iterable[str]) -> None:
    """A command that takes negative numbers is handed unknown options among its arguments."""
    for word in words:
        if re.match("--|-[a-zA-Z]", word):
            raise InputError(f"no such option: {word}")


def _is_number(word: str) -> bool:
    """And not the name of a file."""
    return bool(re.fullmatch("-?[0-9]+", word)) and not os.path.exists(word)


def _joined(words: list[str] | None) -> list[str]:
    """The arguments, with `(3, 3)` or `3x3 + diagonals` as one, though the shell cut it up."""
    require_no_option(words := words or [])
    if len(words) > 1 and not os.path.exists(words[0]):
        has_plus = words[0].endswith("+") or words[1].startswith("+")
        if words[0].endswith(",") or (has_plus and not words[1].lstrip("+").isdigit()):
            return _joined([words[0] + words[1], *words[2:]])
    return words

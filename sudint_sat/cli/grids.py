"""`compare` and `sample`: the commands about single squares."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from sudint_sat.cli import arguments as arg
from sudint_sat.cli import hints
from sudint_sat.cli.arguments import Argument, Option
from sudint_sat.cli.questions import Question
from sudint_sat.cli.results import MAX_PRINTED_CELLS, Output
from sudint_sat.cli.terminal import complain, drawn, plain, say, say_figure, say_json, write_file
from sudint_sat.drawing import Figure, draw, require_drawable, trade_name
from sudint_sat.model.errors import WRONG_STATUS, InputError
from sudint_sat.solve.posing import named
from sudint_sat.solve.python_inputs import as_puzzle, file_text

if TYPE_CHECKING:
    from sudint_sat.studies.comparison import Comparison

MAX_LISTED_TRADES = 26
"""Those named a to z."""


def compare(
    files: Annotated[
        list[str],
        Argument(metavar="FILE [FILE]", help="Two files, or one with many squares; - is stdin."),
    ],
    type: arg.Type = None,
    given: arg.GivenCells = None,
    base: Annotated[
        int | None, Option(metavar="N", help="Compare with the N-th square, not with the last.")
    ] = None,
    format: arg.FormatOption = None,
    json: arg.Json = False,
    fragment: arg.Fragment = False,
) -> int:
    """Check your own squares, count where they agree, and split the difference into trades."""
    from sudint_sat.studies.comparison import compare_texts

    form = arg.output_format(format, json, fragment)
    if len(files) == 3 and type is None:  # compare BOARD FILE FILE
        type, *files = files
    if len(files) > 2 or [*files, given].count("-") > 1:
        raise InputError("compare takes one or two files, and at most one of them can be -")
    stated = named(type, complain) if type else None
    found = compare_texts([file_text(file) for file in files], stated, base)
    if given is not None:
        found = found.with_given(as_puzzle(given, "the puzzle"))
    if found.assumed:
        complain(f"no boxes are drawn, so the board is taken as {found.board}; see --type")
    for note in found.notes:
        complain(note)
    if form == "json":
        say_json(_as_json(found))
    elif form == "text":
        _show_text(found)
    elif len(found.pairs) == 1:
        say_figure(found.figure(found.headline), form)
        notes = found.read if any(file.noteworthy for file in found.files) else []
        for line in notes + found.problems:
            complain(line)
    else:
        raise InputError(
            f"--format {format or 'latex'} draws one pair, but there are {len(found.pairs)}"
        )
    return WRONG_STATUS if found.problems else 0


def _as_json(found: "Comparison") -> dict[str, Any]:
    return {
        "valid": found.valid,
        "t": found.t,
        "board": found.board,
        "problems": found.problems,
        "notes": found.notes,
        "comparisons": [pair.as_json() for pair in found.pairs],
        "read": [{"file": file.source, "summary": file.summary} for file in found.files],
    }


def _show_text(found: "Comparison") -> None:
    say(plain(found.headline))
    if len(found.pairs) > 1:
        say(*(plain(pair.line) for pair in found.pairs))
    else:
        [pair] = found.pairs
        if pair.problem.board.size <= MAX_PRINTED_CELLS:
            say_figure(found.figure(), "text")
        sizes = [f"{trade_name(i)} has {len(t)} cells" for i, t in enumerate(pair.trade_cells)]
        if sizes:
            more = ", ..." if len(sizes) > MAX_LISTED_TRADES else ""
            say(f"connected trades ({len(sizes)}): {', '.join(sizes[:MAX_LISTED_TRADES])}{more}")
    say(*map(plain, found.read + found.verdict))


def sample(
    words: arg.BoardWords = None,
    count: Annotated[int, Option(metavar="N", help="How many squares.")] = 1,
    seed: arg.Seed = 0,
    given: arg.GivenCells = None,
    out: Annotated[Path | None, Option(metavar="FILE", help="Write them to a file.")] = None,
    *,
    output: Output,
) -> int:
    """Print seeded random squares. They tend to be uniform on latin boards only."""
    from json import dumps

    from sudint_sat.solve.sampling import sampled

    name = arg.board_name(words)
    problem, symbols, _ = Question(given=given).posed(name, None, out)
    hints.about_the_board(name, words, problem)
    style = output.style(symbols)
    require_drawable(count * problem.board.size, style.format)
    squares = sampled(problem, count, seed)
    figure = Figure(problem, squares, symbols=style.spelling(problem), marked=False)
    if style.format == "json":
        rows = [style.rows(problem.board, square) for square in squares]
        text = dumps({"board": problem.name, **style.spelling_in_json(), "squares": rows}) + "\n"
    else:
        text = draw(figure, style.format) if out else drawn(figure, style.format)
    if out:
        write_file(out, text)
    else:
        say(text, is_data=style.format != "text")
    return 0

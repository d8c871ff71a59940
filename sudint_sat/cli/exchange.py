"""`encode` and `import`: working with another solver."""

from pathlib import Path
from typing import Annotated, Literal

from sudint_sat.cli import arguments as arg
from sudint_sat.cli import hints
from sudint_sat.cli.arguments import Argument, Option
from sudint_sat.cli.keeping import save_and_show
from sudint_sat.cli.questions import Question
from sudint_sat.cli.results import Output, require_room_to_draw, show_answer
from sudint_sat.cli.terminal import complain, say, write_file
from sudint_sat.methods.options import require_choice
from sudint_sat.model.errors import InputError
from sudint_sat.search import CARDS
from sudint_sat.solve.engines import Solved, engine_for

Formula = Annotated[
    Literal["direct", "support", "trade", "window", "empty"],
    Option(
        help="direct: the squares themselves. support: the cells that differ, far easier to refute "
        "when they are few. trade: a trade on any board. window: the same, but easier for four or "
        "more squares. empty: any one square. A model of the last three decides nothing."
    ),
]


def encode(
    words: arg.QueryWords = None,
    *,
    question: Question,
    formula: Formula = "direct",
    plain: Annotated[
        bool,
        Option("--plain", help="Fix nothing but a --grid, so that you can add constraints."),
    ] = False,
    engine: Annotated[Literal["sat", "cpsat"], Option(help="DIMACS, or a CP-SAT model.")] = "sat",
    card: Annotated[
        str | None, Option(metavar="NAME", help=f"Count with one of {', '.join(CARDS)}.")
    ] = None,
    out: Annotated[
        Path | None,
        Option(metavar="FILE", help="By default standard output. A model in FILE.pb is binary."),
    ] = None,
) -> None:
    """Write the question as DIMACS, or as a CP-SAT model.

    The first row of the first square is fixed to be in order, and in DIMACS on a latin board its
    first column too. A trade is moved to the top left, and the support formula breaks the
    question's symmetries. That changes no answer, unless you add constraints of your own: then use
    --plain. The header says what is fixed. `import` takes a model of such a formula, but no proof
    that needs your constraints.
    """
    from sudint_sat.evidence.formulas import Reference
    from sudint_sat.solve import exchange

    board, t = arg.board_and_value(words, question.type)
    problem = question.posed(board, t, out).problem
    hints.about_the_board(board, words, problem, t)
    hints.about_the_formula(problem, formula)
    if card:
        require_choice("--card", card, CARDS)
    if engine == "cpsat":
        if card or formula != "direct":
            raise InputError("--card and --formula are for DIMACS, not for --engine cpsat")
        engine_for(problem, engine)  # refuses a board that is too large
        data = exchange.cpsat_model(
            problem, t, binary=out is not None and out.suffix == ".pb", plain=plain
        )
    else:
        reference = Reference.asked_for(problem, formula, t, plain)
        data = (exchange.with_cardinality(reference, card) if card else reference.dimacs()).encode()
    if out is None:
        return say(data.decode())
    write_file(out, data)


def import_(
    words: Annotated[
        list[str] | None,
        Argument(
            metavar="H W T FILE | BOARD T FILE",
            help="The question as it was encoded, then the model, the DRAT, LRAT or FRAT proof, "
            "or CP-SAT's response.",
        ),
    ] = None,
    *,
    question: Question,
    formula: Formula = "direct",
    plain: Annotated[
        bool, Option("--plain", help="It was encoded with --plain, and perhaps has more variables.")
    ] = False,
    out: arg.CertificateOut = None,
    output: Output,
) -> None:
    """Turn another solver's model or proof into a checked certificate."""
    from sudint_sat.evidence.formulas import Reference
    from sudint_sat.solve.exchange import import_output

    if not words or (words[-1].isdigit() and not Path(words[-1]).exists()):
        raise InputError("FILE is missing: write H W T FILE or BOARD T FILE")
    *asked, file = words
    board, t = arg.board_and_value(asked, question.type)
    problem, symbols, _ = question.posed(board, t, out, file)
    style = output.style(symbols)
    require_room_to_draw(problem, t, style)
    hints.about_the_output(out, style.format)
    hints.about_the_formula(problem, formula)
    certificate = import_output(Reference.asked_for(problem, formula, t, plain), file, complain)
    save_and_show(out, [certificate], lambda: show_answer(Solved(certificate, None), t, style))

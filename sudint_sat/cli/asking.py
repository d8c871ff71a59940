"""`query` and `spectrum`."""

from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import Annotated

from sudint_sat.cli import arguments as arg
from sudint_sat.cli import hints
from sudint_sat.cli.arguments import Option
from sudint_sat.cli.keeping import KeptSearch
from sudint_sat.cli.questions import Question, Search
from sudint_sat.cli.results import Output, Style, require_room_to_draw, show_answer, show_spectrum
from sudint_sat.methods.options import Options
from sudint_sat.model.errors import UNKNOWN_STATUS
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import Solved, solve, solved_so_far


def query(
    words: arg.QueryWords = None,
    *,
    question: Question,
    search: Search,
    out: arg.CertificateOut = None,
    output: Output,
) -> int:
    """Can the squares agree in exactly T cells?"""
    board, t = arg.board_and_value(words, question.type)
    posed = question.posed(board, t, out)
    style = output.style(posed.symbols)
    require_room_to_draw(posed.problem, t, style)
    options = Options(**search._asdict())
    hints.about_the_board(board, words, posed.problem, t)
    hints.about_the_output(out, style.format)
    kept = _search_for(posed.problem, [t], options, out)
    solved = kept.run(lambda solved: show_answer(solved, t, style), _advice(options))
    return UNKNOWN_STATUS if solved.reason else 0


def spectrum(
    words: arg.BoardWords = None,
    *,
    question: Question,
    search: Search,
    out: arg.CertificateOut = None,
    output: Output,
    partners: Annotated[
        bool,
        Option(
            "--partners",
            help="List one square L, and for each t a square that agrees with it in t cells.",
        ),
    ] = False,
    one_line: arg.OneLine = False,
    fresh: Annotated[
        bool, Option("--fresh", help="Start again, and do not resume from the file of --out.")
    ] = False,
) -> int:
    """Every number of cells in which the squares can agree.

    With --out, what is decided is saved every 30 s, and on Ctrl-C, SIGTERM or SIGHUP. Run the same
    command again to resume.
    """
    board = arg.board_name(words, question.type)
    problem, symbols, _ = question.posed(board, None, out)
    style = output.style(symbols, one_line)
    options = Options(**search._asdict())
    hints.about_the_board(board, words, problem)
    hints.about_the_output(out, style.format)
    solved = (_partners if partners or one_line else _spectrum)(problem, options, style, out, fresh)
    return UNKNOWN_STATUS if solved.reason else 0


def _spectrum(
    problem: Problem, options: Options, style: Style, out: Path | None, fresh: bool
) -> Solved:
    search = _search_for(problem, range(problem.top + 1), options, out)
    if not fresh:
        search.resume()
    return search.run(lambda solved: show_spectrum(solved, style), _advice(options))


def _partners(
    problem: Problem, options: Options, style: Style, out: Path | None, fresh: bool
) -> Solved:
    from sudint_sat.cli.partners import require_room, show_partners
    from sudint_sat.solve.partners import find_partners, partners_so_far, with_constructed_square

    require_room(problem, style, is_saved=out is not None)
    problem = with_constructed_square(problem, options)
    search = KeptSearch(
        partial(find_partners, problem, options), partial(partners_so_far, problem), out
    )
    if not fresh:
        search.resume()
    return search.run(lambda found: show_partners(found, style), _advice(options)).solved


def _search_for(
    problem: Problem, values: Collection[int], options: Options, out: Path | None
) -> KeptSearch[Solved]:
    so_far = partial(solved_so_far, problem, values)
    return KeptSearch(partial(solve, problem, values, options), so_far, out)


def _advice(options: Options) -> str:
    advice = "Ctrl-C stops, and keeps what is decided."
    return advice if options.timeout else f"{advice} So does --timeout SECONDS."

"""`show`: a saved result, printed as it was when it was found."""

from pathlib import Path
from typing import Annotated

from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Argument, Option
from sudint_sat.cli.partners import can_be_listed, show_partners
from sudint_sat.cli.results import Output, Style, show_answer, show_spectrum, spectrum_as_json
from sudint_sat.cli.terminal import complain, say_json, say_spectra
from sudint_sat.explanations import row_of
from sudint_sat.model.errors import UNKNOWN_STATUS, InputError, InvalidError
from sudint_sat.solve.engines import Solved
from sudint_sat.solve.partners import NOTE, Partners, saved_partners
from sudint_sat.solve.posing import named
from sudint_sat.solve.saved import saved_results, why_not_in_the_file

MAX_NAMED = 3
"""How many of a file's boards an error names."""
OF_ANOTHER_KIND = ("not JSON", "not a certificate")
"""What the checker says of a file that was probably never a certificate."""


def show(
    file: Annotated[Path, Argument(metavar="FILE", help="A certificate, as --out writes it.")],
    value: Annotated[
        str | None,
        Argument(metavar="[T]", help="Show the answer for this value, not the whole result."),
    ] = None,
    board: Annotated[
        str | None,
        Option("--board", metavar="BOARD", help="In a file about several boards, the one to show."),
    ] = None,
    partners: Annotated[
        bool | None,
        Option(
            help="List the certificate's grid, or a square that all its pairs share, with a "
            "partner for each value. By default this is done if `spectrum --partners` wrote the "
            "file.",
            show_default=False,
        ),
    ] = None,
    one_line: arg.OneLine = False,
    *,
    output: Output,
) -> int:
    """Check a certificate, and print it as `query` or `spectrum` would."""
    arg.require_no_option([str(file), value or ""])
    t = None if value is None else arg.whole_number(value, "T")
    if one_line and partners is False:
        raise InputError("--one-line is a form of the partners, and does not go with --no-partners")
    if (partners := one_line or partners) and t is not None:
        raise InputError("the list of partners has every value; leave out T")
    style = output.style(one_line=one_line)
    results = _on_board(_opened(file), board, file)
    if listed := saved_partners(results):
        return _show_one(listed, t, t is None if partners is None else partners, style)
    if len(results) == 1:
        return _show_one(Partners(results[0]), t, bool(partners), style)
    if t is not None or partners:
        way = "choose one with --board"
        if len({each.certificate.problem.name for each in results}) == 1:
            way = "each certificate has a line of its own, so copy one question's to a new file"
        raise InputError(f"{_holding(file, results)}; {way}")
    if style.format == "json":
        say_json({"spectra": list(map(spectrum_as_json, results))})
    else:
        say_spectra([row_of(each.certificate) for each in results], style.format)
    return UNKNOWN_STATUS if any(each.reason for each in results) else 0


def _opened(file: Path) -> list[Solved]:
    try:
        return saved_results(file)
    except InvalidError as error:
        if any(sign in str(error) for sign in OF_ANOTHER_KIND):
            hint = "`show` reads what --out writes, and `compare` reads files of squares"
            raise InvalidError(f"{error}; {hint}") from None
        raise


def _show_one(found: Partners, t: int | None, partners: bool, style: Style) -> int:
    result = found.solved
    certificate, problem = result.certificate, result.certificate.problem
    if partners and not _is_a_list(found):
        raise InputError(
            "--partners needs pairs of squares that all have one square in common; "
            "`sudint spectrum BOARD --partners --out FILE` writes such a certificate"
        )
    if t is None and len(certificate.decided) == 1 and not partners:
        [t] = certificate.decided
    if certificate.note not in ("", NOTE):
        complain(f"the file's note, which is not checked: {certificate.note}")
    if t is not None:
        problem.require_value(t)
        result = Solved(certificate, why_not_in_the_file(problem, t)).about(t)
        show_answer(result, t, style)
    elif partners:
        show_partners(found, style)
    else:
        show_spectrum(result, style)
    return UNKNOWN_STATUS if result.reason else 0


def _is_a_list(found: Partners) -> bool:
    problem = found.solved.certificate.problem
    if problem.square_count > 2 or problem.grid:
        return problem.square_count == 2
    return can_be_listed(problem) and found.first_square_and_partners is not None


def _on_board(results: list[Solved], board: str | None, file: Path) -> list[Solved]:
    if board is None:
        return results
    wanted = named(board, complain).boards
    found = [each for each in results if each.certificate.problem.boards[:2] == wanted]
    if not found:
        raise InputError(f"{_holding(file, results)}, and none is about {board}")
    return found


def _holding(file: Path, results: list[Solved]) -> str:
    titles = [each.certificate.problem.title for each in results[:MAX_NAMED]]
    more = ", ..." if len(results) > MAX_NAMED else ""
    return f"{file} holds results for {', '.join(titles)}{more}"

"""How an answer or a spectrum is shown."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, NamedTuple

from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Option
from sudint_sat.cli.terminal import (
    as_set,
    drawn,
    drawn_spectra,
    fitted,
    plain,
    say,
    say_figure,
    say_json,
    say_spectra,
    terminal_width,
)
from sudint_sat.drawing import PICTURES, Figure, SpectrumRow, require_drawable
from sudint_sat.drawing.figure import VERDICTS
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.explanations import explanation, headline, method_line, row_of, why_refuted
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import likely_gaps
from sudint_sat.solve.engines import Solved

MAX_PRINTED_CELLS = 25**2
"""Larger squares are left out of text, where they would not fit a terminal."""


class Style(NamedTuple):
    """How the user wants squares written."""

    format: arg.OutputFormat
    from_zero: bool = False
    symbols: Sequence[str] | None = None
    """As the user's own grid spells them."""

    def spelling(self, problem: Problem) -> Sequence[str] | None:
        """For a drawing; None stands for 1..n."""
        return list(map(str, range(problem.board.n))) if self.from_zero else self.symbols

    def rows(self, board: Board, square: Sequence[int]) -> list[list[int]]:
        """For JSON, where symbols are always numbers."""
        return board.rows(square, first_symbol=0 if self.from_zero else 1)

    def spelling_in_json(self) -> dict[str, Sequence[str]]:
        return {"symbols": self.symbols} if self.symbols else {}


class Output(NamedTuple):
    """The options that choose a style. A command takes them as one group."""

    format: arg.FormatOption = None
    json: arg.Json = False
    fragment: arg.Fragment = False
    from_zero: Annotated[
        bool,
        Option("--from-zero", help="Number the symbols from 0, as the paper does, not from 1."),
    ] = False

    def style(self, symbols: Sequence[str] | None = None, one_line: bool = False) -> Style:
        format = arg.output_format(self.format, self.json, self.fragment, one_line)
        return Style(format, self.from_zero, symbols)


def require_room_to_draw(problem: Problem, t: int, style: Style) -> None:
    """Refuse before the work if the squares could not be drawn. A known gap has none to draw."""
    if t not in likely_gaps(problem):
        require_drawable(sum(board.size for board in problem.boards), style.format)


def show_answer(solved: Solved, t: int, style: Style) -> None:
    certificate, problem = solved.certificate, solved.certificate.problem
    found = certificate.witnesses([t]).get(t)
    verdict, why = certificate.verdict(t), explanation(certificate, t, found)
    if style.format == "json":
        fields = {"verdict": verdict, "t": t, "method": certificate.methods.get(t)}
        reasons = {"explanation": why, "reason": solved.reason}
        squares = {"squares": list(map(style.rows, problem.boards, found))} if found else {}
        spelling = style.spelling_in_json()
        return say_json(fields | reasons | _problem_fields(problem) | spelling | squares)
    is_for_the_eye = style.format in PICTURES or bool(terminal_width())
    title, symbols = headline(certificate, t, is_for_the_eye), style.spelling(problem)
    if style.format != "text":
        if found:
            return say_figure(Figure(problem, found, title, symbols=symbols), style.format)
        sets = ([t] if verdict == each else [] for each in VERDICTS)
        row = SpectrumRow(problem.title, problem.top, *sets)
        return say_spectra([row], style.format, [title, why or f"reason: {solved.reason}"])
    lines = [title, plain(method_line(certificate.methods.get(t), solved.reason))]
    lines = list(map(fitted, [*lines, f"why: {why}"] if why else lines))
    if found and problem.board.size <= MAX_PRINTED_CELLS:
        figure = Figure(problem, found, symbols=symbols)
        stars = f"* marks the {problem.top - t} cells in which they differ"
        brackets = figure.key("( ) a given symbol", "[ ] a cell given as = or !")
        lines += [drawn(figure, "text"), fitted("; ".join(filter(None, [stars, brackets])))]
    elif found:
        lines.append(
            fitted(
                f"The squares differ in {problem.top - t:,} cells. They are too large to print: "
                "get them with --out FILE or --json."
            )
        )
    say(*lines)  # in one write, so that `| head` does not cut it short


def show_spectrum(solved: Solved, style: Style) -> None:
    certificate, problem = solved.certificate, solved.certificate.problem
    if style.format == "json":
        return say_json(spectrum_as_json(solved))
    if style.format != "text":
        return say_spectra([row_of(certificate)], style.format)
    lines = [drawn_spectra([row_of(certificate)]), "", *map(fitted, _methods(certificate))]
    if solved.reason:
        lines.append(fitted(f"unknown because {solved.reason}"))
    if (problem.board.cages or problem.given) and problem.board.size <= MAX_PRINTED_CELLS:
        lines += ["", drawn(Figure(problem, [], symbols=style.spelling(problem)), "text")]
    say(*lines)


def spectrum_as_json(solved: Solved) -> dict[str, Any]:
    certificate = solved.certificate
    by_verdict = row_of(certificate).by_verdict
    return _problem_fields(certificate.problem) | by_verdict | {"reason": solved.reason}


def _methods(certificate: Certificate) -> Iterator[str]:
    """A line for the values of each method, and below a refutation why it holds."""
    by_method: dict[tuple[str, bool], set[int]] = {}
    for t, method in certificate.methods.items():
        by_method.setdefault((method, t in certificate.infeasible), set()).add(t)
    for (method, is_refutation), values in by_method.items():
        yield f"by {plain(method)}: {as_set(values)}"
        if is_refutation:
            refutation = certificate.refutation_of(min(values))
            yield "  " + why_refuted(certificate.problem, refutation, values)


def _problem_fields(problem: Problem) -> dict[str, Any]:
    """A grid or a puzzle is left out, or `compare` would read it as one more square."""
    question = {"board": problem.name, "count": problem.square_count, "common": problem.common}
    return question | {"has_grid": problem.grid is not None, "has_given": bool(problem.given)}

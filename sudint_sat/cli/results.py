"""How an answer or a spectrum is shown."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sudint_sat.answers import answer_of, explanation, headline, row_of
from sudint_sat.cli.arguments import OutputFormat
from sudint_sat.cli.terminal import (
    as_set,
    complain,
    drawn,
    drawn_spectra,
    say,
    say_figure,
    say_json,
    say_spectra,
)
from sudint_sat.drawing import Figure, SpectrumRow
from sudint_sat.drawing.figure import VERDICTS
from sudint_sat.evidence.certificate import Certificate, save
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import Solved

MAX_PRINTED_CELLS = 25**2
"""Larger squares are left out of text, where they would not fit a terminal."""


@contextmanager
def saving_afterwards(certificate: Certificate, out: Path | None) -> Iterator[None]:
    """Write the certificate as well as showing it: if either fails, the other is still done."""
    try:
        yield
    finally:
        if out and certificate.decided:
            save(out, certificate)
        elif out:
            complain(f"nothing was decided, so {out} was not written")


def show_answer(
    solved: Solved, t: int, symbols: Sequence[str] | None, format: OutputFormat
) -> None:
    certificate, problem = solved.certificate, solved.certificate.problem
    if format == "json":
        answer = answer_of(solved, t)
        fields = {"verdict": answer.verdict, "t": t, "method": answer.method}
        squares = {"squares": answer.squares} if answer.squares else {}
        spelling = {"symbols": symbols} if symbols else {}
        return say_json(
            fields | {"reason": answer.reason} | _problem_fields(problem) | spelling | squares
        )
    verdict, title = certificate.verdict(t), headline(certificate, t)
    too_large = format == "text" and problem.board.size > MAX_PRINTED_CELLS
    found = None if too_large else certificate.witnesses([t]).get(t)
    if format != "text":
        if found:
            return say_figure(Figure(problem, found, title, symbols=symbols), format)
        sets = ([t] if verdict == each else [] for each in VERDICTS)
        return say_spectra([SpectrumRow(problem.title, problem.top, *sets)], format)
    lines = [title, explanation(certificate.methods.get(t), solved.reason)]
    if found:
        lines.append(drawn(Figure(problem, found, symbols=symbols), "text"))
        lines.append(f"* marks the {problem.top - t} cells in which they differ")
    elif verdict == "feasible":
        lines.append(
            f"The squares differ in {problem.top - t:,} cells. They are too large to print: "
            "get them with --out FILE or --json."
        )
    say(*lines)  # in one write, so that `| head` does not cut it short


def show_spectrum(solved: Solved, format: OutputFormat) -> None:
    certificate, problem = solved.certificate, solved.certificate.problem
    row = row_of(certificate)
    if format == "json":
        return say_json(_problem_fields(problem) | row.by_verdict | {"reason": solved.reason})
    lines = [drawn_spectra([row], format)]
    if format == "text":
        by_method: dict[str, set[int]] = {}
        for t, method in certificate.methods.items():
            by_method.setdefault(method, set()).add(t)
        lines += ["", *(f"by {method}: {as_set(values)}" for method, values in by_method.items())]
        if solved.reason:
            lines.append(f"unknown because {solved.reason}")
        if problem.board.cages and problem.board.size <= MAX_PRINTED_CELLS:
            lines += ["", drawn(Figure(problem, []), "text")]
    say(*lines, is_data=format != "text")


def _problem_fields(problem: Problem) -> dict[str, Any]:
    return {"board": problem.name, "count": problem.square_count, "common": problem.common}

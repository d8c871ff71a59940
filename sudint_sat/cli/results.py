"""How an answer or a spectrum is shown."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sudint_sat.api import answer_of
from sudint_sat.cli.arguments import OutputFormat
from sudint_sat.cli.terminal import as_set, complain, drawn, drawn_spectra, say, say_json
from sudint_sat.drawing import Figure, Row
from sudint_sat.evidence.certificate import Certificate, save
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import Solved

MAX_PRINTED_CELLS = 25**2


@contextmanager
def delivering(certificate: Certificate, out: Path | None) -> Iterator[None]:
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
        return say_json(fields | {"reason": answer.reason} | _stated(problem) | spelling | squares)
    verdict, headline = certificate.verdict(t), _headline(certificate, t)
    too_large = format == "text" and problem.board.size > MAX_PRINTED_CELLS
    found = None if too_large else certificate.witnesses([t]).get(t)
    if format != "text":
        if found:
            return say(drawn(Figure(problem, found, headline, symbols=symbols), format))
        sets = ([t] * (verdict == each) for each in ("feasible", "infeasible", "unknown"))
        return say(drawn_spectra([Row(problem.title, problem.top, *sets)], format))
    method = f"method: {certificate.methods.get(t)}; accepted by the checker"
    lines = [headline, f"reason: {solved.reason}" if solved.reason else method]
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
    sets = certificate.feasible, certificate.infeasible, certificate.unknown
    row = Row(problem.title, problem.top, *sets)
    if format == "json":
        return say_json(_stated(problem) | row.by_verdict | {"reason": solved.reason})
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
    say(*lines)


def _stated(problem: Problem) -> dict[str, Any]:
    return {"board": problem.name, "count": problem.count, "common": problem.common}


def _headline(certificate: Certificate, t: int) -> str:
    problem, verdict = certificate.problem, certificate.verdict(t)
    squares = "two squares" if problem.count == 2 else f"{problem.count} squares"
    squares += f" on {problem.name}" + ", the first being the given grid," * bool(problem.grid)
    claim = f"{squares} agree in exactly {t} of {problem.top} cells"
    claim += " and differ pairwise elsewhere" * (problem.count > 2 and not problem.common)
    prefix = {"feasible": "", "infeasible": "no ", "unknown": "whether "}[verdict]
    return f"{verdict}: {prefix}{claim}"

"""What `query`, `spectrum`, `load` and `check` return, and how that shows itself in a notebook."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import cast

from sudint_sat.drawing import Figure
from sudint_sat.drawing.figure import VERDICTS
from sudint_sat.evidence.certificate import Certificate, Verdict
from sudint_sat.evidence.saving import save
from sudint_sat.explanations import explanation, headline, method_line, row_of
from sudint_sat.model.board import Demand
from sudint_sat.model.errors import InputError, as_integer
from sudint_sat.model.ranges import braces
from sudint_sat.solve.engines import Solved


@dataclass(frozen=True)
class _Result:
    _certificate: Certificate = field(repr=False, compare=False)
    board: str
    reason: str | None
    """Why something is unknown, or None if nothing is."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate; compressed, if the name ends in .xz.

        A file of that name that is no certificate is first renamed to NAME~, with a warning.
        """
        if not self._certificate.decided:
            raise InputError("nothing was decided, so there is no certificate to write")
        save(Path(path), self._certificate)


@dataclass(frozen=True)
class Answer(_Result):
    """The verdict on one value of t."""

    t: int
    verdict: Verdict
    method: str | None
    squares: list[list[list[int]]] | None = field(repr=False)
    """If feasible, the squares, each as rows of symbols 1..n."""

    @property
    def explanation(self) -> str | None:
        """Why the verdict holds, in a sentence or two; None if it is unknown."""
        certificate, t = self._certificate, self.t
        return explanation(certificate, t, certificate.witnesses([t]).get(t))

    def _repr_html_(self) -> str:
        from sudint_sat.drawing import html

        certificate, t = self._certificate, self.t
        found = certificate.witnesses([t]).get(t)
        figure = Figure(certificate.problem, found) if found else None
        lines = [method_line(self.method, self.reason), explanation(certificate, t, found)]
        return html.squares(headline(certificate, t, short=True), list(filter(None, lines)), figure)


@dataclass(frozen=True, repr=False)
class Spectrum(_Result):
    """Every value of t, in one of three sorted lists."""

    feasible: list[int]
    infeasible: list[int]
    unknown: list[int]

    def answer(self, t: int) -> Answer:
        """The verdict on one value, with its squares. No more search is done."""
        self._certificate.problem.require_value(t := as_integer(t, "t"))
        return answer_of(Solved(self._certificate, self.reason).about(t), t)

    def __repr__(self) -> str:
        by_verdict = zip(VERDICTS, row_of(self._certificate).sets)
        sets = (f"{name}={braces(values, '-')}" for name, values in by_verdict)
        return f"Spectrum(board={self.board!r}, reason={self.reason!r}, {', '.join(sets)})"

    def _repr_html_(self) -> str:
        from sudint_sat.drawing import html

        lines = []
        if self._certificate.problem.grid:
            lines.append("The first square is the given grid.")
        if given := self._certificate.problem.given:
            lines.append(f"Cells that are given: {len(given) - given.count(None)}.")
        if self.reason:
            lines.append(f"reason: {self.reason}")
        return html.spectrum(row_of(self._certificate), lines)


@dataclass(frozen=True)
class Claim:
    """What a verified certificate proves."""

    board: str
    squares: int
    common: bool
    grid: list[list[int]] | None
    feasible: list[int]
    infeasible: list[int]
    note: str
    """Free text, such as a credit. The checker does not vouch for it."""
    given = cast(list[list[Demand]] | None, None)
    """Any given cells, in rows: a symbol from 1, "=", "!", or None for a free cell."""


@dataclass(frozen=True)
class ClaimWithGivenCells(Claim):
    """Only here is `given` a field, so that programs which take other claims apart still work."""

    given: list[list[Demand]] | None = None


def answer_of(solved: Solved, t: int) -> Answer:
    certificate, problem = solved.certificate, solved.certificate.problem
    found = certificate.witnesses([t]).get(t)
    rows = [board.rows(square) for board, square in zip(problem.boards, found)] if found else None
    verdict, method = certificate.verdict(t), certificate.methods.get(t)
    return Answer(certificate, problem.name, solved.reason, t, verdict, method, rows)


def spectrum_of(solved: Solved) -> Spectrum:
    certificate = solved.certificate
    sets = certificate.feasible, certificate.infeasible, certificate.unknown
    return Spectrum(certificate, certificate.problem.name, solved.reason, *map(sorted, sets))


def claim_of(certificate: Certificate) -> Claim:
    problem = certificate.problem
    grid = problem.boards[0].rows(problem.grid) if problem.grid else None
    feasible, infeasible = sorted(certificate.feasible), sorted(certificate.infeasible)
    claim = Claim(
        problem.name,
        problem.square_count,
        problem.common,
        grid,
        feasible,
        infeasible,
        certificate.note,
    )
    return ClaimWithGivenCells(**vars(claim), given=problem.given_rows) if problem.given else claim

"""The public functions, and what they return."""

import operator
import os
from dataclasses import dataclass, field
from pathlib import Path

from sudint_sat.evidence.certificate import Certificate, Verdict, find_files, load, save
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import Solved, solve
from sudint_sat.solve.options import Options
from sudint_sat.solve.posing import GivenGrid, pose

BoardName = str | os.PathLike[str] | tuple[int, int]


@dataclass(frozen=True)
class _Result:
    _certificate: Certificate = field(repr=False, compare=False)
    board: str
    reason: str | None
    """Why something is unknown, or None if nothing is."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the certificate; compressed, if the name ends in .xz."""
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


@dataclass(frozen=True)
class Spectrum(_Result):
    """Every value of t, in one of three sorted lists."""

    feasible: list[int]
    infeasible: list[int]
    unknown: list[int]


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


def query(
    board: BoardName,
    t: int,
    *,
    squares: int = 2,
    common: bool = False,
    grid: GivenGrid | None = None,
    engine: str = "auto",
    timeout: float | None = None,
    seed: int = 0,
) -> Answer:
    """Can squares on this board agree in exactly t cells?

    >>> query((3, 3), 75).verdict, query("latin:7", 44).verdict
    ('feasible', 'infeasible')
    """
    problem = _problem(board, squares, common, grid)
    problem.require_value(t := _whole(t, "t"))
    return answer_of(solve(problem, [t], Options(engine, timeout, seed)), t)


def spectrum(
    board: BoardName,
    *,
    squares: int = 2,
    common: bool = False,
    grid: GivenGrid | None = None,
    engine: str = "auto",
    timeout: float | None = None,
    seed: int = 0,
) -> Spectrum:
    """All the numbers of cells in which squares on this board can agree.

    >>> spectrum("latin:3").feasible
    [0, 3, 9]
    """
    problem = _problem(board, squares, common, grid)
    certificate, reason = solve(problem, range(problem.top + 1), Options(engine, timeout, seed))
    sets = certificate.feasible, certificate.infeasible, certificate.unknown
    return Spectrum(certificate, problem.name, reason, *map(sorted, sets))


def check(*paths: str | os.PathLike[str]) -> list[Claim]:
    """Verify certificate files, or folders of them. A wrong one raises InvalidError."""
    if not paths:
        raise InputError("name at least one certificate or folder")
    return [claim_of(each) for file in find_files(map(Path, paths)) for each in load(file)]


def answer_of(solved: Solved, t: int) -> Answer:
    certificate, problem = solved.certificate, solved.certificate.problem
    found = certificate.witnesses([t]).get(t)
    rows = [board.rows(square) for board, square in zip(problem.boards, found)] if found else None
    verdict, method = certificate.verdict(t), certificate.methods.get(t)
    return Answer(certificate, problem.name, solved.reason, t, verdict, method, rows)


def claim_of(certificate: Certificate) -> Claim:
    problem = certificate.problem
    grid = problem.boards[0].rows(problem.grid) if problem.grid else None
    yes, no = sorted(certificate.feasible), sorted(certificate.infeasible)
    return Claim(problem.name, problem.count, problem.common, grid, yes, no, certificate.note)


def _problem(board: BoardName, squares: int, common: bool, grid: GivenGrid | None) -> Problem:
    if isinstance(board, str | os.PathLike):
        name = os.fspath(board)
    elif isinstance(board, tuple | list) and len(board) == 2:
        name = "x".join(str(_whole(side, "a box side")) for side in board)
    else:
        raise InputError(f"a board is a name, a path or a pair (h, w), not {board!r}")
    return pose(name, _whole(squares, "the number of squares"), common, grid).problem


def _whole(value: int, what: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{what} must be a whole number, not {value!r}") from None

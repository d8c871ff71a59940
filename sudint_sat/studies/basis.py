"""The finite basis under the constructions, found from nothing by the SAT engine."""

from collections.abc import Iterator
from pathlib import Path

from sudint_sat.constructions.routes import (
    BASIS_ORDERS,
    EXCEPTIONAL_DIFFERENCES,
    EXCEPTIONAL_TYPES,
    SMALL_TYPES,
)
from sudint_sat.evidence.certificate import Certificate, certify, load, save
from sudint_sat.evidence.chains import chain_through
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, InvalidError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import EFFORT_SPENT, solve
from sudint_sat.solve.options import Options
from sudint_sat.solve.run import Progress, Run, silent
from sudint_sat.solve.searching import by_trade_formulas
from sudint_sat.solve.stored import basis_file, lemma_file

LEMMA_BOARD = Board(5)
"""A trade lemma holds on every board. It is stored as a claim about this one."""


def build_basis(folder: Path, count: int, seed: int, progress: Progress = silent) -> list[Path]:
    """Write the basis for `count` squares, and return its files."""
    if count not in BASIS_ORDERS:
        raise InputError(f"there is a basis for 2 or 3 squares, not for {count}")
    options = Options(engine="sat", seed=seed, rounds=3 if count == 2 else 1)
    problem = Problem(LEMMA_BOARD, count)
    with Run(problem, range(problem.top), options, silent) as run:
        by_trade_formulas(run)
    lemmas = run.certificate()
    files = [lemma_file(folder, count)]
    save(files[0], lemmas)
    excluded = {problem.top - t for t in lemmas.infeasible}
    questions = list(_questions(count))
    for done, (problem, differences) in enumerate(questions):
        progress(done, len(questions))
        values = {problem.top - d for d in differences if d not in excluded}
        found, reason = solve(problem, values, options)
        if reason and (count == 2 or reason != EFFORT_SPENT):  # three squares leave hard values
            raise UndecidedError(f"the basis for {problem.title} is incomplete: {reason}")
        files.append(basis_file(folder, problem))
        save(files[-1], _compact(found))
    return files


def require_basis(folder: Path) -> None:
    """Refuse a folder unless it holds a checked certificate for each board of the basis."""
    expected = {basis_file(folder, problem): problem for problem, _ in _questions(2)}
    for file, problem in (expected | {lemma_file(folder, 2): Problem(LEMMA_BOARD)}).items():
        if not file.exists():
            raise InputError(f"{folder} holds no basis; `sudint basis --out {folder}` makes one")
        if [certificate.problem for certificate in load(file)] != [problem]:
            raise InvalidError(f"{file} is not about {problem.name}")


def _questions(count: int) -> Iterator[tuple[Problem, list[int]]]:
    """Each board of the basis, with the numbers of differing cells that are needed on it."""
    boards = [Board(n) for n in range(1, BASIS_ORDERS[count] + 1)]
    if count == 2:
        boards += [Board.sudoku(h, w) for h, w in SMALL_TYPES]
        for h, w in EXCEPTIONAL_TYPES:
            yield Problem(Board.sudoku(h, w)), list(EXCEPTIONAL_DIFFERENCES)
    yield from ((Problem(board, count), list(range(board.size + 1))) for board in boards)


def _compact(found: Certificate) -> Certificate:
    """One chain; and for three squares no direct refutations, which are too long to ship."""
    chain = chain_through(found.chains[0]["method"], found.witnesses(found.feasible))
    return certify(found.problem, [chain], found.refutations if found.problem.count == 2 else [])

"""The finite basis under the constructions, found from nothing by the SAT engine."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from warnings import warn

from sudint_sat.basis.phases import phases
from sudint_sat.basis.several_squares import with_its_proofs
from sudint_sat.constructions.routes import (
    BASIS_ORDERS,
    EXCEPTIONAL_DIFFERENCES,
    EXCEPTIONAL_TYPES,
    LISTED_TYPES,
)
from sudint_sat.constructions.stored_basis import basis_file, lemma_file
from sudint_sat.evidence.certificate import Certificate, certify, load
from sudint_sat.evidence.chains import chain_through
from sudint_sat.evidence.saving import save
from sudint_sat.methods.options import Options
from sudint_sat.methods.proofs import by_trade_formulas
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, InvalidError, Note, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.engines import solve
from sudint_sat.solve.partners import best_first_square
from sudint_sat.workers import Progress, as_finished, silent

LEMMA_BOARDS, LEMMA_CUBE = {2: Board(5), 3: Board(5), 4: Board(6)}, Board(5).cube
"""A trade lemma holds on every board of its dimension. It is stored as a claim about one that has
enough cells, which depends on the number of squares."""


def build_basis(
    folder: Path,
    square_count: int,
    seed: int,
    progress: Progress = silent,
    *,
    cubes: bool = False,
    note: Note = warn,
) -> list[Path]:
    """Write the basis for `square_count` squares, then any for cubes, and return the files."""
    require_square_count(square_count)
    if cubes and square_count != 2:
        raise InputError(f"there is a basis for 2 cubes, not for {square_count}")
    options = Options(engine="sat", seed=seed, rounds=3)
    lemmas = [_lemmas(Problem(LEMMA_BOARDS[square_count], square_count), options)]
    excluded = {lemmas[0].problem.top - t for t in lemmas[0].infeasible}
    boards = (
        _pairs(excluded, options) if square_count == 2 else _several(square_count, folder, seed)
    )
    total = len(_problems(square_count))
    if cubes:  # each is solved when it is drawn, by which time the earlier ones are in the folder
        from sudint_sat.basis.cubes import CUBES, find_cubes  # it loads numpy

        lemmas.append(_lemmas(Problem(LEMMA_CUBE), options))
        boards = chain(boards, (find_cubes(board, folder, seed) for board in CUBES))
        total += len(CUBES)
    files = [lemma_file(folder, each.problem) for each in lemmas]
    for file, each in zip(files, lemmas):
        save(file, each, note=note)
    progress(0, total)
    for done, found in enumerate(boards, 1):
        files.append(basis_file(folder, found.problem))
        save(files[-1], found, note=note)
        progress(done, total)
    return files


def _lemmas(problem: Problem, options: Options) -> Certificate:
    with Run(problem, range(problem.top), options) as run:
        by_trade_formulas(run)
    return run.certificate()


def require_square_count(square_count: int) -> None:
    if square_count not in BASIS_ORDERS:
        raise InputError(f"there is a basis for 2, 3 or 4 squares, not for {square_count}")


def require_basis(folder: Path, square_count: int = 2) -> None:
    """Refuse a folder unless it holds a checked certificate for each board of the basis."""
    expected = {basis_file(folder, problem): problem for problem in _problems(square_count)}
    lemmas = Problem(LEMMA_BOARDS[square_count], square_count)
    expected[lemma_file(folder, lemmas)] = lemmas
    for file, problem in expected.items():
        if not file.exists():
            option = f" --squares {square_count}" if square_count > 2 else ""
            command = f"sudint basis --out {folder}{option}"
            raise InputError(
                f"{folder} holds no basis, as it lacks {file.name}; `{command}` makes one"
            )
        if [certificate.problem for certificate in load(file)] != [problem]:
            raise InvalidError(f"{file} is not about {problem.title}")


def _problems(square_count: int) -> list[Problem]:
    if square_count == 2:
        return [problem for problem, _ in _questions()]
    return [problem for phase in phases(square_count) for problem in phase]


def _questions() -> Iterator[tuple[Problem, list[int]]]:
    """Each board of the basis for pairs, with the numbers of differing cells that are needed."""
    for h, w in EXCEPTIONAL_TYPES:
        if (h, w) not in LISTED_TYPES:
            yield Problem(Board.sudoku(h, w)), list(EXCEPTIONAL_DIFFERENCES)
    boards = [Board(n) for n in range(1, BASIS_ORDERS[2] + 1)]
    boards += [Board.sudoku(h, w) for h, w in LISTED_TYPES]
    yield from ((Problem(board), list(range(board.size + 1))) for board in boards)


def _pairs(excluded: set[int], options: Options) -> Iterator[Certificate]:
    """For each board, one chain with one first square, and the refutations of its own gaps."""
    for problem, differences in _questions():
        values = {problem.top - d for d in differences if d not in excluded}
        found, reason = solve(problem, values, options)
        if reason:
            raise UndecidedError(f"the basis for {problem.title} is incomplete: {reason}")
        around = best_first_square(found, sorted(found.feasible), options).certificate
        if missed := found.feasible - around.feasible:
            cause = f"no one square has a partner for every t; the best misses {braces(missed)}"
            raise UndecidedError(f"the basis for {problem.title} is incomplete: {cause}")
        partners = chain_through(SatSolver().method, around.witnesses(found.feasible))
        yield certify(problem, [partners], found.refutations)


def _several(square_count: int, folder: Path, seed: int) -> Iterator[Certificate]:
    """By the time that a phase starts, the earlier ones are in the folder."""
    for phase in phases(square_count):
        jobs = [partial(with_its_proofs, problem, folder, seed) for problem in phase]
        yield from (found for _, found in as_finished(jobs, silent))

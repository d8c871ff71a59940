"""The basis for three squares: the latin orders, and then what they leave open on small types."""

from functools import partial
from itertools import combinations_with_replacement
from pathlib import Path
from random import Random

from sudint_sat.basis.cycle_switches import consecutive_values
from sudint_sat.basis.small_trades import trade_first
from sudint_sat.basis.unions import from_known_trades
from sudint_sat.constructions.doubling import Doubling
from sudint_sat.constructions.routes import BASIS_ORDERS, constructions_for
from sudint_sat.constructions.short_steps import short_steps
from sudint_sat.constructions.stored_basis import known_squares
from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import chain_through
from sudint_sat.methods.options import Options
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Board, Square
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.theorems import THREE_LATIN_FROM, THREE_WAY_GAPS, three_squares
from sudint_sat.search.local.completion import any_square
from sudint_sat.search.local.one_value import find_witness
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.catalogue import by_name
from sudint_sat.solve.engines import in_rounds

PHASES = [
    [Board(n) for n in range(1, THREE_LATIN_FROM)],
    [Board(n) for n in range(THREE_LATIN_FROM, BASIS_ORDERS[3] + 1)],
    [Board.sudoku(h, w) for h, w in combinations_with_replacement(range(2, THREE_LATIN_FROM), 2)],
]
"""The boards of the basis. Each phase builds on the first, and on nothing else."""
SMALL_TRADE = 40
"""Up to so many differing cells, the trade is found first."""
EFFORTS = (1, 3, 9)
SOLVER = SatSolver()


def find_triples(board: Board, folder: Path, seed: int) -> Certificate:
    """One chain. Where a theorem says what to look for, it finds all of that, or fails."""
    problem, stated = Problem(board, 3), three_squares(board) or set()
    values = stated or {t for t in range(board.size + 1) if board.size - t not in THREE_WAY_GAPS}
    found, small_trades = {}, []
    if board.boxes:  # only what Construction 2.3 leaves is stored
        product = constructions_for(problem, partial(known_squares, folder))[0]
        reached = set(filter(product.reaches, values))
        near_top = sorted(t for t in reached if board.size - t <= SMALL_TRADE)
        small_trades = list(map(product.squares, near_top))
        values = values - reached
    elif board.n >= THREE_LATIN_FROM:  # the doubling spares most of the search
        doubling = Doubling(board.n, 3, known_squares(folder, Problem(Board(board.n // 2), 3)))
        found = {t: doubling.squares(t) for t in values if doubling.reaches(t)}
        found |= _joined_by_short_steps(board, seed)

    with Run(problem, values - found.keys(), Options(seed=seed, rounds=1)) as run:
        in_rounds(run, by_name("searched square", "many values"))
        if not stated:  # a search is slow to fail
            in_rounds(run, by_name("small trades"))
    found |= run.certificate().witnesses(values)

    efforts = EFFORTS if stated else EFFORTS[:-1]  # only a theorem is worth the longest search
    for t in sorted(run.open, reverse=True):  # small trades first, as they are parts of unions
        known = [*small_trades, *found.values()]
        tries = (_search(problem, t, known, seed, effort) for effort in efforts)
        if squares := next(filter(None, tries), None):
            found[t] = squares
    if missing := (stated & values) - found.keys():
        lack = f"nothing was found for t = {braces(missing, '-')}; try another --seed"
        raise UndecidedError(f"the basis for {problem.title} is incomplete: {lack}")
    return certify(problem, [chain_through("SAT search, the doubling and switched cycles", found)])


def _joined_by_short_steps(board: Board, seed: int) -> dict[int, list[Square]]:
    """The first few values, as `constructions.short_steps` expects them."""
    if not (first := any_square(board, SOLVER, seed, effort=1).squares):
        return {}
    return dict(enumerate(consecutive_values(first[0], short_steps(board.n), Random(seed))))


def _search(
    problem: Problem, t: int, known: list[list[Square]], seed: int, effort: int
) -> list[Square] | None:
    board, d = problem.board, problem.top - t
    if squares := from_known_trades(board, d, known, SOLVER, Random(f"{seed} {d} {effort}")):
        return squares
    if d <= SMALL_TRADE and (squares := trade_first(board, d, SOLVER, seed, effort)):
        return squares
    first = any_square(board, SOLVER, seed, effort).squares
    return first and find_witness(problem, t, first[0], SOLVER, seed, effort).squares

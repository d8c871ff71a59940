"""The basis for three or four squares: what the constructions leave open on the small boards."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random

from sudint_sat.basis.cycle_switches import consecutive_values
from sudint_sat.basis.phases import phases, stored_exceptions
from sudint_sat.basis.small_trades import anywhere, beside, moved_trades, with_few_symbols
from sudint_sat.basis.unions import completed, from_known_trades
from sudint_sat.constructions.construction import combined
from sudint_sat.constructions.doubling import Doubling
from sudint_sat.constructions.routes import BASIS_ORDERS, constructions_for
from sudint_sat.constructions.short_steps import short_steps
from sudint_sat.constructions.stored_basis import known_squares
from sudint_sat.evidence.certificate import Certificate, certify, merge
from sudint_sat.evidence.chains import Found, chain_through
from sudint_sat.evidence.formulas import Reference
from sudint_sat.evidence.support import is_whole
from sudint_sat.families.several_squares.large_proofs import prove_exception
from sudint_sat.methods.options import Options
from sudint_sat.methods.proofs import prove
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Board, Square
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.theorems import THEOREMS
from sudint_sat.search.local.completion import any_square
from sudint_sat.search.local.neighbourhoods import STEP_CONFLICTS, explore
from sudint_sat.search.local.one_value import find_witness
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.catalogue import by_name
from sudint_sat.solve.engines import in_rounds

DOUBLED_FROM = 8
"""From this order on, the doubling spares most of the search for latin squares."""
SMALL_TRADE = {3: 40, 4: 64}
"""By the number of squares: up to so many differing cells, the trade is found first."""
EFFORTS = (1, 3, 9, 27)
STEPPING_EFFORT = 16
"""Steps from known values are so cheap that they get so many times the effort."""
MOVES = 5
"""A large square is slow to complete, so it gets only so many trades from other boards."""
TRADE_ALONE_FROM = 12
"""From this order on, a proof that leaves out the cells that agree is much quicker to check."""
SOLVER = SatSolver()


def with_its_proofs(problem: Problem, folder: Path, seed: int) -> Certificate:
    """The squares of one board, unless it is a transposed type, and the small proofs."""
    h, w = problem.board.box_shape
    parts = [find_squares(problem, folder, seed)] if h <= w else []
    return merge(problem, [*parts, *(_proof(problem, t) for t in stored_exceptions(problem))])


def _proof(problem: Problem, t: int) -> Certificate:
    """Refute an exception: by its trade alone if that pays, and otherwise by the whole formula."""
    whole = Reference(problem, "support", t)
    trade_alone = replace(whole, chosen=whole.choices | {"whole": False})
    proved = prove(trade_alone, effort=1) if problem.board.n >= TRADE_ALONE_FROM else None
    if not (proved := proved or prove_exception(problem, t)) or proved.feasible:
        raise UndecidedError(f"the basis for {problem.title} has no proof for t = {t}")
    return proved


def find_squares(problem: Problem, folder: Path, seed: int) -> Certificate:
    """One chain, through the values of the theorem that no construction reaches. Or it fails."""
    board, k = problem.board, problem.square_count
    values, found, constructed = THEOREMS[k].spectrum(board), Found(), Found()
    if board.is_latin and board.n <= BASIS_ORDERS[k]:
        found = _constructed_latin(problem, folder, values, seed)
    else:
        *products, _the_basis_itself = constructions_for(problem, partial(known_squares, folder))
        product = combined(products)
        reached = set(filter(product.reaches, values))
        constructed = {t: product.squares(t) for t in sorted(reached) if _is_small(problem, t)}
        values -= reached

    large = {t for t in values - found.keys() if t == problem.top or not _is_small(problem, t)}
    with Run(problem, large, Options(seed=seed, rounds=1)) as run:
        in_rounds(run, by_name("searched square", "many values"))
    found |= run.certificate().witnesses(values)

    for effort in EFFORTS:
        if is_whole(problem):
            stepper, patience = SOLVER.for_many_sizes(), STEPPING_EFFORT * effort
            known, conflicts = constructed | found, STEP_CONFLICTS * effort
            found |= explore(problem, known, stepper, seed, patience, values, conflicts)
        for t in sorted(values - found.keys(), reverse=True):  # a small trade serves larger ones
            tries = _tries(problem, t, constructed | found, folder, seed, effort)
            if squares := next(filter(None, tries), None):
                found[t] = squares
    if missing := values - found.keys():
        lack = f"nothing was found for t = {braces(missing, '-')}; try another --seed"
        raise UndecidedError(f"the basis for {problem.title} is incomplete: {lack}")
    return certify(problem, [chain_through("SAT search, the doubling and switched cycles", found)])


def _is_small(problem: Problem, t: int) -> bool:
    return problem.top - t <= SMALL_TRADE[problem.square_count]


def _constructed_latin(problem: Problem, folder: Path, values: set[int], seed: int) -> Found:
    """By the doubling. Three squares get their first few values as `short_steps` expects them."""
    board, k = problem.board, problem.square_count
    if board.n < DOUBLED_FROM:
        return {}
    doubling = Doubling(board.n, k, known_squares(folder, Problem(Board(board.n // 2), k)))
    found = {t: doubling.squares(t) for t in values if doubling.reaches(t)}
    if k == 3 and (first := any_square(board, SOLVER, seed, effort=1).squares):
        found |= enumerate(consecutive_values(first[0], short_steps(board.n), Random(seed)))
    return found


def _tries(
    problem: Problem, t: int, known: Found, folder: Path, seed: int, effort: int
) -> Iterator[list[Square] | None]:
    """The outcome of each search for one value, the quickest first."""
    board, d = problem.board, problem.top - t
    rng = Random(f"{seed} {d} {effort}")
    if _is_small(problem, t):
        trades = moved_trades(board, _on_earlier_boards(problem, d, folder))
        most = len(trades) if is_whole(problem) else MOVES * effort
        yield completed(board, trades[:most], SOLVER, rng)
    yield from_known_trades(board, d, list(known.values()), SOLVER, rng, effort)
    if is_whole(problem):
        by_size = {problem.top - other: squares for other, squares in known.items()}
        parts = [squares for e, squares in by_size.items() if e and d - e in by_size]
        yield from (beside(problem, t, part) for part in rng.sample(parts, min(len(parts), effort)))
    if not _is_small(problem, t) or not is_whole(problem):
        first = any_square(board, SOLVER, seed, effort).squares
        yield first and find_witness(problem, t, first[0], SOLVER, seed, effort).squares
    if is_whole(problem):
        yield from with_few_symbols(problem, t, effort)
        yield anywhere(problem, t, effort)


def _on_earlier_boards(
    problem: Problem, d: int, folder: Path
) -> Iterator[tuple[Board, list[Square]]]:
    """Squares that differ in d cells, on the boards of the earlier phases."""
    for phase in phases(problem.square_count):
        if problem in phase:
            return
        for earlier in phase:
            stored = known_squares(folder, earlier)
            if stored.reaches(earlier.top - d):
                yield earlier.board, stored.squares(earlier.top - d)

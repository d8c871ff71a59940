"""The basis for two cubes: the small orders whole, and then what the constructions miss."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from operator import itemgetter
from pathlib import Path
from random import Random

import numpy as np

from sudint_sat.basis.consecutive import nearby_partners
from sudint_sat.constructions.short_steps import SHORT_CUBE_STEPS
from sudint_sat.constructions.stored_basis import known_squares
from sudint_sat.evidence.certificate import Certificate, Refutation, certify
from sudint_sat.evidence.chains import Found, chain_through, trade_between
from sudint_sat.families.cubes.routes import (
    BASIS_CUBE_TYPES,
    BASIS_CUBES,
    LISTED_CUBES,
    constructions_for,
)
from sudint_sat.methods.options import Options
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Board
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.theorems import GAPS_AT_ORDER_5, two_cubes
from sudint_sat.search.local.completion import composed_cube
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.catalogue import by_name
from sudint_sat.solve.engines import in_rounds
from sudint_sat.workers import as_finished, silent

CUBES = [
    *(Board(n).cube for n in range(1, BASIS_CUBES + 1)),
    *(Board.sudoku(h, w).cube for h, w in BASIS_CUBE_TYPES),
]
"""In the order in which they are solved, as the later ones are built from the earlier."""
METHODS = by_name("all pairs", "walks among cubes", "planted trades")
ROUNDS = 6
FIRST_CUBES = 6
"""So many are tried as the one that has partners for all of SHORT_CUBE_STEPS."""
SOLVER = SatSolver()


def find_cubes(board: Board, folder: Path, seed: int) -> Certificate:
    """One chain with all the values that are attained, and any proofs that are due; or an error."""
    problem, values = Problem(board), two_cubes(board.n)
    if board.boxes or board.n > LISTED_CUBES:
        construction = constructions_for(problem, partial(known_squares, folder))[-1]
        values = {t for t in values if not construction.reaches(t)}
    needs_short_steps = board.size >= SHORT_CUBE_STEPS.stop and any(
        board.size - t in SHORT_CUBE_STEPS for t in values
    )
    found = _in_short_steps(board, seed) if needs_short_steps else {}
    gaps = {board.size - d for d in GAPS_AT_ORDER_5 if board == Board(5).cube}
    with Run(problem, values - found.keys(), Options(seed=seed, rounds=ROUNDS)) as run:
        in_rounds(run, METHODS)
    if run.open:
        lack = f"nothing was found for t = {braces(run.open, '-')}; try another --seed"
        raise UndecidedError(f"the basis for {problem.title} is incomplete: {lack}")
    found |= run.certificate().witnesses(values)
    method = "walks and planted trades, with SAT search"
    chain = chain_through(method, found, order=_short_tour(found))
    return certify(problem, [chain], _refutations(problem, gaps))


def _refutations(problem: Problem, gaps: set[int]) -> Sequence[Refutation]:
    """For the gaps that neither a trade lemma nor an enumeration shows."""
    with Run(problem, gaps, Options()) as run:
        in_rounds(run, by_name("early support formulas"))
    if run.open:
        lack = f"t = {braces(run.open, '-')} was not refuted"
        raise UndecidedError(f"the basis for {problem.title} is incomplete: {lack}")
    return sorted(run.certificate().refutations, key=itemgetter("values"))


def _short_tour(found: Found) -> list[int]:
    """The values in an order that keeps the file small: each time, on to the nearest pair."""
    left = sorted(found)
    tour, table = [left.pop()], {t: np.array(pair, np.uint8) for t, pair in found.items()}
    while left:
        tour.append(min(left, key=lambda t: np.count_nonzero(table[t] != table[tour[-1]])))
        left.remove(tour[-1])
    return tour


def _in_short_steps(board: Board, seed: int) -> Found:
    """Pairs for SHORT_CUBE_STEPS that share their first cube: the best of a few tries."""
    tries = [partial(_partners_of_one, board, f"{seed} {i}") for i in range(FIRST_CUBES)]
    found = [pairs for _, pairs in sorted(as_finished(tries, silent))]
    return max(found, key=lambda pairs: (len(pairs), -_changed_cells(pairs)))


def _partners_of_one(board: Board, seed: str) -> Found:
    rng = Random(seed)
    if not (cubes := composed_cube(board, SOLVER, rng).squares):
        return {}
    partners = nearby_partners(board, cubes[0], SHORT_CUBE_STEPS, rng)
    return {board.size - d: [cubes[0], partner] for d, partner in partners.items()}


def _changed_cells(found: Found) -> int:
    """On the way through all the pairs."""
    steps = (trade_between(found[a], found[b]) for a, b in pairwise(sorted(found)))
    return sum(len(changes) for step in steps for changes in step)

"""Small boards by listing their squares: witnesses from the first few, gaps from them all."""

from collections.abc import Sequence
from functools import cache
from itertools import islice, permutations
from math import factorial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.evidence.chains import chain_through
from sudint_sat.evidence.formulas import as_checked
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import just_below
from sudint_sat.search.symmetries import symmetries

MAX_RELABELLED = 2**26
"""Listing stops here: squares times relabellings."""
BATCH = 2**19
"""Agreements that are computed at once."""


class Exhausted(NamedTuple):
    witnesses: dict[int, list[Square]]
    symmetries: list[list[int]] | None
    """If the list was gone through to its end, the symmetries that shortened that."""


def exhaust(problem: Problem, values: set[int]) -> Certificate | None:
    """Witnesses for the values; and if every square had to be listed, a refutation of the rest."""
    found, moves = (_exhaust_pairs if problem.count == 2 else _exhaust_families)(problem, values)
    chains = [chain_through("enumeration of squares", found)] if found else []
    gaps = set() if moves is None else values - found.keys()
    refutations = [refutation("enumeration", gaps, moves)] if gaps else []
    return certify(problem, chains, refutations) if chains or refutations else None


def _exhaust_pairs(problem: Problem, values: set[int]) -> Exhausted:
    """Compare ever longer lists of squares, until no value that a pair could attain is missing."""
    board, pairs = as_checked(problem).boards[0], _Pairs(problem, values)
    hopeless = just_below(problem.top)
    given = problem.grid and [tuple(_masks(problem.grid, board.n))]
    listing, squares = checker.all_squares(board), list[checker.Masks]()
    while True:
        wanted = 3 * len(squares) or 8
        squares += (fresh := list(islice(listing, wanted)))
        if len(fresh) < wanted:
            break
        pairs.compare(given or fresh[:: len(fresh) // 4], squares)
        too_many = 4 * len(squares) > min(checker.MAX_LISTED, MAX_RELABELLED // factorial(board.n))
        if pairs.missing <= hopeless or too_many:
            return Exhausted(pairs.found, None)
    moves = symmetries(problem.board) if len(squares) > 100 and not given else []
    firsts = given or checker.representatives(board, squares, moves)
    for start in range(0, len(firsts), 8):
        pairs.compare(firsts[start : start + 8], squares)
        if pairs.missing <= hopeless:
            return Exhausted(pairs.found, None)
        if len(firsts) * len(squares) * factorial(board.n) > checker.MAX_COMPARED:
            return Exhausted(pairs.found, None)
    return Exhausted(pairs.found, moves)


def _exhaust_families(problem: Problem, values: set[int]) -> Exhausted:
    """For three squares, the checker's own enumeration, begun anew after each find."""
    checked, moves = as_checked(problem), [] if problem.grid else symmetries(problem.board)
    found: dict[int, list[Square]] = {}
    try:
        while family := next(checker.families(checked, values - found.keys(), moves), None):
            squares = [_unpacked(square, problem.top) for square in family]
            found[problem.agreement(squares)] = squares
    except checker.Rejected:  # past its limits
        return Exhausted(found, None)
    return Exhausted(found, moves)


class _Pairs:
    """Collects witnesses. One matrix product tries every relabelling of many pairs."""

    def __init__(self, problem: Problem, values: set[int]) -> None:
        self.n, self.size = problem.board.n, problem.top
        self.missing, self.found = set(values), dict[int, list[Square]]()

    def compare(self, firsts: Sequence[checker.Masks], seconds: Sequence[checker.Masks]) -> None:
        orders, selector = _relabellings(self.n)
        left, right = np.array(firsts, np.uint64), np.array(seconds, np.uint64)
        stride = max(1, BATCH // (len(firsts) * len(orders)))
        for start in range(0, len(seconds), stride):
            batch = right[start : start + stride]
            meet = np.bitwise_count(left[:, None, :, None] & batch[None, :, None, :])
            agreements = meet.reshape(-1, self.n**2).astype(np.float32) @ selector
            flat = agreements.astype(np.uint8).tobytes()
            for t in sorted(self.missing):
                if (position := flat.find(t)) >= 0:
                    pair, order = divmod(position, len(orders))
                    i, j = divmod(pair, len(batch))
                    second = [seconds[start + j][symbol] for symbol in orders[order]]
                    self.found[t] = [_square(firsts[i], self.size), _square(second, self.size)]
                    self.missing.remove(t)


@cache
def _relabellings(n: int) -> tuple[list[tuple[int, ...]], NDArray[np.float32]]:
    """The permutations, and their matrices as the columns of one matrix."""
    orders = list(permutations(range(n)))
    return orders, np.eye(n, dtype=np.float32)[np.array(orders)].reshape(-1, n * n).T.copy()


def _masks(square: Sequence[int], n: int) -> list[int]:
    return [sum(1 << c for c, s in enumerate(square) if s == symbol) for symbol in range(n)]


def _unpacked(square: int, size: int) -> Square:
    return _square(
        [square >> at & (1 << size) - 1 for at in range(0, square.bit_length(), size)], size
    )


def _square(masks: Sequence[int], size: int) -> Square:
    square = [0] * size
    for symbol, mask in enumerate(masks):
        while mask:
            square[mask.bit_length() - 1] = symbol
            mask ^= 1 << mask.bit_length() - 1
    return square

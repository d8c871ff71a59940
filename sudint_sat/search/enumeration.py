"""Small boards by listing their squares: witnesses from the first few, gaps from them all."""

from collections.abc import Sequence
from functools import cache
from itertools import islice, permutations
from math import factorial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, as_checked, certify, refutation
from sudint_sat.evidence.chains import Found, chain_through
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import just_below

MAX_RELABELLED = 2**26
"""Listing stops here: squares times relabellings."""
BATCH = 2**19
"""Agreements that are computed at once."""
FIRST_LISTED, LENGTHENING = 8, 4
"""The list of squares starts with so many, and becomes so many times as long in each step."""
FIRSTS_PER_STEP = 4
"""While the list grows, about so many of its new squares are compared with all of it."""
FIRSTS_AT_ONCE = 8
"""Once it is whole, so many are compared with it before the missing values are looked at again."""
MIN_FOR_SYMMETRIES = 100
"""A shorter list is compared in less time than it takes to find the board's symmetries."""


class Enumerated(NamedTuple):
    witnesses: Found
    symmetries: list[list[int]] | None
    """If the list was gone through to its end, the symmetries that shortened that."""


def certified(problem: Problem, values: set[int], listed: Enumerated) -> Certificate | None:
    """Witnesses for the values; and if every square had to be listed, a refutation of the rest."""
    found, symmetries = listed
    chains = [chain_through("enumeration of squares", found)] if found else []
    gaps = set() if symmetries is None else values - found.keys()
    refutations = [refutation("enumeration", gaps, symmetries)] if gaps else []
    return certify(problem, chains, refutations) if chains or refutations else None


def pairs(problem: Problem, values: set[int]) -> Enumerated:
    """Compare ever longer lists of squares, until no value that a pair could attain is missing."""
    board, met = as_checked(problem).boards[0], _Pairs(problem, values)
    impossible = just_below(problem.top)
    given = problem.grid and [tuple(_masks(problem.grid, board.n))]
    listing, squares = checker.all_squares(board), list[checker.Masks]()
    longest = min(checker.MAX_LISTED, MAX_RELABELLED // factorial(board.n))
    while True:
        wanted = (LENGTHENING - 1) * len(squares) or FIRST_LISTED
        squares += (fresh := list(islice(listing, wanted)))
        if len(fresh) < wanted:
            break
        met.compare(given or fresh[:: len(fresh) // FIRSTS_PER_STEP], squares)
        if met.missing <= impossible or LENGTHENING * len(squares) > longest:
            return Enumerated(met.found, None)
    symmetries = problem.cell_symmetries() if len(squares) > MIN_FOR_SYMMETRIES else []
    firsts = given or checker.representatives(board, squares, symmetries)
    for start in range(0, len(firsts), FIRSTS_AT_ONCE):
        met.compare(firsts[start : start + FIRSTS_AT_ONCE], squares)
        if met.missing <= impossible:
            return Enumerated(met.found, None)
        if len(firsts) * len(squares) * factorial(board.n) > checker.MAX_COMPARED:
            return Enumerated(met.found, None)
    return Enumerated(met.found, symmetries)


class _Pairs:
    """Collects witnesses. One matrix product tries every relabelling of many pairs."""

    def __init__(self, problem: Problem, values: set[int]) -> None:
        self.n, self.size = problem.board.n, problem.top
        self.missing, self.found = set(values), Found()

    def compare(self, firsts: Sequence[checker.Masks], seconds: Sequence[checker.Masks]) -> None:
        orders, selector = _relabellings(self.n)
        left, right = np.array(firsts, np.uint64), np.array(seconds, np.uint64)
        stride = max(1, BATCH // (len(firsts) * len(orders)))
        for start in range(0, len(seconds), stride):
            batch = right[start : start + stride]
            # meet[i, j, a, b] counts the cells with the symbol a in one square and b in the other.
            meet = np.bitwise_count(left[:, None, :, None] & batch[None, :, None, :])
            agreements = meet.reshape(-1, self.n**2).astype(np.float32) @ selector
            flat = agreements.astype(np.uint8).tobytes()
            for t in sorted(self.missing):
                if (position := flat.find(t)) >= 0:
                    pair, order = divmod(position, len(orders))
                    i, j = divmod(pair, len(batch))
                    second = [seconds[start + j][symbol] for symbol in orders[order]]
                    self.found[t] = [square_of(firsts[i], self.size), square_of(second, self.size)]
                    self.missing.remove(t)


@cache
def _relabellings(n: int) -> tuple[list[tuple[int, ...]], NDArray[np.float32]]:
    """The permutations, and their matrices as the columns of one matrix."""
    orders = list(permutations(range(n)))
    return orders, np.eye(n, dtype=np.float32)[np.array(orders)].reshape(-1, n * n).T.copy()


def _masks(square: Sequence[int], n: int) -> list[int]:
    """The checker's form of a square: for each symbol, its cells as the bits of a number."""
    return [sum(1 << c for c, s in enumerate(square) if s == symbol) for symbol in range(n)]


def square_of(masks: Sequence[int], size: int) -> Square:
    square = [0] * size
    for symbol, mask in enumerate(masks):
        while mask:
            cell = mask.bit_length() - 1
            square[cell] = symbol
            mask ^= 1 << cell
    return square

"""Which boards the basis for three or four squares has, and in what order they are solved."""

from dataclasses import replace
from itertools import combinations_with_replacement, pairwise
from math import inf

from sudint_sat.constructions.routes import SUBSQUARES_FROM
from sudint_sat.families.several_squares.large_proofs import too_large_to_store
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import THEOREMS, expected_exceptions

PHASE_ENDS = (0, 3, 7, 11, 16, 23, inf)
"""The orders between two of these make a phase. A board builds on those of at most half its
order, which are in earlier phases, and it borrows their trades."""


def phases(square_count: int) -> list[list[Problem]]:
    """The questions of the basis, in groups that can be solved side by side; the slowest first."""
    latin_from = THEOREMS[square_count].latin_from
    types = combinations_with_replacement(range(2, latin_from), 2)
    boards = [Board.sudoku(h, w) for h, w in types if _needs_a_basis(h, w, square_count)]
    boards += map(Board, reversed(range(1, 2 * latin_from)))
    problems = [Problem(board, square_count) for board in boards]
    transposed = [_transposed(each) for each in problems if stored_exceptions(each)]
    problems += [each for each in transposed if each not in problems]
    return [[p for p in problems if low < p.board.n <= high] for low, high in pairwise(PHASE_ENDS)]


def _needs_a_basis(h: int, w: int, square_count: int) -> bool:
    """Four squares need none if the type has a subsquare without exceptions."""
    has_subsquare = square_count == 4 and h >= SUBSQUARES_FROM
    return not has_subsquare or (h // 2, w) in THEOREMS[square_count].exceptions


def _transposed(problem: Problem) -> Problem:
    """A proof speaks of one board, so the transposed type needs its own."""
    boxes = tuple((w, h) for h, w in problem.board.boxes)
    return replace(problem, board=replace(problem.board, boxes=boxes))


def stored_exceptions(problem: Problem) -> list[int]:
    """The values of t whose proofs the basis keeps."""
    return sorted(expected_exceptions(problem) - too_large_to_store(problem))

"""What the theorems state. It guides searches and is compared with; it decides nothing."""

from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem

SMALL_DIFFERENCES = (1, 2, 3, 5)
"""The numbers of cells in which, by the paper, two latin squares never differ."""
CUBE_GAPS = (1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13)
"""The same for two latin cubes."""
GAPS_AT_ORDER_5 = (14, 21)
"""The further numbers of cells in which two latin cubes of order 5 never differ."""
ALL_CUBE_VALUES_FROM = 6
"""The order from which two latin cubes miss only CUBE_GAPS; see docs/mathematics/cubes.md."""
MAX_ROWS_MET = 5
"""A trade formula with more rows than this takes too long to refute."""


def just_below(top: int, dimension: int = 2) -> set[int]:
    """The values that those small differences would give, on a board of `top` cells."""
    return {top - d for d in (CUBE_GAPS if dimension == 3 else SMALL_DIFFERENCES)}


def likely_gaps(problem: Problem) -> set[int]:
    """The values so near full agreement that their trade formula is small, and may well be refuted.

    If k squares differ pairwise, a trade has at least k cells in each row that it meets, or k² in
    each layer of a cube. So a trade of d cells meets at most d / k rows, or d / k² layers, and
    always at least k. These are the values for which it meets at most k + 1.
    """
    if problem.inner is not None:
        return set()
    k = 2 if problem.common else problem.square_count
    dimension = problem.board.dimension
    if k == 2:
        return just_below(problem.top, dimension)  # known exactly
    cells_in_each = k ** (dimension - 1)
    most_met = min(k + 1, MAX_ROWS_MET)
    return {problem.top - d for d in range(1, cells_in_each * (most_met + 1))}


def upsilon(n: int) -> set[int]:
    """Υ(n) = {0, 1, …, n²−6, n²−4, n²}.

    >>> sorted(upsilon(3))
    [0, 1, 2, 3, 5, 9]
    """
    return set(range(n * n + 1)) - just_below(n * n)


def theorem_1_1(n: int) -> set[int]:
    """I(n), the intersection spectrum of latin squares of order n (Fu and Fu; Howell)."""
    small = {1: {1}, 2: {0, 4}, 3: {0, 3, 9}, 4: {0, 1, 2, 3, 4, 6, 8, 9, 12, 16}}
    return small[n] if n in small else upsilon(n)


def theorem_1_2(h: int, w: int) -> set[int]:
    """I(h, w), the intersection spectrum of Sudoku squares of type (h, w), for h, w ≥ 2."""
    return theorem_1_1(4) if h == w == 2 else upsilon(h * w)


def two_cubes(n: int) -> set[int]:
    """The values of t that two latin or Sudoku cubes of order n attain: see cubes.md."""
    small = {
        1: {1},
        2: {0, 8},
        3: {0, 9, 27},
        4: {*range(29), *range(30, 34), 35, 36, 40, 42, 48, 49, 56, 64},
    }
    if n in small:
        return small[n]
    further_gaps = {n**3 - d for d in GAPS_AT_ORDER_5} if n == 5 else set()
    return set(range(n**3 + 1)) - just_below(n**3, dimension=3) - further_gaps


THREE_WAY_GAPS = (1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 13, 14)
"""The numbers of cells in which three latin squares never differ."""
EXCEPTIONS = {
    (2, 2): (9, 15),
    (2, 3): (12, 15, 16, 17, 19),
    (2, 4): (9, 17, 18, 19, 21),
    (3, 3): (16, 17, 19, 20),
    (3, 4): (17,),
    (4, 4): (17,),
}
"""The further numbers of cells in which three Sudoku squares of a type never differ."""
THREE_LATIN_FROM = 8
"""The order from which three latin squares miss only THREE_WAY_GAPS (Adams et al.)."""


def three_squares(board: Board) -> set[int] | None:
    """Our theorem for a Sudoku type; for latin squares, that of Adams et al. from order 8 on."""
    if board.is_latin and board.n < THREE_LATIN_FROM:
        return None
    h, w = (1, board.n) if board.is_latin else sorted(board.boxes[0])
    gaps = {*THREE_WAY_GAPS, *EXCEPTIONS.get((h, w), ())}
    return {t for t in range(board.size + 1) if board.size - t not in gaps}

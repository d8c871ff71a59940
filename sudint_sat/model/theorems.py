"""What the theorems state. It guides searches and is compared with; it decides nothing."""

from typing import NamedTuple

from sudint_sat.model.board import Board
from sudint_sat.model.features import Feature
from sudint_sat.model.problem import Problem

SMALL_DIFFERENCES = (1, 2, 3, 5)
"""The numbers of cells in which, by the paper, two latin squares never differ."""
CUBE_GAPS = (1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13)
"""The same for two latin cubes."""
GAPS_AT_ORDER_5 = (14, 21)
"""The further numbers of cells in which two latin cubes of order 5 never differ."""
ALL_CUBE_VALUES_FROM = 6
"""The order from which two latin cubes miss only CUBE_GAPS; see docs/mathematics/cubes.md."""
MAX_LAYERS_MET = 5
"""A trade of several cubes that meets more layers than this takes too long to refute."""
MAX_SPARE_ROWS = 3
"""So does a trade of k squares that meets more than k rows and so many more."""


def just_below(top: int, dimension: int = 2) -> set[int]:
    """The values that those small differences would give, on a board of `top` cells."""
    return {top - d for d in (CUBE_GAPS if dimension == 3 else SMALL_DIFFERENCES)}


def likely_gaps(problem: Problem) -> set[int]:
    """The values so near full agreement that their trade formula is small, and may well be refuted.

    If k squares differ pairwise, a trade has at least k cells in each row that it meets, or k² in
    each layer of a cube. So a trade of d cells meets at most d / k rows, or d / k² layers, and
    always at least k. These are the values for which it meets few more than k.

    >>> sorted(100 - t for t in likely_gaps(Problem(Board(10), 5)))[23:]
    [24, 26, 27, 28, 29, 31, 32, 33, 34, 36, 37, 38, 39]
    """
    if problem.inner is not None:
        return set()
    k = 2 if problem.common else problem.square_count
    dimension = problem.board.dimension
    if k == 2:
        return just_below(problem.top, dimension)  # known exactly
    if dimension == 3:
        distances = [*range(1, k * k * (min(k + 1, MAX_LAYERS_MET) + 1))]
    elif k in THEOREMS:
        distances = [*THEOREMS[k].gaps]
    else:  # k rows of k or more cells, when cycled, are a trade
        most_met = k + min(k // 2, MAX_SPARE_ROWS)
        distances = [d for d in range(1, k * (most_met + 1)) if d < k * k or d % k]
    return {problem.top - d for d in distances}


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


class Theorem(NamedTuple):
    """The numbers of cells in which k squares cannot differ pairwise, and agree elsewhere."""

    name: str
    gaps: tuple[int, ...]
    """The sizes that no trade has, on any board."""
    latin_from: int
    """The order from which latin squares miss no others."""
    exceptions: dict[tuple[int, int], tuple[int, ...]]
    """What each type (h, w) with h ≤ w misses besides. Latin order n is the type (1, n)."""

    def exceptions_on(self, board: Board) -> tuple[int, ...]:
        h, w = sorted(board.box_shape)
        return self.exceptions.get((h, w), ())

    def spectrum(self, board: Board) -> set[int]:
        """The values of t on a latin or Sudoku board."""
        missed = {*self.gaps, *self.exceptions_on(board)}
        return {t for t in range(board.size + 1) if board.size - t not in missed}


THREE_SQUARES = Theorem(
    "the theorem on three squares",
    gaps=(1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 13, 14),
    latin_from=8,
    exceptions={
        (1, 4): (9,),
        (1, 5): (9, 12, 16, 17),
        (1, 6): (12, 15, 16),
        (1, 7): (15, 16, 17, 18),
        (2, 2): (9, 15),
        (2, 3): (12, 15, 16, 17, 19),
        (2, 4): (9, 17, 18, 19, 21),
        (3, 3): (16, 17, 19, 20),
        (3, 4): (17,),
        (4, 4): (17,),
    },
)
FOUR_SQUARES = Theorem(
    "the theorem on four squares",
    gaps=(*range(1, 16), 17, 18, 19, 21, 22, 26),
    latin_from=12,
    exceptions={
        (1, 5): (16, 23),
        (1, 6): (16, 20, 23, 27),
        (1, 7): (16, 20, 23, 24, 25, 27, 29),
        (1, 8): (20, 23, 24, 25, 27, 29, 30, 33, 34),
        (1, 9): (23, 24, 25, *range(27, 34)),
        (1, 10): (27, 29, 30, 31, 33, 34),
        (1, 11): (33,),
        (2, 3): (16, 20, 23, 25, 27, 28, 29, 31, 33, 35),
        (2, 4): (20, 23, 24, 25, 27, 29, 30, 31, 33, 34, 35),
        (2, 5): (27, 29, 30, 31, 33, 34),
        (2, 6): (20, 23),
        (2, 7): (29,),
        (3, 3): (16, 20, 23, 24, 25, *range(27, 36), 37, 38, 39, 41),
        (3, 4): (20, 23, 25, 27, 29, 31, 33, 37),
        (3, 5): (27, 29, 31, 33),
        (4, 4): (20, 23, 25, 27, 29, 30),
        (4, 5): (27, 29),
        (5, 5): (27, 29),
    },
)
THEOREMS = {3: THREE_SQUARES, 4: FOUR_SQUARES}
"""By the number of squares."""


def expected_exceptions(problem: Problem) -> set[int]:
    """For four latin or Sudoku squares, the values of t that the theorem lists as exceptions."""
    is_plain = problem.features in Feature.MANY | Feature.BOXES
    if is_plain and problem.square_count == 4 and len(problem.board.proper_boxes) <= 1:
        return {problem.top - d for d in FOUR_SQUARES.exceptions_on(problem.board)}
    return set()

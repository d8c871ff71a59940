"""Which constructions apply to a problem, and the finite basis that they start from."""

from collections.abc import Callable
from dataclasses import replace

from sudint_sat.constructions.construction import Construction, Repeated
from sudint_sat.constructions.doubling import Doubling
from sudint_sat.constructions.short_steps import BlockwiseInShortSteps, short_steps
from sudint_sat.constructions.sudoku import Blockwise, Transposed
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import THREE_LATIN_FROM

KnownSquares = Callable[[Problem], Construction]
"""For a small problem, the squares that are known without a construction; perhaps none."""

SMALL_TYPES = ((2, 2), (2, 3), (3, 3))
"""The types that Construction 2.3 leaves to the basis."""
EXCEPTIONAL_TYPES, EXCEPTIONAL_DIFFERENCES = ((2, 4), (3, 4), (4, 4)), (6, 9, 11)
"""The values n² − 6, n² − 9 and n² − 11 that Lemma 3.1 leaves to the basis."""
LISTED_TYPES = (*SMALL_TYPES, (2, 4))
"""The types for which the basis lists one square with a partner for every value."""
BASIS_ORDERS = {2: 9, 3: 15}
"""For two and for three squares, the largest latin order that is not doubled from a smaller one."""
SPARE_ROWS = 2
"""See `_basis_order`."""


def constructions_for(problem: Problem, basis: KnownSquares) -> list[Construction]:
    """The constructions for this problem, best first; none if it has to be searched."""
    board, square_count = problem.board, problem.square_count
    if problem.grid:
        own = with_one_first_square(problem, basis)
        return [own] if own and tuple(own.first_square()) == problem.grid else []
    if problem.inner or not board.is_ordinary:
        return []
    if problem.common:
        pairs = constructions_for(replace(problem, square_count=2), basis)
        return [Repeated(each, square_count) for each in pairs]
    h, w = board.box_shape
    if min(h, w) == 1:
        return [latin_construction(board.n, square_count, basis)]
    if h > w:
        upright = constructions_for(Problem(Board.sudoku(w, h), square_count), basis)
        return [Transposed(each) for each in upright]
    if square_count == 2 and (h, w) in SMALL_TYPES:
        return [basis(problem)]
    blocks = latin_construction(w, square_count, basis)
    if square_count == 3 and w >= THREE_LATIN_FROM:
        return [BlockwiseInShortSteps(h, blocks, short_steps(_basis_order(w, square_count)))]
    # Smaller blocks have gaps of their own, so Construction 2.3 may leave values to the basis.
    if square_count == 3 or (square_count == 2 and (h, w) in EXCEPTIONAL_TYPES):
        return [Blockwise(h, square_count, blocks), basis(problem)]
    return [Blockwise(h, square_count, blocks)]


def with_one_first_square(problem: Problem, basis: KnownSquares) -> Construction | None:
    """A construction of pairs that has the same first square for every value, if there is one.

    Blocks of order 4 miss some values, so the exceptional types take larger blocks or none.
    """
    if problem.square_count > 2 or problem.inner or not problem.board.is_ordinary:
        return None

    def of_type(h: int, w: int) -> Construction:
        sudoku = Problem(Board.sudoku(h, w))
        if (h, w) in LISTED_TYPES:
            return basis(sudoku)
        if (h, w) in ((4, 3), (4, 4)):
            return Blockwise(2, 2, of_type(2, w), band=2)
        if (h, w) in ((4, 2), (3, 4)):
            return Transposed(of_type(w, h))
        [only] = constructions_for(sudoku, basis)
        return only

    return of_type(*problem.board.box_shape)


def latin_construction(n: int, square_count: int, basis: KnownSquares) -> Construction:
    if n == _basis_order(n, square_count):
        return basis(Problem(Board(n), square_count))
    return Doubling(n, square_count, latin_construction(n // 2, square_count, basis))


def _basis_order(n: int, square_count: int) -> int:
    """The order from which latin squares of order n are doubled, perhaps several times.

    Four or more squares have no stored basis. They need as many rows as there are squares to
    differ at all, so the order is halved only while that leaves some rows to spare.
    """
    least_half = square_count + SPARE_ROWS
    largest = BASIS_ORDERS.get(square_count, 2 * least_half - 1)
    while n > largest:
        n //= 2
    return n

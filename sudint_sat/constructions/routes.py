"""Which constructions a question on squares gets: see the two tables at the end."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sudint_sat.constructions.construction import Construction, KnownSquares, Repeated, combined
from sudint_sat.constructions.doubling import Doubling
from sudint_sat.constructions.one_square import left_to_search, one_square
from sudint_sat.constructions.products import core_of
from sudint_sat.constructions.short_steps import (
    SHORT_CUBE_STEPS,
    BlockwiseInShortSteps,
    short_steps,
)
from sudint_sat.constructions.subsquares import AroundASubsquare
from sudint_sat.constructions.sudoku import Blockwise, Core, Transposed
from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import THEOREMS

BASIS_ORDERS = {2: 9, 3: 15, 4: 15}
"""By the number of squares, the largest latin order for which the basis lists every value."""
SPARE_ROWS = 2
"""See `basis_order`."""
SUBSQUARES_FROM = 4
"""From this h on, type (h, w) has a subsquare of type (⌊h/2⌋, w) that is more than one block."""
SMALL_TYPES = ((2, 2), (2, 3), (3, 3))
"""The types that Construction 2.3 leaves to the basis."""
EXCEPTIONAL_TYPES, EXCEPTIONAL_DIFFERENCES = ((2, 4), (3, 4), (4, 4)), (6, 9, 11)
"""The values n² − 6, n² − 9 and n² − 11 that Lemma 3.1 leaves to the basis."""
LISTED_TYPES = (*SMALL_TYPES, (2, 4))
"""The types for which the basis lists one square with a partner for every value."""


Step = Callable[["Case"], list[Construction]]
Routes = Sequence[tuple[Callable[["Case"], bool], Sequence[Step]]]
"""Rows of a condition and of what it gets. The first row that applies is taken."""


class Case(NamedTuple):
    """A board with its table of routes, and what its constructions start from."""

    routes: Routes
    board: Board
    square_count: int
    basis: KnownSquares
    searched: Square | None = None
    """A square on the board that is `left_to_search`. Without it they can only explain."""

    @property
    def type(self) -> tuple[int, int]:
        return self.board.box_shape

    def of_type(self, h: int, w: int) -> "Case":
        board = Board(h * w, ((h, w),), dimension=self.board.dimension)
        return self._replace(board=board, searched=None)

    def has_gaps_at(self, order: int) -> bool:
        """Whether they are three or four squares, and latin ones of this order miss some trades."""
        return self.square_count in THEOREMS and order < THEOREMS[self.square_count].latin_from

    def constructions(self) -> list[Construction]:
        steps = next(steps for applies, steps in self.routes if applies(self))
        return [construction for step in steps for construction in step(self)]


def constructions_for(
    problem: Problem, basis: KnownSquares, searched: Square | None = None, routes: Routes = ()
) -> list[Construction]:
    """The constructions for squares with boxes, or by other routes for cubes; the best first."""
    board, k = problem.board, problem.square_count
    if not board.layer.has_only_boxes or board.layer == left_to_search(board):
        return []
    case = Case(routes or ROUTES, board, 2 if problem.common else k, basis, searched)
    return [Repeated(each, k) if problem.common else each for each in case.constructions()]


def latin_construction(n: int, square_count: int, basis: KnownSquares) -> Construction:
    """Latin squares of order n: those of the basis, doubled as often as it takes."""
    return combined(Case(ROUTES, Board(n), square_count, basis).constructions())


def basis_order(n: int, square_count: int) -> int:
    """The order from which latin squares of order n are doubled, perhaps several times.

    Five or more squares have no stored basis. They need as many rows as there are squares to
    differ at all, so the order is halved only while that leaves some rows to spare.
    """
    least_half = square_count + SPARE_ROWS
    largest = BASIS_ORDERS.get(square_count, 2 * least_half - 1)
    while n > largest:
        n //= 2
    return n


def listed(case: Case) -> list[Construction]:
    """What the basis has for this very board."""
    board = replace(case.board, boxes=case.board.proper_boxes)
    return [case.basis(Problem(board, case.square_count))]


def transposed(case: Case) -> list[Construction]:
    h, w = case.type
    return list(map(Transposed, case.of_type(w, h).constructions()))


def _doubled(case: Case) -> list[Construction]:
    n, k = case.board.n, case.square_count
    return [Doubling(n, k, latin_construction(n // 2, k, case.basis))]


def _around_a_subsquare(case: Case) -> list[Construction]:
    h, w = case.type
    return [
        AroundASubsquare(h, w, case.square_count, combined(case.of_type(h // 2, w).constructions()))
    ]


def latin_blocks(case: Case) -> list[Construction]:
    """Construction 2.3 as in the paper: a core of order h, and blocks of order w."""
    h, w = case.type
    return _blockwise(case, Board(h), 1, w)


def blocks_of_two_rows(case: Case) -> list[Construction]:
    """For h = 4: a core of order 2, and blocks of type (2, w)."""
    return _blockwise(case, Board(2), 2, case.type[1])


def on_a_core(case: Case) -> list[Construction]:
    """For several shapes: the blocks have the type of the greatest box that tiles them all."""
    layer = case.board.layer
    return _blockwise(case, core_of(layer), layer.band(0), layer.band(1))


def _blockwise(case: Case, core_layer: Board, g: int, v: int) -> list[Construction]:
    """Construction 2.3, with blocks of type (g, v)."""
    of_blocks, k, dimension = case.of_type(g, v), case.square_count, case.board.dimension
    if k == dimension == 2:  # so that the whole has one first square if its blocks have
        of_blocks = of_blocks._replace(routes=ONE_FIRST_SQUARE)
    blocks, core_board = (
        combined(of_blocks.constructions()),
        replace(core_layer, dimension=dimension),
    )
    core = Core(core_layer.n, partial(one_square, core_board, case.searched))
    if dimension == 3 and blocks.size >= SHORT_CUBE_STEPS.stop:
        steps = range(blocks.size - SHORT_CUBE_STEPS[-1], blocks.size - SHORT_CUBE_STEPS[0] + 1)
    elif k == 3 and of_blocks.board.is_latin and not case.has_gaps_at(blocks.n):
        steps = range(short_steps(basis_order(blocks.n, 3)))
    else:
        return [Blockwise(core, k, blocks, g)]
    return [BlockwiseInShortSteps(core, k, blocks, g, steps)]


ROUTES: Routes = [
    (lambda c: len(c.board.proper_boxes) > 1, [on_a_core]),
    (lambda c: c.board.is_latin and c.board.n == basis_order(c.board.n, c.square_count), [listed]),
    # Small squares have gaps of their own, so what is built on them leaves values to the basis.
    (lambda c: c.board.is_latin and c.has_gaps_at(c.board.n // 2), [_doubled, listed]),
    (lambda c: c.board.is_latin, [_doubled]),
    (lambda c: c.type[0] > c.type[1], [transposed]),
    (lambda c: c.square_count == 2 and c.type in SMALL_TYPES, [listed]),
    (lambda c: c.square_count == 2 and c.type in EXCEPTIONAL_TYPES, [latin_blocks, listed]),
    (lambda c: not c.has_gaps_at(c.type[1]), [latin_blocks]),
    (lambda c: c.square_count == 3 or c.type[0] < SUBSQUARES_FROM, [latin_blocks, listed]),
    (lambda c: True, [_around_a_subsquare, listed]),
]

ONE_FIRST_SQUARE: Routes = [
    (lambda c: len(c.board.proper_boxes) > 1, [on_a_core]),
    (lambda c: c.type in LISTED_TYPES, [listed]),
    (lambda c: c.type in ((4, 3), (4, 4)), [blocks_of_two_rows]),
    (lambda c: c.type in ((4, 2), (3, 4)), [transposed]),
    (lambda c: True, [lambda c: c._replace(routes=ROUTES).constructions()]),
]
"""For pairs: one construction, whose first square is the same for every value. Blocks of order 4
miss some values, so the exceptional types take larger blocks or none."""

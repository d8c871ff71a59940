"""Which constructions give two cubes, by the proof in docs/mathematics/cubes.md."""

from functools import partial

from sudint_sat.constructions import routes
from sudint_sat.constructions.construction import Construction, KnownSquares, combined
from sudint_sat.constructions.one_square import one_square
from sudint_sat.constructions.products import core_of
from sudint_sat.constructions.routes import Case, follow, latin_construction, listed, transposed
from sudint_sat.constructions.short_steps import SHORT_CUBE_STEPS, BlockwiseInShortSteps
from sudint_sat.constructions.sudoku import Blockwise, Core
from sudint_sat.families.cubes.doubling import CubeDoubling
from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem

LISTED_CUBES, BASIS_CUBES = 7, 11
"""The basis lists latin cubes up to the first order, and up to the second what doubling misses."""
BASIS_CUBE_TYPES = ((2, 2), (2, 3), (2, 4), (2, 5), (3, 3), (3, 5), (5, 5))
"""The types of cube for which the basis lists what latin blocks miss."""


def _doubled(case: Case) -> list[Construction]:
    half = case.board.n // 2
    subcubes = combined(follow(ROUTES, case.of_type(1, half)))
    return [CubeDoubling(case.board.n, latin_construction(half, 2, case.basis), subcubes)]


def _latin_blocks(case: Case) -> list[Construction]:
    h, w = case.type
    return _blockwise(case, Board(h), 1, w)


def _blocks_of_two_rows(case: Case) -> list[Construction]:
    """For h = 4, as cubes of type (2, w) miss nothing."""
    return _blockwise(case, Board(2), 2, case.type[1])


def _on_a_core(case: Case) -> list[Construction]:
    layer = case.board.layer
    return _blockwise(case, core_of(layer), layer.band(0), layer.band(1))


def _blockwise(case: Case, core_layer: Board, g: int, v: int) -> list[Construction]:
    """Construction 2.3 with cubes of type (g, v) for blocks."""
    core = Core(core_layer.n, partial(one_square, core_layer.cube, case.searched))
    blocks = combined(follow(ROUTES, case.of_type(g, v)))
    if blocks.size < SHORT_CUBE_STEPS.stop:
        return [Blockwise(core, 2, blocks, g)]
    steps = range(blocks.size - SHORT_CUBE_STEPS[-1], blocks.size - SHORT_CUBE_STEPS[0] + 1)
    return [BlockwiseInShortSteps(core, 2, blocks, g, steps)]


ROUTES: routes.Routes = [
    (lambda c: len(c.board.proper_boxes) > 1, [_on_a_core]),
    (lambda c: c.board.layer.is_latin and c.board.n <= LISTED_CUBES, [listed]),
    (lambda c: c.board.layer.is_latin and c.board.n <= BASIS_CUBES, [listed, _doubled]),
    (lambda c: c.board.layer.is_latin, [_doubled]),
    (lambda c: c.type in ((4, 3), (4, 4), (4, 5)), [_blocks_of_two_rows]),
    (lambda c: c.type[0] > c.type[1] or c.type == (3, 4), [lambda c: transposed(ROUTES, c)]),
    (lambda c: c.type in BASIS_CUBE_TYPES, [listed, _latin_blocks]),
    (lambda c: True, [_latin_blocks]),
]


def constructions_for(
    problem: Problem, basis: KnownSquares, searched: Square | None = None
) -> list[Construction]:
    return routes.constructions_for(problem, basis, searched, ROUTES)

"""Which constructions give two cubes, by the proof in docs/mathematics/cubes.md."""

from functools import partial

from sudint_sat.constructions.construction import Construction, KnownSquares, combined
from sudint_sat.constructions.cube_doubling import CubeDoubling
from sudint_sat.constructions.latin_routes import latin_construction
from sudint_sat.constructions.one_square import one_square
from sudint_sat.constructions.products import core_of
from sudint_sat.constructions.short_steps import SHORT_CUBE_STEPS, BlockwiseInShortSteps
from sudint_sat.constructions.sudoku import Blockwise, Core, Transposed
from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem

LISTED_CUBES, BASIS_CUBES = 7, 11
"""The basis lists latin cubes up to the first order, and up to the second what doubling misses."""
BASIS_CUBE_TYPES = ((2, 2), (2, 3), (2, 4), (2, 5), (3, 3), (3, 5), (5, 5))
"""The types of cube for which the basis lists what latin blocks miss."""


def for_cubes(board: Board, basis: KnownSquares, searched: Square | None) -> list[Construction]:
    """As `routes.constructions_for`. Where the basis has a part in it, that comes first."""
    layer, (h, w) = board.layer, board.box_shape
    if len(board.proper_boxes) > 1:
        return [_of_cubic_blocks(core_of(layer), layer.band(0), layer.band(1), basis, searched)]
    if h == 1:
        return _latin_cubes(board.n, basis)
    if (h, w) in ((4, 3), (4, 4), (4, 5)):  # blocks of type (2, w) miss nothing
        return [_of_cubic_blocks(Board(2), 2, w, basis, None)]
    if h > w or (h, w) == (3, 4):
        return [Transposed(each) for each in for_cubes(Board.sudoku(w, h).cube, basis, None)]
    blockwise, listed = _of_cubic_blocks(Board(h), 1, w, basis, None), Board.sudoku(h, w).cube
    return [basis(Problem(listed)), blockwise] if (h, w) in BASIS_CUBE_TYPES else [blockwise]


def _of_cubic_blocks(
    core_layer: Board, g: int, v: int, basis: KnownSquares, searched: Square | None
) -> Construction:
    """Construction 2.3 with cubes of type (g, v) for blocks."""
    core = Core(core_layer.n, partial(one_square, core_layer.cube, searched))
    blocks = combined(for_cubes(Board.sudoku(g, v).cube, basis, None))
    if blocks.size < SHORT_CUBE_STEPS.stop:
        return Blockwise(core, 2, blocks, g)
    steps = range(blocks.size - SHORT_CUBE_STEPS[-1], blocks.size - SHORT_CUBE_STEPS[0] + 1)
    return BlockwiseInShortSteps(core, 2, blocks, g, steps)


def _latin_cubes(n: int, basis: KnownSquares) -> list[Construction]:
    listed = Problem(Board(n).cube)
    if n <= LISTED_CUBES:
        return [basis(listed)]
    subcubes = combined(_latin_cubes(n // 2, basis))
    doubling = CubeDoubling(n, latin_construction(n // 2, 2, basis), subcubes)
    return [basis(listed), doubling] if n <= BASIS_CUBES else [doubling]

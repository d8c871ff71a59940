"""Which constructions give two cubes, by the proof in docs/mathematics/cubes.md."""

from sudint_sat.constructions import routes
from sudint_sat.constructions.construction import Construction, KnownSquares, combined
from sudint_sat.constructions.routes import Case, latin_construction
from sudint_sat.families.cubes.doubling import CubeDoubling
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem

LISTED_CUBES, BASIS_CUBES = 7, 11
"""The basis lists latin cubes up to the first order, and up to the second what doubling misses."""
BASIS_CUBE_TYPES = ((2, 2), (2, 3), (2, 4), (2, 5), (3, 3), (3, 5), (5, 5))
"""The types of cube for which the basis lists what latin blocks miss."""


def _doubled(case: Case) -> list[Construction]:
    half = case.board.n // 2
    subcubes = combined(case.of_type(1, half).constructions())
    return [CubeDoubling(case.board.n, latin_construction(half, 2, case.basis), subcubes)]


ROUTES: routes.Routes = [
    (lambda c: len(c.board.proper_boxes) > 1, [routes.on_a_core]),
    (lambda c: c.board.layer.is_latin and c.board.n <= LISTED_CUBES, [routes.listed]),
    (lambda c: c.board.layer.is_latin and c.board.n <= BASIS_CUBES, [routes.listed, _doubled]),
    (lambda c: c.board.layer.is_latin, [_doubled]),
    # Latin blocks of order 3 to 5 have gaps, but those of type (2, w) miss nothing from w = 3 on.
    (lambda c: c.type in ((4, 3), (4, 4), (4, 5)), [routes.blocks_of_two_rows]),
    (lambda c: c.type[0] > c.type[1] or c.type == (3, 4), [routes.transposed]),
    (lambda c: c.type in BASIS_CUBE_TYPES, [routes.listed, routes.latin_blocks]),
    (lambda c: True, [routes.latin_blocks]),
]


def constructions_for(
    problem: Problem, basis: KnownSquares, searched: Square | None = None
) -> list[Construction]:
    return routes.constructions_for(problem, basis, searched, ROUTES)

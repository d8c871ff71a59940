"""One latin cube of order 5 from each main class; docs/mathematics/cubes.md says what they show.

Permuting the planes along an axis, the symbols, or the four coordinates (layer, row, column,
symbol) keeps a cube in its main class, and keeps the distance between two cubes. It can always put
a cube in *normal form*: with one of FIRST_LAYERS, and with the first pillar's symbols in order.
"""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain, permutations, product
from operator import eq, itemgetter

from sudint_sat import checker
from sudint_sat.model.board import Board
from sudint_sat.model.cubes import coordinates, slices

Array = tuple[int, ...]
"""A square or a cube."""

N = 5
BOARD = Board(N).cube
FIRST_LAYERS = [
    tuple(map(int, rows.replace(" ", "")))
    for rows in ("01234 12340 23401 34012 40123", "01234 10342 23401 34120 42013")
]
"""Permuting rows, columns and symbols takes every latin square of order 5 to one of these."""
_SECOND_ROWS = {layer[N : 2 * N] for layer in FIRST_LAYERS}


def representatives() -> list[Array]:
    found, left = [], set(all_normal_forms())
    while left:
        found.append(min(left))
        left -= normal_forms(found[-1])
    return found


def left_out(cubes: Iterable[Array]) -> set[Array]:
    """The cubes in normal form that share a main class with none of these."""
    return set(all_normal_forms()).difference(*map(normal_forms, cubes))


@cache
def all_normal_forms() -> list[Array]:
    """Here a layer is also a mask, with a bit for each pair of a cell and its symbol."""
    listed = checker.all_squares(checker.Board(N, dimension=2))
    squares = [
        itemgetter(*_square(masks))(names) for masks in listed for names in permutations(range(N))
    ]
    cubes = []
    for first in FIRST_LAYERS:
        fitting = (square for square in squares if not any(map(eq, square, first)))
        layers = {checker.mask_of(N * c + s for c, s in enumerate(each)): each for each in fitting}
        options = [[mask for mask in layers if layers[mask][0] == s] for s in range(1, N)]
        for later in checker.disjoint_choices(options):
            cubes.append(tuple(chain(first, *map(layers.__getitem__, later))))
    return cubes


@cache
def _square(masks: checker.Masks) -> Array:
    return tuple(s for cell in range(N * N) for s, mask in enumerate(masks) if mask >> cell & 1)


@cache
def normal_forms(cube: Array) -> set[Array]:
    """All those in this cube's main class."""
    entries, forms = [(*coordinates(cell, N), symbol) for cell, symbol in enumerate(cube)], set()
    for roles in permutations(range(4)):
        conjugate = tuple(entry[-1] for entry in sorted(map(itemgetter(*roles), entries)))
        layers = slices(conjugate, N * N)
        for first in layers:
            for cells, names in isotopisms(tuple(first)):
                moved = sorted(tuple(names[layer[cell]] for cell in cells) for layer in layers)
                forms.add(tuple(chain(*moved)))
    return forms


def isotopisms(square: Array) -> Iterator[tuple[list[int], dict[int, int]]]:
    """The orders of its cells, and the new names of its symbols, that make it a first layer.

    Given the order of the columns and the top row, the first row and column decide the rest.
    """
    rows = slices(square, N)
    for columns, top in product(permutations(range(N)), rows):
        names = {top[column]: name for name, column in enumerate(columns)}
        second = next(row for row in rows if names[row[columns[0]]] == 1)
        if tuple(names[second[column]] for column in columns) not in _SECOND_ROWS:
            continue  # only for speed
        order = sorted(range(N), key=[names[row[columns[0]]] for row in rows].__getitem__)
        cells = [r * N + c for r in order for c in columns]
        if tuple(names[square[cell]] for cell in cells) in FIRST_LAYERS:
            yield cells, names

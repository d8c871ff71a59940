"""The symmetries of boards. A search asks its `Problem`, which says which of them it keeps."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, groupby, pairwise, product
from typing import NamedTuple

from sudint_sat.model.board import Board, Demand, Square
from sudint_sat.model.identities import equates_cells

Symmetry = list[list[int]]
"""As a certificate has it: the image of each cell, and then the new name of each symbol."""


class Symmetries(NamedTuple):
    """Permutations that turn valid squares into valid squares; not always all of them."""

    symbols: Sequence[int] = ()
    """These may be renamed among themselves."""
    lines: tuple[Sequence[Sequence[int]], ...] = (), ()
    """The rows, and then the columns, in bands. Those of a band may change places."""


def of_boards(*boards: Board) -> Symmetries:
    """Those that these boards share, when they are laid on one another at the top left.

    >>> of_boards(Board(3), Board.sudoku(2, 2))
    Symmetries(symbols=range(0, 3), lines=([[0, 1], [2]], [[0, 1], [2]]))
    """
    shared = range(min(board.n for board in boards))

    def bands(axis: int) -> list[list[int]]:
        widths = {board.band(axis) for board in boards}
        by_band = groupby(shared, key=lambda line: [line // width for width in widths])
        return [list(band) for _, band in by_band]

    return Symmetries(shared, (bands(0), bands(1)))


def with_symbols_cycled(squares: Sequence[Sequence[int]], symbols: Sequence[int]) -> list[Square]:
    """Square q cycles these symbols by q places. If they agreed there, they now differ.

    >>> with_symbols_cycled([[0, 1, 2], [0, 1, 2]], [1, 2])
    [[0, 1, 2], [0, 2, 1]]
    """
    cycles = (dict(zip(symbols, [*symbols[q:], *symbols[:q]])) for q in range(len(squares)))
    return [[to.get(s, s) for s in square] for to, square in zip(cycles, squares)]


@lru_cache(maxsize=4)  # each value of a spectrum asks for them
def generators(board: Board, grid: tuple[int, ...] | None) -> list[Symmetry]:
    """Generators of a group that keeps the units and the grid. The checker tests each.

    Without a grid, the last n - 1 of them exchange neighbouring symbols.

    >>> generators(Board(2), (0, 1, 1, 0))[0]
    [[1, 0, 3, 2], [1, 0]]
    """
    from sudint_sat.model.automorphisms import automorphisms

    symbols = list(range(board.n))
    if grid:
        maps = automorphisms(board, grid)
        return [[to, [grid[to[grid.index(s)]] for s in symbols]] for to in maps]
    maps = board_symmetries(board)
    if board.cages:  # their symmetries need not exchange neighbouring lines
        maps += [to for to in automorphisms(board, None) if to not in maps]
    return [*([to, symbols] for to in maps), *_exchanges(board, symbols)]


def _exchanges(board: Board, symbols: Sequence[int]) -> Iterator[Symmetry]:
    """Each exchanges two symbols that are neighbours in this list, and moves no cell."""
    for a, b in pairwise(symbols):
        yield [list(range(board.size)), [{a: b, b: a}.get(s, s) for s in range(board.n)]]


@lru_cache(maxsize=4)
def constrained_generators(
    board: Board, grid: tuple[int, ...] | None, given: tuple[Demand, ...]
) -> list[Symmetry]:
    """Generators of a group that keeps the identities and the given cells too.

    Any identity stays if rows, columns and symbols are renamed alike. If it only equates cells, the
    symbols may be renamed by themselves.

    >>> constrained_generators(Board(2, identities=("idempotent",)), None, ())
    [[[3, 2, 1, 0], [1, 0]]]
    """
    same = list(range(board.n))
    symbols_are_free = all(map(equates_cells, board.identities))
    if board.identities:
        renamings = dict.fromkeys(tuple(line) for _, lines in _candidates(board) for line in lines)
        candidates = [
            [[r * board.n + c for r in to for c in to], same if symbols_are_free else list(to)]
            for to in renamings
            if list(to) != same
        ]
    else:
        candidates = [[to, names] for to, names in generators(board, grid) if grid or names == same]
    if symbols_are_free:
        candidates += _exchanges(board, [s for s in same if s not in given])

    def keeps(entries: Sequence[Demand], to: list[int], names: list[int]) -> bool:
        renamed = (names[entry] if isinstance(entry, int) else entry for entry in entries)
        return all(entries[image] == entry for image, entry in zip(to, renamed))

    keeps_units = _keeping_units(board)
    return [
        [to, names]
        for to, names in candidates
        if keeps(given, to, names) and keeps(grid or (), to, names) and keeps_units(to)
    ]


def _keeping_units(board: Board) -> Callable[[list[int]], bool]:
    """The test whether a map of the cells keeps the board's units."""
    units = set(map(frozenset, board.units))
    return lambda to: {frozenset(to[cell] for cell in unit) for unit in units} == units


def board_symmetries(board: Board) -> list[list[int]]:
    """Generators, as maps of the cells, of a group that keeps the units. The checker tests each.

    >>> [len(board_symmetries(b)) for b in (Board.sudoku(2, 2), Board.jigsaw("AABACBCCB"))]
    [8, 0]
    """
    points = list(product(range(board.n), repeat=board.dimension))
    cell_at = {point: cell for cell, point in enumerate(points)}
    keeps_units, found = _keeping_units(board), []
    for axes, lines in _candidates(board):
        to = [cell_at[tuple(line[p[axis]] for axis, line in zip(axes, lines))] for p in points]
        if to not in found and keeps_units(to):
            found.append(to)
    return found


def _candidates(board: Board) -> Iterator[tuple[list[int], list[list[int]]]]:
    """An order for the axes, and a permutation along each axis."""
    n, axes = board.n, list(range(board.dimension))
    same = list(range(n))
    for width in (width for width in range(1, n) if n % width == 0):
        for a in range(0, n - width, width):  # exchange two neighbouring bands of this width
            b, c = a + width, a + 2 * width
            swap = same[:a] + same[b:c] + same[a:b] + same[c:]
            yield from ((axes, [swap if i == axis else same for i in axes]) for axis in axes)
    for i, j in combinations(axes, 2):
        turned = [{i: j, j: i}.get(axis, axis) for axis in axes]
        yield turned, [same] * len(axes)
    yield axes, [same[::-1]] * len(axes)
    if board.diagonals:  # they stay if both axes are permuted alike, and alike from both ends
        *pillars, _, _ = [same] * len(axes)
        yield axes, [*pillars, same, same[::-1]]
        for a, b in [(0, n - 1), *pairwise(range(n // 2))]:
            swap = list(same)
            swap[a], swap[b], swap[-1 - a], swap[-1 - b] = b, a, n - 1 - b, n - 1 - a
            yield axes, [*pillars, swap, swap]

"""A three-way trade of d cells within a window, as CNF.

The variables are, for the squares q, the cells c of the window, the symbols s and the units U:

    differ[c]      c is in the trade
    x[q, c, s]     c is in the trade, and square q holds s there
    in_cell[c, s]  one of the squares holds s in c, within the trade
    in_unit[U, s]  s stands in U within the trade
    rest[c, s]     c, anywhere on the board, is not in the trade, and all squares hold s there

The clauses are:

    cells    differ[c] ↔ one s has x[q, c, s], for each q
             in_cell[c, s] ↔ one q has x[q, c, s], so that the squares differ pairwise
    units    in_unit[U, s] ↔ one c in U has x[q, c, s], for each q, so that U is balanced
    rest     ¬in_unit[U, s] ↔ one c in U has rest[c, s]; and a cell has at most one role
    symbols  all occur, and square 0 shows them first in their order, which breaks their symmetry
    size     exactly d of the differ[c] are true

Where "one" stands, two are never true. Each row and column of the window holds at least three cells
of the trade. Implied clauses help the solver: a cell of the trade has three symbols, and a symbol
has three cells in each unit that it meets.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from sudint_sat.model.board import Board
from sudint_sat.search import DEFAULT_CARD
from sudint_sat.search.models.cnf import Clause, at_most_one, exactly
from sudint_sat.search.models.variables import TRUE, Variables

SQUARES = range(3)
MAX_CROWDED_ORDER = 12
"""With boxes and up to this order, many trades cannot be completed. So only here does the formula
have the variables `rest`, which place the trade's symbols on the whole board."""


class Window(NamedTuple):
    """The lines and the number of symbols that a trade is to use, every one of them."""

    rows: list[int]
    columns: list[int]
    symbols: int


class Families:
    """The variables above."""

    def __init__(self, board: Board, window: Window, variables: Variables) -> None:
        cells = [row * board.n + column for row in window.rows for column in window.columns]
        self.cells, self.symbols = cells, (symbols := range(window.symbols))
        self.inside = [[cell for cell in unit if cell in cells] for unit in board.units]
        """For each unit, its cells in the window."""
        self.x = variables.new(product(SQUARES, cells, symbols))
        self.in_cell = variables.new(product(cells, symbols))
        self.in_unit = [variables.new(symbols if met else ()) for met in self.inside]
        placed = range(board.size if board.boxes and board.n <= MAX_CROWDED_ORDER else 0)
        self.rest = [variables.new(symbols) for _ in placed]
        self.differ = variables.new(cells)

    def parts(self, true: set[int]) -> list[dict[int, int]]:
        """For each square, its symbol in each cell of the trade that a model describes."""
        places = list(product(self.cells, self.symbols))
        return [{cell: s for cell, s in places if self.x[q, cell, s] in true} for q in SQUARES]


def encode(board: Board, window: Window, d: int) -> tuple[list[Clause], Families]:
    """The clauses above, and what their variables mean."""
    v = Families(board, window, variables := Variables())
    size = exactly(d, list(v.differ.values()), DEFAULT_CARD, variables)
    return [[TRUE], *_cells(v), *_units(board, v), *_one_role(v), *_symbols(v), *size], v


def _cells(v: Families) -> Iterator[Clause]:
    for cell in v.cells:
        for q in SQUARES:
            yield from _one_iff(v.differ[cell], [v.x[q, cell, s] for s in v.symbols])
        for s in v.symbols:
            yield from _one_iff(v.in_cell[cell, s], [v.x[q, cell, s] for q in SQUARES])
        yield from _three_if(v.differ[cell], [v.in_cell[cell, s] for s in v.symbols])


def _units(board: Board, v: Families) -> Iterator[Clause]:
    for number, (unit, inside) in enumerate(zip(board.units, v.inside)):
        for s in v.symbols:
            in_unit = v.in_unit[number].get(s, -TRUE)
            if inside:
                for q in SQUARES:
                    yield from _one_iff(in_unit, [v.x[q, cell, s] for cell in inside])
            yield from _three_if(in_unit, [v.in_cell[cell, s] for cell in inside])
            if v.rest:
                yield from _one_iff(-in_unit, [v.rest[cell][s] for cell in unit])
        is_row_or_column = number < 2 * board.n
        if inside and is_row_or_column:
            yield from _three_if(TRUE, [v.differ[cell] for cell in inside])


def _one_role(v: Families) -> Iterator[Clause]:
    """A cell is in the trade, or holds one symbol of the rest, or is left to the completion."""
    for cell, symbols in enumerate(v.rest):
        yield from at_most_one([v.differ.get(cell, -TRUE), *symbols.values()])


def _symbols(v: Families) -> Iterator[Clause]:
    for s in v.symbols[1:]:
        previous = [v.x[0, cell, s - 1] for cell in v.cells]
        for i, cell in enumerate(v.cells):
            yield [-v.x[0, cell, s], *previous[:i]]
    yield [v.x[0, cell, v.symbols[-1]] for cell in v.cells]


def _one_iff(flag: int, variables: list[int]) -> list[Clause]:
    """One of the variables is true if the flag is, and otherwise none."""
    return [[-flag, *variables], *([flag, -each] for each in variables), *at_most_one(variables)]


def _three_if(flag: int, variables: list[int]) -> list[Clause]:
    """At least three are true if the flag is. A solver is slow to see that for itself."""
    all_but_two = combinations(variables, max(0, len(variables) - 2))
    return [[-flag, *some] for some in all_but_two]

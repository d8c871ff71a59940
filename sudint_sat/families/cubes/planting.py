"""Two cubes that differ by a small trade, which a random cube seldom holds.

A solver can seldom complete a part of a cube, but it easily completes two squares. So it fills only
a window of the cube, together with the rows of the squares f and g that compose that window.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from math import prod
from random import Random

from sudint_sat.families.cubes.walk import walk
from sudint_sat.model.board import BLANK, Board, Square
from sudint_sat.model.cubes import composition, coordinates
from sudint_sat.model.problem import Problem
from sudint_sat.search.local import planting
from sudint_sat.search.local.completion import square_around
from sudint_sat.search.models.cnf import Clause, encode, model_of
from sudint_sat.search.models.region import Region
from sudint_sat.search.models.solver import Solver
from sudint_sat.search.models.variables import Variables

CONFLICTS, CONFLICTS_FOR_A_KNOWN_TRADE = 3000, 10_000
"""A trade that has been found is worth a longer search for its cube."""
TRADES_PER_TRY = 4
"""Few trades fit a given window, but the solver is quick to say so."""
SIDES = range(2, 6)
"""The numbers of layers, of rows and of columns that a trade may be given. It needs two of each,
and a larger window is too slow to solve."""
FILLED = 0.4, 0.8
"""The least and the greatest share of its window that a trade is asked to fill. Trades outside
these shares are rare, but for those that fill it all."""
SPARE_SYMBOLS = 2
"""A trade's window has so many more symbols than its longest line needs."""
MARGINS = (1, 1, 2, 2, 3)
"""By how many planes a refilled window passes the trade's along an axis, drawn at random."""
SMALLEST_TRADE = 2**3
"""The cells of a subcube of order 2."""


def planted(board: Board, d: int, solver: Solver, rng: Random, tries: int) -> list[Square] | None:
    """Two cubes that differ in exactly d cells, if one of so many tries succeeds."""
    planter = _Planter(board, solver, rng)
    trades_first = [planter.trade_first] * TRADES_PER_TRY
    ways = [planter.in_a_composed_cube, *trades_first, planter.with_a_further_trade]
    return next(filter(None, (way(d) for _ in range(tries) for way in ways)), None)


def window_sides(n: int, d: int) -> list[tuple[int, ...]]:
    """The numbers of layers, rows and columns in which to look for a trade of d cells.

    A trade in just two planes exchanges their symbols, and so has an even number of cells.
    """
    least, most = FILLED
    fitting = product([side for side in SIDES if side <= n and (side > 2 or d % 2 == 0)], repeat=3)
    return [sides for sides in fitting if least <= d / prod(sides) <= most or d == prod(sides)]


@dataclass(frozen=True)
class _Planter:
    board: Board
    solver: Solver
    rng: Random

    def in_a_composed_cube(self, d: int) -> list[Square] | None:
        """The solver chooses the trade too. Some sizes are in no composed cube."""
        if not (sides := self._some_sides(d)):
            return None
        region = self._twice(self._window(sides), self.board.n, d)
        return self._composed_and_refilled(region, encode(region, "totalizer"), CONFLICTS)

    def trade_first(self, d: int) -> list[Square] | None:
        """Find a trade, and then a composed cube that holds it once a wider window is refilled."""
        if not (sides := self._some_sides(d)):
            return None
        cells, symbols = self._window(sides), min(self.board.n, max(sides) + SPARE_SYMBOLS)
        trade = planting.trade_in(self._twice(cells, symbols, d), self.solver, CONFLICTS)
        return planting.planted([trade], partial(self._cube_around, sides))

    def _cube_around(self, sides: Sequence[int], part: planting.Part) -> Square | None:
        wider = self._window([side + self.rng.choice(MARGINS) for side in sides])
        region = replace(self._twice(wider, self.board.n, 0), compared=())
        holds_it = [[region.choices[1][cell][symbol]] for cell, symbol in sorted(part.items())]
        clauses = encode(region, None) + holds_it
        cubes = self._composed_and_refilled(region, clauses, CONFLICTS_FOR_A_KNOWN_TRADE)
        return cubes[1] if cubes else None

    def with_a_further_trade(self, d: int) -> list[Square] | None:
        """Plant fewer cells, and walk on from there. The smallest trades abound."""
        fewer, t = d - SMALLEST_TRADE, self.board.size - d
        if not (cubes := self.trade_first(fewer) or self.in_a_composed_cube(fewer)):
            return None
        return walk(Problem(self.board), [t], cubes, self.solver, self.rng).get(t)

    def _some_sides(self, d: int) -> tuple[int, ...] | None:
        """Smaller windows are drawn more often, as they are sooner done with."""
        fitting = window_sides(self.board.n, d)
        weights = [1 / prod(sides) ** 2 for sides in fitting]
        return self.rng.choices(fitting, weights)[0] if fitting else None

    def _window(self, sides: Sequence[int]) -> list[int]:
        """The cells of so many layers, rows and columns.

        The columns keep to one stack and the rows to different bands, as far as they can, or the
        other way round. A box then meets the window in one line, and asks no more of a trade.
        """
        n, (h, w) = self.board.n, self.board.box_shape
        lines = [list(range(n)) for _ in sides]
        lines[1 if h <= w else 2].sort(key=lambda line: line % min(h, w))
        layers, rows, columns = (order[:side] for order, side in zip(lines, sides))
        return [(z * n + x) * n + y for z, x, y in product(layers, rows, columns)]

    def _twice(self, cells: list[int], symbols: int, d: int) -> Region:
        """Two fillings of these cells. The variables are in random order, and so is a solution."""
        shuffled = self.rng.sample(cells, len(cells))
        free = {cell: self.rng.sample(range(symbols), symbols) for cell in shuffled}
        return planting.window(self.board, 2, free, d)

    def _composed_and_refilled(
        self, window: Region, clauses: list[Clause], conflicts: int
    ) -> list[Square] | None:
        """Whole cubes with two fillings of the window that satisfy its clauses.

        The first filling is composed: it has f(z, u) wherever g(x, y) = u.
        """
        n, composed = self.board.n, window.choices[0]
        places = {cell: coordinates(cell, n) for cell in composed}
        of_f = _rows(Board(n), (z for z, _, _ in places.values()), window.variables)
        of_g = _rows(self.board.layer, (x for _, x, _ in places.values()), window.variables)
        [f], [g] = of_f.choices, of_g.choices
        clauses = clauses + encode(of_f, None) + encode(of_g, None)
        clauses += [[g[y][y]] for y in range(n)]  # f can make up for any renaming in g
        for (cell, (z, x, y)), u, s in product(places.items(), range(n), range(n)):
            in_g, in_f, in_cube = g[x * n + y][u], f[z * n + u][s], composed[cell][s]
            clauses += [[-in_g, -in_f, in_cube], [-in_g, -in_cube, in_f]]
        true, _ = model_of(clauses, conflicts)
        if not true:
            return None
        whole_f, whole_g = self._completed(of_f, true), self._completed(of_g, true)
        if not (whole_f and whole_g):  # some rows of a Sudoku have no completion
            return None
        cube, (_, refilled) = composition(whole_f, whole_g), window.filled(true)
        return [cube, [s if own == BLANK else own for s, own in zip(cube, refilled)]]

    def _completed(self, rows: Region, true: set[int]) -> Square | None:
        [board], [begun], [free] = rows.boards, rows.filled(true), rows.free
        return square_around(board, self.solver, self.rng, {cell: begun[cell] for cell in free})


def _rows(board: Board, rows: Iterable[int], variables: Variables) -> Region:
    n = board.n
    free = {x * n + y: range(n) for x in sorted(set(rows)) for y in range(n)}
    return Region([board], [[BLANK] * board.size], [free], part_of=variables)

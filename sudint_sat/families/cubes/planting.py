"""Two cubes that differ by a small trade, which a random cube seldom holds.

A solver can seldom complete a part of a cube, but it easily completes two squares. So it fills only
a window of the cube, together with the rows of the squares f and g that compose that window.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from random import Random

from pysat import solvers

from sudint_sat.families.cubes.walk import walk
from sudint_sat.model.board import Board, Square
from sudint_sat.model.cubes import composition, coordinates
from sudint_sat.search import DEFAULT_SOLVER
from sudint_sat.search.local.completion import complete
from sudint_sat.search.models.cnf import Clause, differ_variables, encode, exactly
from sudint_sat.search.models.region import BLANK, Region
from sudint_sat.search.models.solver import Solver

CONFLICTS, CONFLICTS_FOR_A_KNOWN_TRADE = 3000, 10_000
TRADES_PER_TRY = 4
"""Few trades fit a given window, but the solver is quick to say so."""
SIDES = range(2, 6)
"""The numbers of layers, of rows and of columns that a trade may be given."""
FILLED = 0.4, 0.8
"""The least and the greatest share of its window that a trade is asked to fill."""
SPARE_SYMBOLS = 2
"""A trade's window has so many more symbols than its longest line needs."""
MARGINS = (1, 1, 2, 2, 3)
"""By how many planes a refilled window passes the trade's along an axis, drawn at random."""
SMALLEST_TRADE = 8


def planted(board: Board, d: int, solver: Solver, rng: Random, tries: int) -> list[Square] | None:
    """Two cubes that differ in exactly d cells, if one of so many tries succeeds."""
    planter = _Planter(board, solver, rng)
    trades_first = [planter.trade_first] * TRADES_PER_TRY
    ways = [planter.in_a_composed_cube, *trades_first, planter.with_a_further_trade]
    return next(filter(None, (way(d) for _ in range(tries) for way in ways)), None)


def trade_shapes(n: int, d: int) -> list[tuple[int, ...]]:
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
        if not (sides := self._some_shape(d)):
            return None
        region = self._twice(self._window(sides), self.board.n, d)
        size = exactly(d, differ_variables(region), "totalizer")
        return self._composed_and_refilled(region, size, CONFLICTS)

    def trade_first(self, d: int) -> list[Square] | None:
        """Find a trade, and then a composed cube that holds it once a wider window is refilled."""
        if not (sides := self._some_shape(d)):
            return None
        cells, symbols = self._window(sides), min(self.board.n, max(sides) + SPARE_SYMBOLS)
        if not (parts := self.solver.solve(self._twice(cells, symbols, d), CONFLICTS).squares):
            return None
        trade = {cell for cell in cells if parts[0][cell] != parts[1][cell]}
        wider = self._window([side + self.rng.choice(MARGINS) for side in sides])
        region = self._twice(wider, self.board.n)
        holds_it = [[region.choices[1][cell][parts[0][cell]]] for cell in sorted(trade)]
        if not (
            cubes := self._composed_and_refilled(region, holds_it, CONFLICTS_FOR_A_KNOWN_TRADE)
        ):
            return None
        return [[part[c] if c in trade else s for c, s in enumerate(cubes[1])] for part in parts]

    def with_a_further_trade(self, d: int) -> list[Square] | None:
        """Plant fewer cells, and walk on from there. The smallest trades abound."""
        fewer, t = d - SMALLEST_TRADE, self.board.size - d
        if not (cubes := self.trade_first(fewer) or self.in_a_composed_cube(fewer)):
            return None
        return walk(self.board, [t], cubes, self.solver, self.rng).get(t)

    def _some_shape(self, d: int) -> tuple[int, ...] | None:
        """Smaller windows are drawn more often, as they are sooner done with."""
        shapes = trade_shapes(self.board.n, d)
        return self.rng.choices(shapes, [prod(s) ** -2 for s in shapes])[0] if shapes else None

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

    def _twice(self, cells: list[int], symbols: int, d: int = 0) -> Region:
        """Two fillings of these cells, which are alike in every unit, and differ in any d."""
        shuffled = self.rng.sample(cells, len(cells))
        free = {cell: self.rng.sample(range(symbols), symbols) for cell in shuffled}
        compared = [[cell, cell] for cell in cells] if d else []
        return Region([self.board] * 2, [[BLANK] * self.board.size] * 2, [free] * 2, compared, d)

    def _composed_and_refilled(
        self, window: Region, more: list[Clause], conflicts: int
    ) -> list[Square] | None:
        """Whole cubes with the window's two fillings, of which f and g compose the first."""
        n, composed = self.board.n, window.choices[0]
        places = {cell: coordinates(cell, n) for cell in composed}
        of_f = _rows(Board(n), (z for z, _, _ in places.values()))
        of_g = _rows(self.board.layer, (x for _, x, _ in places.values()))
        clauses = encode(window, None) + more
        f_from = max(abs(v) for clause in clauses for v in clause)
        g_from, [f], [g] = f_from + of_f.variables, of_f.choices, of_g.choices
        clauses += _shifted(of_f, f_from) + _shifted(of_g, g_from)
        clauses += [[g_from + g[y][y]] for y in range(n)]  # f can make up for any renaming in g
        for (cell, (z, x, y)), u, s in product(places.items(), range(n), range(n)):
            in_g, in_f = g_from + g[x * n + y][u], f_from + f[z * n + u][s]
            clauses += [[-in_g, -in_f, composed[cell][s]], [-in_g, -composed[cell][s], in_f]]
        with solvers.Solver(DEFAULT_SOLVER, bootstrap_with=clauses) as instance:
            instance.conf_budget(conflicts)
            if not instance.solve_limited():
                return None
            true = {v for v in instance.get_model() if v > 0}
        whole_f = self._completed(of_f, {v - f_from for v in true})
        whole_g = self._completed(of_g, {v - g_from for v in true})
        if not (whole_f and whole_g):  # some rows of a Sudoku have no completion
            return None
        cube, (_, refilled) = composition(whole_f, whole_g), window.filled(true)
        return [cube, [s if own == BLANK else own for s, own in zip(cube, refilled)]]

    def _completed(self, rows: Region, true: set[int]) -> Square | None:
        [begun], [free] = rows.filled(true), rows.free
        given = {cell: begun[cell] for cell in free}
        squares = complete(rows.boards[0], given, self.solver, self.rng).squares
        return squares[0] if squares else None


def _rows(board: Board, rows: Iterable[int]) -> Region:
    n = board.n
    free = {x * n + y: range(n) for x in sorted(set(rows)) for y in range(n)}
    return Region([board], [[BLANK] * board.size], [free])


def _shifted(region: Region, by: int) -> list[Clause]:
    """Its clauses, with the variables numbered on from those of another formula."""
    return [[v + by if v > 0 else v - by for v in clause] for clause in encode(region, None)]

"""Planting: find a trade in a window of an empty board, and then a square that holds it.

A square that is already filled seldom holds a given small trade.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence

from sudint_sat.model.board import BLANK, Board, Square
from sudint_sat.search.models.region import Region
from sudint_sat.search.models.solver import Solver

Part = dict[int, int]
"""What one square holds in the cells of a trade."""


def planted(
    trades: Iterable[Sequence[Part]], complete: Callable[[Part], Square | None]
) -> list[Square] | None:
    """Squares for the first of the trades that can be completed. They are alike outside it."""
    for parts in trades:
        if parts and (square := complete(parts[0])):
            return [[part.get(cell, s) for cell, s in enumerate(square)] for part in parts]
    return None


def window(
    board: Board, k: int, free: Mapping[int, Sequence[int]], d: int, distinct: bool = True
) -> Region:
    """Fill these cells k times, with the same symbols in each unit, so that d of them differ."""
    empty, compared = [BLANK] * board.size, [[cell] * k for cell in sorted(free)]
    return Region([board] * k, [empty] * k, [free] * k, compared, d, distinct)


def trade_in(window: Region, solver: Solver, conflicts: int) -> list[Part]:
    """The parts of a trade in the window; none if the solver finds none."""
    filled = solver.solve(window, conflicts).squares or []
    support = [cell for cell in window.free[0] if len({square[cell] for square in filled}) > 1]
    return [{cell: square[cell] for cell in support} for square in filled]

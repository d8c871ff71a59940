"""A few values of t on any board: one square, and that square with some symbols cycled."""

from functools import cached_property

from sudint_sat.constructions.construction import Construction, Recipe
from sudint_sat.constructions.products import cyclic_square
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import with_symbols_cycled


class CycledSymbols(Construction):
    """Square q cycles k of the renamable symbols by q places, so they differ wherever those stand.

    It takes k = 0, or as many symbols as there are squares. With --common two are enough, as all
    squares after the first are cycled by one place.

    >>> from sudint_sat.model.problem import parse_problem
    >>> CycledSymbols(parse_problem("latin:2"), [0, 1, 1, 0]).squares(0)
    [[0, 1, 1, 0], [1, 0, 0, 1]]
    """

    def __init__(self, problem: Problem, first: Square) -> None:
        self.n, self.method = problem.board.n, "cycled symbols"
        self._problem, self._first, self._lengths = problem, first, cycle_lengths(problem)

    def recipe(self, t: int) -> Recipe | None:
        return (self._lengths[t],) if t in self._lengths else None

    def squares(self, t: int) -> list[Square]:
        return [list(map(names.__getitem__, self._first)) for names in self._names(t)]

    def trade(self, old: int, new: int) -> Trade:
        return [
            {cell: b for cells, a, b in zip(self._cells, before, after) if a != b for cell in cells}
            for before, after in zip(self._names(old), self._names(new))
        ]

    def _names(self, t: int) -> list[list[int]]:
        """For each square, what it calls each symbol of the first."""
        problem = self._problem
        symbols = problem.partner_symmetries.symbols[: self._lengths[t]]
        first, *others = with_symbols_cycled([range(self.n)] * problem.square_count, symbols)
        return [first, *(others[:1] * len(others) if problem.common else others)]

    @cached_property
    def _cells(self) -> list[list[int]]:
        """Those of each symbol."""
        cells: list[list[int]] = [[] for _ in range(self.n)]
        for cell, symbol in enumerate(self._first):
            cells[symbol].append(cell)
        return cells


def cycled_blocks(block: Problem) -> Construction:
    """Those of the cyclic square, which stand in for the basis where there is none."""
    return CycledSymbols(block, cyclic_square(block.board.n))


def cycle_lengths(problem: Problem) -> dict[int, int]:
    """For each value of t that is attained in this way, how many symbols are cycled."""
    least = 2 if problem.common else problem.square_count
    most = len(problem.partner_symmetries.symbols)
    cells_of_a_symbol = problem.top // problem.board.n
    return {problem.top - k * cells_of_a_symbol: k for k in (0, *range(least, most + 1))}

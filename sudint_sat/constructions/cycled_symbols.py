"""A few values of t on any board: one square, and that square with some symbols cycled."""

from collections.abc import Sequence
from functools import cached_property

from sudint_sat.constructions.construction import Construction, Recipe
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square
from sudint_sat.model.symmetries import with_symbols_cycled


class CycledSymbols(Construction):
    """Square q cycles k of the renamable symbols by q places, so they differ wherever those stand.

    It takes k = 0, or as many symbols as there are squares.

    >>> CycledSymbols(2, [0, 1, 1, 0], 2, range(2)).squares(0)
    [[0, 1, 1, 0], [1, 0, 0, 1]]
    """

    def __init__(self, n: int, first: Square, square_count: int, renamable: Sequence[int]) -> None:
        self.n, self.method = n, "cycled symbols"
        self._first, self._square_count, self._renamable = first, square_count, renamable

    def recipe(self, t: int) -> Recipe | None:
        k = cycle_length(self.n, len(self._first), self._square_count, t)
        return None if k is None or k > len(self._renamable) else (k,)

    def squares(self, t: int) -> list[Square]:
        return [list(map(names.__getitem__, self._first)) for names in self._names(t)]

    def trade(self, old: int, new: int) -> Trade:
        return [
            {cell: b for cells, a, b in zip(self._cells, before, after) if a != b for cell in cells}
            for before, after in zip(self._names(old), self._names(new))
        ]

    def _names(self, t: int) -> list[list[int]]:
        """For each square, what it calls each symbol of the first."""
        k = self.n - t * self.n // len(self._first)
        return with_symbols_cycled([range(self.n)] * self._square_count, self._renamable[:k])

    @cached_property
    def _cells(self) -> list[list[int]]:
        """Those of each symbol."""
        cells: list[list[int]] = [[] for _ in range(self.n)]
        for cell, symbol in enumerate(self._first):
            cells[symbol].append(cell)
        return cells


def cycle_length(n: int, size: int, square_count: int, t: int) -> int | None:
    """How many symbols are cycled for t of `size` cells to agree; None if no number does that."""
    k, rest = divmod(size - t, size // n)
    return None if rest or 0 < k < square_count else k

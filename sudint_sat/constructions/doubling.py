"""The doubling: latin squares of order w from those of order m = ⌊w/2⌋, kept as a subsquare."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from sudint_sat.constructions.construction import Construction, Explainer, Recipe
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square
from sudint_sat.model.text import counted

_CORNER, _RIGHT, _BELOW = range(3)
"""Where a cell lies: in the subsquare, beside it, or in a bottom row."""


def frame(w: int) -> tuple[list[list[int]], list[list[int]]]:
    """The right-hand parts of the top m rows, and the bottom rows, around a subsquare of order m.

    >>> frame(3)
    ([[2, 1]], [[2, 1, 0], [1, 0, 2]])
    """
    m = w // 2
    u, odd = w - m, w % 2
    large = list(range(m, w)) * 2
    top = [large[i + odd : i + odd + u] for i in range(m)]
    bottom = [large[j + odd : j + odd + m] for j in range(u)]
    for j, row in enumerate(bottom):
        row += [m + j if odd and j == k else (j - k) % u - odd for k in range(u)]
    return top, bottom


class Parts(NamedTuple):
    """How many bottom rows and right-hand parts are cycled, and the agreement of the subsquares."""

    k: int
    j: int
    inside: int


class Doubling(Construction):
    """Square q cycles k bottom rows and the right-hand parts of j top rows, each by q places.

    With e differing cells in the subsquare, the squares differ in k·w + j·(w − m) + e cells.
    """

    def __init__(self, w: int, square_count: int, half: Construction) -> None:
        self.n, self.method = w, "doubling of the basis"
        self._square_count, self._half = square_count, half
        self._top, self._bottom = frame(w)
        self._parts = cache(self._choose_parts)
        self._half_trade = cache(half.trade)

    def _choose_parts(self, t: int) -> Parts | None:
        ways = self.ways(self.size - t)
        return next((parts for parts in ways if self._half.reaches(parts.inside)), None)

    def ways(self, d: int) -> Iterator[Parts]:
        """The parts that make d differing cells, if the subsquares can; large k and j first."""
        w, m = self.n, self._half.n
        u = w - m
        for k in self._cycle_lengths(min(u, d // w)):
            for j in self._cycle_lengths(min(m, (d - k * w) // u)):
                inside = m * m - (d - k * w - j * u)
                if inside < 0:
                    break
                yield Parts(k, j, inside)

    def _cycle_lengths(self, most: int) -> list[int]:
        return [*range(most, self._square_count - 1, -1), 0]

    def recipe(self, t: int) -> Recipe | None:
        parts = self._parts(t)
        return parts and self.recipe_of(parts)

    def recipe_of(self, parts: Parts) -> Recipe:
        return parts.k, parts.j, self._half.recipe(parts.inside)

    def squares(self, t: int) -> list[Square]:
        return self.squares_of(self._reached(t))

    def squares_of(self, parts: Parts) -> list[Square]:
        k, j, inside = parts
        m, squares = self._half.n, []
        for q, subsquare in enumerate(self._half.squares(inside)):
            square: Square = []
            for r in range(m):
                square += subsquare[r * m : r * m + m] + self._top[_source(r, j, q)]
            for r in range(self.n - m):
                square += self._bottom[_source(r, k, q)]
            squares.append(square)
        return squares

    def explainer(self) -> Explainer:
        w, m = self.n, self._half.n
        top_row = [_CORNER] * m + [_RIGHT] * (w - m)
        return Explainer([top_row * m + [_BELOW] * (w - m) * w], self._explanation)

    def _explanation(self, differing: Counter[int]) -> str:
        w, m = self.n, self._half.n
        corner, right, below = differing[_CORNER], differing[_RIGHT], differing[_BELOW]
        return (
            f"The squares differ in {counted(corner, 'cell')} of a subsquare of order {m} at the "
            f"top left. Cycled rows add {right} to its right, and {below} below it. "
            f"They agree in the other {w * w - corner - right - below}."
        )

    def trade(self, old: int, new: int) -> Trade:
        return self.trade_of(self._reached(old), self._reached(new))

    def trade_of(self, old: Parts, new: Parts) -> Trade:
        (k0, j0, inside0), (k, j, inside) = old, new
        w, m, trade = self.n, self._half.n, []
        for q, inner in enumerate(self._half_trade(inside0, inside)):
            changes = {cell // m * w + cell % m: symbol for cell, symbol in inner.items()}
            for r, source in _moved_rows(j0, j, q):
                changes.update(enumerate(self._top[source], r * w + m))
            for r, source in _moved_rows(k0, k, q):
                changes.update(enumerate(self._bottom[source], (m + r) * w))
            trade.append(changes)
        return trade

    def _reached(self, t: int) -> Parts:
        if (parts := self._parts(t)) is None:
            raise ValueError(f"the doubling does not reach t = {t} at order {self.n}")
        return parts


def _source(row: int, length: int, places: int) -> int:
    """The row that stands here once the first `length` rows are cycled."""
    return (row + places) % length if row < length else row


def _moved_rows(before: int, after: int, places: int) -> list[tuple[int, int]]:
    """The rows whose source changes with the length of the cycle, each with its new source."""
    if before == after:
        return []
    sources = ((row, _source(row, after, places)) for row in range(max(before, after)))
    return [(row, source) for row, source in sources if source != _source(row, before, places)]

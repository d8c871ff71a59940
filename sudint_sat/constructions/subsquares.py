"""Sudoku squares of type (h, w) from those of type (⌊h/2⌋, w), kept as a subsquare."""

from collections import Counter
from functools import cache, cached_property
from math import ceil

from sudint_sat.constructions.construction import Construction, Explainer, Recipe
from sudint_sat.constructions.doubling import frame
from sudint_sat.constructions.products import construction_2_3, cyclic_square, interleave
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.model.text import counted


class AroundASubsquare(Construction):
    """Construction 2.3 on a core that has a subsquare of order g = ⌊h/2⌋ at its top left.

    The blocks of that subsquare make a square of type (g, w), in the first g rows of each band and
    the first g stacks. The inner squares take its place. Of the other blocks, k differ everywhere.
    """

    def __init__(self, h: int, w: int, square_count: int, inner: Construction) -> None:
        self.n, self.method = h * w, "Construction 2.3 around a Sudoku subsquare"
        self._h, self._w, self._square_count, self._inner = h, w, square_count, inner
        g = h // 2
        self._other_blocks = [block for block in range(h * h) if max(divmod(block, h)) >= g]
        self._row_starts = [(band * h + row) * self.n for band in range(w) for row in range(g)]
        self._parts = cache(self._choose_parts)

    def _choose_parts(self, t: int) -> tuple[int, int] | None:
        """The least k that will do, and the agreement of the inner squares."""
        d, inner, in_a_block = self.size - t, self._inner, self._w**2
        least = max(0, ceil((d - inner.size) / in_a_block))
        most = min(len(self._other_blocks), d // in_a_block) if self._w >= self._square_count else 0
        ways = ((k, inner.size - (d - k * in_a_block)) for k in range(least, most + 1))
        return next(((k, inside) for k, inside in ways if inner.reaches(inside)), None)

    def recipe(self, t: int) -> Recipe | None:
        parts = self._parts(t)
        return parts and (parts[0], self._inner.recipe(parts[1]))

    def squares(self, t: int) -> list[Square]:
        (k, inside), w, order = self._reached(t), self._w, self._inner.n
        alike, differing, squares = cyclic_square(w), set(self._other_blocks[:k]), []
        cycled = with_symbols_cycled([alike] * self._square_count, range(w))
        for own, subsquare in zip(cycled, self._inner.squares(inside)):
            blocks = [own if block in differing else alike for block in range(self._h**2)]
            squares.append(square := interleave(construction_2_3(self._core, blocks), 1, w))
            for row, start in enumerate(self._row_starts):
                square[start : start + order] = subsquare[row * order : row * order + order]
        return squares

    def trade(self, old: int, new: int) -> Trade:
        (k0, inside0), (k, inside) = self._reached(old), self._reached(new)
        if k != k0:
            return super().trade(old, new)
        order, starts = self._inner.n, self._row_starts
        changes = self._inner.trade(inside0, inside)
        return [{starts[c // order] + c % order: s for c, s in each.items()} for each in changes]

    def explainer(self) -> Explainer:
        order, is_inside = self._inner.n, [False] * self.size
        for start in self._row_starts:
            is_inside[start : start + order] = [True] * order
        return Explainer([is_inside], self._explanation)

    def _explanation(self, differing: Counter[bool]) -> str:
        inside, t = differing[True], self.size - differing.total()
        return (
            f"The squares differ in {counted(inside, 'cell')} of a Sudoku subsquare of type "
            f"{self._h // 2}x{self._w}, and in {differing[False]} cells of the latin "
            f"blocks around it. They agree in the other {t}."
        )

    def _reached(self, t: int) -> tuple[int, int]:
        if (parts := self._parts(t)) is None:
            raise ValueError(f"the subsquare does not reach t = {t} at order {self.n}")
        return parts

    @cached_property
    def _core(self) -> Square:
        g, (top, bottom) = self._h // 2, frame(self._h)
        rows = [[*range(r, g), *range(r), *top[r]] for r in range(g)] + bottom
        return [symbol for row in rows for symbol in row]

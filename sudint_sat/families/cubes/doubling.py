"""The doubling for latin cubes: two doubled squares compose a cube with a subcube in its corner."""

from collections import Counter
from functools import cache, cached_property

from sudint_sat.constructions.construction import Construction, Explainer, Recipe
from sudint_sat.constructions.doubling import Doubling, Parts
from sudint_sat.constructions.short_steps import SHORT_CUBE_STEPS
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square
from sudint_sat.model.cubes import composition, slices
from sudint_sat.model.text import counted
from sudint_sat.model.theorems import SMALL_DIFFERENCES

_NO_GAPS_FROM = max(SMALL_DIFFERENCES) + 1
PREFERRED_LEAST = ((_NO_GAPS_FROM, SHORT_CUBE_STEPS.start), (0, SHORT_CUBE_STEPS.start), (0, 0))
"""The least b and e, in the order tried. This adds no value, but keeps a chain's steps short."""
_SUBCUBE, _ITS_PILLARS, _ELSEWHERE = range(3)
"""Where a cell lies."""


class CubeDoubling(Construction):
    """The cubes f(z, g(x, y)) of order n, with their subcubes of order m = ⌊n/2⌋ replaced.

    The squares g differ in a cells outside their subsquare and b inside, and the subcubes in e.
    Then the cubes differ in n·a + (n − m)·b + e cells.
    """

    dimension = 3

    def __init__(self, n: int, subsquares: Construction, subcubes: Construction) -> None:
        self.n, self.method, self.m = n, "doubling of the basis", subcubes.n
        self._subsquares, self._subcubes = subsquares, subcubes
        self._g = Doubling(n, 2, subsquares)
        self._parts = cache(self._choose_parts)
        self._subcube_trade = cache(self._make_subcube_trade)

    def _choose_parts(self, t: int) -> tuple[Parts, int] | None:
        """Those of g, and the agreement of the subcubes."""
        n, m, d = self.n, self.m, self.size - t
        u = n - m
        for least_b, least_e in PREFERRED_LEAST:
            for k, j, _ in self._g.ways((d - u * least_b - least_e) // n):
                rest = d - n * (k * n + j * u)
                for b in range(min(m**2, (rest - least_e) // u), least_b - 1, -1):
                    if (e := rest - u * b) > m**3:
                        break
                    if self._subsquares.reaches(m**2 - b) and self._subcubes.reaches(m**3 - e):
                        return Parts(k, j, m**2 - b), m**3 - e
        return None

    @cached_property
    def _f(self) -> Square:
        """Any square with a subsquare in the same place as g's will do."""
        return self._g.first_square()

    def recipe(self, t: int) -> Recipe | None:
        parts = self._parts(t)
        return parts and (self._g.recipe_of(parts[0]), self._subcubes.recipe(parts[1]))

    def squares(self, t: int) -> list[Square]:
        of_g, inside = self._reached(t)
        cubes = [composition(self._f, g) for g in self._g.squares_of(of_g)]
        for cube, subcube in zip(cubes, self._subcubes.squares(inside)):
            for start, row in zip(self._corner_rows(range(self.m)), slices(subcube, self.m)):
                cube[start : start + self.m] = row
        return cubes

    def _corner_rows(self, layers: range) -> list[int]:
        """The first cell of each of the first m rows of these layers."""
        return [(z * self.n + x) * self.n for z in layers for x in range(self.m)]

    def explainer(self) -> Explainer:
        n, m, parts = self.n, self.m, [_ELSEWHERE] * self.size
        for part, layers in (_SUBCUBE, range(m)), (_ITS_PILLARS, range(m, n)):
            for start in self._corner_rows(layers):
                parts[start : start + m] = [part] * m
        return Explainer([parts], self._explanation)

    def _explanation(self, differing: Counter[int]) -> str:
        m, t = self.m, self.size - differing.total()
        in_subcube, in_its_pillars = differing[_SUBCUBE], differing[_ITS_PILLARS]
        return (
            f"The cubes differ in {counted(in_subcube, 'cell')} of a subcube of order {m} in the "
            f"corner. The rest of its pillars adds {in_its_pillars}, and cycled rows add "
            f"{differing[_ELSEWHERE]} in other pillars. They agree in the other {t}."
        )

    def trade(self, old: int, new: int) -> Trade:
        (of_g0, inside0), (of_g, inside) = self._reached(old), self._reached(new)
        n, m = self.n, self.m
        trade = [dict(changes) for changes in self._subcube_trade(inside0, inside)]
        if of_g != of_g0:
            for changes, in_g in zip(trade, self._g.trade_of(of_g0, of_g)):
                for cell, symbol in in_g.items():
                    layers = range(m if max(divmod(cell, n)) < m else 0, n)
                    changes.update((z * n * n + cell, self._f[z * n + symbol]) for z in layers)
        return trade

    def _make_subcube_trade(self, old: int, new: int) -> Trade:
        """With the cells numbered as in the whole cube."""
        m, starts = self.m, self._corner_rows(range(self.m))
        trade = self._subcubes.trade(old, new)
        return [{starts[c // m] + c % m: s for c, s in changes.items()} for changes in trade]

    def _reached(self, t: int) -> tuple[Parts, int]:
        if (parts := self._parts(t)) is None:
            raise ValueError(f"the doubling does not reach t = {t} for cubes of order {self.n}")
        return parts

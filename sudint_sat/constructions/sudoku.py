"""Section 3 of Davies and Dukes: Sudoku squares from h² families of latin squares of order w."""

from functools import cache
from typing import Any

from sudint_sat.constructions.family import Family
from sudint_sat.constructions.products import (
    construction_2_3,
    cyclic_square,
    reorder_rows,
    transpose,
)
from sudint_sat.constructions.splitting import Split, split_lemma_3_1, split_main_proof
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square


class Blockwise(Family):
    """The squares (L ◁ M)* of type (h, w), for one L and with t split over the blocks of M."""

    def __init__(self, h: int, count: int, blocks: Family) -> None:
        self.h, self.w, self.n = h, blocks.n, h * blocks.n
        self.method = "Construction 2.3"
        self._count, self._blocks, self._outer = count, blocks, cyclic_square(h)
        self._split = cache(self._choose_split)
        self._block_trade = cache(self._spread_trade)

    def _choose_split(self, t: int) -> Split | None:
        if self._count == 2 and self.w >= 5:
            return split_main_proof(t, self.h, self.w)
        return split_lemma_3_1(t, self.h, self.w, lambda r: self._blocks.recipe(r) is not None)

    def recipe(self, t: int) -> tuple[Any, ...] | None:
        if (split := self._split(t)) is None:
            return None
        parts = [self._blocks.recipe(r) for r in split.partial]
        return None if None in parts else (split.full, len(parts), parts)

    def squares(self, t: int) -> list[Square]:
        split, made = self._reached(t), cache(self._blocks.squares)
        blocks = [made(split.share(block, self.w)) for block in range(self.h**2)]
        products = (construction_2_3(self._outer, each) for each in zip(*blocks))
        return [reorder_rows(square, self.h, self.w) for square in products]

    def trade(self, old: int, new: int) -> Trade:
        h, w, splits = self.h, self.w, (self._reached(old), self._reached(new))
        trade: Trade = [{} for _ in range(self._count)]
        first, last = min(s.full for s in splits), max(s.full + len(s.partial) for s in splits)
        for block in range(first, last):
            corner, bundle = block // h * self.n + block % h * w, self._outer[block] * w
            inner = self._block_trade(splits[0].share(block, w), splits[1].share(block, w))
            for changes, edits in zip(trade, inner):
                for cell, symbol in edits:
                    changes[corner + cell] = bundle + symbol
        return trade

    def _spread_trade(self, old: int, new: int) -> list[list[tuple[int, int]]]:
        """A trade of the first block, whose rows lie h apart once they are reordered."""
        w, stride = self.w, self.h * self.n
        trade = self._blocks.trade(old, new)
        return [[(c // w * stride + c % w, s) for c, s in changes.items()] for changes in trade]

    def _reached(self, t: int) -> Split:
        if (split := self._split(t)) is None:
            raise ValueError(f"Construction 2.3 does not reach t = {t} on {self.h}x{self.w}")
        return split


class Transposed(Family):
    """A family of type (w, h) from one of type (h, w)."""

    def __init__(self, family: Family) -> None:
        self.n, self.method, self._family = family.n, f"{family.method}, transposed", family

    def recipe(self, t: int) -> tuple[Any, ...] | None:
        return self._family.recipe(t)

    def squares(self, t: int) -> list[Square]:
        return [transpose(square) for square in self._family.squares(t)]

    def trade(self, old: int, new: int) -> Trade:
        n, trade = self.n, self._family.trade(old, new)
        return [{c % n * n + c // n: s for c, s in changes.items()} for changes in trade]

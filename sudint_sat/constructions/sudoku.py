"""Section 3 of Davies and Dukes: Sudoku squares whose h² blocks are latin squares of order w."""

from functools import cache

from sudint_sat.constructions.construction import Construction, Recipe
from sudint_sat.constructions.products import (
    construction_2_3,
    cyclic_square,
    reorder_rows,
    transpose,
)
from sudint_sat.constructions.splitting import Split, split_lemma_3_1, split_main_proof
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square

MAIN_PROOF_FROM = 5
"""From this order w on, two latin squares attain all of Υ(w), as the main proof needs."""


class Blockwise(Construction):
    """The squares (L ◁ M)* of type (h, w), for one L and with t split over the blocks of M.

    Two such squares agree exactly where their blocks do, so the blocks' agreements add up to t.
    """

    def __init__(self, h: int, square_count: int, blocks: Construction) -> None:
        self.h, self.w, self.n = h, blocks.n, h * blocks.n
        self.method = "Construction 2.3"
        self._square_count, self._blocks, self._outer = square_count, blocks, cyclic_square(h)
        self._split = cache(self._choose_split)
        self._first_block_trade = cache(self._make_first_block_trade)

    def _choose_split(self, t: int) -> Split | None:
        if self._square_count == 2 and self.w >= MAIN_PROOF_FROM:
            return split_main_proof(t, self.h, self.w)
        return split_lemma_3_1(t, self.h, self.w, self._blocks.reaches)

    def _agreement_in(self, block: int, t: int) -> int:
        return self._required_split(t).agreement_in(block, self.w)

    def squares(self, t: int) -> list[Square]:
        made = cache(self._blocks.squares)
        blocks = [made(self._agreement_in(block, t)) for block in range(self.h**2)]
        products = (construction_2_3(self._outer, each) for each in zip(*blocks))
        return [reorder_rows(square, self.h, self.w) for square in products]

    # The rest is not in the paper. It leads from one t to the next by changing only a few blocks.

    def recipe(self, t: int) -> Recipe | None:
        if (split := self._split(t)) is None:
            return None
        parts = [self._blocks.recipe(r) for r in split.partial]
        return None if None in parts else (split.full, len(parts), parts)

    def trade(self, old: int, new: int) -> Trade:
        trade: Trade = [{} for _ in range(self._square_count)]
        for block in self._changing_blocks(old, new):
            row, column = divmod(block, self.h)
            corner, bundle = row * self.n + column * self.w, self._outer[block] * self.w
            before, after = self._agreement_in(block, old), self._agreement_in(block, new)
            for changes, edits in zip(trade, self._first_block_trade(before, after)):
                for cell, symbol in edits:
                    changes[corner + cell] = bundle + symbol
        return trade

    def _changing_blocks(self, old: int, new: int) -> set[int]:
        before, after = self._required_split(old), self._required_split(new)
        return set(range(min(before.full, after.full), max(before.blocks, after.blocks)))

    def _make_first_block_trade(self, old: int, new: int) -> list[list[tuple[int, int]]]:
        """Its cells and symbols in each square. A block's rows lie h apart once reordered."""
        w, stride = self.w, self.h * self.n
        trade = self._blocks.trade(old, new)
        return [[(c // w * stride + c % w, s) for c, s in changes.items()] for changes in trade]

    def _required_split(self, t: int) -> Split:
        if (split := self._split(t)) is None:
            raise ValueError(f"Construction 2.3 does not reach t = {t} on {self.h}x{self.w}")
        return split


class Transposed(Construction):
    """Squares of type (w, h) from those of type (h, w)."""

    def __init__(self, upright: Construction) -> None:
        self.n, self.method, self._upright = upright.n, f"{upright.method}, transposed", upright

    def squares(self, t: int) -> list[Square]:
        return [transpose(square) for square in self._upright.squares(t)]

    def recipe(self, t: int) -> Recipe | None:
        return self._upright.recipe(t)

    def trade(self, old: int, new: int) -> Trade:
        n, trade = self.n, self._upright.trade(old, new)
        return [{c % n * n + c // n: s for c, s in changes.items()} for changes in trade]

"""Section 3 of Davies and Dukes: Sudoku squares whose h² blocks are latin squares of order w."""

from collections import Counter
from collections.abc import Sequence
from functools import cache, cached_property

from sudint_sat.constructions.construction import Construction, Recipe
from sudint_sat.constructions.products import (
    construction_2_3,
    cyclic_square,
    reorder_rows,
    transpose,
)
from sudint_sat.constructions.splitting import Split, split_lemma_3_1, split_main_proof
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square, agreeing
from sudint_sat.model.text import counted, in_words

MAIN_PROOF_FROM = 5
"""From this order w on, two latin squares attain all of Υ(w), as the main proof needs."""


class Blockwise(Construction):
    """The squares (L ◁ M)* of type (h, w), for one L and with t split over the blocks of M.

    Two such squares agree exactly where their blocks do, so the blocks' agreements add up to t.
    The blocks may be Sudokus themselves, with boxes of `band` rows: see `reorder_rows`.
    """

    def __init__(self, h: int, square_count: int, blocks: Construction, band: int = 1) -> None:
        self.h, self.w, self.n, self._band = h, blocks.n, h * blocks.n, band
        self.method = "Construction 2.3" if band == 1 else "Construction 2.3 with Sudoku blocks"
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
        return [reorder_rows(square, self.h, self.w, self._band) for square in products]

    def explanation(self, squares: Sequence[Square]) -> str:
        agreements = [self._counted_agreement(block, squares) for block in range(self.h**2)]
        shares = (
            counted(cells, "cell") if blocks == 1 else f"{blocks} times {counted(cells, 'cell')}"
            for cells, blocks in sorted(Counter(agreements).items(), reverse=True)
        )
        kind = "latin squares" if self._band == 1 else "Sudoku squares"
        return (
            f"Each square is made of {self.h**2} blocks, which are {kind} of order {self.w}. "
            f"Block by block they agree in {in_words(shares)}, which adds up to {sum(agreements)}."
        )

    def _counted_agreement(self, block: int, squares: Sequence[Square]) -> int:
        starts = (self._corner(block) + start for start in self._row_starts)
        return sum(agreeing(squares, start, start + self.w) for start in starts)

    def _corner(self, block: int) -> int:
        """The first cell of a block, once the rows are reordered."""
        row, column = divmod(block, self.h)
        return row * self._band * self.n + column * self.w

    @cached_property
    def _row_starts(self) -> list[int]:
        """From a block's corner to each of its rows. Its bands lie h bands apart."""
        places = (divmod(row, self._band) for row in range(self.w))
        return [(band * self.h * self._band + row) * self.n for band, row in places]

    # The rest is not in the paper. It leads from one t to the next by changing only a few blocks.

    def recipe(self, t: int) -> Recipe | None:
        if (split := self._split(t)) is None:
            return None
        parts = [self._blocks.recipe(r) for r in split.partial]
        return None if None in parts else (split.full, len(parts), parts)

    def trade(self, old: int, new: int) -> Trade:
        trade: Trade = [{} for _ in range(self._square_count)]
        for block in self._changing_blocks(old, new):
            corner, bundle = self._corner(block), self._outer[block] * self.w
            before, after = self._agreement_in(block, old), self._agreement_in(block, new)
            for changes, edits in zip(trade, self._first_block_trade(before, after)):
                for cell, symbol in edits:
                    changes[corner + cell] = bundle + symbol
        return trade

    def _changing_blocks(self, old: int, new: int) -> set[int]:
        before, after = self._required_split(old), self._required_split(new)
        return set(range(min(before.full, after.full), max(before.blocks, after.blocks)))

    def _make_first_block_trade(self, old: int, new: int) -> list[list[tuple[int, int]]]:
        """Its cells and symbols in each square."""
        w, starts, trade = self.w, self._row_starts, self._blocks.trade(old, new)
        return [[(starts[c // w] + c % w, s) for c, s in changes.items()] for changes in trade]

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

    def explanation(self, squares: Sequence[Square]) -> str | None:
        return self._upright.explanation([transpose(square) for square in squares])

    def trade(self, old: int, new: int) -> Trade:
        n, trade = self.n, self._upright.trade(old, new)
        return [{c % n * n + c // n: s for c, s in changes.items()} for changes in trade]

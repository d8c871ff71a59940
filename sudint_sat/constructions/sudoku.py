"""Section 3 of Davies and Dukes, for any boxes: squares that interleave one block per core cell."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, cached_property
from itertools import chain
from typing import NamedTuple

from sudint_sat.constructions.construction import Construction, Explainer, Recipe
from sudint_sat.constructions.products import (
    construction_2_3,
    interleave,
    interleaved_lines,
    transpose,
)
from sudint_sat.constructions.splitting import Split, split_lemma_3_1, split_main_proof
from sudint_sat.evidence.chains import Trade
from sudint_sat.model.board import Square
from sudint_sat.model.cubes import coordinates, slices
from sudint_sat.model.text import counted, in_words

MAIN_PROOF_FROM = 5
"""From this order w on, two latin or Sudoku squares attain all of Υ(w), as the main proof needs."""


class Core(NamedTuple):
    """The square or cube L of order m. It is made only when needed, so not for an explanation."""

    m: int
    make: Callable[[], Square]


class Blockwise(Construction):
    """The squares (L ◁ M)*, for one core L and with t split over the m² blocks of M.

    Two such squares agree exactly where their blocks do, so the blocks' agreements add up to t.
    The blocks have order w, and boxes of g rows. In the paper, g = 1 and the core is only latin.
    If the blocks are cubes, so is the core, and each layer is made in this way from their layers.
    """

    def __init__(self, core: Core, square_count: int, blocks: Construction, g: int) -> None:
        self.m, self.w, self.n = core.m, blocks.n, core.m * blocks.n
        self.dimension, self.block_count = blocks.dimension, int(core.m**blocks.dimension)
        self._block_type = g, blocks.n // g
        self._has_latin_blocks = min(self._block_type) == 1
        self.method = "Construction 2.3" + ("" if self._has_latin_blocks else " with Sudoku blocks")
        self._square_count, self._blocks, self._core = square_count, blocks, cache(core.make)
        self._split = cache(self._choose_split)
        self._first_block_trade = cache(self._make_first_block_trade)

    def _choose_split(self, t: int) -> Split | None:
        if self._square_count == self.dimension == 2 and self.w >= MAIN_PROOF_FROM:
            return split_main_proof(t, self.m, self.w)
        return split_lemma_3_1(t, self.block_count, self._blocks.size, self._blocks.reaches)

    def _agreement_in(self, block: int, t: int) -> int:
        return self._required_split(t).agreement_in(block, self._blocks.size)

    def squares(self, t: int) -> list[Square]:
        made = cache(self._blocks.squares)
        blocks = [made(self._agreement_in(block, t)) for block in range(self.block_count)]
        assemble = self._cube if self.dimension == 3 else self._square
        return [assemble(self._core(), each) for each in zip(*blocks)]

    def _square(self, core: Sequence[int], blocks: Sequence[Sequence[int]]) -> Square:
        return interleave(construction_2_3(core, blocks), *self._block_type)

    def _cube(self, core: Sequence[int], blocks: Sequence[Sequence[int]]) -> Square:
        cube: Square = []
        for of_core, own in zip(slices(core, self.m**2), slices(blocks, self.m**2)):
            for of_blocks in zip(*(slices(block, self.w**2) for block in own)):
                cube += self._square(of_core, of_blocks)
        return cube

    def explainer(self) -> Explainer:
        m, w = self.m, self.w
        rows, columns = (interleaved_lines(m, w, side) for side in self._block_type)
        in_core_row = [[i * m + column // w for column in columns] for i in range(m)]
        blocks = list(chain.from_iterable(in_core_row[row // w] for row in rows))
        if self.dimension == 3:
            blocks = [z // w * m * m + block for z in range(self.n) for block in blocks]
        return Explainer([blocks], self._explanation)

    def _explanation(self, differing: Counter[int]) -> str:
        blocks_by_distance, size = Counter(differing.values()), self._blocks.size
        if unmet := self.block_count - len(differing):
            blocks_by_distance[0] += unmet
        shares = (
            f"{counted(size - distance, 'cell')} ({counted(blocks, 'block')})"
            for distance, blocks in sorted(blocks_by_distance.items())
        )
        kind = "latin" if self._has_latin_blocks else "Sudoku"
        noun = "cube" if self.dimension == 3 else "square"
        return (
            f"Each {noun} interleaves {self.block_count} blocks, which are {kind} {noun}s of "
            f"order {self.w}. "
            f"They agree in {in_words(shares)}, which adds up to {self.size - differing.total()}."
        )

    # The rest is not in the paper. It leads from one t to the next by changing only a few blocks.

    def recipe(self, t: int) -> Recipe | None:
        if (split := self._split(t)) is None:
            return None
        parts = [self._blocks.recipe(r) for r in split.partial]
        return None if None in parts else (split.full, len(parts), parts)

    def trade(self, old: int, new: int) -> Trade:
        trade: Trade = [{} for _ in range(self._square_count)]
        for block in self._changing_blocks(old, new):
            (z, i, j), (g, v) = coordinates(block, self.m), self._block_type
            corner = (z * self.w * self.n + i * g) * self.n + j * v
            bundle = self._core()[block] * self.w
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
        n, w, (rows, columns) = self.n, self.w, self._lines_of_first_block
        starts = [z * n * n + row * n for z in range(self._blocks.size // w**2) for row in rows]
        return [
            [(starts[c // w] + columns[c % w], s) for c, s in changes.items()]
            for changes in self._blocks.trade(old, new)
        ]

    @cached_property
    def _lines_of_first_block(self) -> list[list[int]]:
        """Its rows in the whole square, and its columns."""
        orders = (interleaved_lines(self.m, self.w, side) for side in self._block_type)
        return [list(map(order.index, range(self.w))) for order in orders]

    def _required_split(self, t: int) -> Split:
        if (split := self._split(t)) is None:
            raise ValueError(f"Construction 2.3 does not reach t = {t} at order {self.n}")
        return split


class Transposed(Construction):
    """Squares of type (w, h) from those of type (h, w). A cube has each layer transposed."""

    def __init__(self, upright: Construction) -> None:
        self.n, self.method, self._upright = upright.n, f"{upright.method}, transposed", upright
        self.dimension = upright.dimension

    def squares(self, t: int) -> list[Square]:
        return list(map(self._transposed, self._upright.squares(t)))

    def _transposed(self, square: Sequence[int]) -> Square:
        if self.dimension == 2:
            return transpose(square)
        return list(chain.from_iterable(map(transpose, slices(square, self.n**2))))

    def recipe(self, t: int) -> Recipe | None:
        return self._upright.recipe(t)

    def explainer(self) -> Explainer | None:
        upright = self._upright.explainer()
        return upright and Explainer([*map(self._transposed, upright.partitions)], upright.sentence)

    def trade(self, old: int, new: int) -> Trade:
        """From row x and column y to row y and column x is (y − x)·(n − 1) cells on."""
        n, trade = self.n, self._upright.trade(old, new)
        return [{c + (c % n - c // n % n) * (n - 1): s for c, s in each.items()} for each in trade]

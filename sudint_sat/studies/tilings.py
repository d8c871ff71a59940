"""Tilings of the n by n grid by n connected cages of n cells. A cage is a bit mask of cells.

Cell (r, c) is bit rn + c, and `mask & -mask` is the first cell of a mask.
Connected parts are found on masks: order 5 is listed in 0.12 s, and with networkx in 0.64 s.
"""

from collections.abc import Iterator
from functools import cache
from random import Random

from sudint_sat.model.board import CAGE_LETTERS, Board

Tiling = tuple[int, ...]

PUBLISHED_COUNTS = {7: 158_753_814, 8: 187_497_290_034, 9: 706_152_947_468_301}
"""OEIS A172477, for the orders that are too large to list here."""
KEPT_CAGES = 3
"""The ways to lay this many last cages are remembered, as many tilings end alike."""
TRIES_PER_SAMPLE, EXTRA_TRIES = 200, 1000
"""Sampling gives up after so many random tries, as there may be fewer classes than are wanted."""


class Tilings:
    """Those of one order, made by laying a cage on the first free cell, again and again.

    >>> order_3 = Tilings(3)
    >>> sum(1 for _ in order_3.every()), [board.cages for board in order_3.up_to_symmetry(False)]
    (10, ['AAABBBCCC', 'AAABBCBCC'])
    """

    def __init__(self, n: int) -> None:
        self.n, self._grid = n, (1 << n * n) - 1
        self._left_edge = sum(1 << r * n for r in range(n))
        cages = {1 << cell for cell in range(n * n)}
        for _ in range(n - 1):
            cages = {cage | bit for cage in cages for bit in _bits(self._grown(cage) & ~cage)}
        self._starting_at: dict[int, list[int]] = {}
        for cage in sorted(cages):
            self._starting_at.setdefault(cage & -cage, []).append(cage)
        self._images = cache(self._turned)
        self._least_image = {cage: min(self._images(cage)) for cage in cages}
        self._cells = {cage: _cells_of(cage) for cage in cages}
        self._endings = cache(lambda free: list(self._tilings(free)))
        self._extensions = cache(self._completable_cages)

    def every(self) -> Iterator[Tiling]:
        return self._tilings(self._grid)

    def up_to_symmetry(self, distinct: bool) -> list[Board]:
        """One tiling of each class under rotation and reflection."""
        least = (tiling for tiling in self.every() if self._is_least(tiling))
        return [self._board(each) for each in least if not distinct or self._is_distinct(each)]

    def sample(self, count: int, distinct: bool, seed: int) -> list[Board]:
        """Up to `count` classes, by laying random cages. They are not equally likely."""
        rng, found = Random(f"tilings {seed}"), dict[Tiling, None]()
        for _ in range(TRIES_PER_SAMPLE * count + EXTRA_TRIES):
            tiling = self._random(rng)
            if tiling and (not distinct or self._is_distinct(tiling)):
                found[min(self._copies(tiling))] = None
            if len(found) == count:
                break
        return [self._board(tiling) for tiling in found]

    def has_distinct_cages(self, board: Board) -> bool:
        """Whether this layout is a tiling in which no two cages are congruent."""
        tiling = tuple(sum(1 << cell for cell in cage) for cage in board.units[-self.n :])
        return self._cells.keys() >= set(tiling) and self._is_distinct(tiling)

    def _tilings(self, free: int) -> Iterator[Tiling]:
        if not free:
            yield ()
        tilings = self._endings if free.bit_count() <= (KEPT_CAGES + 1) * self.n else self._tilings
        for cage in self._extensions(free):
            yield from map((cage,).__add__, tilings(free ^ cage))

    def _fitting(self, free: int) -> list[int]:
        """The cages that cover the first free cell, and only free ones."""
        return [cage for cage in self._starting_at.get(free & -free, ()) if cage & free == cage]

    def _completable_cages(self, free: int) -> list[int]:
        """The cages on the first free cell that some tiling of the free cells has."""
        if not self._divisible(free):
            return []
        return [c for c in self._fitting(free) if c == free or self._extensions(free ^ c)]

    def _random(self, rng: Random) -> Tiling | None:
        free, cages = self._grid, []
        while free:
            fitting = self._fitting(free)
            rng.shuffle(fitting)
            if (cage := next((c for c in fitting if self._divisible(free ^ c)), None)) is None:
                return None
            cages.append(cage)
            free ^= cage
        return tuple(cages)

    def _divisible(self, free: int) -> bool:
        """Whether each connected part of the free cells has room for a whole number of cages."""
        while free:
            part = free & -free
            while (wider := self._grown(part) & free) != part:
                part = wider
            if part.bit_count() % self.n:
                return False
            free ^= part
        return True

    def _grown(self, cells: int) -> int:
        """The cells and their neighbours."""
        right = (cells << 1) & ~self._left_edge
        left = (cells & ~self._left_edge) >> 1
        below, above = cells << self.n, cells >> self.n
        return (cells | right | left | below | above) & self._grid

    def _turned(self, cage: int) -> list[int]:
        """The cage under each of the eight symmetries of the grid."""
        n, images = self.n, []
        points = [divmod(cell, n) for cell in _cells_of(cage)]
        for _ in range(4):
            images += [
                sum(1 << r * n + c for r, c in points),
                sum(1 << c * n + r for r, c in points),
            ]
            points = [(c, n - 1 - r) for r, c in points]
        return images

    def _copies(self, tiling: Tiling) -> Iterator[Tiling]:
        """The tiling under each symmetry, with its cages sorted. The identity comes first."""
        return map(tuple, map(sorted, zip(*map(self._images, tiling))))

    def _is_least(self, tiling: Tiling) -> bool:
        if min(tiling) > min(map(self._least_image.__getitem__, tiling)):  # most fail on one cage
            return False
        copies = list(self._copies(tiling))
        return copies[0] == min(copies)

    def _is_distinct(self, tiling: Tiling) -> bool:
        """Whether no two cages are congruent."""
        return len({min(map(self._shape, self._images(cage))) for cage in tiling}) == self.n

    def _shape(self, cage: int) -> tuple[tuple[int, int], ...]:
        """Its cells relative to the first, which are the same wherever the cage is laid."""
        points = [divmod(cell, self.n) for cell in _cells_of(cage)]
        first_r, first_c = points[0]
        return tuple((r - first_r, c - first_c) for r, c in points)

    def _board(self, tiling: Tiling) -> Board:
        letters = [""] * self.n**2
        for letter, cells in zip(CAGE_LETTERS, sorted(map(self._cells.__getitem__, tiling))):
            for cell in cells:
                letters[cell] = letter
        return Board(self.n, cages="".join(letters))


def _cells_of(mask: int) -> list[int]:
    return [bit.bit_length() - 1 for bit in _bits(mask)]


def _bits(mask: int) -> Iterator[int]:
    """A mask for each single cell, in order."""
    while mask:
        yield mask & -mask
        mask &= mask - 1

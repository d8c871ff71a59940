"""Boards: an order, numbered cells, and units that must each hold every symbol once."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd, isqrt
from operator import eq
from string import ascii_lowercase, ascii_uppercase

from sudint_sat.model.errors import InputError

Square = list[int]
"""Symbols 0..n-1, row by row; a cube is stored layer by layer."""

MAX_CELLS = 2048**2
MAX_BOX_SHAPES = 4
MAX_CAGES_IN_ERROR = 6
CAGE_LETTERS = ascii_uppercase + ascii_lowercase


def agreeing(squares: Sequence[Square], start: int, stop: int) -> int:
    """The number of cells from `start` up to `stop` in which all the squares agree."""
    parts = [square[start:stop] for square in squares]
    if len(parts) == 2:
        return sum(map(eq, *parts))
    return sum(len(set(symbols)) == 1 for symbols in zip(*parts))


@dataclass(frozen=True)
class Board:
    """Rows and columns of order n, with any boxes, cages or third dimension on top.

    The units come in *partitions*: those of one kind hold every cell exactly once. The reader,
    the pictures, the walk and the automorphisms all rely on that.

    >>> Board.sudoku(2, 3).name, len(Board.sudoku(2, 3).units)
    ('2x3', 18)
    """

    n: int
    boxes: tuple[tuple[int, int], ...] = ()
    cages: str = ""
    """One letter per cell, lettered in order of first appearance; see `Board.jigsaw`."""
    dimension: int = 2

    def __post_init__(self) -> None:
        for h, w in self.boxes:
            if min(h, w) < 1:
                raise InputError(f"a box side must be at least 1, not {min(h, w)}")
            if h * w != self.n:
                raise InputError(f"{h}x{w} boxes have {h * w} cells, but the order is {self.n}")
        if self.n < 1:
            raise InputError(f"the order must be at least 1, not {self.n}")
        if self.size > MAX_CELLS:
            raise InputError(
                f"order {self.n} is past the limit of {MAX_CELLS:,} cells "
                f"(squares of order {isqrt(MAX_CELLS)})"
            )
        if len(self.boxes) > MAX_BOX_SHAPES:
            raise InputError(f"a board takes at most {MAX_BOX_SHAPES} box partitions")

    @staticmethod
    def sudoku(h: int, w: int) -> "Board":
        """Type (h, w): boxes of h rows and w columns."""
        return Board(h * w, ((h, w),))

    @staticmethod
    def jigsaw(labels: Sequence[Hashable]) -> "Board":
        """The board with one cage for each label. A cage need not be connected.

        >>> Board.jigsaw([7, 3, 3, 7]).name
        'cages:ABBA'
        """
        n = isqrt(len(labels))
        if n * n != len(labels) or not labels:
            raise InputError(f"a cage layout must be square, but this has {len(labels)} cells")
        if n > len(CAGE_LETTERS):
            raise InputError(f"cage layouts go up to order {len(CAGE_LETTERS)}, not {n}")
        sizes = Counter(labels)
        wrong = [f"cage {label} has {size}" for label, size in sizes.items() if size != n]
        if wrong:
            listed = ", ".join(wrong[:MAX_CAGES_IN_ERROR])
            raise InputError(f"every cage needs {n} cells, but {listed}")
        letters = dict(zip(sizes, CAGE_LETTERS))
        return Board(n, cages="".join(letters[label] for label in labels))

    @property
    def size(self) -> int:
        """The number of cells."""
        return int(self.n**self.dimension)

    @property
    def name(self) -> str:
        """The board's name on the command line and in a certificate."""
        shapes = "+".join(f"{h}x{w}" for h, w in self.boxes)
        if self.cages:
            return f"cages:{self.cages}"
        if self.dimension == 3:
            return f"cube:{shapes or self.n}"
        return shapes or f"latin:{self.n}"

    @property
    def box_shape(self) -> tuple[int, int]:
        """The height and width of the first kind of box. Without boxes, the rows serve."""
        return self.boxes[0] if self.boxes else (1, self.n)

    @property
    def is_ordinary(self) -> bool:
        """Whether it is a latin or Sudoku board, of which the theorems and constructions speak."""
        return not self.cages and self.dimension == 2 and len(self.boxes) <= 1

    @property
    def is_latin(self) -> bool:
        """Whether rows and columns are all that a square must respect, as with boxes 1 x n."""
        plain = not self.cages and self.dimension == 2
        return plain and all(min(shape) == 1 for shape in self.boxes)

    @property
    def has_latin_cages(self) -> bool:
        """Whether the cage letters themselves form a latin square, as a grid's symbols would."""
        if len(self.cages) < 2:
            return False
        rows_and_columns = self.units[: 2 * self.n]
        return all(len({self.cages[c] for c in line}) == self.n for line in rows_and_columns)

    def band(self, axis: int) -> int:
        """How many neighbouring rows (axis 0) or columns (axis 1) pass through the same boxes.

        >>> Board.sudoku(2, 3).band(1), Board(5).band(0), Board(6, ((2, 3), (3, 2))).band(0)
        (3, 5, 1)
        """
        if self.cages or self.dimension == 3:
            return 1
        return gcd(self.n, *(shape[axis] for shape in self.boxes if min(shape) > 1))

    @cached_property
    def partitions(self) -> dict[str, list[int]]:
        """For each kind of unit, by name, the number of the unit that each cell lies in.

        The rows of a cube are numbered on through its layers. The columns of a layer, like the
        boxes of a band, are numbered on from the number of its first row.
        """
        n, rows, columns = self.n, range(self.size // self.n), list(range(self.n))
        kinds = {
            "row": [row for row in rows for _ in columns],
            "column": [first + c for first in rows[::n] for c in columns * n],
        }
        if self.dimension == 3:
            kinds["pillar"] = list(range(n * n)) * n
        for h, w in self.boxes:
            name = "box" if len(self.boxes) == 1 else f"{h}x{w} box"
            stacks = [c // w for c in columns]
            kinds[name] = [first + stack for first in rows[::h] for stack in stacks * h]
        if self.cages:
            kinds["cage"] = [CAGE_LETTERS.index(letter) for letter in self.cages]
        return kinds

    @cached_property
    def units(self) -> list[list[int]]:
        """The cells of every unit, one partition after another, rows first."""
        per_partition = self.size // self.n
        units: list[list[int]] = [[] for _ in range(per_partition * len(self.partitions))]
        for cell, numbers in enumerate(self.units_at):
            for number in numbers:
                units[number].append(cell)
        return units

    @cached_property
    def units_at(self) -> list[tuple[int, ...]]:
        """For each cell, the positions in `units` of the units through it."""
        per_partition = self.size // self.n
        shifted = (
            [i * per_partition + unit for unit in partition]
            for i, partition in enumerate(self.partitions.values())
        )
        return list(zip(*shifted))

    def rows(self, square: Sequence[int], first_symbol: int = 1) -> list[list[int]]:
        """The square as people write it: rows of symbols, by default 1..n."""
        starts = range(0, self.size, self.n)
        return [[s + first_symbol for s in square[i : i + self.n]] for i in starts]

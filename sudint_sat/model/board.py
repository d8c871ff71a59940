"""Boards: an order, numbered cells, and units that must each hold every symbol once."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count
from math import gcd, isqrt
from operator import eq
from string import ascii_lowercase, ascii_uppercase

from sudint_sat.model.errors import InputError
from sudint_sat.model.identities import require_room

Square = list[int]
"""Symbols 0..n-1, row by row; a cube is stored layer by layer."""

Demand = int | str | None
"""What is asked of a cell: a symbol that every square holds, `AGREES`, `DIFFERS`, or nothing."""
AGREES, DIFFERS = "=", "!"

BLANK = -1
"""A cell without a symbol. Unless a search frees it, it is filled later, alike in all squares."""
MAX_CELLS = 2048**2
MAX_PARTS = 12
MAX_CAGES_IN_ERROR = 6
CAGE_LETTERS = ascii_uppercase + ascii_lowercase
NO_UNIT = -1
"""In `Board.kinds`, for a cell that no unit of that kind passes through."""
MAIN_DIAGONAL, ANTIDIAGONAL = "main diagonal", "antidiagonal"


def where_all_agree(rows: Sequence[Sequence[int]]) -> Iterator[bool]:
    """For each position, whether all the rows have one symbol there."""
    if len(rows) == 2:
        return map(eq, *rows)
    return (len(set(symbols)) == 1 for symbols in zip(*rows))


@dataclass(frozen=True)
class Board:
    """Rows and columns of order n, with any boxes, cages and diagonals, in one layer or a cube.

    >>> Board.sudoku(2, 3).name, len(Board.sudoku(2, 3).units)
    ('2x3', 18)
    """

    n: int
    boxes: tuple[tuple[int, int], ...] = ()
    cages: str = ""
    """The layouts, one after another. Each has a letter for each cell; see `Board.jigsaw`."""
    dimension: int = 2
    diagonals: bool = False
    identities: tuple[str, ...] = ()
    """What every square must obey: names and equations, as `parse_identity` gives them."""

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
                f"({'cubes' if self.dimension == 3 else 'squares'} of order "
                f"{self.order_within(MAX_CELLS)})"
            )
        for identity in self.identities:
            if self.dimension == 3:
                raise InputError(f"a cube takes no identity such as {identity}; only squares do")
            require_room(identity, self.n)
        if len(self.parts) > MAX_PARTS:
            raise InputError(f"a board takes at most {MAX_PARTS} parts, not {len(self.parts)}")

    @staticmethod
    def sudoku(h: int, w: int) -> "Board":
        """Type (h, w): boxes of h rows and w columns."""
        return Board(h * w, ((h, w),))

    @staticmethod
    def jigsaw(labels: Sequence[Hashable]) -> "Board":
        """The board with one cage for each label, lettered in order. It need not be connected.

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

    def order_within(self, cells: int) -> int:
        """The largest order at which a board of this dimension has at most so many cells.

        >>> Board(2).order_within(1000), Board(2).cube.order_within(1000)
        (31, 10)
        """
        return next(n for n in count() if (n + 1) ** self.dimension > cells)

    @property
    def layer(self) -> "Board":
        """The board of each layer of a cube. Any other board is its own."""
        return replace(self, dimension=2) if self.dimension == 3 else self

    @property
    def cube(self) -> "Board":
        """The cube that has this board for each layer."""
        return replace(self, dimension=3)

    @property
    def layouts(self) -> list[str]:
        layer = self.n**2
        return [self.cages[start : start + layer] for start in range(0, len(self.cages), layer)]

    @property
    def parts(self) -> list[str]:
        """The names that `+` joins.

        >>> Board(6, diagonals=True).parts, Board(2, ((1, 2),), "ABBA", dimension=3).parts
        (['latin:6', 'diagonals'], ['cube:1x2', 'cages:ABBA'])
        """
        first, *shapes = [f"{h}x{w}" for h, w in self.boxes] or [""]
        if self.dimension == 3:
            first = f"cube:{first or self.n}"
        elif not first and not self.cages:
            first = f"latin:{self.n}"
        layouts = (f"cages:{layout}" for layout in self.layouts)
        diagonals = "diagonals" if self.diagonals else ""
        return list(filter(None, [first, *shapes, *layouts, diagonals, *self.identities]))

    @property
    def name(self) -> str:
        """The board's name on the command line and in a certificate."""
        return "+".join(self.parts)

    @property
    def proper_boxes(self) -> tuple[tuple[int, int], ...]:
        """The shapes that add units. A box with a side of 1 is a row or a column."""
        return tuple(shape for shape in self.boxes if min(shape) > 1)

    @property
    def box_shape(self) -> tuple[int, int]:
        """The height and width of the first kind of box. Without boxes, the rows serve."""
        return next(iter(self.proper_boxes), (1, self.n))

    @property
    def has_only_boxes(self) -> bool:
        """Whether it is one layer that asks only for rows, columns and boxes of any shapes."""
        return self.dimension == 2 and not (self.cages or self.diagonals or self.identities)

    @property
    def is_ordinary(self) -> bool:
        """Whether it is a latin or Sudoku board, of which the paper's theorems speak."""
        return self.has_only_boxes and len(self.boxes) <= 1

    @property
    def is_latin(self) -> bool:
        """Whether rows and columns are all that a square must respect, as with boxes 1 x n."""
        return self.has_only_boxes and not self.proper_boxes

    @property
    def is_jigsaw(self) -> bool:
        """Whether it is one cage layout and nothing else."""
        return bool(self.cages) and len(self.parts) == 1

    @property
    def has_latin_cages(self) -> bool:
        """Whether the letters of a layout form a latin square, as a grid's symbols would."""
        n = self.n
        lines = [slice(i * n, i * n + n) for i in range(n)] + [slice(i, None, n) for i in range(n)]
        return n > 1 and any(
            all(len({*each[line]}) == n for line in lines) for each in self.layouts
        )

    def band(self, axis: int) -> int:
        """How many neighbouring rows (axis 0) or columns (axis 1) pass through the same boxes.

        >>> Board.sudoku(2, 3).band(1), Board(5).band(0), Board(6, ((2, 3), (3, 2))).band(0)
        (3, 5, 1)
        """
        if not self.has_only_boxes:
            return 1
        return gcd(self.n, *(shape[axis] for shape in self.proper_boxes))

    def alike_lines(self, axis: int) -> list[list[int]]:
        """The rows (axis 0) or columns (axis 1) of a layer, by the further units that they meet.

        >>> Board(6, ((2, 3), (3, 2))).alike_lines(0)
        [[0, 1], [2], [3], [4, 5]]
        """
        n, further, alike = self.n, list(self.kinds.values())[2:], dict[Hashable, list[int]]()
        for i in range(n):
            line = slice(i, n * n, n) if axis else slice(i * n, i * n + n)
            alike.setdefault(tuple(tuple(kind[line]) for kind in further), []).append(i)
        return list(alike.values())

    @cached_property
    def kinds(self) -> dict[str, list[int]]:
        """For each kind of unit, by name, the number of the unit that each cell lies in.

        Each diagonal is a kind, with one unit in a layer and `NO_UNIT` for the other cells. The
        rows of a cube are numbered on through its layers. The columns and cages of a layer, like
        the boxes of a band, are numbered on from the number of its first row.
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
        for number, layout in enumerate(self.layouts, 1):
            name = "cage" if len(self.layouts) == 1 else f"layout {number}'s cage"
            cages = list(map(CAGE_LETTERS.index, layout))
            kinds[name] = [first + cage for first in rows[::n] for cage in cages]
        if self.diagonals:
            for name, column_in in (MAIN_DIAGONAL, columns), (ANTIDIAGONAL, columns[::-1]):
                kinds[name] = [NO_UNIT] * self.size
                for row in rows:
                    kinds[name][row * n + column_in[row % n]] = row // n
        return kinds

    @cached_property
    def regions(self) -> list[list[int]]:
        """For each kind of box and then each layout, the unit of each cell of one layer."""
        if not self.boxes and not self.cages:
            return []
        layer = replace(self, dimension=2, diagonals=False)
        return list(layer.kinds.values())[2:]  # after the rows and the columns

    @cached_property
    def units(self) -> list[list[int]]:
        """The cells of every unit, one kind after another, rows first."""
        units: list[list[int]] = []
        for kind in self.kinds.values():
            of_kind: list[list[int]] = [[] for _ in range(max(kind) + 1)]
            for cell, number in enumerate(kind):
                if number != NO_UNIT:
                    of_kind[number].append(cell)
            units += of_kind
        return units

    @cached_property
    def units_at(self) -> list[list[int]]:
        """For each cell, the positions in `units` of the units through it."""
        through: list[list[int]] = [[] for _ in range(self.size)]
        for number, unit in enumerate(self.units):
            for cell in unit:
                through[cell].append(number)
        return through

    def rows(self, square: Sequence[int], first_symbol: int = 1) -> list[list[int]]:
        """The square as people write it: rows of symbols, by default 1..n."""
        starts = range(0, self.size, self.n)
        return [[s + first_symbol for s in square[i : i + self.n]] for i in starts]

"""Problems: everything that a claim is about, except the values of t."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sudint_sat.model.board import BLANK, MAX_CELLS, Board, Demand, Square, where_all_agree
from sudint_sat.model.errors import InputError
from sudint_sat.model.features import Feature
from sudint_sat.model.parts import (
    BOX,
    DIAGONALS,
    NUMBER,
    WINDOKU,
    composed,
    has_no_order,
    is_part,
    parse_part,
    parts_of,
    tidy,
)
from sudint_sat.model.symmetries import (
    Symmetries,
    Symmetry,
    board_symmetries,
    constrained_generators,
    generators,
    of_boards,
)

MAX_SQUARES = 16
MAX_TOTAL_CELLS = 3 * MAX_CELLS
"""In all the squares together: three fit on the largest board."""
BOARD_FORMS = (
    "3x3, latin:5, cube:3, cube:2x2, a cage layout file, parts joined by + (2x3+3x2, "
    "3x3+diagonals, 3x3+windoku, 3x3+FILE, latin:7+commutative), or two orders "
    "(2x3,3x3 or latin:4,6)"
)
_IN_A_FILE_NAME = str.maketrans(":,*", "--.")
"""Windows allows no colon or star."""
_SIDE = f"latin:{NUMBER}|{BOX}"
_PAIR_FORMS = (
    "two orders are written A,B, each HxW or latin:N, with no + and so no identity, as in "
    "2x3,3x3 or 2x3,latin:8"
)


@dataclass(frozen=True)
class Problem:
    """In how many cells can `square_count` squares on this board all agree?

    Unless `common` is set, the squares differ pairwise wherever they do not all agree.
    `grid` fixes the first square. `inner` puts the first square on that smaller board, laid on the
    top left corner of the other. `given` has a demand for each cell of the first square.
    """

    board: Board
    square_count: int = 2
    common: bool = False
    grid: tuple[int, ...] | None = None
    inner: Board | None = None
    given: tuple[Demand, ...] = ()

    def __post_init__(self) -> None:
        if not 2 <= self.square_count <= MAX_SQUARES:
            raise InputError(
                f"the number of squares must be 2 to {MAX_SQUARES}, not {self.square_count}"
            )
        if self.square_count * self.board.size > MAX_TOTAL_CELLS:
            raise InputError(
                f"the squares together are past the limit of {MAX_TOTAL_CELLS:,} cells"
            )
        if self.inner is not None:
            _require_pair(self.inner, self.board)
            if self.square_count != 2:
                raise InputError(f"{self.name} compares two squares, not {self.square_count}")
        if self.square_count == 2:  # the two modes coincide
            object.__setattr__(self, "common", False)
        if all(demand is None for demand in self.given):
            object.__setattr__(self, "given", ())

    @cached_property
    def features(self) -> Feature:
        """What sets it apart from a question on two latin squares.

        >>> Problem(Board.sudoku(2, 3), 3).features.name
        'BOXES|THREE'
        """
        has = {
            Feature.BOXES: any(board.proper_boxes for board in self.boards),
            Feature.CAGES: self.board.cages,
            Feature.DIAGONALS: self.board.diagonals,
            Feature.IDENTITIES: self.board.identities,
            Feature.CUBE: self.board.dimension == 3,
            Feature.TWO_ORDERS: self.inner,
            Feature.GRID: self.grid,
            Feature.GIVEN: self.given,
            Feature.THREE: self.square_count == 3 and not self.common,
            Feature.MANY: self.square_count > 3 and not self.common,
            Feature.COMMON: self.common,
        }
        return Feature(sum(feature.value for feature in has if has[feature]))

    @property
    def is_constrained(self) -> bool:
        """Whether it has identities or given cells."""
        return bool(self.board.identities or self.given)

    @property
    def clues(self) -> dict[int, int]:
        """The given symbols, by their cells."""
        return {cell: demand for cell, demand in enumerate(self.given) if isinstance(demand, int)}

    def clued_squares(self) -> list[Square]:
        """A square on each board that has the clues, and is `BLANK` elsewhere."""
        squares = [[BLANK] * board.size for board in self.boards]
        for cell, clue in self.clues.items():
            for square, cells in zip(squares, self.shared):
                square[cells[cell]] = clue
        return squares

    @property
    def symmetries(self) -> Symmetries:
        """What may be permuted in all the squares at once. A search's normal form uses no more."""
        return Symmetries() if self.grid or self.is_constrained else of_boards(*self.boards)

    @property
    def partner_symmetries(self) -> Symmetries:
        """What may be permuted in any one square after the first, to make another partner."""
        return Symmetries() if self.is_constrained else of_boards(self.board)

    def cell_symmetries(self) -> list[list[int]]:
        """Maps of the cells, in all the squares at once, that generate a group of symmetries."""
        has_none = self.grid or self.inner or self.is_constrained
        return [] if has_none else board_symmetries(self.board)

    def generators(self) -> list[Symmetry]:
        """Maps of the cells and the symbols together, which keep the whole question."""
        if self.inner:
            return []
        if self.is_constrained:
            return constrained_generators(self.board, self.grid, self.given)
        return generators(self.board, self.grid)

    @property
    def name(self) -> str:
        """The board as the command line writes it."""
        if self.inner is None:
            return self.board.name
        has_boxes = self.inner.boxes or self.board.boxes
        return f"{self.inner.name},{self.board.name if has_boxes else self.board.n}"

    @cached_property
    def boards(self) -> tuple[Board, ...]:
        """The board of each square."""
        return (self.inner or self.board,) + (self.board,) * (self.square_count - 1)

    @property
    def top(self) -> int:
        """The number of cells that all squares have: t runs from 0 to this."""
        return self.boards[0].size

    @cached_property
    def shared(self) -> list[Sequence[int]]:
        """For each square, its cells that are compared, in the order of the first square's."""
        if self.inner is None:
            return [range(self.top)] * self.square_count
        lines = range(self.inner.n)
        corner = [r * self.board.n + c for r in lines for c in lines]
        return [range(self.top), corner]

    def agreement(self, squares: Sequence[Square]) -> int:
        """The number of cells in which all the squares agree."""
        if self.inner is not None:
            squares = [[square[c] for c in cells] for square, cells in zip(squares, self.shared)]
        return sum(where_all_agree(squares))

    @property
    def slug(self) -> str:
        """A name for files about this problem.

        >>> Problem(Board(5), 3).slug
        'latin-5-k3'
        """
        name = self.name.translate(_IN_A_FILE_NAME)
        squares = f"-k{self.square_count}" if self.square_count > 2 else ""
        common = "-common" if self.common else ""
        return name + squares + common

    @property
    def title(self) -> str:
        """The whole problem, as the command line writes it.

        >>> Problem(Board(5), 3, common=True).title
        'latin:5 --squares 3 --common'
        """
        squares = f" --squares {self.square_count}" if self.square_count > 2 else ""
        common = " --common" if self.common else ""
        grid = " --grid GRID" if self.grid else ""
        given = " --given GIVEN" if self.given else ""
        return self.name + squares + common + grid + given

    @property
    def given_rows(self) -> list[list[Demand]]:
        """The demands as people write them: in rows, with symbols from 1."""
        shown = [demand + 1 if isinstance(demand, int) else demand for demand in self.given]
        return [shown[i : i + self.boards[0].n] for i in range(0, len(shown), self.boards[0].n)]

    @property
    def written_out(self) -> dict[str, str]:
        """What GRID and GIVEN stand for in the title, each as one line that an option may take."""
        arrays = {"GRID": self.grid and self.boards[0].rows(self.grid), "GIVEN": self.given_rows}
        return {
            name: "|".join(" ".join(str(each or ".") for each in row) for row in rows)
            for name, rows in arrays.items()
            if rows
        }

    @property
    def legend(self) -> str:
        """The same in words, if there is anything to say."""
        return "; ".join(f"{name} is {line}" for name, line in self.written_out.items())

    def require_value(self, t: int) -> None:
        if not 0 <= t <= self.top:
            raise InputError(f"t must be between 0 and {self.top} for {self.name}, not {t}")

    def claim(self) -> dict[str, Any]:
        """The fields of a certificate's claim that state this problem."""
        return {
            "board": self.name,
            "squares": self.square_count,
            "mode": "common" if self.common else "distinct",
            "grid": None if self.grid is None else list(self.grid),
            **({"given": list(self.given)} if self.given else {}),
        }

    @staticmethod
    def from_claim(claim: dict[str, Any]) -> "Problem":
        """The problem of a claim that the checker has accepted."""
        named = parse_problem(claim["board"])
        grid = None if claim["grid"] is None else tuple(claim["grid"])
        common, given = claim["mode"] == "common", tuple(claim.get("given") or ())
        return Problem(named.board, claim["squares"], common, grid, named.inner, given)


def is_board_name(text: str) -> bool:
    """Whether the text is meant as a board's name, with no file in it."""
    if "," in text and re.fullmatch(
        rf"{BOX}(\+{BOX}|\+{DIAGONALS}|\+{WINDOKU})*,((latin|cube|cages):.*|[-+x,\d]*)", tidy(text)
    ):
        return True
    return all(map(is_part, parts_of(text))) and not all(map(has_no_order, parts_of(text)))


def box_shape_in(text: str) -> str | None:
    """The name of a type that is written as in the paper.

    >>> box_shape_in("(2, 3)"), box_shape_in("3,3"), box_shape_in("3x3")
    ('2x3', '3x3', None)
    """
    sides = f"({NUMBER}),({NUMBER})"
    match = re.fullmatch(rf"{sides}|\({sides}\)", tidy(text))
    return match and "x".join(filter(None, match.groups()))


def parse_problem(text: str) -> Problem:
    """The two-square problem on the named board.

    >>> [parse_problem(name).top for name in ("3x3", "latin:4,6", "2x3+3x2", "cube:3")]
    [81, 16, 36, 27]
    >>> [parse_problem(name).name for name in ("3x3,latin:4", "latin:4,latin:6", "2x3,2x3")]
    ['latin:4,3x3', 'latin:4,6', '2x3']
    """
    name, parts = tidy(text), parts_of(text)
    if "," in name and re.fullmatch(f"latin:{NUMBER},{NUMBER}", name):
        name = name.replace(",", ",latin:")
    if "," in name and (match := re.fullmatch(f"({_SIDE}),({_SIDE})", name)):
        sides = (composed([side]) for side in match.groups())
        small, large = sorted(sides, key=lambda board: board.n)
        return Problem(large, inner=None if small == large else small)
    sized = (part for part in parts if not has_no_order(part))
    if any("," in part and not tidy(part).startswith("cages:") for part in sized):
        raise InputError(f"{text!r} is not a board; {_PAIR_FORMS}")
    if len(parts) == 1 and not parse_part(text):
        raise InputError(f"{text!r} is not a board; write {BOARD_FORMS}")
    return Problem(composed(parts))


def _require_pair(small: Board, large: Board) -> None:
    for board in small, large:
        if not board.is_ordinary:
            raise InputError(f"{board.name} cannot be one of two boards; {_PAIR_FORMS}")
    if small.n >= large.n:
        cause = (
            f"two boards need a smaller and a larger order, but {small.name} has order {small.n} "
            f"and {large.name} has order {large.n}"
        )
        if small.n == large.n and not (small.is_latin or large.is_latin):
            cause += f"; for squares that have both kinds of box, write {small.name}+{large.name}"
        raise InputError(cause)

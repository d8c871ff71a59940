"""The sections of the page. A theorem is only quoted here: each strip shows its certificates."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from sudint_sat.model import theorems
from sudint_sat.model.features import Feature
from sudint_sat.model.parts import with_named_windows
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.text import in_words
from sudint_sat.model.theorems import FOUR_SQUARES, THREE_SQUARES, Theorem


class Family(NamedTuple):
    anchor: str
    title: str
    about: str
    theorem: str = ""
    magnified: int = 16
    """How many of the highest values get a strip of their own, wide enough to show the gaps."""


_BUT_THE_GAPS = f"in any number of cells but {in_words(theorems.SMALL_DIFFERENCES)}"
_PAIRWISE = "In each cell, the squares either all agree or all differ."
_ON_DEMAND = (
    "The longest proofs are too large to store. Their values may show as unknown, though none is "
    "open: the command beside each makes its proof."
)
_MAGNIFIED_FOR_THREE, _MAGNIFIED_FOR_MORE = 24, 44


def _in_any_number_but(gaps: Iterable[int]) -> str:
    return f"in any number of cells that is not in {braces(gaps)}"


def _with_boxes(theorem: Theorem) -> str:
    types = in_words(f"{h}x{w}" for h, w in theorem.exceptions if h > 1)
    return (
        f"The squares can differ {_in_any_number_but(theorem.gaps)}. Only the boxes {types}, "
        "and their transposes, miss more."
    )


def _latin(theorem: Theorem) -> str:
    orders = f"From order {theorem.latin_from} on"
    return f"{orders}, the squares can differ {_in_any_number_but(theorem.gaps)}."


SUDOKU = Family(
    "sudoku",
    "Sudoku squares",
    "A Sudoku square on the board 2x3 has order 6, and boxes of 2 rows and 3 columns that each "
    "hold every symbol. A solved newspaper Sudoku is 3x3, Shidoku is 2x2, and Hexadoku is 4x4.",
    f"Two Sudoku squares can differ {_BUT_THE_GAPS} (Davies and Dukes). Only 2x2 misses more.",
)
LATIN = Family(
    "latin",
    "Latin squares",
    "The board latin:5 has order 5, and no boxes.",
    f"From order 5 on, two latin squares can differ {_BUT_THE_GAPS} (Fu and Fu; Howell).",
)
THREE_SUDOKU = Family(
    "three-sudoku",
    "Three Sudoku squares",
    f"This is the three-way intersection problem, with boxes. {_PAIRWISE}",
    _with_boxes(THREE_SQUARES),
    _MAGNIFIED_FOR_THREE,
)
THREE_LATIN = Family(
    "three-latin",
    "Three latin squares",
    f"Adams, Billington, Bryant and Mahmoodian solved this three-way problem. {_PAIRWISE}",
    _latin(THREE_SQUARES),
    _MAGNIFIED_FOR_THREE,
)
FOUR_SUDOKU = Family(
    "four-sudoku",
    "Four Sudoku squares",
    f"This is the four-way intersection problem, with boxes. {_PAIRWISE} {_ON_DEMAND}",
    _with_boxes(FOUR_SQUARES),
    _MAGNIFIED_FOR_MORE,
)
FOUR_LATIN = Family(
    "four-latin",
    "Four latin squares",
    "Adams, Mahmoodian, Minooei and Mohammadi Nevisi solved this four-way problem from order 16 "
    f"on. {_PAIRWISE} {_ON_DEMAND}",
    _latin(FOUR_SQUARES),
    _MAGNIFIED_FOR_MORE,
)
MORE_SQUARES = Family(
    "more-squares",
    "Other questions on several squares",
    "These have five or more squares, or further units, or let some of the squares agree where not "
    "all do.",
    magnified=_MAGNIFIED_FOR_MORE,
)
TWO_ORDERS = Family(
    "two-orders",
    "Squares of two orders",
    "On latin:4,7 a latin square of order 4 lies on the top left corner of one of order 7, and "
    "their 16 shared cells are compared. On 2x3,3x3 both squares have boxes.",
    "With no further units, latin squares of orders n < m can agree in every number of cells up to "
    "n² − (m − n)(2n − m), or up to n² if m ≥ 2n, and in no more. The one exception is t = 2 on "
    "latin:2,3. Boxes can lower the bound, and it is only a conjecture that they leave no gap "
    "below it.",
)
CUBES = Family(
    "cubes",
    "Latin cubes and Sudoku cubes",
    "A latin cube on cube:4 has 4 layers, each a latin square, and every symbol once in each "
    "vertical line, or pillar. On cube:2x2 each layer is a Sudoku square. A verdict calls a cube "
    "a square too.",
    f"From order {theorems.ALL_CUBE_VALUES_FROM} on, two latin or Sudoku cubes with no "
    f"further units can differ {_in_any_number_but(theorems.CUBE_GAPS)}.",
    _MAGNIFIED_FOR_THREE,
)
SHAPES = Family(
    "shapes",
    "Several box shapes at once",
    "On 2x3+3x2 a square respects boxes of both shapes, as in a multiple gerechte design. Some "
    "shapes have no square in common, and then every value is infeasible.",
    "Divide all the heights by some g, and all the widths by some v, with gv ≥ 5. If a square with "
    f"these smaller boxes exists, two squares can differ {_BUT_THE_GAPS}. On 3x6+6x3, for "
    "example, g and v can both be 3.",
)
DIAGONALS = Family(
    "diagonals",
    "Sudoku X, Windoku and diagonal latin squares",
    "Sudoku X, or diagonal Sudoku, has every symbol on both diagonals, and so does a diagonal "
    "latin square. Windoku, or Hypersudoku, has four more boxes, its windows. They force five "
    "further units, which the pictures tint too.",
)
JIGSAWS = Family(
    "jigsaws",
    "Jigsaw Sudoku and Pentadoku",
    "In a jigsaw or irregular Sudoku, cages of any shape take the place of boxes. A Pentadoku has "
    "five different pentominoes for cages. A census counts layouts up to rotation and reflection. "
    "Most layouts of orders 5 and 6 attain every value that latin squares do. Of order 6, "
    "sudint-sat stores only the few that do not.",
)
IDENTITIES = Family(
    "identities",
    "Quasigroups and Steiner triple systems",
    "A latin square is the table of a product, a quasigroup. Here the squares obey the same "
    "identities: they are commutative (symmetric), idempotent, unipotent or semisymmetric, or are "
    "Steiner triple systems. The answer beside each value spells out the equations.",
)
GRIDS = Family(
    "grids",
    "Group tables and other given grids",
    "The first square is fixed, and only the others are free. It may be a solved Sudoku, or the "
    "Cayley table of a group. A grid has the name of its certificate's file.",
)
PUZZLES = Family(
    "puzzles",
    "Puzzles with given cells",
    "Every square holds the clues, so the values say how far apart the solutions can be.",
)
NOTED = Family(
    "noted",
    "Squares from other sources",
    "Each of these certificates has a note, such as who found its squares. The squares are "
    "checked, and the note is not.",
)

FAMILIES = (
    *(SUDOKU, LATIN, THREE_SUDOKU, THREE_LATIN, FOUR_SUDOKU, FOUR_LATIN, MORE_SQUARES),
    *(TWO_ORDERS, CUBES, SHAPES, DIAGONALS, JIGSAWS, IDENTITIES, GRIDS, PUZZLES, NOTED),
)
"""In the order of the page."""


def _are_ordinary(square_count: int, boxes: bool) -> Callable[[Problem], bool]:
    return lambda p: (
        (p.square_count, p.common) == (square_count, False)
        and p.board.is_ordinary
        and p.board.is_latin != boxes
    )


_SORTING: list[tuple[Callable[[Problem], object], Family]] = [
    (lambda p: p.given, PUZZLES),
    (lambda p: p.grid, GRIDS),
    (lambda p: p.board.identities, IDENTITIES),
    (lambda p: p.inner, TWO_ORDERS),
    (lambda p: Feature.CUBE in p.features, CUBES),
    (_are_ordinary(3, boxes=True), THREE_SUDOKU),
    (_are_ordinary(3, boxes=False), THREE_LATIN),
    (_are_ordinary(4, boxes=True), FOUR_SUDOKU),
    (_are_ordinary(4, boxes=False), FOUR_LATIN),
    (lambda p: p.square_count > 2, MORE_SQUARES),
    (lambda p: p.board.diagonals or with_named_windows(p.name) != p.name, DIAGONALS),
    (lambda p: p.board.cages, JIGSAWS),
    (lambda p: len(p.board.proper_boxes) > 1, SHAPES),
    (lambda p: p.board.proper_boxes, SUDOKU),
    (lambda p: True, LATIN),
]
"""The first row that applies is taken."""


def family_of(problem: Problem, note: str) -> Family:
    """The section of a question. A grid keeps its own even with a note, as `--partners` writes."""
    if note and not (problem.grid or problem.given):
        return NOTED
    return next(family for applies, family in _SORTING if applies(problem))

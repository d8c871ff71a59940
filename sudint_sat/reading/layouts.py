"""Cage layouts: a letter or number for each cage, drawn walls, or a list of each cage's cells."""

import re
from collections import Counter
from itertools import product
from pathlib import Path

from sudint_sat.model.board import CAGE_LETTERS, Board
from sudint_sat.model.errors import InputError
from sudint_sat.model.parts import composed
from sudint_sat.reading import boards
from sudint_sat.reading.account import Skipped
from sudint_sat.reading.cells import Array, lines_of
from sudint_sat.reading.junk import require_some_square
from sudint_sat.reading.notations import plain_text, without_comments
from sudint_sat.reading.source import Misread, naming, read_text, tidy
from sudint_sat.reading.squares import arrays_in
from sudint_sat.reading.symbols import BLANK, blanks, case_matters, is_nearly_latin, repeats
from sudint_sat.reading.walls import walled_cages

IS_PUZZLE = "this is a partial square, or a puzzle with blank cells; a completed square is needed"
_HAS_NO_CAGE = "a cell is blank, but every cell needs a cage"
_MISTYPED = 2
"""A cage may be too large by this much, and its layout still be named as a wrong layout."""
_ROWS_PER_LONE_CELL = 4
"""Cages are nearly always connected: in this many rows, one cell at most has no equal neighbour."""
_CELL_NAME = re.compile(r"\d+|[rR]\d+[cC]\d+")


def read_layout(path: str | Path) -> Board:
    """The board of a layout file; "-" is standard input."""
    return parse_layout(*read_text(path))


def parse_layout(text: str, source: str) -> Board:
    """The board with one cage for each label in the text.

    >>> parse_layout("1 1 2, 1 2 2, 3 3 3", "example").name
    'cages:AABABBCCC'
    """
    return accounted_layout(text, source)[0]


def accounted_layout(text: str, source: str) -> tuple[Board, Skipped]:
    """The file's cages, with the further parts that a `board:` line gives them."""
    with naming(source):
        require_some_square(text := tidy(text))
        named = problem.board if (problem := boards.named(text)) else None
        cages, skipped = _cages(text, named)
        if not named or cages == named:
            return cages, skipped
        if cages.cages in _partitions(named):  # they only draw or spell what is named
            return named, skipped
        if len(named.parts) > 1:
            return composed([*named.parts, *cages.parts]), skipped
        if not named.is_latin:
            skipped["`board:` line"].append(0)
        return cages, skipped


def _cages(text: str, named: Board | None) -> tuple[Board, Skipped]:
    """An array of cages comes first. A latin square gives the cages only if nothing else does."""
    try:
        found, _, skipped = arrays_in(boards.without_own_layouts(text))
    except Misread:
        if board := _without_array(text) or named:
            return board, Skipped(list)
        raise
    others, layouts = cages_apart(found)
    are_squares = all(is_nearly_latin(array.cells, array.n) for array in others)
    board = None
    if are_squares:
        board = cage_board(layouts) if layouts else _without_array(text) or named
        board = board or boards.drawn(found)
    if not board and len(found) > 1:
        raise Misread(found[1].line, "a second array starts here, but a layout is one array")
    if not board and are_squares and len(skipped["remark"]) >= found[0].n:
        raise Misread(found[0].line, "this is a square with more beside it; give the layout alone")
    for array in others if board else ():
        skipped["puzzle" if blanks(array.cells, array.n) else "square"].append(array.line)
    return board or cage_board(found), skipped


def _partitions(board: Board) -> set[str]:
    """The layout of each kind of box or cage."""
    kinds = board.regions if board.n <= len(CAGE_LETTERS) else []
    return {Board.jigsaw(kind).cages for kind in kinds}


def _without_array(text: str) -> Board | None:
    cages = walled_cages(text) or _listed_cages(text)
    try:
        return Board.jigsaw(cages) if cages else None
    except InputError as error:
        raise Misread(1, str(error)) from None


def _listed_cages(text: str) -> list[str] | None:
    """A line for each cage, with its cells as r1c2 or (1, 2), or numbered row by row."""
    text = re.sub(r"[\[(]\s*(\d+),\s*(\d+)\s*[\])]", r"r\1c\2", text)
    lines, _ = lines_of(plain_text(without_comments(text)[0]))
    rows = [line.cells for line in lines if _CELL_NAME.fullmatch(line.cells[-1])]
    n = len(rows)
    cage = {cell.lower(): str(i) for i, row in enumerate(rows) for cell in row[-n:]}
    if n > 2 and len(cage) == n * n:
        for start in (0, 1):
            names = [f"r{r}c{c}" for r, c in product(range(start, start + n), repeat=2)]
            for cells in (names, list(map(str, range(start, start + n * n)))):
                if cage.keys() == set(cells):
                    return [cage[cell] for cell in cells]
    return None


def cages_apart(found: list[Array]) -> tuple[list[Array], list[Array]]:
    """The other arrays, and those that give the regions of a jigsaw."""
    regions = [_is_regions(array, found[i - 1]) for i, array in enumerate(found)]
    if all(regions):
        return found, []
    return [a for a, r in zip(found, regions) if not r], [a for a, r in zip(found, regions) if r]


def cage_board(layouts: list[Array]) -> Board:
    found = set()
    for layout in layouts:
        if BLANK in layout.cells:
            cause = IS_PUZZLE if is_nearly_latin(layout.cells, layout.n) else _HAS_NO_CAGE
            raise Misread(layout.line_of(layout.cells.index(BLANK)), cause)
        is_cased = case_matters(layout.cells, layout.n)
        try:
            found.add(Board.jigsaw([cell if is_cased else cell.upper() for cell in layout.cells]))
        except InputError as error:
            raise Misread(layout.line, str(error)) from None
        if len(found) > 1:
            raise Misread(layout.line, "these cages differ from those before them")
    return found.pop()


def _is_regions(array: Array, before: Array) -> bool:
    """Whether equal symbols lie together, or are far from latin in an alphabet of their own."""
    n, cells = array.n, array.cells
    if n < 3 or n != before.n or len(set(cells[:n])) == len(set(cells[-n:])) == n:
        return False
    counts = Counter(cells)
    if BLANK in counts or max(counts.values()) > n + _MISTYPED:
        return False
    if counts.keys().isdisjoint(set(before.cells) - {"0"}):
        return repeats(cells, n) > n
    across = {i for i in range(n * n - 1) if cells[i] == cells[i + 1] and (i + 1) % n}
    down = {i for i in range(n * n - n) if cells[i] == cells[i + n]}
    joined = across | down | {i + 1 for i in across} | {i + n for i in down}
    return bool(across and down) and len(joined) >= n * n - n // _ROWS_PER_LONE_CELL

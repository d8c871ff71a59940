"""From what a user names (a board, a layout file, a grid) to a problem."""

import os
from dataclasses import replace
from typing import NamedTuple

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, InvalidError, Note
from sudint_sat.model.parts import PART_FORMS, WINDOKU, composed, is_part, parts_of, tidy
from sudint_sat.model.problem import (
    BOARD_FORMS,
    Problem,
    box_shape_in,
    is_board_name,
    parse_problem,
)
from sudint_sat.solve.python_inputs import Text, file_text

_MAX_WORDS_IN_A_PATH = 8
"""Between its plus signs."""

_WHOLE_LAYOUT = (
    "A part's file gives each cell one of n cages; the windows of Windoku are +windoku, "
    "and the diagonals are +diagonals"
)


class Posed(NamedTuple):
    problem: Problem
    symbols: tuple[str, ...] | None = None
    """How a given grid spells its symbols."""
    assumed: bool = False
    """Whether the board was guessed from the order of a given grid."""


def named(board: str | Text, note: Note | None = None) -> Problem:
    """The two-square problem on a board: its name, perhaps with files in it, or a layout's text."""
    if (
        isinstance(board, str)
        and is_board_name(board)
        and not any(map(_is_own_windoku, parts_of(board)))
    ):
        return parse_problem(board)
    if isinstance(board, Text) or _is_file(board):
        read = _layout(board, note)
        if note and not read.cages:
            note(f"the file adds no cages, so the board is taken as {read.name}")
        return Problem(read)
    if shape := box_shape_in(board):
        return parse_problem(shape)
    if len(parts := _parts_and_files(board)) == 1 and not is_part(board):
        raise InputError(f"{board!r} is neither a board nor a file; write {BOARD_FORMS}")
    return Problem(composed([name for part in parts for name in _names_of(part, note)]))


def _names_of(part: str, note: Note | None) -> list[str]:
    """One part of a board, with the names of what a file holds in place of that file."""
    if _is_own_windoku(part):
        if note:
            note(f"{part} is taken as the file of that name, and not as the usual windows")
    elif not part or is_part(part):
        return [part]
    if _is_file(part):
        notes = list[str]()
        try:
            board = _layout(part, notes.append)
        except InputError as error:
            raise InputError(f"{error}. {_WHOLE_LAYOUT}") from None
        if not board.cages:
            raise InputError(f"{part} has the board {board.name}, but no cages. {_WHOLE_LAYOUT}")
        if note and notes:
            note(*notes)
        return board.parts
    if shape := box_shape_in(part):
        return [shape]
    if "," in part:
        raise InputError(f"{part!r} cannot be a part, as two orders take no further units")
    raise InputError(f"{part!r} is neither a file nor a part; each part is {PART_FORMS}")


def files_in(board: str | None) -> list[str]:
    """The paths that a board's name may stand for, or hold."""
    return [] if board is None else [board, *_parts_and_files(board)]


def _parts_and_files(board: str) -> list[str]:
    """The parts of a name. A file's own name may have `+` in it, so the longest one is taken."""
    words, parts = board.split("+"), []
    while words:
        lengths = range(min(len(words), _MAX_WORDS_IN_A_PATH), 1, -1)
        length = next((k for k in lengths if _is_file("+".join(words[:k]).strip())), 1)
        parts.append("+".join(words[:length]).strip())
        del words[:length]
    return parts


def _is_file(name: str) -> bool:
    return name == "-" or os.path.lexists(name)


def _is_own_windoku(part: str) -> bool:
    """Whether the part names a file of the user's. Such a file comes before the built-in layout."""
    return tidy(part) == WINDOKU and os.path.isfile(part) and os.path.getsize(part) > 0


def _layout(file: str | Text, note: Note | None) -> Board:
    from sudint_sat.reading.account import is_noteworthy, summary
    from sudint_sat.reading.layouts import accounted_layout

    text, source = file_text(file)
    cages, skipped = accounted_layout(text, source)
    if note and is_noteworthy(skipped):
        note(f"{source}: {summary('1 cage layout' if cages.cages else 'its board', skipped)}")
    return cages


def pose(
    board: str | Text | None,
    square_count: int,
    common: bool,
    grid: str | Text | None,
    note: Note | None = None,
) -> Posed:
    """With a grid the board may be left out, and is then read from the grid."""
    if grid == "-" and isinstance(board, str) and "-" in files_in(board):
        raise InputError("standard input can hold the layout or the grid, but not both")
    problem = None if board is None else named(board, note)
    if grid is None:
        if problem is None:
            raise InputError(f"name a board: H W, or {BOARD_FORMS}")
        return Posed(replace(problem, square_count=square_count, common=common))
    from sudint_sat.reading import parse_grids
    from sudint_sat.reading.faults import explained_fault

    file = parse_grids(*file_text(grid), problem.boards[0] if problem else None)
    if len(file.grids) > 1:
        cause = f"{file.source} holds {len(file.grids)} squares, but a grid is just one"
        if len(file.grids) == file.board.n and file.board.dimension == 2:
            cause += f"; if they are the layers of a cube, name the board cube:{file.board.n}"
        raise InputError(cause)
    [given] = file.grids
    if wrong := explained_fault(given, file):
        raise InvalidError(f"{file.source} is not valid on {given.board.name}: {wrong}")
    if note and file.noteworthy:
        note(f"{file.source}: {file.summary}")
    problem = problem or Problem(given.board)
    problem = replace(problem, square_count=square_count, common=common, grid=tuple(given.square))
    return Posed(problem, None if problem.inner else file.symbols, file.assumed)

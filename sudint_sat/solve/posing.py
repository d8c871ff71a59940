"""From what a user names (a board, a layout file, a grid, a puzzle) to a problem."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, InvalidError, Note
from sudint_sat.model.parts import (
    DIAGONALS,
    PART_FORMS,
    composed,
    has_no_order,
    is_part,
    parts_of,
    tidy,
)
from sudint_sat.model.problem import (
    BOARD_FORMS,
    Problem,
    box_shape_in,
    is_board_name,
    parse_problem,
)
from sudint_sat.model.text import listed
from sudint_sat.solve.python_inputs import Given, Text, as_puzzle, file_text

_MAX_WORDS_IN_A_PATH = 8
"""Between its plus signs."""

_WHOLE_LAYOUT = (
    "A part's file gives each cell one of n cages; the windows of Windoku are +windoku, "
    "and the diagonals are +diagonals"
)


class Posed(NamedTuple):
    problem: Problem
    symbols: tuple[str, ...] | None = None
    """How a grid or a puzzle spells its symbols."""
    assumed: bool = False
    """Whether the board was guessed from the order of that."""


def named(board: str | Text, note: Note | None = None) -> Problem:
    """The two-square problem on a board: its name, perhaps with files in it, or a layout's text."""
    if (
        isinstance(board, str)
        and is_board_name(board)
        and not any(map(_is_own_file, parts_of(board)))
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
    if _is_own_file(part):
        if note:
            note(f"{part} is taken as the file of that name, and not as the built-in part")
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
        raise InputError(
            f"{part!r} cannot be a part, as two orders take no further units and no identity"
        )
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


def _is_own_file(part: str) -> bool:
    """Whether the part names a file of the user's, which comes before windoku or an identity."""
    may_be_file = has_no_order(part) and tidy(part) != DIAGONALS
    return may_be_file and os.path.isfile(part) and os.path.getsize(part) > 0


def _layout(file: str | Text, note: Note | None) -> Board:
    from sudint_sat.reading.account import is_noteworthy, summary
    from sudint_sat.reading.layouts import accounted_layout

    text, source = file_text(file)
    with _pointing_to_given(Text(text, source), None):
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
    given: Given | None = None,
    doubt: Note | None = None,
) -> Posed:
    """The problem that these arguments ask. A grid or a puzzle may stand in for the board.

    `doubt` is told what was assumed, if another reading would change the problem.
    """
    are_piped = {
        "the layout": isinstance(board, str) and "-" in files_in(board),
        "the grid": grid == "-",
        "the given cells": isinstance(given, str) and given == "-",
    }
    if len(inputs := [what for what, is_piped in are_piped.items() if is_piped]) > 1:
        raise InputError(f"standard input can hold {inputs[0]} or {inputs[1]}, but not both")
    posed = None if board is None else Posed(named(board, note))
    if grid is not None:
        posed = _with_grid(posed and posed.problem, grid, note, doubt or note)
    if given is not None:
        posed = _with_given(posed, given, note, doubt or note)
    if posed is None:
        raise InputError(f"name a board: H W, or {BOARD_FORMS}")
    problem = replace(posed.problem, square_count=square_count, common=common)
    return Posed(problem, None if problem.inner else posed.symbols, posed.assumed)


def _with_given(posed: Posed | None, given: Given, note: Note | None, doubt: Note | None) -> Posed:
    """The question with a puzzle's cells, unless they clash with each other or with its grid."""
    from sudint_sat.reading.faults import clash, unmet_demands
    from sudint_sat.reading.givens import parse_givens

    board, symbols = posed and posed.problem.boards[0], posed.symbols if posed else None
    file = parse_givens(*as_puzzle(given, "the puzzle"), board, symbols or ())
    posed = posed or Posed(Problem(file.board), assumed=file.assumed)
    problem = replace(posed.problem, given=file.demands)
    for tell, remarks in (note, file.notes), (doubt, file.doubts):
        for remark in remarks:
            if tell:
                tell(f"{file.source}: {remark}")
    if cause := clash(problem, file.symbols):
        assumed = "; that board was only assumed, see --type" if posed.assumed else ""
        raise InvalidError(f"{file.source}: the clues clash on {problem.name}: {cause}{assumed}")
    grids = [list(problem.grid)] if problem.grid else []
    for cause in unmet_demands(problem, grids, ["the grid"], file.symbols):
        raise InvalidError(f"{file.source} does not fit the grid: {cause}")
    is_usual = file.symbols == tuple(map(str, range(1, file.board.n + 1)))
    return Posed(problem, symbols or (None if is_usual else file.symbols), posed.assumed)


def _with_grid(
    problem: Problem | None, grid: str | Text, note: Note | None, doubt: Note | None
) -> Posed:
    from sudint_sat.reading import parse_grids
    from sudint_sat.reading.faults import explained_fault
    from sudint_sat.reading.symbols import in_order

    text = as_puzzle(grid, "the grid") if isinstance(grid, str) else grid
    board = problem.boards[0] if problem else None
    with _pointing_to_given(text, board):
        file = parse_grids(*text, board)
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
    is_reordered = list(file.symbols) != in_order(file.symbols, len(file.symbols))
    if doubt and given.board.identities and is_reordered:
        doubt(f"{file.source}: its symbols are numbered as its labels come: {listed(file.symbols)}")
    problem = replace(problem or Problem(given.board), grid=tuple(given.square))
    return Posed(problem, file.symbols, file.assumed)


@contextmanager
def _pointing_to_given(text: Text, board: Board | None) -> Iterator[None]:
    """If a text that should fill every cell is refused, and is a puzzle, say where that belongs."""
    from sudint_sat.reading.layouts import IS_PUZZLE

    try:
        yield
    except InputError as error:
        if IS_PUZZLE in str(error):
            raise InputError(f"{error}. A puzzle goes with --given") from None
        if _is_puzzle(text, board):
            raise InputError(f"{error}. If it is a puzzle, it goes with --given") from None
        raise


def _is_puzzle(text: Text, board: Board | None) -> bool:
    from sudint_sat.reading.givens import parse_givens

    try:
        demands = parse_givens(*text, board).demands
    except InputError:
        return False
    return not all(isinstance(demand, int) for demand in demands)

"""From what a user names (a board, a layout file, a grid) to a problem."""

import os
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from sudint_sat.model.errors import InputError, InvalidError
from sudint_sat.model.problem import (
    BOARD_FORMS,
    Problem,
    box_shape_in,
    is_board_name,
    parse_problem,
)
from sudint_sat.solve.python_inputs import Text, file_text

Note = Callable[[str], object]
"""Told what was read from a file that holds more than was asked for."""


class Posed(NamedTuple):
    problem: Problem
    symbols: tuple[str, ...] | None = None
    """How a given grid spells its symbols."""
    assumed: bool = False
    """Whether the board was guessed from the order of a given grid."""


def named(board: str | Text, note: Note | None = None) -> Problem:
    """The two-square problem on a board: its name, or a cage layout's path or text."""
    if isinstance(board, str):
        if is_board_name(board):
            return parse_problem(board)
        if board != "-" and not os.path.lexists(board):
            if shape := box_shape_in(board):
                return parse_problem(shape)
            raise InputError(f"{board!r} is neither a board nor a file; write {BOARD_FORMS}")
    from sudint_sat.reading.account import is_noteworthy, summary
    from sudint_sat.reading.layouts import accounted_layout

    text, source = file_text(board)
    cages, skipped = accounted_layout(text, source)
    if note and is_noteworthy(skipped):
        note(f"{source}: {summary('1 cage layout', skipped)}")
    return Problem(cages)


def pose(
    board: str | Text | None,
    square_count: int,
    common: bool,
    grid: str | Text | None,
    note: Note | None = None,
) -> Posed:
    """With a grid the board may be left out, and is then read from the grid."""
    problem = None if board is None else named(board, note)
    if grid is None:
        if problem is None:
            raise InputError(f"name a board: H W, or {BOARD_FORMS}")
        return Posed(replace(problem, square_count=square_count, common=common))
    from sudint_sat.reading import parse_grids
    from sudint_sat.reading.faults import explained_fault

    file = parse_grids(*file_text(grid), problem.boards[0] if problem else None)
    if len(file.grids) > 1:
        raise InputError(f"{file.source} holds {len(file.grids)} squares, but a grid is just one")
    [given] = file.grids
    if wrong := explained_fault(given, file):
        raise InvalidError(f"{file.source} is not valid on {given.board.name}: {wrong}")
    if note and file.noteworthy:
        note(f"{file.source}: {file.summary}")
    problem = problem or Problem(given.board)
    problem = replace(problem, square_count=square_count, common=common, grid=tuple(given.square))
    return Posed(problem, None if problem.inner else file.symbols, file.assumed)

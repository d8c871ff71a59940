"""From what a user names (a board, a layout file, a grid) to a problem."""

import json
import os
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from sudint_sat.model.errors import InputError, InvalidError
from sudint_sat.model.problem import BOARD_FORMS, Problem, is_board_name, parse_problem

GivenGrid = str | os.PathLike[str] | Sequence[Sequence[int]]


class Posed(NamedTuple):
    problem: Problem
    symbols: tuple[str, ...] | None = None
    """How a given grid spells its symbols."""
    assumed: bool = False
    """Whether the board was guessed from the order of a given grid."""


def named(board: str) -> Problem:
    """The two-square problem on a board, given by its name or by the path of a cage layout."""
    if is_board_name(board):
        return parse_problem(board)
    if board != "-" and not os.path.lexists(board):
        raise InputError(f"{board!r} is neither a board nor a file; write {BOARD_FORMS}")
    from sudint_sat.reading import read_layout

    return Problem(read_layout(board))


def pose(board: str | None, count: int, common: bool, grid: GivenGrid | None) -> Posed:
    """With a grid the board may be left out, and is then read from the grid."""
    problem = None if board is None else named(board)
    if grid is None:
        if problem is None:
            raise InputError(f"name a board: H W, or {BOARD_FORMS}")
        return Posed(replace(problem, count=count, common=common))
    from sudint_sat.reading import fault, parse_grids, read_grids

    stated = problem.boards[0] if problem else None
    if isinstance(grid, str | os.PathLike):
        file = read_grids(os.fspath(grid), stated)
    else:
        file = parse_grids(json.dumps([list(r) for r in grid], default=int), "the grid", stated)
    if len(file.grids) > 1:
        raise InputError(f"{file.source} holds {len(file.grids)} squares, but a grid is just one")
    if wrong := fault(file.grids[0], file.symbols):
        raise InvalidError(f"{file.source} is not valid on {file.board.name}: {wrong}")
    problem = problem or Problem(file.grids[0].board)
    problem = replace(problem, count=count, common=common, grid=tuple(file.grids[0].square))
    return Posed(problem, None if problem.inner else file.symbols, file.assumed)

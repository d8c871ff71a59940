"""Completing one square on a board, a few rows at a time."""

from collections.abc import Mapping
from random import Random

from sudint_sat.model.board import BLANK, Board, Square
from sudint_sat.model.cubes import composition
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.region import Region
from sudint_sat.search.models.solver import Outcome, Solver

VARIABLES_AT_ONCE = 1500
"""A row has n² variables. A solver fills many small formulas sooner than one large one."""
CONFLICTS = 5000
MAX_FILLED_CUBE = 5
"""A solver easily fills a cube up to this order, and also finds those that no squares compose."""
ONE_TRY_EFFORT = 10
"""For the starting squares, as their callers have no later rounds in which to try again."""


def complete(
    board: Board, given: Mapping[int, int], solver: Solver, rng: Random, effort: int = 1
) -> Outcome:
    """A random square with the given symbols. A dead end takes back ever more rows.

    An identity ties all the rows together, so with one they are filled at once.
    """
    n, rows = board.n, board.size // board.n
    rows_at_once = rows if board.identities else max(1, VARIABLES_AT_ONCE // n**2)
    square = [given.get(cell, BLANK) for cell in range(board.size)]
    done = taken_back = 0
    while done < rows:
        start, stop = max(0, done - taken_back), min(rows, done + rows_at_once)
        cells = rng.sample(range(start * n, stop * n), (stop - start) * n)
        free = {cell: rng.sample(range(n), n) for cell in cells if cell not in given}
        outcome = solver.solve(Region([board], [square], [free]), CONFLICTS * effort)
        if outcome.squares:
            square, done, taken_back = outcome.squares[0], stop, 0
        elif start == 0:
            return outcome
        else:
            taken_back = max(1, 2 * taken_back)
    return Outcome([square])


def square_around(
    board: Board, solver: Solver, rng: Random, given: Mapping[int, int]
) -> Square | None:
    """A random square with the given symbols, if the least effort finds one."""
    return next(iter(complete(board, given, solver, rng).squares or ()), None)


def any_square(board: Board, solver: Solver, seed: int, effort: int) -> Outcome:
    """One square for another search to start from."""
    return random_square(board, solver, Random(f"{seed} {effort}"), effort)


def random_square(board: Board, solver: Solver, rng: Random, effort: int = 1) -> Outcome:
    """A solver can seldom fill a large cube, so that is composed of two squares."""
    if board.dimension == 2 or board.n <= MAX_FILLED_CUBE:
        return complete(board, {}, solver, rng, effort)
    return composed_cube(board, solver, rng, effort)


def composed_cube(board: Board, solver: Solver, rng: Random, effort: int = 1) -> Outcome:
    """There is one if the board has any cube, as each layer is a square."""
    if not (g := complete(board.layer, {}, solver, rng, effort)).squares:
        return g
    f = complete(Board(board.n), {}, solver, rng, effort)
    return Outcome([composition(f.squares[0], g.squares[0])]) if f.squares else f


def starting_squares(problem: Problem, solver: Solver, seed: int) -> list[Square] | None:
    """One for each of the problem's boards: the given grid, or any. Equal boards share theirs."""
    start = {problem.boards[0]: list(problem.grid)} if problem.grid else {}
    for board in problem.boards:
        if board not in start:
            if not (squares := any_square(board, solver, seed, ONE_TRY_EFFORT).squares):
                return None
            start[board] = squares[0]
    return [start[board] for board in problem.boards]

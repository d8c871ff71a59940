"""Latin and Sudoku cubes at any order, for the values that cycling symbols gives."""

from functools import partial

from sudint_sat.constructions.construction import Listed
from sudint_sat.constructions.products import sudoku_square
from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem
from sudint_sat.solve.run import Run


def by_cycled_symbols(run: Run) -> None:
    problem, board = run.problem, run.problem.board
    if board.dimension == 3 and len(board.boxes) <= 1 and not problem.grid:
        run.do([partial(_construct, problem, run.open)], light=True)


def _construct(problem: Problem, values: set[int]) -> Certificate | None:
    cubes = partial(cycled_symbols, problem.board, problem.square_count)
    chain = Listed(problem.board.n, "cycled symbols", cubes).chain(values)
    return certify(problem, [chain]) if chain else None


def cycled_symbols(board: Board, cube_count: int, t: int) -> list[Square] | None:
    """Layer l adds l to the symbols of one square. Cube q cycles k of the symbols by q places.

    >>> cycled_symbols(Board(2, dimension=3), 2, 0)
    [[0, 1, 1, 0, 1, 0, 0, 1], [1, 0, 0, 1, 0, 1, 1, 0]]
    """
    n = board.n
    k, rest = divmod(board.size - t, n * n)
    if rest or 0 < k < cube_count:
        return None
    square = sudoku_square(*board.box_shape)
    cube = [(s + layer) % n for layer in range(n) for s in square]
    return [[(s + q) % k if s < k else s for s in cube] for q in range(cube_count)]

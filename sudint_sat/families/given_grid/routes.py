"""The one grid on a board whose partners can be constructed: the constructions' own."""

from sudint_sat.constructions.construction import Construction, KnownSquares
from sudint_sat.constructions.one_square import left_to_search
from sudint_sat.constructions.routes import ONE_FIRST_SQUARE, Case
from sudint_sat.constructions.sudoku import MAIN_PROOF_FROM
from sudint_sat.model.board import Square
from sudint_sat.model.features import Feature
from sudint_sat.model.problem import Problem


def with_one_first_square(problem: Problem, basis: KnownSquares) -> Construction | None:
    """A construction of pairs that has the same first square for every value, if there is one."""
    board = problem.board
    if problem.features not in Feature.BOXES | Feature.GRID or left_to_search(board):
        return None
    if len(board.proper_boxes) > 1 and board.band(0) * board.band(1) < MAIN_PROOF_FROM:
        return None  # such small blocks miss some values
    [only] = Case(ONE_FIRST_SQUARE, board, 2, basis).constructions()
    return only


def constructions_for(
    problem: Problem, basis: KnownSquares, _searched: Square | None = None
) -> list[Construction]:
    """That construction, if its first square is the problem's grid."""
    own = with_one_first_square(problem, basis)
    return [own] if own and tuple(own.first_square()) == problem.grid else []

"""Three squares that differ in a few cells, from a model of the support formula."""

from random import Random

from sudint_sat.evidence.formulas import Reference
from sudint_sat.evidence.support import is_whole
from sudint_sat.methods.proofs import prove
from sudint_sat.model.board import Board, Square, where_all_agree
from sudint_sat.model.problem import Problem
from sudint_sat.search.local.completion import square_around
from sudint_sat.search.local.planting import planted
from sudint_sat.search.models.solver import Solver

SMALL_TYPE = Board.sudoku(3, 5)
"""It has three-way trades of every size that there is, and fits into each type past order 18."""


def trade_first(board: Board, d: int, solver: Solver, seed: int, effort: int) -> list[Square]:
    """Three squares that differ in exactly d cells; none if the search fails.

    On a large board, whose boxes are no higher than wide, the trade is taken from a small type.
    """
    searched = board if is_whole(Problem(board, 3)) else SMALL_TYPE
    t = searched.size - d
    found = prove(Reference(Problem(searched, 3), "support", t), effort, take_model=True)
    squares = found.witnesses([t]).get(t, []) if found else []
    if searched == board or not squares:
        return squares
    differing = [cell for cell, agree in enumerate(where_all_agree(squares)) if not agree]
    trade = [{_in_larger(board, cell): each[cell] for cell in differing} for each in squares]
    rng = Random(f"{seed} {board.name} {d} {effort}")
    return planted([trade], lambda part: square_around(board, solver, rng, part)) or []


def _in_larger(board: Board, cell: int) -> int:
    """The cell that has the same place in the same box as this one of the small type."""
    lines = zip(divmod(cell, SMALL_TYPE.n), SMALL_TYPE.box_shape, board.box_shape)
    row, column = (line // small * large + line % small for line, small, large in lines)
    return row * board.n + column

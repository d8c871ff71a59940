"""The support formula, on a board or a window: the values it serves, our choices, its models."""

from collections.abc import Iterable, Sequence

from sudint_sat import checker
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.model.board import BLANK, Board, Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import Symmetry

MAX_WHOLE_ENTRIES = 18**3
"""Past so many pairs of a cell and a symbol, the cells that agree would take most of the clauses,
and a solver could seldom fill them. So they are left out."""
MAX_SIDE = {2: 11, 3: 5}
"""By dimension: a trade that may meet more rows, or more layers, is out of the formula's reach."""


def is_whole(problem: Problem) -> bool:
    """Whether our formula fills the cells in which the squares agree. A grid fills them itself."""
    return not problem.grid and problem.top * problem.board.n <= MAX_WHOLE_ENTRIES


def small_trades(problem: Problem, values: Iterable[int]) -> set[int]:
    """Those of the values that are within this formula's reach."""
    if problem.inner:
        return set()
    most = MAX_SIDE[problem.board.dimension]
    return {t for t in values if t < problem.top and _side(problem, t) <= most}


def _side(problem: Problem, t: int) -> int:
    """A bound on the rows, and on the symbols, that the differing cells have."""
    distinct, dimension = not problem.common, problem.board.dimension
    return checker.trade_side(problem.square_count, distinct, dimension, problem.top - t)


def window_side(problem: Problem, t: int) -> int:
    """The order of the latin board on which any trade for this value can be laid."""
    distinct, dimension = not problem.common, problem.board.dimension
    return checker.window_side(problem.square_count, distinct, dimension, problem.top - t)


def window_is_too_small(problem: Problem, t: int) -> bool:
    """Whether it has fewer cells than would differ. Its formula is then the empty clause."""
    return bool(window_side(problem, t) ** problem.board.dimension < problem.top - t)


def window_symmetries(problem: Problem, t: int) -> list[Symmetry]:
    """Ours for the window formula. One that is past the checker's limit is rejected first."""
    if window_is_too_small(problem, t) or t == problem.top:
        return []
    side, dimension = window_side(problem, t), problem.board.dimension
    weight = problem.square_count * side**dimension * side * side
    checker.need(weight <= checker.MAX_FORMULA, "the formula is past the limit")
    return our_symmetries(Problem(Board(side, dimension=dimension)))


def our_symmetries(problem: Problem) -> list[Symmetry]:
    """The question's generators, as far as the checker takes them. Maps of the symbols all stay."""
    found, exchanges = problem.generators(), problem.board.n - 1
    excess = len(found) - checker.MAX_MAPPED // problem.top
    return found[: -exchanges - excess] + found[-exchanges:] if excess > 0 else found


def require_room(problem: Problem, t: int) -> None:
    """Reject what is past the checker's limit with any symmetries, before they are sought."""
    checker.trade_arguments(as_checked(problem), t)
    n = problem.board.n
    weight = problem.square_count * problem.top * n * min(n, _side(problem, t))
    checker.need(weight <= checker.MAX_FORMULA, "the formula is past the limit")


def squares_in(problem: Problem, formula: checker.SupportFormula, true: set[int]) -> list[Square]:
    """The squares of a model, with `BLANK` in any cell that it leaves empty."""
    agreed = problem.grid or [symbol_of(each, true) for each in formula.agreed]
    squares = [list(agreed or [BLANK] * problem.top) for _ in formula.x]
    for cell in (cell for cell, flag in enumerate(formula.differ) if flag in true):
        for square, x in zip(squares, formula.x):
            square[cell] = symbol_of(x[cell], true)
    return squares


def symbol_of(variables: Sequence[int], true: set[int]) -> int:
    """The position of the one true variable, or else `BLANK`."""
    symbols = [s for s, variable in enumerate(variables) if variable in true]
    return symbols[0] if len(symbols) == 1 else BLANK

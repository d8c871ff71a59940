"""Those limits of the format's page that can be seen before any search.

The verified checker has no limits of its own. Even within these, a search can take very long,
so `files` sets a time limit too.
"""

from sudint_sat import checker
from sudint_sat.checker import Board, Problem, Symmetry, need


def need_within_limits(problem: Problem, rule: str, d: int) -> None:
    """`d` is the most cells in which the refuted squares would differ."""
    board = problem.boards[0]
    if rule in ("direct", "constrained"):
        fits = _formula_fits(problem.boards) and board.size * d <= checker.MAX_COUNTER
    elif rule in ("empty", "list"):
        fits = _formula_fits([board])
    elif rule == "trade":
        side = checker.trade_side(len(problem.boards), problem.distinct, board.dimension, d)
        fits = side <= checker.MAX_TRADE_SIDE
    elif rule == "enumeration":
        fits = (
            board.n <= checker.MAX_ENUMERATED_ORDER and board.size <= checker.MAX_ENUMERATED_CELLS
        )
    elif rule == "growth":
        fits = board.size * board.n <= checker.MAX_MOVES and d <= checker.MAX_GROWN
    elif rule == "shapes":
        fits = board.n <= checker.MAX_SHAPE_ORDER and d <= checker.MAX_SHAPE_CELLS
    else:
        fits = True
    _need_fit(fits, rule)


def need_support_within_limits(
    problem: Problem, rule: str, d: int, symmetries: list[Symmetry], whole: bool
) -> None:
    """The size of the support formula depends on its evidence too."""
    board, squares = problem.boards[0], len(problem.boards)
    _need_fit(board.size * len(symmetries) <= checker.MAX_MAPPED, rule)
    _need_fit(board.size * d <= checker.MAX_COUNTER, rule)  # first, as a window may be vast
    symbols = board.n if whole else checker.most_traded(problem, d, symmetries)
    _need_fit(squares * board.size * board.n * symbols <= checker.MAX_FORMULA, rule)


def need_window_within_limits(problem: Problem, d: int, symmetries: list[Symmetry]) -> None:
    """The limits are those of the support formula on the window, if that has room for d cells."""
    squares, dimension = len(problem.boards), problem.boards[0].dimension
    window = Board(checker.window_side(squares, problem.distinct, dimension, d), dimension)
    if window.size >= d:
        on_window = Problem([window] * squares, problem.distinct, None)
        need_support_within_limits(on_window, "window", d, symmetries, whole=False)


def need_choices_within_limits(
    problem: Problem, rule: str, symmetries: list[Symmetry], listed: int = 0
) -> None:
    """For the rules `constrained` and `list`: the implications, symmetries and listed squares."""
    board = problem.boards[0]
    implications = checker.implication_count(board)
    _need_fit(len(problem.boards) * implications <= checker.MAX_FORMULA, rule)
    _need_fit(board.size * board.n * len(symmetries) <= checker.MAX_KEYS, rule)
    _need_fit(implications * len(symmetries) <= checker.MAX_IMAGES, rule)
    _need_fit(listed <= checker.MAX_IN_LIST, rule)


def _need_fit(fits: bool, rule: str) -> None:
    need(fits, f"this is past the format's limit for the rule {rule}")


def _formula_fits(boards: list[Board]) -> bool:
    return sum(board.size * board.n**2 for board in boards) <= checker.MAX_FORMULA

"""Identities and given cells, as the checker has them, and our choices in its two formulas."""

from functools import lru_cache
from itertools import product

from sudint_sat import checker
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import Symmetry


@lru_cache(maxsize=2)  # a search asks for them at each step
def implications(board: Board) -> list[checker.Entries]:
    """Lists of entries c * n + s: a square that has all but the last has the last too."""
    require_few_implications(Problem(board))
    return checker.implications(as_checked(Problem(board)))


def require_few_implications(problem: Problem) -> None:
    """Refuse identities that take more clauses than the checker's formulas may have."""
    if (clauses := problem.square_count * _implication_count(problem)) > checker.MAX_FORMULA:
        raise InputError(
            f"at order {problem.board.n} the identities take {clauses:,} clauses, past the limit "
            f"of {checker.MAX_FORMULA:,} for a search or a formula"
        )


def _implication_count(problem: Problem) -> int:
    return checker.implication_count(as_checked(problem).boards[0])


def our_symmetries(problem: Problem) -> list[Symmetry]:
    """The question's generators, as far as the checker takes them."""
    by_keys = checker.MAX_KEYS // (problem.top * problem.board.n)
    by_images = checker.MAX_IMAGES // max(1, _implication_count(problem))
    return problem.generators()[: min(by_keys, by_images)]


def counting_order(problem: Problem) -> list[int]:
    """The order in which our constrained formula counts the cells, and compares squares.

    With identities, the diagonal comes first, and each other cell stands beside its mirror image.
    A solver then sees that commutative squares differ in pairs of cells.

    >>> counting_order(Problem(Board(3, identities=("commutative",))))
    [0, 4, 8, 1, 3, 2, 6, 5, 7]
    """
    if not problem.board.identities:
        return list(range(problem.top))
    n = problem.board.n
    places = sorted(product(range(n), repeat=2), key=lambda p: (p[0] != p[1], sorted(p)))
    return [r * n + c for r, c in places]

"""Listing all the squares that obey the identities and hold the clues, if they are few."""

from collections.abc import Callable

from sudint_sat import checker
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.evidence.chains import Found
from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import Symmetry
from sudint_sat.search import DEFAULT_SOLVER

CONFLICTS = 50_000
"""For each square."""


def all_squares(problem: Problem) -> list[Square] | None:
    """None if they are too many for the checker, or too hard to find.

    A solver finds those that no symmetry makes greater, and the others are their images.
    """
    from pysat.solvers import Solver

    reference, found = Reference(problem, "list"), set[bytes]()
    [x], images = reference.formula.x, list(map(_image_under, reference.choices["symmetries"]))
    with Solver(DEFAULT_SOLVER, bootstrap_with=reference.formula.clauses) as solver:
        while len(found) <= checker.MAX_IN_LIST:
            solver.conf_budget(CONFLICTS)
            if not (satisfiable := solver.solve_limited()):
                return None if satisfiable is None else list(map(list, sorted(found)))
            true = [v for v in solver.get_model()[: x[-1][-1]] if v > 0]  # one for each cell
            solver.add_clause([-v for v in true])
            waiting = [bytes(v - of_cell[0] for v, of_cell in zip(true, x))]
            while waiting and len(found) <= checker.MAX_IN_LIST:
                if (square := waiting.pop()) not in found:
                    found.add(square)
                    waiting += (image(square) for image in images)
    return None


def _image_under(symmetry: Symmetry) -> Callable[[bytes], bytes]:
    """The map of squares that have a byte for each cell."""
    to, names = symmetry
    sources = sorted(range(len(to)), key=to.__getitem__)
    renaming = bytes.maketrans(bytes(range(len(names))), bytes(names))
    return lambda square: bytes(map(square.__getitem__, sources)).translate(renaming)


def witnesses_among(problem: Problem, values: set[int], squares: list[Square]) -> Found:
    """Squares from the list for each of the values that they attain."""
    n, missing, found = problem.board.n, set(values), Found()
    for masks in checker.agreeing_in_list(as_checked(problem), missing, squares):
        entries = ([bit.bit_length() - 1 for bit in checker.singletons(mask)] for mask in masks)
        agreeing = [[entry % n for entry in each] for each in entries]
        found.setdefault(t := problem.agreement(agreeing), agreeing)
        missing.discard(t)  # the search sees this, and goes on for the other values alone
    return found

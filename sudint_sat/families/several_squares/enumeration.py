"""All the triples of squares on a small board."""

from sudint_sat import checker
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.enumeration import Enumerated, square_of


def triples(problem: Problem, values: set[int]) -> Enumerated:
    """The checker's own enumeration, begun anew after each find."""
    checked, symmetries = as_checked(problem), problem.cell_symmetries()
    found: dict[int, list[Square]] = {}
    try:
        while triple := next(
            checker.agreeing_squares(checked, values - found.keys(), symmetries), None
        ):
            squares = [_unpacked(square, problem.top) for square in triple]
            found[problem.agreement(squares)] = squares
    except checker.Rejected:  # past its limits
        return Enumerated(found, None)
    return Enumerated(found, symmetries)


def _unpacked(square: int, size: int) -> Square:
    """From the masks laid end to end in one number."""
    all_cells = (1 << size) - 1
    return square_of(
        [(square >> at) & all_cells for at in range(0, square.bit_length(), size)], size
    )

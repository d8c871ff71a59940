"""`encode`: a question as a model of one's own, for PySAT and for CP-SAT."""

from itertools import product

import brute
import pytest
from pysat.solvers import Solver
from support import CPSAT

from sudint_sat import InputError, InvalidError, encode

ENGINES = ["sat", CPSAT]


def solved(encoding, true=(), false=()):
    """The squares of a solution in which these variables are true, and those false; or None."""
    if hasattr(encoding, "clauses"):
        with Solver(bootstrap_with=encoding.clauses) as solver:
            has_model = solver.solve([*true, *(-v for v in false)])
            return encoding.squares(solver.get_model()) if has_model else None
    from ortools.sat.python import cp_model

    encoding.model.clear_assumptions()
    encoding.model.add_assumptions([*true, *(~v for v in false)])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.catch_sigint_signal = 1, False
    return encoding.squares(solver) if solver.solve(encoding.model) == cp_model.OPTIMAL else None


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("board", ["latin:3", "latin:3+commutative", "cube:2", "latin:2,3"])
def test_nothing_is_fixed(board, engine):
    """Every square of the board is the first of some solution."""
    t = max(brute.constrained_spectrum(board))
    encoding, n = encode(board, t, engine=engine), brute.boards(board)[0][0]
    for square in brute.obeying(board, 0):
        entries = [encoding.holds(0, *divmod(cell, n), s + 1) for cell, s in enumerate(square)]
        first, _ = solved(encoding, entries)
        assert [s - 1 for row in first for s in row] == list(square)


@pytest.mark.parametrize("engine", ENGINES)
def test_the_variables_of_differing_cells(engine):
    encoding = encode((2, 2), 12, engine=engine)
    rectangle = [encoding.differs(r, c) for r, c in product((0, 1), (1, 3))]
    a, b = solved(encoding, rectangle)
    differing = [(r, c) for r, c in product(range(4), repeat=2) if a[r][c] != b[r][c]]
    assert differing == [(0, 1), (0, 3), (1, 1), (1, 3)]
    assert solved(encoding, rectangle[:3], rectangle[3:]) is None


@pytest.mark.parametrize("engine", ENGINES)
def test_the_keywords_of_a_question(engine):
    grid = [[1, 2, 3], [2, 3, 1], [3, 1, 2]]
    encoding = encode(
        "latin:3", 3, squares=3, common=True, grid=grid, given="1=.......", engine=engine
    )
    squares = solved(encoding, [encoding.holds(0, 1, 1, 3), encoding.holds(2, 0, 0, 1)])
    assert squares[0] == grid and [square[0] for square in squares] == [[1, 2, 3]] * 3
    for impossible in (
        encoding.holds(0, 1, 1, 2),
        encoding.holds(1, 1, 0, 1),
        encoding.differs(0, 1),
    ):
        assert solved(encoding, [impossible]) is None


def test_a_users_own_variables_do_no_harm():
    encoding = encode("latin:3", 0)
    own = encoding.variables + 1
    encoding.clauses += [[own], [-own, encoding.holds(1, 2, 2, 1)]]
    assert solved(encoding)[1][2][2] == 1


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((2, 0, 0, 1), "the square must be between 0 and 1, not 2"),
        ((0, -1, 0, 1), "the row must be between 0 and 2, not -1"),
        ((0, 0, 3, 1), "the column must be between 0 and 2, not 3"),
        ((0, 0, 0, 0), "the symbol must be between 1 and 3, not 0"),
        ((0, 0, 0, "a"), "whole number"),
    ],
)
def test_an_index_out_of_range(arguments, cause, engine):
    with pytest.raises(InputError, match=cause):
        encode("latin:3", 0, engine=engine).holds(*arguments)


def test_what_is_no_solution():
    encoding = encode("latin:3", 0)
    with pytest.raises(InputError, match="was one found"):
        encoding.squares(None)
    with pytest.raises(InvalidError, match="no symbol"):
        encoding.squares([1, -2])
    with Solver(bootstrap_with=encode("latin:3", 9).clauses) as solver:
        assert solver.solve()
        with pytest.raises(InvalidError, match="agree in 9 cells"):
            encoding.squares(solver.get_model())
    with pytest.raises(InputError, match="sat, cpsat"):
        encode("latin:3", 0, engine="auto")


@pytest.mark.parametrize("engine", [CPSAT])
def test_cpsat_without_a_solution(engine):
    from ortools.sat.python import cp_model

    encoding, solver = encode("latin:3", 1, engine=engine), cp_model.CpSolver()
    solver.parameters.catch_sigint_signal = False
    for step in lambda: None, lambda: solver.solve(encoding.model):
        step()
        with pytest.raises(InputError, match="has no solution"):
            encoding.squares(solver)

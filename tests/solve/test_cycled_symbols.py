"""Once one square is known, equal squares and cycled symbols follow with no further search."""

from dataclasses import replace

import brute
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sudint_sat import query, spectrum
from sudint_sat.constructions.products import sudoku_square
from sudint_sat.methods.options import Options
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.proofs import cadical
from sudint_sat.search.local import many_values
from sudint_sat.solve.engines import solve


@st.composite
def boards_with_a_square(draw):
    """The square comes first. Each cage is then a random choice of one cell of each symbol."""
    h, w = draw(st.integers(1, 2)), draw(st.integers(1, 3))
    n, diagonals = h * w, draw(st.booleans())
    board = Board(n, ((h, w),), diagonals=diagonals and n not in (2, 3))
    square = sudoku_square(h, w)
    if board.diagonals:
        square = list(
            draw(st.sampled_from(brute.squares(brute.boards(board.name)[0], (*range(n),))))
        )
    layouts = []
    for _ in range(draw(st.integers(0, 2))):
        cages = [iter(draw(st.permutations(range(n)))) for _ in range(n)]
        layouts.append(Board.jigsaw([next(cages[symbol]) for symbol in square]).cages)
    board = replace(board, cages="".join(dict.fromkeys(layouts)))
    if draw(st.booleans()):
        square = [(symbol + layer) % n for layer in range(n) for symbol in square]
        board = replace(board, dimension=3)
    return board, square


def easy_values(problem):
    n, least = problem.board.n, 2 if problem.common else problem.square_count
    return {problem.top - k * problem.top // n for k in (0, *range(least, n + 1))}


@settings(max_examples=60)
@given(boards_with_a_square(), st.integers(2, 16), st.booleans(), st.booleans())
def test_the_easy_ends_of_a_random_board(drawn, count, common, with_grid):
    """With a grid they need no solver at all."""
    board, square = drawn
    problem = Problem(board, count, common, tuple(square) if with_grid else None)
    values = easy_values(problem)
    found = solve(problem, values, Options("construct" if with_grid else "auto")).certificate
    assert found.feasible == values
    for t, squares in found.witnesses(values).items():
        assert brute.agreement(squares, board.name, not common) == t


@pytest.mark.parametrize("engine", ["auto", "sat"])
@pytest.mark.parametrize("name", ["3x3+diagonals", "3x5+5x3", "cube:2x2+diagonals"])
def test_they_come_before_any_other_search_or_proof(name, engine, monkeypatch, in_place):
    def out_of_time(*_, **_options):
        raise TimeoutError

    monkeypatch.setattr(cadical, "refute", out_of_time)
    monkeypatch.setattr(many_values, "sweep", out_of_time)
    problem = replace(parse_problem(name), square_count=4)
    found = solve(problem, range(problem.top + 1), Options(engine)).certificate
    assert found.feasible == easy_values(problem)


@pytest.mark.parametrize(
    ("name", "t", "count"),
    [("3x3", 0, 9), ("4x4", 0, 16), ("2x64+64x2", 128, 5), ("cube:2x9+3x6", 324, 7)],
)
def test_many_squares_and_large_boards(name, t, count):
    assert query(name, t, squares=count).verdict == "feasible"


def test_a_grid_that_is_too_large_to_search():
    n = 65
    grid = [[(2 * r + c) % n for c in range(n)] for r in range(n)]
    found = spectrum(f"latin:{n}+diagonals", grid=grid)
    assert found.feasible == [*range(0, n * n - n, n), n * n]
    assert found.answer(0).squares[0] == [[symbol + 1 for symbol in row] for row in grid]


@pytest.mark.parametrize("engine", ["auto", "construct", "sat"])
def test_more_squares_than_symbols_are_all_equal(engine):
    found = spectrum("2x3", squares=7, engine=engine)
    assert (found.feasible, found.unknown) == ([36], [])
    assert found._certificate.document()["version"] == 3


def test_the_pigeonhole_is_not_used_where_it_is_not_needed():
    assert query("latin:1", 0)._certificate.document()["version"] == 1
    assert query("latin:2", 0, squares=3, common=True).verdict == "feasible"


@pytest.mark.parametrize("n", [10, 11, 12, 15, 16, 18, 27, 42, 53, 64])
def test_a_square_with_diagonals_needs_no_solver(n):
    for name in (f"{h}x{n // h}+diagonals" for h in range(1, n + 1) if n % h == 0):
        squares = query(name, n, engine="construct").squares
        flat = [[symbol - 1 for row in rows for symbol in row] for rows in squares]
        assert brute.agreement(flat, name) == n


def test_the_partners_of_a_square_with_diagonals_keep_them():
    found = spectrum("2x5+diagonals", partners=True, engine="construct")
    assert found.feasible == [*range(0, 90, 10), 100]

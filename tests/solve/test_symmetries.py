"""What a question says may be permuted can be, and no search permutes more."""

from dataclasses import replace
from itertools import pairwise
from random import Random

import brute
import pytest

from sudint_sat.constructions.cycled_symbols import cycle_lengths
from sudint_sat.constructions.products import rearranged, sudoku_square
from sudint_sat.methods.enumeration import can_be_listed
from sudint_sat.methods.options import Options
from sudint_sat.model.board import BLANK
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.model.symmetries import Symmetries
from sudint_sat.search.local.markov import Walker
from sudint_sat.search.local.walk import _cycled
from sudint_sat.search.models.region import whole
from sudint_sat.solve.engines import solve


def exchanged(n, a, b):
    return [{a: b, b: a}.get(i, i) for i in range(n)]


def images(square, n, symmetries):
    """Under each exchange of two neighbouring symbols, rows or columns."""
    same, (rows, columns) = list(range(n)), symmetries.lines
    for pair in pairwise(symmetries.symbols):
        yield list(map(exchanged(n, *pair).__getitem__, square))
    for pair in (pair for band in rows for pair in pairwise(band)):
        yield rearranged(square, exchanged(n, *pair), same)
    for pair in (pair for band in columns for pair in pairwise(band)):
        yield rearranged(square, same, exchanged(n, *pair))


@pytest.mark.parametrize(
    ("name", "count"),
    [("latin:5", 12), ("2x3", 12), ("2x3+3x2", 5), ("3x3+diagonals", 8), ("2x3,3x3", 11)],
)
def test_they_keep_the_squares_valid_and_their_agreement(name, count):
    problem = parse_problem(name)
    squares = solve(problem, [12], Options()).certificate.witnesses([12])[12]
    sizes = [board.n for board in problem.boards]
    moved = list(zip(*(images(s, n, problem.symmetries) for s, n in zip(squares, sizes))))
    assert [brute.agreement(pair, name) for pair in moved] == [12] * count
    for partner in images(squares[1], sizes[1], problem.partner_symmetries):
        assert brute.agreement([squares[0], partner], name) is not None


def test_a_grid_leaves_only_the_partners_free():
    problem = replace(parse_problem("2x2"), grid=tuple(sudoku_square(2, 2)))
    assert problem.symmetries == Symmetries()
    assert problem.partner_symmetries == parse_problem("2x2").symmetries


def test_no_search_renames_a_symbol_that_the_question_holds_fast(monkeypatch):
    problem, first = parse_problem("2x3"), sudoku_square(2, 3)
    assert can_be_listed(problem) and whole(problem, 0).squares[0][:6] == [*range(6)]
    for name in "symmetries", "partner_symmetries":
        monkeypatch.setattr(Problem, name, Symmetries(symbols=[3, 4, 5]))

    def keeps_the_others(square):
        return all(new == old for old, new in zip(first, square) if old < 3)

    assert set(whole(problem, 0).squares[0]) == {BLANK} and not can_be_listed(problem)
    assert cycle_lengths(problem) == {36: 0, 24: 2, 18: 3}
    starts = [partner for _, partner in _cycled(problem, first)]
    assert len(starts) == 3 and all(map(keeps_the_others, starts))
    walker, square = Walker(problem.board, Random(0), problem.partner_symmetries), list(first)
    switched = [walker.switch_symbols(square) or walker.switch_lines(square) for _ in range(99)]
    assert any(switched) and keeps_the_others(square)

"""Two orders: whole boxes extend to a square, so only those that the corner meets are solved."""

from itertools import product
from math import ceil
from random import Random

import brute
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CPSAT

from sudint_sat import query, sample, spectrum
from sudint_sat.constructions.products import sudoku_square
from sudint_sat.families.two_orders.counting import best_bound
from sudint_sat.families.two_orders.extension import extend_boxes
from sudint_sat.families.two_orders.with_boxes import in_one_stack
from sudint_sat.model.board import Board
from sudint_sat.model.problem import parse_problem
from tools.two_orders import by_the_rule, pairs, searched_pairs


def random_rectangle(h, w, bands, stacks, rng):
    """Any filling without a repeat: it is made cell by cell, not cut from a square."""
    while True:
        rows = [[] for _ in range(bands * h)]
        for r, c in product(range(bands * h), range(stacks * w)):
            box = [s for row in rows[r - r % h : r] for s in row[c - c % w : c - c % w + w]]
            if not (free := set(range(h * w)) - {*rows[r], *box, *(row[c] for row in rows[:r])}):
                break
            rows[r].append(rng.choice(sorted(free)))
        else:
            return rows


@settings(max_examples=100)
@given(st.integers(1, 3), st.integers(1, 3), st.integers(0, 999), st.data())
def test_any_rectangle_of_whole_boxes_extends(h, w, seed, data):
    bands, stacks = data.draw(st.integers(1, min(w, 2))), data.draw(st.integers(1, min(h, 2)))
    rows = random_rectangle(h, w, bands, stacks, Random(seed))
    square, m = extend_boxes(rows, h, w), h * w
    assert brute.is_valid(square, brute.boards(f"{h}x{w}")[0])
    assert [square[r * m : r * m + stacks * w] for r in range(bands * h)] == rows


@pytest.mark.parametrize(("h", "w"), list(product(range(2, 6), repeat=2)))
def test_a_corner_in_one_stack_or_band_attains_all_up_to_the_bound(h, w):
    for n in range(1, max(h, w) + 1):
        small, most = sudoku_square(1, n), n * ceil(n / min(h, w))
        assert best_bound(n, Board.sudoku(h, w)).most == most
        for t in range(most + 1):
            assert brute.agreement([small, in_one_stack(small, h, w, t)], f"latin:{n},{h}x{w}") == t


@pytest.mark.parametrize("name", ["2x2,7x7", "2x3,8x8", "3x3,10x10", "2x3,2x9", "latin:7,8x3"])
def test_those_need_no_solver_even_with_a_grid(name):
    [grid], problem = sample(name.split(",")[0]), parse_problem(name)
    found = spectrum(name, grid=grid, engine="construct")
    assert (found.feasible, found.unknown) == (by_the_rule(problem), [])


@pytest.mark.parametrize("engine", ["auto", CPSAT])
@pytest.mark.parametrize("name", ["latin:7,6x6", "2x3,5x4", "2x3,latin:11", "3x2,3x3"])
def test_a_solver_fills_the_boxes_that_the_corner_meets(name, engine):
    found = spectrum(name, engine=engine)
    assert (found.feasible, found.unknown) == (by_the_rule(parse_problem(name)), [])


def test_that_reaches_past_the_order_that_can_be_searched_whole():
    assert query("latin:9,7x8", 20).verdict == "feasible"


def test_no_agreement_needs_no_solver():
    names = [problem.name for problem in pairs(12)] + ["5x5,6x6", "7x7,5x10", "9x11,10x10"]
    assert [
        name for name in names if query(name, 0, engine="construct").verdict != "feasible"
    ] == []


def test_the_searched_pairs_are_those_that_no_theorem_settles():
    names = {problem.name for problem in searched_pairs(300)}
    assert {"latin:16,8x9", "latin:12,5x10", "4x4,latin:18", "latin:3,2x2"} <= names
    assert not {"latin:10,5x10", "4x4,latin:19", "2x2,latin:8", "latin:4,6"} & names

from functools import partial

import brute
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sudint_sat import query
from sudint_sat.constructions.cycled_symbols import cycled_blocks
from sudint_sat.constructions.doubling import Doubling
from sudint_sat.constructions.products import (
    construction_2_3,
    cyclic_square,
    interleave,
    kronecker_product,
)
from sudint_sat.constructions.routes import constructions_for, latin_construction
from sudint_sat.constructions.splitting import split_lemma_3_1, split_main_proof
from sudint_sat.constructions.stored_basis import STORED_BASIS, known_squares
from sudint_sat.evidence.chains import replay
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import theorem_1_1, upsilon

BASIS = partial(known_squares, STORED_BASIS)


def square(text):
    return [int(digit) - 1 for digit in text if digit.isdigit()]


def test_examples_2_1_and_2_2_of_the_paper():
    product = kronecker_product(square("12 21"), square("123 231 312"))
    assert product == square("123456 231564 312645 456123 564231 645312")
    assert interleave(product, 1, 3) == square("123456 456123 231564 564231 312645 645312")


@st.composite
def latin_squares(draw, n):
    rows, columns, symbols = (draw(st.permutations(range(n))) for _ in range(3))
    return [symbols[cyclic_square(n)[r * n + c]] for r in rows for c in columns]


@given(st.integers(1, 3), st.integers(1, 4), st.data())
def test_construction_2_3_gives_sudokus_whose_agreements_add_up(h, w, data):
    outer = data.draw(latin_squares(h))
    blocks = [[data.draw(latin_squares(w)) for _ in range(h * h)] for _ in range(2)]
    pair = [interleave(construction_2_3(outer, each), 1, w) for each in blocks]
    parts = [brute.agreement(two, f"latin:{w}") for two in zip(*blocks)]
    assert brute.agreement(pair, f"{h}x{w}") == sum(parts)


@given(st.integers(2, 9), st.integers(5, 12), st.data())
def test_the_main_proof_splits_exactly_upsilon(h, w, data):
    top = (h * w) ** 2
    t = data.draw(st.integers(0, top) | st.integers(top - 12, top))
    split = split_main_proof(t, h, w)
    assert (split is not None) == (t in upsilon(h * w))
    if split:
        shares = [split.agreement_in(block, w * w) for block in range(h * h)]
        assert sum(shares) == t and set(shares) <= upsilon(w)


@pytest.mark.parametrize("h", [2, 3, 4])
def test_lemma_3_1_leaves_two_values(h):
    attained, top = theorem_1_1(4).__contains__, 16 * h * h
    missed = {t for t in upsilon(4 * h) if split_lemma_3_1(t, h * h, 16, attained) is None}
    assert missed == {top - 6, top - 9}


@pytest.mark.parametrize("w", [*range(10, 41), 53, 101])
def test_the_doubling_reaches_exactly_upsilon(w):
    family = latin_construction(w, 2, BASIS)
    assert isinstance(family, Doubling)
    assert {t for t in range(w * w + 1) if family.recipe(t) is not None} == upsilon(w)


@settings(max_examples=150)
@given(
    st.integers(1, 6),
    st.integers(1, 23),
    st.booleans(),
    st.integers(2, 5),
    st.booleans(),
    st.data(),
)
def test_chains_hold_valid_squares(h, w, turned, count, common, data):
    h = min(h, max(1, 30 // w))
    problem = Problem(Board.sudoku(*((w, h) if turned else (h, w))), count, common)
    values = data.draw(st.sets(st.integers(0, problem.top), max_size=4)) | {problem.top}
    family = constructions_for(problem, BASIS if count < 5 or common else cycled_blocks)[0]
    for t, squares in replay(family.chain(values)):
        assert t in values and brute.agreement(squares, problem.name, not common) == t


@pytest.mark.parametrize(("h", "w"), [(2, 53), (53, 2), (4, 2), (3, 2), (4, 3), (7, 7), (1, 11)])
def test_the_values_near_the_top(h, w):
    top = (h * w) ** 2
    for t in [0, 1, *range(top - 13, top + 1)]:
        verdict = query((h, w), t, engine="construct").verdict
        assert verdict == ("feasible" if t in upsilon(h * w) else "infeasible")


def test_three_squares_reach_a_large_type():
    for d in [*range(20), 1234, 3600]:
        answer = query((6, 10), 3600 - d, squares=3, engine="construct")
        assert answer.verdict == ("feasible" if d in (0, 9, 12) or d >= 15 else "infeasible")


def test_five_squares_reach_a_large_type():
    answer = query((3, 16), 1025, squares=5)
    squares = [[symbol - 1 for row in square for symbol in row] for square in answer.squares]
    assert answer.method == "Construction 2.3" and brute.agreement(squares, "3x16") == 1025

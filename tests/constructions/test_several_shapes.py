"""Construction 2.3 with a core and Sudoku blocks, and the theorem on several box shapes."""

import re
from functools import partial
from itertools import combinations, product

import brute
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sudint_sat import query, sample, spectrum
from sudint_sat.constructions.cycled_symbols import cycled_blocks
from sudint_sat.constructions.one_square import left_to_search
from sudint_sat.constructions.products import construction_2_3, core_of, interleave
from sudint_sat.constructions.routes import constructions_for
from sudint_sat.constructions.stored_basis import STORED_BASIS, known_squares
from sudint_sat.evidence.chains import replay
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.model.theorems import THREE_SQUARES, upsilon
from tools.directions import box_shapes

BASIS = partial(known_squares, STORED_BASIS)


def flat(rows):
    return [symbol - 1 for row in rows for symbol in row]


@pytest.mark.parametrize("name", ["4x6+6x4", "2x9+6x3", "6x3+9x2", "2x6+3x4", "2x8+4x4+8x2"])
def test_any_blocks_fit_any_core_as_the_manual_says(name):
    board = parse_problem(name).board
    g, v, m = board.band(0), board.band(1), core_of(board).n
    core, blocks = flat(*sample(core_of(board).name)), list(map(flat, sample((g, v), m * m)))
    square = interleave(construction_2_3(core, blocks), g, v)
    assert brute.is_valid(square, brute.boards(name)[0])
    for i, j, x, y, p, q in product(*map(range, (m, m, v, g, g, v))):
        held = square[((x * m + i) * g + p) * board.n + (y * m + j) * v + q]
        assert held == core[i * m + j] * g * v + blocks[i * m + j][(x * g + p) * g * v + y * v + q]


@pytest.mark.parametrize("name", ["5x10+10x5", "3x6+6x3", "2x8+4x4", "3x8+6x4", "4x8+8x4+32x1"])
def test_a_core_that_needs_no_search(name):
    found = spectrum(name, engine="construct")
    assert (set(found.feasible), found.unknown) == (upsilon(parse_problem(name).board.n), [])


@pytest.mark.parametrize("name", ["4x9+6x6", "2x15+3x10", "15x2+10x3"])
def test_a_core_from_the_solver(name):
    found, n = spectrum(name), parse_problem(name).board.n
    assert (set(found.feasible), found.unknown) == (upsilon(n), [])
    assert all(found.answer(t).method.startswith("Construction 2.3") for t in (0, 77, n * n - 6))
    assert query(name, 77, engine="construct").verdict == "unknown"


def test_a_board_too_large_to_search_whose_core_is_not():
    assert query("20x30+30x20", 123_456).verdict == "feasible"
    assert query("20x30+30x20", 1234, squares=3, common=True).verdict == "feasible"


@pytest.mark.parametrize(
    "block_type", [(1, 8), (9, 1), (2, 4), (3, 3), (4, 3), (4, 4), (5, 2), (2, 8)]
)
def test_three_squares_miss_no_more_than_their_blocks(block_type):
    """The core is never made here, so any will do."""
    g, v = block_type
    board, block = Board(6 * g * v, ((2 * g, 3 * v), (3 * g, 2 * v))), Board.sudoku(g, v)
    missed = {block.size - t for t in set(range(block.size)) - THREE_SQUARES.spectrum(block)}
    [family] = constructions_for(Problem(board, 3), BASIS)
    assert {d for d in range(board.size + 1) if not family.reaches(board.size - d)} <= missed


def test_blocks_of_order_4_leave_two_values():
    assert spectrum("2x32+32x2", engine="construct").unknown == [64**2 - 9, 64**2 - 6]


CONSTRUCTED = [
    board
    for n in range(8, 41)
    for count in (2, 3)
    for board in (Board(n, shapes) for shapes in combinations(box_shapes(n), count))
    if not left_to_search(board)
]


@settings(max_examples=80)
@given(st.sampled_from(CONSTRUCTED), st.integers(2, 4), st.booleans(), st.data())
def test_chains_hold_valid_squares(board, count, common, data):
    values = data.draw(st.sets(st.integers(0, board.size), max_size=5)) | {board.size}
    basis = BASIS if count < 5 or common else cycled_blocks
    [family] = constructions_for(Problem(board, count, common), basis)
    for t, squares in replay(family.chain(values)):
        assert t in values and brute.agreement(squares, board.name, not common) == t


def test_one_square_serves_every_value():
    found = spectrum("3x6+6x3", partners=True, engine="construct")
    assert set(found.feasible) == upsilon(18)


def test_the_explanation_counts_the_blocks():
    text = query("4x9+6x6", 100).explanation
    assert "36 blocks, which are Sudoku squares of order 6" in text
    assert re.findall(r"(\d+) cells? \((\d+) block", text) == [
        ("36", "2"),
        ("28", "1"),
        ("0", "33"),
    ]

"""The theorem of the page on cubes, as the constructions and the stored basis carry it out."""

import re
from functools import partial
from random import Random

import numpy as np
import pytest
from support import ROOT, assert_one_line

from sudint_sat import query, spectrum
from sudint_sat.constructions.stored_basis import STORED_BASIS, known_squares
from sudint_sat.evidence.certificate import certify
from sudint_sat.families.cubes.routes import constructions_for
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem, parse_problem

BASIS = partial(known_squares, STORED_BASIS)
GAPS = [1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 13]
MAX_BASIS_BYTES = 850_000
"""The two proofs for order 5 take 550,000 of them."""


def distance(answer, h, w):
    """By the definition, with no use of the checker or of `Board`."""
    n = h * w
    cubes = np.array(answer.squares).reshape(2, n, n, n)
    boxes = cubes.reshape(2, n, w, h, h, w).transpose(0, 1, 2, 4, 3, 5).reshape(2, n, n, n)
    for lines in cubes, cubes.swapaxes(1, 3), cubes.swapaxes(2, 3), boxes:
        assert (np.sort(lines) == np.arange(1, n + 1)).all()
    return np.count_nonzero(cubes[0] != cubes[1])


@pytest.mark.parametrize(
    "name", ["6", "7", "8", "11", "12", "13", "15", "17", "2x3", "3x2", "4x2", "3x4", "4x3", "6x2"]
)
def test_whole_spectra_need_no_search(name):
    found = spectrum(f"cube:{name}", engine="construct")
    top = max(found.feasible)
    assert (sorted(top - t for t in found.infeasible), found.unknown) == (GAPS, [])


@pytest.mark.parametrize(("h", "w"), [(1, 23), (1, 24), (1, 31), (4, 4), (5, 4), (5, 5), (7, 3)])
def test_single_values_by_the_definition(h, w):
    top = (h * w) ** 3
    for d in 0, 8, 14, 21, 35, top // 3, top - 1, top:
        assert distance(query(f"cube:{h}x{w}", top - d, engine="construct"), h, w) == d


def test_the_constructions_reach_both_ends_and_the_middle_at_every_order():
    rng = Random(0)
    boards = [Board(n) for n in range(6, 162)]
    boards += [Board.sudoku(h, w) for h in range(2, 14) for w in range(2, 13) if h * w > 4]
    for board in (each.cube for each in boards):
        constructions, top = constructions_for(Problem(board), BASIS), board.size
        for d in *range(60), *range(top - 20, top + 1), *rng.sample(range(top), 20):
            reached = any(each.reaches(top - d) for each in constructions)
            assert reached == (d not in GAPS), (board.name, d)


@pytest.mark.parametrize("name", ["cube:46", "cube:31", "cube:6x7"])
def test_a_chain_is_valid_and_takes_short_steps(name):
    problem = parse_problem(name)
    [construction] = constructions_for(problem, BASIS)
    chain = construction.chain(range(9000, 10_500))
    assert len(certify(problem, [chain]).feasible) == 1500
    assert sum(len(step[1]) for step in chain["steps"]) < 100 * 1500


def test_several_shapes_and_a_repeated_cube():
    answer = query("cube:4x6+2x12", 5000, engine="construct")
    assert distance(answer, 4, 6) == distance(answer, 2, 12) == 24**3 - 5000
    first, second, third = query("cube:12", 1714, squares=3, common=True).squares
    assert second == third and np.count_nonzero(np.array(first) != np.array(second)) == 14


@pytest.mark.parametrize(("name", "t"), [("cube:14", 1000), ("cube:2x6", 1234), ("cube:6x2", 77)])
def test_the_numbers_of_an_explanation_add_up(name, t):
    text, top = query(name, t).explanation, parse_problem(name).top
    if "blocks" in text:
        shares = [tuple(map(int, each)) for each in re.findall(r"(\d+) cells? \((\d+) block", text)]
        assert (sum(a * b for a, b in shares), sum(b for _, b in shares)) == (t, 8)
    else:
        e, m, in_pillars, elsewhere, agreeing = map(int, re.findall(r"\d+", text))
        assert (e + in_pillars + elsewhere, m, agreeing) == (top - t, 7, t)
        assert in_pillars % 7 == elsewhere % 14 == 0


def test_order_5_is_decided_with_no_solver(sudint):
    found = sudint("spectrum cube:5 --engine construct --json").json
    assert found["unknown"] == [] and found["infeasible"][:2] == [104, 111]


def test_the_basis_is_small():
    sizes = [file.stat().st_size for file in (ROOT / "sudint_sat" / "data").glob("*cube*")]
    assert 0 < sum(sizes) <= MAX_BASIS_BYTES


def test_there_is_no_basis_for_three_cubes(sudint):
    assert_one_line(sudint("basis --cubes --squares 3 --out b"), 2, "2 cubes, not for 3")

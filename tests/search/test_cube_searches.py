"""The walk among cubes, planted trades, and the basis that they find."""

from functools import partial
from operator import ne
from random import Random

import pytest

from sudint_sat import spectrum
from sudint_sat.basis import consecutive, cubes
from sudint_sat.constructions.one_square import one_square
from sudint_sat.constructions.stored_basis import STORED_BASIS, basis_file, known_squares
from sudint_sat.evidence.certificate import certify
from sudint_sat.evidence.chains import witness
from sudint_sat.evidence.saving import save
from sudint_sat.families.cubes import planting
from sudint_sat.families.cubes.routes import constructions_for
from sudint_sat.families.cubes.walk import walk
from sudint_sat.methods.options import Options
from sudint_sat.model.board import Board
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.search.local.completion import any_square
from sudint_sat.search.local.markov import Walker
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.engines import solve

SOLVER = SatSolver()


def start(name):
    board = parse_problem(name).board
    return board, any_square(board, SOLVER, 0, 1).squares[0]


def accepted(board, pairs):
    return certify(Problem(board), [witness("test", t, pair) for t, pair in pairs.items()]).feasible


@pytest.mark.parametrize(
    "name", ["cube:4", "cube:7", "cube:2x3", "cube:2x3+diagonals", "cube:4+cages:AABBACCBADCBDDCD"]
)
def test_switching_planes_keeps_every_unit(name):
    board, cube = start(name)
    walker, made = Walker(board, Random(0)), 0
    for _ in range(300):
        before = list(cube)
        made += (is_made := walker.switch_planes(cube))
        assert is_made == (cube != before)
        assert all(len({cube[cell] for cell in unit}) == board.n for unit in board.units)
    assert made > 30


@pytest.mark.parametrize("name", ["cube:6", "cube:2x3"])
def test_one_walk_finds_most_values(name):
    board, cube = start(name)
    assert len(accepted(board, walk(Problem(board), range(217), [cube], SOLVER, Random(0)))) >= 190


def test_a_walk_keeps_a_given_cube_first():
    board, cube = start("cube:2x3")
    found = walk(Problem(board, grid=tuple(cube)), range(217), [cube], SOLVER, Random(0))
    assert len(accepted(board, found)) >= 130 and all(pair[0] == cube for pair in found.values())


@pytest.mark.parametrize("engine", ["auto", "sat", "cpsat"])
@pytest.mark.parametrize("square_count", [2, 3])
def test_the_engines_walk_from_a_given_cube(engine, square_count):
    if engine == "cpsat":
        pytest.importorskip("ortools")
    board, cube = start("cube:6")
    problem = Problem(board, square_count, common=True, grid=tuple(cube))
    found = solve(problem, range(50, 60), Options(engine)).certificate
    assert all(found.methods[t].startswith("walk among cubes") for t in range(50, 60))


def test_a_given_cube_with_few_trades_gets_no_false_partner():
    """Each trade of the cyclic cube of order 3 exchanges two planes or two symbols, or more."""
    found = spectrum("cube:3", grid=one_square(Board(3).cube), engine="sat")
    assert (found.feasible, found.unknown) == ([0, 9, 27], [])


@pytest.mark.parametrize(
    ("name", "way", "d"),
    [
        ("cube:7", "in_a_composed_cube", 18),
        ("cube:8", "trade_first", 15),
        ("cube:4x2", "trade_first", 15),
        ("cube:3x3", "with_a_further_trade", 23),
    ],
)
def test_each_way_of_planting(name, way, d):
    board = parse_problem(name).board
    plant = getattr(planting._Planter(board, SOLVER, Random(0)), way)
    pair = next(filter(None, (plant(d) for _ in range(100))))
    assert accepted(board, {board.size - d: pair})


def test_the_sat_engine_plants_what_its_walks_miss(in_place, monkeypatch):
    monkeypatch.setattr("sudint_sat.families.cubes.walk.STEPS", 0)
    found = solve(parse_problem("cube:7"), [343 - 18], Options("sat")).certificate
    assert found.methods[343 - 18].startswith("planted trade")


def test_nearby_partners_have_their_distances_and_are_near(monkeypatch):
    monkeypatch.setattr(consecutive, "SWITCHES", 4000)
    board, cube = start("cube:6")
    partners = consecutive.nearby_partners(board, cube, range(60, 70), Random(0))
    assert accepted(board, {216 - d: [cube, each] for d, each in partners.items()})
    steps = [sum(map(ne, partners[d], partners[d + 1])) for d in range(60, 69)]
    assert sum(steps) < 60 * len(steps)


def test_a_fresh_basis_lists_the_small_cubes(tmp_path):
    for n, count in (1, 1), (2, 2), (3, 3), (4, 41):
        assert len(cubes.find_cubes(Board(n).cube, tmp_path, seed=1).feasible) == count


def test_a_fresh_basis_holds_just_what_the_blocks_miss(tmp_path):
    save(basis_file(tmp_path, Problem(Board(2).cube)), cubes.find_cubes(Board(2).cube, tmp_path, 1))
    board = Board.sudoku(2, 2).cube
    blocks = constructions_for(Problem(board), partial(known_squares, STORED_BASIS))[-1]
    assert [t for t in range(65) if blocks.reaches(t)] == list(range(0, 65, 8))
    found = cubes.find_cubes(board, tmp_path, seed=1).feasible
    assert len(found) == 41 - 9 and all(t % 8 for t in found)


def test_a_fresh_basis_plants_trades_in_cubes_too_large_for_a_walk(monkeypatch):
    board = Board.sudoku(3, 5).cube
    monkeypatch.setattr(cubes, "two_cubes", lambda n: {board.size - 21})
    assert cubes.find_cubes(board, STORED_BASIS, seed=0).feasible == {board.size - 21}


def test_a_basis_that_misses_a_value_is_an_error(tmp_path, monkeypatch):
    monkeypatch.setattr(cubes, "two_cubes", lambda n: {0, 9, 10, 27})
    monkeypatch.setattr(cubes, "METHODS", cubes.METHODS[1:])
    monkeypatch.setattr(cubes, "ROUNDS", 1)
    with pytest.raises(UndecidedError, match=r"cube:3 is incomplete.*\{10\}"):
        cubes.find_cubes(Board(3).cube, tmp_path, seed=0)

"""Growing trades in a given grid, against brute force and against the LRAT route."""

from dataclasses import replace
from itertools import accumulate, permutations, product
from random import Random

import brute
import numpy as np
import pytest

from sudint_sat import checker, spectrum
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.evidence.formulas import Reference
from sudint_sat.methods.options import Options
from sudint_sat.methods.proofs import prove
from sudint_sat.methods.run import Run
from sudint_sat.model.automorphisms import automorphisms
from sudint_sat.model.problem import parse_problem
from sudint_sat.solve.catalogue import by_name
from sudint_sat.solve.engines import ENGINES, in_rounds
from sudint_sat.studies.census import layouts
from tools.symmetric_grids import REGULAR_SUDOKU, TABLES, shuffled

SMALL = ["latin:1", "latin:2", "latin:3", "latin:4", "2x2", "2x2+1x4", "cube:2", "cube:3"]
SMALL += [board.name for n in (2, 3, 4) for board in layouts(n, False, None, 0)]
Z5 = [(r + c) % 5 for r in range(5) for c in range(5)]


def with_grid(name, grid):
    return replace(parse_problem(name), grid=tuple(grid))


def normal_squares(name):
    board, _ = brute.boards(name)
    return brute.squares(board, tuple(range(board[0])))


def grown_distances(problem, most, symmetries):
    growth = checker.near_squares(as_checked(problem), most, symmetries)
    return {len(made) for made in growth if made}


def true_distances(problem):
    """Every square is a relabelling of one whose first row is in order."""
    names = np.array(list(permutations(range(problem.board.n))))
    every = names[:, np.array(normal_squares(problem.name))]
    return set((every != problem.grid).sum(axis=2).ravel().tolist()) - {0}


@pytest.mark.parametrize("name", SMALL)
def test_every_grid_of_a_small_board(name):
    for grid in normal_squares(name):
        problem = with_grid(name, grid)
        expected = true_distances(problem)
        assert grown_distances(problem, problem.top, automorphisms(problem.board, grid)) == expected
        for most in sorted(expected)[:3]:  # a tight bound is where pruning could err
            assert grown_distances(problem, most, []) == {d for d in expected if d <= most}


def test_without_automorphisms_each_square_is_met_once():
    board, _ = brute.boards("latin:4")
    grid, *others = brute.squares(board)
    growth = checker.near_squares(as_checked(with_grid("latin:4", grid)), 16, [])
    changes = [{move.cell: move.symbol for move in made} for made in growth if made]
    met = [tuple(new.get(cell, s) for cell, s in enumerate(grid)) for new in changes]
    assert sorted(met) == sorted(others)


@pytest.mark.parametrize(
    "name", ["latin:5", "cages:AAAAABBBCCBBCCCDDDEEDDEEE", "cages:AAABBAABBBCCCCCDDDEEDDEEE"]
)
def test_order_5_with_any_part_of_the_automorphisms(name):
    rng, squares = Random(5), normal_squares(name)
    for grid in rng.sample(squares, 1) + [Z5] * (name == "latin:5"):
        problem = with_grid(name, grid)
        some = [to for to in automorphisms(problem.board, grid) if rng.random() < 0.7]
        assert grown_distances(problem, 11, some) == true_distances(problem) & set(range(12))


@pytest.mark.parametrize(
    ("name", "grid", "most"),
    [
        ("latin:5", Z5, 11),
        ("latin:6", TABLES["S3"], 8),
        ("2x3", [(3 * r + r // 2 + c) % 6 for r in range(6) for c in range(6)], 8),
    ],
)
def test_the_lrat_route_refutes_the_same_distances(name, grid, most):
    problem = with_grid(name, grid)
    met = grown_distances(problem, most, automorphisms(problem.board, grid))
    for d in range(1, most + 1):
        found = prove(Reference(problem, "direct", problem.top - d), 10, take_model=True)
        assert found.verdict(problem.top - d) == ("feasible" if d in met else "infeasible")


@pytest.mark.parametrize(
    ("name", "grid"),
    [("latin:7", TABLES["Z7"]), ("latin:8", TABLES["Q8"]), ("3x3", REGULAR_SUDOKU)],
)
def test_a_shuffled_grid_keeps_its_automorphisms(name, grid):
    board = parse_problem(name).board
    for square in grid, shuffled(board, grid, Random(1)):
        assert brute.is_valid(square, brute.boards(name)[0])
        found, orbit = automorphisms(board, square), {0}
        while fresh := {to[cell] for to in found for cell in orbit} - orbit:
            orbit |= fresh
        assert len(orbit) == board.size


def test_the_table_of_a_group_is_decided_whole():
    board = parse_problem("latin:7").board
    found = spectrum("latin:7", grid=board.rows(shuffled(board, TABLES["Z7"], Random(2))))
    assert (found.infeasible, found.unknown) == ([38, *range(41, 49)], [])


@pytest.mark.parametrize("name", ["cube:5+diagonals", "2x4+4x2"])
def test_easy_values_come_before_any_hard_one_is_tried(name):
    problem = parse_problem(name)
    methods, [sweeps] = ENGINES["auto"].methods, by_name("many values")
    with Run(problem, range(problem.top + 1), Options(rounds=1)) as run:
        in_rounds(run, methods[: methods.index(sweeps) + 1])
    feasible = run.certificate().feasible
    assert problem.top in feasible and len(feasible) > problem.top // 4


def test_the_tables_are_of_all_the_groups():
    """There are 19 groups of order at most 11, and their elements' orders tell them apart."""
    kinds = set()
    for table in TABLES.values():
        n = max(table) + 1
        times = [table[a * n : a * n + n] for a in range(n)]
        assert brute.is_valid(table, brute.boards(f"latin:{n}")[0]) and times[0] == [*range(n)]
        for a, b, c in product(range(n), repeat=3):
            assert times[times[a][b]][c] == times[a][times[b][c]]
        powers = (accumulate([a] * n, lambda x, y, times=times: times[x][y]) for a in range(n))
        kinds.add(tuple(sorted(len(set(each)) for each in powers)))
    assert len(kinds) == 19 and max(map(len, kinds)) == 11

"""Squares of two orders: their names, the count, the constructions, the engines and the manual."""

import random
import re
from collections import Counter
from itertools import combinations, product

import brute
import pytest
from pysat.formula import CNF
from pysat.solvers import Solver
from support import CPSAT, ROOT, assert_one_line, needs_ortools

from sudint_sat import check, checker, query, spectrum
from sudint_sat.explanations import row_of
from sudint_sat.families.two_orders.corners import PROVED_FROM, corner_pair, largest
from sudint_sat.families.two_orders.counting import best_bound
from sudint_sat.families.two_orders.extension import extend
from sudint_sat.families.two_orders.small_cases import stored_pair
from sudint_sat.model.board import Board
from sudint_sat.model.problem import parse_problem
from sudint_sat.studies.checking import collect
from tools import two_orders


def flat(rows):
    return [symbol - 1 for row in rows for symbol in row]


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("2x3,4x2", "2x3,4x2"),
        ("3x3,2x3", "2x3,3x3"),
        ("2X2, 3×3", "2x2,3x3"),
        ("latin:4,3x3", "latin:4,3x3"),
        ("latin:4,latin:6", "latin:4,6"),
        ("2x3,2x3", "2x3"),
        ("latin:5,5", "latin:5"),
    ],
)
def test_names(typed, name):
    assert parse_problem(typed).name == name


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("spectrum 2x3,3x2", "both kinds of box, write 2x3+3x2"),
        ("spectrum latin:6,2x3", "need a smaller and a larger order"),
        ("spectrum 2x3,8", "each HxW or latin:N"),
        ("spectrum 2x2,2x3,3x3", "each HxW or latin:N"),
        ("spectrum 2x3+3x2,3x3", "each HxW or latin:N"),
        ("spectrum 2x2,3x3 --squares 3", "compares two squares"),
        ("spectrum latin:100,150", "ask for single values"),
        ("query 2x2,2x3 17", "between 0 and 16"),
        ("encode 2x2,2x3 12 --formula trade", "do not differ by a trade"),
    ],
)
def test_refusals(sudint, line, cause):
    assert_one_line(sudint(line), 2, cause)


def test_the_count_is_the_checkers_and_has_its_closed_forms():
    for h, w in product(range(1, 6), range(1, 7)):
        for n in range(1, m := h * w):
            bound, weights = best_bound(n, Board.sudoku(h, w))
            problem = checker.read_problem(f"latin:{n},{h}x{w}", 2, "distinct", None)
            assert checker.counting_bound(problem, weights) == bound <= largest(n, m - n)
            assert bound == best_bound(n, Board.sudoku(w, h)).most
            assert min(h, w) > 1 or bound == n * n - (m - n) * max(0, 2 * n - m)
            assert n % h or n % w or bound * m == n**3


@pytest.mark.parametrize("name", ["latin:2,3", "latin:3,4", "latin:2,2x2", "latin:3,2x2"])
def test_no_weights_count_below_what_brute_force_finds(name):
    problem, rng = checker.read_problem(name, 2, "distinct", None), random.Random(0)
    large = problem.boards[1]
    bounds = [
        checker.counting_bound(
            problem, [rng.choices((-1, 0, 0, 0, 1), k=large.n) for _ in large.offsets[0]]
        )
        for _ in range(500)
    ]
    best = best_bound(problem.boards[0].n, parse_problem(name).board).most
    assert min(bounds) >= best == max(brute.spectrum(name))


def test_ryser_extends_the_corner_of_any_square():
    for square, n in product(brute.squares(board := brute.boards("latin:4")[0]), (2, 3)):
        corner = brute.corner(square, name := f"latin:{n},4")
        extended = extend(corner, 4)
        assert brute.is_valid(extended, board) and brute.corner(extended, name) == corner


def test_ryser_refuses_a_corner_that_lacks_a_symbol():
    with pytest.raises(ValueError, match="Hall"):
        extend([0, 1, 1, 0], 3)


def assert_corner_pair(n, k, t):
    _, small, corner = corner_pair(n, k, t, stored_pair)
    (_, lines), _ = brute.boards(f"latin:{n}")
    assert brute.is_valid(small, (n, lines))
    assert all(len({corner[cell] for cell in line}) == n for line in lines)
    held = Counter(corner)
    assert held.keys() <= set(range(n + k)) and all(held[s] >= n - k for s in range(n + k))
    assert sum(a == b for a, b in zip(small, corner)) == t


def test_every_small_corner_meets_rysers_condition():
    for n, k in product(range(1, 13), repeat=2):
        for t in range(largest(n, k) + 1) if k <= n else ():
            if (n, k, t) != (2, 1, 2):
                assert_corner_pair(n, k, t)


def test_larger_corners_do_too():
    rng = random.Random(0)
    for k, n in rng.sample(list(combinations(range(1, 70), 2)), 60):
        top = largest(n, k)
        for t in 1, rng.randint(0, top), top - rng.randint(0, k * k), top:
            assert_corner_pair(n, k, t)


def test_no_small_case_lies_past_the_order_that_the_proof_starts_from(monkeypatch):
    stored = list(two_orders.small_cases())
    monkeypatch.setattr(two_orders, "PROVED_FROM", PROVED_FROM + 10)
    assert list(two_orders.small_cases()) == stored
    left = f"leave {sum(len(values) for _, values in stored)} values on {len(stored)} boards"
    assert left in (ROOT / "docs/mathematics/two-orders.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("engine", ["auto", "sat", CPSAT])
@pytest.mark.parametrize("name", ["latin:2,3", "latin:3,4", "latin:2,2x2", "latin:3,2x2"])
def test_engines_against_brute_force(name, engine, in_place):
    found = spectrum(name, engine=engine)
    assert (set(found.feasible), found.unknown) == (brute.spectrum(name), [])


@pytest.mark.parametrize(
    ("name", "t", "engine"),
    [
        ("2x3,4x2", 28, "auto"),
        pytest.param("3x2,4x2", 27, "cpsat", marks=needs_ortools),
        ("2x2,3x2", 7, "walk"),
        ("2x3,latin:12", 35, "construct"),
        ("latin:60,100", 2800, "construct"),
        ("latin:60,61", 1000, "construct"),
    ],
)
def test_a_witness_against_the_definition(name, t, engine, in_place, tmp_path):
    answer = query(name, t, engine=engine)
    assert brute.agreement(list(map(flat, answer.squares)), name) == t
    answer.save(tmp_path / "pair.json")
    assert [(c.board, c.feasible) for c in check(tmp_path / "pair.json")] == [(name, [t])]


def test_the_count_needs_no_solver():
    for name, t in ("latin:60,100", 2801), ("4x4,8x8", 65):
        assert query(name, t, engine="construct").verdict == "infeasible"


def test_a_given_grid_is_the_smaller_square(in_place):
    grid = [[3, 2, 1], [2, 1, 3], [1, 3, 2]]
    for name in "latin:3,4", "latin:3,2x2":
        truth = brute.spectrum(name, grid=tuple(flat(grid)))
        assert set(spectrum(name, grid=grid).feasible) == truth
    assert query("latin:3,6", 5, grid=grid, engine="construct").squares[0] == grid


def test_another_solvers_model_fits_only_its_own_orientation(sudint, tmp_path):
    with Solver(bootstrap_with=CNF(from_string=sudint("encode 2x2,2x3 12").out)) as solver:
        assert solver.solve()
        model = " ".join(map(str, solver.get_model()))
    (tmp_path / "model.txt").write_text(f"s SATISFIABLE\nv {model} 0\n")
    squares = sudint("import 2x2,2x3 12 model.txt --json").json["squares"]
    assert brute.agreement(list(map(flat, squares)), "2x2,2x3") == 12
    assert_one_line(sudint("import 2x2,3x2 12 model.txt"), 1, "repeats a symbol")


@pytest.fixture(scope="module")
def stored():
    paths = ROOT / two_orders.TWO_ORDERS, ROOT / two_orders.SMALL_CASES
    return {path.relative_to(ROOT): rows for path, rows in collect(paths, row_of).items()}


def test_each_check_of_the_audit_can_fail(stored):
    assert list(two_orders.faults(stored)) == []
    file = two_orders.file_of(parse_problem("2x3,3x3"))
    [row], cases = stored[file], stored[two_orders.SMALL_CASES]
    for change, cause in [
        ({file: []}, "whole spectrum of 2x3,3x3"),
        ({file: [row._replace(feasible=row.feasible[:-1])]}, "whole spectrum of 2x3,3x3"),
        ({file: [row._replace(unknown=[36])]}, "whole spectrum of 2x3,3x3"),
        ({two_orders.SMALL_CASES: cases[:-1]}, "lacks t = "),
    ]:
        [fault] = two_orders.faults(stored | change)
        assert cause in fault


def table_in(page, heading):
    text = (
        (ROOT / "docs/mathematics" / page).read_text(encoding="utf-8").split(f"## {heading}\n")[1]
    )
    lines = re.findall(r"^\|( .*)\|$", text.split("\n## ")[0].replace("`", ""), re.MULTILINE)
    return [[field.strip() for field in line.split("|")] for line in lines]


def test_the_manual_tabulates_the_stored_spectra(stored):
    problems = two_orders.pairs(two_orders.STORED_ORDER)
    spectra = {p.boards: stored[two_orders.file_of(p)][0].feasible for p in problems}
    tops = {}
    for (a, b), feasible in spectra.items():
        latin = spectra[Board(a.n), Board(b.n)]
        bold = "" if feasible == latin else "**"
        tops[a.name, b.name.removeprefix("latin:")] = f"{bold}{max(feasible)}{bold}"
        assert feasible == list(range(max(feasible) + 1)) or (a.n, b.n) == (2, 3)
    (_, *larger), *rows = table_in("two-orders.md", "The table")
    assert {(a, b): top for a, *row in rows for b, top in zip(larger, row) if top} == tops

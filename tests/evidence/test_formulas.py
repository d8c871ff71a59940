"""Every reference formula is satisfiable exactly where brute force finds squares."""

from dataclasses import replace
from itertools import combinations, product

import brute
import pytest
from pysat.card import CardEnc
from pysat.formula import IDPool
from pysat.solvers import Solver

from sudint_sat import checker
from sudint_sat.evidence.formulas import Reference, squares_of_model
from sudint_sat.families.two_orders.counting import best_bound
from sudint_sat.model.board import NO_UNIT
from sudint_sat.model.problem import parse_problem

GRID = (0, 1, 2, 3, 2, 3, 0, 1, 1, 0, 3, 2, 3, 2, 1, 0)
EMPTY, RIGID = "cages:AAABACBBCCDBCDDD", "cages:AAAABBBCBDDCDDCC"
PAIRS = f"latin:1 latin:2 latin:3 latin:4 2x2 4x1 cube:2 cube:3 {EMPTY} {RIGID} cages:ABBA"
PAIRS += f" latin:1+diagonals latin:3+diagonals latin:4+diagonals 2x2+diagonals 2x2+{RIGID}"
PAIRS += " cages:AABB+cages:ABAB cube:2+diagonals cube:3+cages:AABABBCCC"
TWO_ORDERS = "latin:1,2 latin:2,3 latin:2,4 latin:3,4 latin:1,2x2 1x2,2x2 latin:3,2x2 3x1,4x1"
QUESTIONS = [
    *((name, 2, False, None) for name in PAIRS.split()),
    *((name, 2, False, None) for name in TWO_ORDERS.split()),
    *((name, 3, common, None) for name in ["latin:3", "2x2", "cube:2"] for common in (False, True)),
    ("latin:4", 3, False, None),
    *(("latin:4+diagonals", 3, common, None) for common in (False, True)),
    ("2x2", 2, False, GRID),
    ("2x2", 3, False, GRID),
    ("latin:2,3", 2, False, (1, 0, 0, 1)),
    ("latin:3,2x2", 2, False, (2, 1, 0, 1, 0, 2, 0, 2, 1)),
]


def model_of(formula):
    if [] in formula.clauses:
        return None
    with Solver("cadical195", bootstrap_with=formula.clauses) as solver:
        return solver.get_model() if solver.solve() else None


@pytest.mark.parametrize(("name", "count", "common", "grid"), QUESTIONS)
def test_formulas_against_brute_force(name, count, common, grid):
    problem = replace(parse_problem(name), square_count=count, common=common, grid=grid)
    truth = brute.spectrum(name, count, not common, grid)
    for t in range(problem.top + 1):
        model = model_of(Reference(problem, "direct", t).formula)
        assert (model is not None) == (t in truth), t
        if model:
            assert brute.agreement(squares_of_model(problem, model), name, not common) == t
    assert bool(model_of(Reference(problem, "empty").formula)) == bool(truth)
    for t in truth:
        if 0 < problem.top - t <= (9 if count == 2 or common else 16) and not problem.inner:
            assert model_of(Reference(problem, "trade", t).formula), t


def test_with_boxes_the_normal_form_keeps_every_set_of_agreeing_cells():
    """Symbols are relabelled, and no row moves. Sorting the first column would lose some sets."""
    name = "latin:3,2x2"
    smalls, larges = map(brute.squares, brute.boards(name))
    pairs = product(smalls, (brute.corner(large, name) for large in larges))
    truth = {tuple(a != b for a, b in zip(*pair)) for pair in pairs}
    found, if_sorted = set(), set()
    for t in range(10):
        formula = Reference(parse_problem(name), "direct", t).formula
        column = [formula.x[0][3 * row][row] for row in range(3)]
        with Solver("minisat22", bootstrap_with=formula.clauses) as solver:
            for differ in product((False, True), repeat=9):
                flags = [v if on else -v for v, on in zip(formula.differ, differ)]
                found |= {differ} if solver.solve(flags) else set()
                if_sorted |= {differ} if solver.solve(flags + column) else set()
    assert if_sorted < found == truth


def plain_formula(name, t):
    """The definition as clauses, with no symmetry broken and nothing taken from the checker."""
    pool, formula = IDPool(), checker.Formula([])
    (n, _), (m, _) = boards = brute.boards(name)
    for k, (order, units) in enumerate(boards):
        groups = [[(k, c, s) for s in range(order)] for c in range(order**2)]
        groups += [[(k, c, s) for c in unit] for unit in units for s in range(order)]
        for group in ([*map(pool.id, group)] for group in groups):
            formula.clauses += [group, *([-a, -b] for a, b in combinations(group, 2))]
    agree = [pool.id(cell) for cell in range(n * n)]
    for r, c, s in product(range(n), repeat=3):
        same, a, b = agree[r * n + c], pool.id((0, r * n + c, s)), pool.id((1, r * m + c, s))
        formula.clauses += [[-same, -a, b], [same, -a, -b]]
    formula.clauses += CardEnc.equals(agree, t, vpool=pool).clauses
    return formula


@pytest.mark.parametrize(
    "name",
    ["2x2,latin:5", "2x2,2x3", "2x2,3x2", "latin:4,2x3", "latin:3,3x2", "latin:5,2x3"],
)
def test_two_orders_against_a_formula_that_breaks_no_symmetry(name):
    problem = parse_problem(name)
    values = range(problem.top + 1)
    truth = [t for t in values if model_of(plain_formula(name, t))]
    assert [t for t in values if model_of(Reference(problem, "direct", t).formula)] == truth
    assert truth == list(range(best_bound(problem.inner.n, problem.board).most + 1))


@pytest.mark.parametrize(
    ("count", "dimension", "limit", "sizes"),
    [(2, 2, 9, {4, 6, 7, 8, 9}), (3, 2, 12, {9, 12}), (2, 3, 12, {8, 12})],
)
def test_the_sizes_of_trades(count, dimension, limit, sizes):
    formulas = {d: checker.trade_formula(count, True, dimension, d) for d in range(1, limit + 1)}
    assert {d for d, formula in formulas.items() if model_of(formula)} == sizes


@pytest.mark.parametrize("size", range(1, 7))
def test_the_counter_on_every_assignment(size):
    for d in range(size + 2):
        formula = checker.Formula([])
        formula.differ = formula.new(size)
        formula.differ_in_exactly(d)
        with Solver("minisat22", bootstrap_with=formula.clauses) as solver:
            for bits in range(2**size):
                chosen = [v if bits >> v - 1 & 1 else -v for v in formula.differ]
                assert solver.solve(assumptions=chosen) == (bits.bit_count() == d)


@pytest.mark.parametrize(
    "name", [*PAIRS.split(), "2x3+3x2", "cube:2x2", f"cube:2x2+{RIGID}+{EMPTY}+diagonals"]
)
def test_the_checker_and_the_model_see_every_unit_through_each_cell(name):
    expected = set(map(frozenset, brute.boards(name)[0][1]))
    ours, checked = parse_problem(name).board, checker.read_board(name)
    by_kind = [
        [(name, unit) for name, unit in zip(ours.kinds, units) if unit != NO_UNIT]
        for units in zip(*ours.kinds.values())
    ]
    for through in by_kind, ours.units_at, checked.offsets:
        cells = list(enumerate(through))
        units = {frozenset(c for c, own in cells if unit in own) for unit in set().union(*through)}
        assert units == expected

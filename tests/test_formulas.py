"""Every reference formula is satisfiable exactly where brute force finds squares."""

from dataclasses import replace

import brute
import pytest
from pysat.solvers import Solver

from sudint_sat import checker
from sudint_sat.evidence.formulas import Reference, squares_of_model
from sudint_sat.model.problem import parse_problem

GRID = (0, 1, 2, 3, 2, 3, 0, 1, 1, 0, 3, 2, 3, 2, 1, 0)
EMPTY, RIGID = "cages:AAABACBBCCDBCDDD", "cages:AAAABBBCBDDCDDCC"
PAIRS = f"latin:1 latin:2 latin:3 latin:4 2x2 4x1 cube:2 cube:3 {EMPTY} {RIGID} cages:ABBA"
QUESTIONS = [
    *((name, 2, False, None) for name in PAIRS.split()),
    *((name, 2, False, None) for name in ["latin:1,2", "latin:2,3", "latin:2,4", "latin:3,4"]),
    *((name, 3, common, None) for name in ["latin:3", "2x2", "cube:2"] for common in (False, True)),
    ("latin:4", 3, False, None),
    ("2x2", 2, False, GRID),
    ("2x2", 3, False, GRID),
    ("latin:2,3", 2, False, (1, 0, 0, 1)),
]


def model_of(formula):
    if [] in formula.clauses:
        return None
    with Solver("cadical195", bootstrap_with=formula.clauses) as solver:
        return solver.get_model() if solver.solve() else None


@pytest.mark.parametrize(("name", "count", "common", "grid"), QUESTIONS)
def test_formulas_against_brute_force(name, count, common, grid):
    problem = replace(parse_problem(name), count=count, common=common, grid=grid)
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

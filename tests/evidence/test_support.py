"""The support formula: beside brute force, and with symmetries that are true and false."""

from dataclasses import replace
from itertools import permutations, product
from random import Random

import brute
import pytest
from checker_cases import XOR, python_accepts
from near_misses import random_support, supported
from pysat.solvers import Solver
from support import LONG

from sudint_sat import checker
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.board import BLANK
from sudint_sat.model.problem import parse_problem
from sudint_sat.model.ranges import members

GRID = (0, 1, 2, 3, 2, 3, 0, 1, 1, 0, 3, 2, 3, 2, 1, 0)
CYCLIC = tuple((r + c) % 4 for r in range(4) for c in range(4))
EMPTY, RIGID = "cages:AAABACBBCCDBCDDD", "cages:AAAABBBCBDDCDDCC"
BOARDS = f"latin:1 latin:2 latin:3 latin:4 2x2 cube:2 cube:3 {EMPTY} {RIGID} cages:ABBA"
BOARDS += f" latin:1+diagonals latin:4+diagonals 2x2+diagonals 2x2+{RIGID} cube:3+cages:AABABBCCC"
BOARDS += " 2x2+cages:AAAABBBBCCCCDDDD cages:AABB+cages:ABAB"
QUESTIONS = [
    *((name, 2, False, None) for name in BOARDS.split()),
    *product(["latin:2", "latin:3", "2x2", "cube:3", RIGID], [3], [False, True], [None]),
    ("latin:4", 3, False, None),
    *product(["2x2"], [2, 3], [False, True], [GRID]),
    *product(["latin:4"], [2, 3], [False], [CYCLIC, tuple(XOR)]),
]


def posed(name, count=2, common=False, grid=None):
    return replace(parse_problem(name), square_count=count, common=common, grid=grid)


def models(formula):
    """One for each way to fill the squares."""
    named = range(1, (formula.agreed or [formula.differ])[-1][-1] + 1)
    if [] not in formula.clauses:
        with Solver("cadical195", bootstrap_with=formula.clauses) as solver:
            while solver.solve():
                yield (model := solver.get_model())
                solver.add_clause([-v for v in named if model[v - 1] > 0])


@pytest.mark.parametrize(("name", "count", "common", "grid"), QUESTIONS)
def test_it_is_satisfiable_just_where_brute_force_finds_squares(name, count, common, grid):
    problem, truth = posed(name, count, common, grid), brute.spectrum(name, count, not common, grid)
    for t in range(problem.top):
        reference = Reference(problem, "support", t)
        model = next(models(reference.formula), None)
        assert (model is not None) == (t in truth), t
        if model:
            squares = reference.squares(model)
            assert brute.agreement(squares, name, not common) == t
            assert grid in (None, tuple(squares[0]))


@pytest.mark.parametrize(
    ("name", "count", "common", "grid"),
    [
        ("latin:3", 2, False, None),
        ("latin:3", 3, False, None),
        ("latin:3", 3, True, None),
        ("2x2", 2, False, GRID),
    ],
)
def test_without_symmetries_its_models_are_all_the_squares(name, count, common, grid):
    problem, squares = posed(name, count, common, grid), brute.squares(brute.boards(name)[0])
    families = list(product([grid] if grid else squares, *(squares for _ in range(count - 1))))
    agreement = {family: brute.agreement(family, name, not common) for family in families}
    for t in range(problem.top):
        reference = Reference(problem, "support", t, plain=True)
        found = [tuple(map(tuple, reference.squares(m))) for m in models(reference.formula)]
        assert sorted(found) == sorted(each for each in families if agreement[each] == t)


@pytest.mark.parametrize("t", [4, 6, 8, 9, 12])
def test_with_symmetries_it_keeps_a_pair_of_each_orbit(t):
    problem = posed("2x2")
    reference = Reference(problem, "support", t)
    kept = {tuple(map(tuple, reference.squares(model))) for model in models(reference.formula)}
    reached = list(kept)
    seen = set(kept)
    for pair in reached:
        for to, names in problem.generators():
            image = tuple(tuple(names[square[c]] for c in to) for square in pair)
            if image not in seen:
                seen.add(image)
                reached.append(image)
    pairs = permutations(brute.squares(brute.boards("2x2")[0]), 2)
    assert kept < seen == {(a, b) for a, b in pairs if sum(map(int.__eq__, a, b)) == t}


def test_a_formula_that_is_not_whole_asks_only_for_a_trade():
    problem = posed("latin:5", 3)  # it has a trade of 9 cells, but no subsquare of order 3
    alone = Reference(
        problem, "support", 16, chosen={"symmetries": problem.generators(), "whole": False}
    )
    first, *_ = alone.squares(next(models(alone.formula)))
    assert first.count(BLANK) == 16
    assert next(models(Reference(problem, "support", 16).formula), None) is None


def test_symbols_are_left_out_only_with_every_exchange():
    checked = as_checked(posed("latin:6"))
    exchanges = list(checker.neighbour_exchanges(checked.boards[0]))
    assert checker.SupportFormula(checked, 30, exchanges, True).m == 3
    for left_out in exchanges:
        others = [each for each in exchanges if each != left_out]
        assert checker.SupportFormula(checked, 30, others, True).m == 6


def test_our_symmetries_are_cut_to_the_limit_and_keep_the_exchanges(monkeypatch):
    monkeypatch.setattr(checker, "MAX_MAPPED", 36 * 8)
    reference = Reference(posed("2x3"), "support", 30)
    assert (len(reference.choices["symmetries"]), reference.formula.m) == (8, 3)


def test_a_huge_board_is_refused_before_its_units_are_listed():
    problem = checker.read_problem("32x64+64x32", 2, "distinct", None)
    with pytest.raises(checker.Rejected, match="past the limit"):
        checker.support_formula(problem, 0, [], False)
    assert "units" not in vars(problem.boards[0])


def test_a_false_symmetry_refutes_a_feasible_value_and_is_refused():
    cells, symbols = list(range(16)), list(range(4))
    rows_swapped = [[c ^ 4 if c // 8 == i else c for c in cells] for i in (0, 1)]
    middle_swapped = [c ^ 12 if 4 <= c < 12 else c for c in cells]
    transposed = [c % 4 * 4 + c // 4 for c in cells]
    of_rows = [*rows_swapped, middle_swapped]
    of_columns = [[transposed[to[c]] for c in transposed] for to in of_rows]
    latin = [[to, symbols] for to in (*of_rows, *of_columns)]
    assert 12 in brute.spectrum("2x2") & brute.spectrum("latin:4", grid=CYCLIC)
    assert not python_accepts(supported("2x2", 12, latin))
    assert not python_accepts(supported("latin:4", 12, latin, grid=list(CYCLIC)))
    assert supported("latin:4", 12, latin) is None


def test_what_is_accepted_with_random_symmetries_is_true():
    rng, verdicts = Random(0), set()
    for certificate in (random_support(rng) for _ in range(1000 if LONG else 30)):
        claim = certificate["claim"]
        question = claim["board"], claim["squares"], claim["mode"] == "distinct"
        possible = brute.spectrum(*question, claim["grid"] and tuple(claim["grid"]))
        verdicts.add(
            (python_accepts(certificate), possible.isdisjoint(members(claim["infeasible"])))
        )
    assert verdicts - {(False, False)} == {(True, True), (False, True)}


@pytest.mark.parametrize(
    ("name", "order"),
    [("cages:AABBAABBCCDDCCDD", 128), ("cages:ABABCDCDABABCDCD", 128), (RIGID, 1), ("2x2", 128)],
)
def test_the_generators_of_a_layout_give_its_whole_group(name, order):
    problem = posed(name)
    maps = [to for to, _ in checker.read_symmetries(as_checked(problem), problem.generators())]
    group = [tuple(range(16))]
    for member in group:
        group += {tuple(member[c] for c in to) for to in maps} - set(group)
    assert len(group) == order

"""The verified checker and the Python checker give the same verdicts."""

import json
from collections import Counter
from itertools import accumulate
from random import Random

import pytest
from checker_cases import (
    CASES,
    LATIN,
    XOR,
    edited,
    fixture,
    proved,
    refuted,
    write_case,
)
from edge_cases import EDGES
from fuzzed import MUTANTS, RANDOM_SEEDS, mutants
from near_misses import CHANGES, MAKERS
from support import ALL_FIXTURES, LONG

from formal.tests.checker.building import naming_every_clause
from formal.tests.checker.verdicts import ACCEPTED, REFUSED
from sudint_sat import checker
from sudint_sat.model.problem import parse_problem
from sudint_sat.model.symmetries import generators
from sudint_sat.proofs.cadical import refute
from sudint_sat.verified.files import SECONDS_FOR_A_FILE, check_file


@pytest.mark.parametrize("case", [c for c in CASES if not c.limits], ids=lambda case: case.name)
def test_the_cases_of_the_python_checker(verified, case, tmp_path):
    path = write_case(case, tmp_path)
    error = check_file(verified, path, lambda *_: None, SECONDS_FOR_A_FILE).error
    assert (error.exit_status if error else 0) == (0 if case.failure is None else 1)


@pytest.mark.parametrize("name", EDGES)
def test_an_edge_of_the_format(verdict, name):
    certificate, accepted = EDGES[name]
    assert (verdict(certificate) == ACCEPTED) == accepted


@pytest.mark.parametrize("seed", RANDOM_SEEDS)
def test_the_mutants_of_the_fuzz_test(verdict, seed):
    verdicts = Counter(verdict(json.loads(text)) for text in mutants(seed))
    print(dict(verdicts))
    assert min(verdicts[ACCEPTED], verdicts[REFUSED]) > MUTANTS // 50


@pytest.mark.parametrize("path", ALL_FIXTURES, ids=lambda path: path.name)
def test_near_misses_of_a_fixture(verdict, path):
    rng, verdicts = Random(path.name), Counter()
    original = json.dumps(next(checker.read_certificates(str(path))))
    while verdicts.total() < 120:
        mutant = json.loads(original)
        rng.choice(CHANGES)(rng, mutant)
        if json.dumps(mutant) != original:
            verdicts[verdict(mutant)] += 1
    assert min(verdicts[ACCEPTED], verdicts[REFUSED]) >= 3


@pytest.mark.parametrize("make", MAKERS)
def test_random_claims_by_the_rules_of_later_versions(verdict, make):
    rng, verdicts = Random(make.__name__), Counter()
    for _ in range(2000 if LONG else 80):
        certificate = make(rng)
        if rng.random() < 0.1:
            certificate["version"] -= 1
        verdicts[verdict(certificate)] += 1
    assert min(verdicts[ACCEPTED], verdicts[REFUSED]) >= 5


# The direct formula for t = 0 on latin:1 has the variables 1 to 3 and the clauses 1 to 11.
LAST_LINE = "99 0 1 4 11 10 0"
VARIABLES, NUMBERS = range(4, 10), range(12, 24)
"""New, and so few that literals repeat and clash, and that clause numbers are used again."""


def random_line(rng):
    def numbers(most):
        return rng.choices(NUMBERS, k=rng.randint(0, most))

    number = rng.choice(NUMBERS)
    if rng.random() < 0.1:
        words = [number, "d", *numbers(2), 0]
    else:
        clause = [rng.choice([-v, v]) for v in rng.choices(VARIABLES, k=rng.randint(0, 3))]
        groups = [hint for candidate in numbers(4) for hint in (-candidate, *numbers(2))]
        words = [number, *clause, 0, *numbers(1), *groups, 0]
    return " ".join(map(str, words)) + "\n"


def test_fuzzed_rats(verdict):
    rng, verdicts = Random(0), Counter()
    for _ in range(5000 if LONG else 150):
        proof = ""
        for _ in range(100):
            longer = proof + random_line(rng)
            found = verdict(proved(longer + LAST_LINE))
            verdicts[found] += 1
            if found == ACCEPTED:
                proof = longer
    assert min(verdicts[ACCEPTED], verdicts[REFUSED]) > 1000


def by_unit_propagation(formula):
    false, hints = set(), []
    for number, clause in [*enumerate(formula.clauses, 1)] * 3:  # three passes are enough here
        left = set(clause) - false
        if len(left) <= 1 and not any(-literal in false for literal in left):
            hints.append(number)
            false |= {-literal for literal in left}
    return " ".join(map(str, [len(formula.clauses) + 1, 0, *hints, 0]))


# Each board has a cell that shares a unit with every cell of the first row, so it has no square.
@pytest.mark.parametrize(
    "board",
    [
        "cages:AAABBBCCC+diagonals+cages:ABCABCABC",
        "cube:3+diagonals+cages:ABCABCABC",
        "cube:2x2+diagonals+cages:AABBBAABCCDDCCDD+cages:ABABCDCDABABCDCD",
        "cages:AAABBBBAAABBCCCDDDCCCDDDEEEFFFEEEFFF+3x2+diagonals+2x3",
    ],
)
@pytest.mark.parametrize("rule", ["empty", "direct"])
def test_the_clauses_of_several_parts_are_numbered_alike(verdict, board, rule):
    problem = checker.read_problem(board, 3, "common", None)
    formula = (
        checker.empty_formula(problem) if rule == "empty" else checker.direct_formula(problem, 2)
    )
    proof = naming_every_clause(formula) + by_unit_propagation(formula)
    certificate = refuted(board, 2, rule, proof, squares=3, mode="common") | {"version": 3}
    assert verdict(certificate) == ACCEPTED


@pytest.mark.parametrize("name", ["trade", "cube-trade"])
def test_the_clauses_of_a_trade_formula_are_numbered_alike(verdict, name):
    certificate = fixture(name)
    claim, [refutation] = certificate["claim"], certificate["refutations"]
    problem = checker.read_problem(claim["board"], claim["squares"], claim["mode"], None)
    formula = checker.trade_formula(*checker.trade_arguments(problem, claim["infeasible"][0][0]))
    longer = refutation | {"evidence": naming_every_clause(formula) + refutation["evidence"]}
    assert verdict(certificate | {"refutations": [longer]}) == ACCEPTED


def by_support(board, d, symmetries, whole, squares=2, mode="distinct", grid=None):
    """A proof that names every clause of the formula, whether or not the symmetries are true."""
    problem = checker.read_problem(board, squares, mode, grid)
    t = problem.boards[0].size - d
    formula = checker.SupportFormula(problem, t, [checker.Symmetry(*s) for s in symmetries], whole)
    proof = naming_every_clause(formula) + refute(formula.clauses, 100_000).proof
    checker.check_lrat(formula, proof)
    evidence = {"symmetries": symmetries, "whole": whole, "proof": proof}
    claim = {"squares": squares, "mode": mode, "grid": grid}
    return refuted(board, t, "support", evidence, **claim) | {"version": 4}


def symmetries_of(board, grid=None):
    return generators(parse_problem(board).board, grid and tuple(grid))


def products(symmetries):
    """Those of two neighbours in the list, and that of all. Many are not involutions."""

    def product(one, other):
        return [[outer[i] for i in inner] for outer, inner in zip(one, other)]

    return [*map(product, symmetries, symmetries[1:]), *list(accumulate(symmetries, product))[-1:]]


CHOICES = {
    "none": lambda symmetries: [],
    "generators": list,
    "all but the last": lambda symmetries: symmetries[:-1],
    "products": products,
    "products and repeats": lambda symmetries: products(symmetries) + 2 * symmetries,
}
"""Without a grid, the last generators are the exchanges of neighbouring symbols."""

NO_TRADE = [
    ("latin:1", 1, {}),
    ("cube:1+diagonals", 1, {"squares": 3, "mode": "common"}),
    ("latin:2", 1, {}),
    ("latin:2", 3, {"squares": 4, "mode": "common"}),
    ("latin:2", 4, {"squares": 3}),
    ("latin:2+diagonals", 2, {}),
    ("latin:3", 9, {"squares": 5}),
    ("latin:3", 7, {"grid": [0, 1, 2, 1, 2, 0, 2, 0, 1]}),
    ("latin:4", 5, {"squares": 3, "mode": "common"}),
    ("latin:4", 6, {"grid": XOR}),
    ("latin:4", 9, {"squares": 3, "grid": LATIN}),
    ("latin:5", 8, {"squares": 3}),
    ("cube:2", 7, {}),
    ("cube:3", 7, {}),
    ("cube:2x2", 6, {}),
    ("2x2+diagonals", 5, {}),
    ("cages:AAAABBBBCCCCDDDD", 5, {}),
    ("2x2+cages:ABCDABCDABCDABCD+cages:AABBAABBCCDDCCDD", 5, {}),
    ("2x3+3x2", 3, {}),
]


@pytest.mark.parametrize("whole", [False, True])
@pytest.mark.parametrize(("board", "d", "claim"), NO_TRADE, ids=str)
def test_the_clauses_of_a_support_formula_are_numbered_alike(verdict, board, d, claim, whole):
    for choose in CHOICES.values():
        symmetries = choose(symmetries_of(board, claim.get("grid")))
        assert verdict(by_support(board, d, symmetries, whole, **claim)) == ACCEPTED


CELLS, SYMBOLS = list(range(16)), list(range(4))
MIDDLE_ROWS_EXCHANGED = [4 * row + column for row in (0, 2, 1, 3) for column in range(4)]


@pytest.mark.parametrize(
    ("board", "symmetry", "grid"),
    [
        ("2x2", [MIDDLE_ROWS_EXCHANGED, SYMBOLS], None),
        ("latin:4", [[1, 0, *CELLS[2:]], SYMBOLS], None),
        ("latin:4", [4 * CELLS[:4], SYMBOLS], None),
        ("latin:4", [CELLS, [0, 0, 2, 3]], None),
        ("latin:4", [CELLS, [1, 0, 2, 3]], XOR),
        ("latin:4", [MIDDLE_ROWS_EXCHANGED, SYMBOLS], XOR),
    ],
    ids=["a box", "a column", "a cell twice", "a symbol twice", "a grid's symbols", "its rows"],
)
def test_a_false_symmetry_is_refused_though_the_proof_is_valid(verdict, board, symmetry, grid):
    assert verdict(by_support(board, 3, [symmetry], whole=False, grid=grid)) == REFUSED


@pytest.mark.parametrize(
    "changes",
    [
        ["refutations.0.evidence.symmetries", lambda symmetries: symmetries[1:]],
        ["refutations.0.evidence.symmetries", lambda symmetries: symmetries[:-1]],
        ["refutations.0.evidence.whole", False],
        ["claim.board", "latin:4"],
        ["claim.squares", 3],
        ["claim.infeasible", [[9, 9]], "refutations.0.values", [[9, 9]]],
        ["claim.infeasible", [[16, 16]], "refutations.0.values", [[16, 16]]],
        ["claim.infeasible", [[11, 11], [13, 13]], "refutations.0.values", [[11, 11], [13, 13]]],
    ],
    ids=["a symmetry", "an exchange", "whole", "board", "squares", "t", "the top", "two values"],
)
def test_a_support_proof_serves_no_other_formula(verdict, changes):
    true = by_support("2x2", 5, symmetries_of("2x2"), whole=True)
    assert (verdict(true), verdict(edited(true, *changes))) == (ACCEPTED, REFUSED)

"""The verified checker and the Python checker give the same verdicts."""

import json
from collections import Counter
from random import Random

import pytest
from checker_cases import CASES, fixture, proved, python_accepts, refuted, write_case
from edge_cases import EDGES
from fuzzed import MUTANTS, RANDOM_SEEDS, mutants
from near_misses import CHANGES, MAKERS
from support import ALL_FIXTURES, LONG

from sudint_sat import checker
from tools.verified.files import check_file
from tools.verified.program import RefusedError

ACCEPTED, REFUSED, UNREAD = "accepted", "refused by the proved code", "bad syntax, or past a limit"


@pytest.fixture
def verdict(verified):
    """What the verified checker says of a certificate. The Python checker must agree."""

    def of(certificate):
        try:
            verified.check(certificate)
        except checker.Rejected as error:
            found = REFUSED if isinstance(error, RefusedError) else UNREAD
        else:
            found = ACCEPTED
        assert (found == ACCEPTED) == python_accepts(certificate), json.dumps(certificate)
        return found

    return of


@pytest.mark.parametrize("case", [c for c in CASES if not c.limits], ids=lambda case: case.name)
def test_the_cases_of_the_python_checker(verified, case, tmp_path):
    path = write_case(case, tmp_path)
    assert check_file(verified, str(path)).status == (0 if case.failure is None else 1)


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


def naming_every_clause(formula):
    """Lines that derive each clause from its own number, and so fail if the numbers differ."""
    unused = 10**9
    return "".join(
        " ".join(map(str, [unused + number, *clause, 0, number, 0])) + "\n"
        for number, clause in enumerate(formula.clauses, 1)
    )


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

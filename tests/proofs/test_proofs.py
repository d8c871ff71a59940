"""Making LRAT, from CaDiCaL and from DRAT, on random formulas."""

from itertools import product
from random import Random

import pytest
from pysat.solvers import Solver

from sudint_sat import checker
from sudint_sat.model.errors import InvalidError
from sudint_sat.proofs.cadical import refute
from sudint_sat.proofs.drat import elaborate
from sudint_sat.proofs.outside import parse_output

SQUARE = [[1, 2], [-1, 2], [1, -2], [-1, -2]]


def accepted(clauses, proof):
    formula = checker.Formula([])
    formula.clauses = clauses
    try:
        checker.check_lrat(formula, proof)
    except checker.Rejected:
        return False
    return True


def random_formula(rng, variables, clauses):
    """With early units, which are what upsets a solver's numbering of clauses."""
    sizes = rng.choices([1, 2, 3], [1, 10, 80], k=clauses)
    return [
        [v * rng.choice([-1, 1]) for v in rng.sample(range(1, variables + 1), k)] for k in sizes
    ]


def test_proofs_of_random_formulas_are_accepted():
    rng, refuted = Random(0), 0
    for _ in range(150):
        clauses = random_formula(rng, 30, 120)
        proof, model = refute(clauses, 10**6)
        if proof is None:
            assert all(set(clause) & set(model) for clause in clauses)
            continue
        refuted += 1
        assert accepted(clauses, proof)
        with Solver("glucose4", bootstrap_with=clauses, with_proof=True) as solver:
            assert not solver.solve()
            drat = parse_output("\n".join([*solver.get_proof(), "0"]).encode()).drat
        assert accepted(clauses, elaborate(clauses, drat))
    assert 30 < refuted < 140


def test_fuzzed_drat_is_elaborated_only_if_the_formula_is_false():
    rng, elaborated = Random(1), 0
    for _ in range(1500):
        clauses = random_formula(rng, 4, 16)
        steps = [(False, c[: rng.randint(1, 3)]) for c in random_formula(rng, 6, 4)]
        steps.insert(rng.randrange(4), (True, rng.choice(clauses)))
        try:
            proof = elaborate(clauses, steps)
        except InvalidError:
            continue
        elaborated += 1
        models = product(*((v, -v) for v in range(1, 5)))
        assert accepted(clauses, proof)
        assert not any(all(set(c) & set(model) for c in clauses) for model in models)
    assert elaborated > 100


def test_a_proof_with_a_new_variable():
    steps = [(False, [3, -1]), (False, [-3, 1]), (True, [1, 2]), (False, [3])]
    with pytest.raises(InvalidError):
        elaborate(SQUARE, steps[:3])
    steps = [steps[0], steps[1], steps[3]]
    assert accepted(SQUARE, elaborate(SQUARE, steps))


def test_the_empty_clause_in_the_input():
    assert accepted([[1], []], refute([[1], []], 1).proof)


@pytest.mark.parametrize(
    "data",
    [
        b"5 2 0 1 2 0\n5 d 1 0\n6 0 5 3 4 0\n",
        "c a comment\r\n5 2 0 1 2 0\r\n6 0 5 3 4 0\r\n".encode("utf-16"),
        b"a\x05\x04\x00\x02\x04\x00d\x02\x00a\x06\x00\x0a\x06\x08\x00",  # CaDiCaL before 1.9
        b"a\x0a\x04\x00\x02\x04\x00d\x02\x00a\x0c\x00\x0a\x06\x08\x00",
    ],
)
def test_lrat_as_solvers_write_it(data):
    assert accepted(SQUARE, parse_output(data).lrat)

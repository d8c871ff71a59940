"""Making LRAT, from CaDiCaL and from DRAT, on random formulas."""

from itertools import product
from random import Random

import pytest
from lrat_verdicts import accepted
from pysat.solvers import Solver
from random_drat import random_refutation
from support import LONG

from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.errors import InvalidError
from sudint_sat.model.problem import parse_problem
from sudint_sat.proofs.cadical import refute
from sudint_sat.proofs.drat import elaborate
from sudint_sat.proofs.lrat import parse_lemma
from sudint_sat.proofs.outside import parse_output

SQUARE = [[1, 2], [-1, 2], [1, -2], [-1, -2]]
CUBE = [list(clause) for clause in product([1, -1], [2, -2], [3, -3])]
BY_WAY_OF_4 = [(False, lemma) for lemma in ([-4, 1], [4, 2], [4], [2])]
"""The rest of a refutation of the cube, after the lemma [4, -1]."""
ENOUGH_RATS = 30
"""With fewer, a test on found proofs would say little about RATs."""


def lemmas(proof):
    lines = [line for line in proof.encode().splitlines() if b"d" not in line]
    return {int(line.split()[0]): parse_lemma(line) for line in lines}


def count_rats(proof):
    return sum(lemma.is_rat for lemma in lemmas(proof).values())


def is_trimmed(proof):
    *before_the_last, _ = by_number = lemmas(proof)
    return set(before_the_last) <= {hint for lemma in by_number.values() for hint in lemma.hints}


def random_formula(rng, variables, clauses):
    """With early units, which are what upsets a solver's numbering of clauses."""
    sizes = rng.choices([1, 2, 3], [1, 10, 80], k=clauses)
    return [
        [v * rng.choice([-1, 1]) for v in rng.sample(range(1, variables + 1), k)] for k in sizes
    ]


def test_a_long_proof_deletes_each_clause_after_its_last_use(monkeypatch):
    clauses = Reference(parse_problem("2x2"), "direct", 10).formula.clauses
    short = refute(clauses, 10**6).proof
    monkeypatch.setattr("sudint_sat.proofs.lrat.DELETED_AT_ONCE", 1)
    proof = refute(clauses, 10**6).proof
    assert "d" not in short and lemmas(proof) == lemmas(short)
    assert accepted(clauses, proof) and is_trimmed(proof)
    deleted = [int(w) for line in proof.splitlines() if "d" in line for w in line.split()[2:-1]]
    *earlier, last = lemmas(proof).values()
    assert sorted(deleted) == sorted({h for each in earlier for h in each.hints} - {*last.hints})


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
        elaborated = elaborate(clauses, drat)
        assert accepted(clauses, elaborated)
        assert count_rats(elaborated) == 0 and "d" not in elaborated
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


def test_a_clause_that_is_not_used_again_is_deleted_before_a_rat():
    formula = [*CUBE, [-4, 5]]
    proof = elaborate(formula, [(False, [4, -1]), (False, [5, 6]), *BY_WAY_OF_4])
    assert accepted(formula, proof) and is_trimmed(proof)
    deletion, rest = proof.split("\n", 1)
    assert deletion == "9 d 9 0" and not accepted(formula, rest)


def test_a_rat_names_even_the_clauses_whose_resolvent_is_a_tautology():
    """Our checker does not ask for that, but cake_lpr and lrat-check do."""
    proof = elaborate(CUBE, [(False, [4, -1, -1]), *BY_WAY_OF_4])
    assert proof.startswith("9 4 -1 0 0\n10 -4 1 0 -9 0\n")


def test_a_late_lemma_on_a_new_variable_is_not_made_a_rat_without_resolvents():
    """lrat-check would refuse that, as the pivot's negation has occurred."""
    come_and_gone = [(False, [-4, 3]), (True, [-4, 3])]
    refutation = [(False, lemma) for lemma in ([4, 1, 2], [-4, 1], [1], [2])]
    proof = elaborate(CUBE, come_and_gone + refutation)
    assert accepted(CUBE, proof)
    first, *_ = lemmas(proof).values()
    assert first.literals == [4, 1, 2] and not first.is_rat


def test_only_the_lemmas_that_are_needed_must_follow():
    formula = [*SQUARE, [3, 4], [-3, 4]]
    assert accepted(formula, elaborate(formula, [(False, [-4, 5]), (False, [-5, 6]), (False, [2])]))
    with pytest.raises(InvalidError, match="step 2 of the proof does not follow"):
        elaborate(formula[1:], [(False, [5, 6]), (False, [-4])])


def test_a_deleted_clause_serves_only_the_lemmas_before():
    deletion, lemma = (True, [1, 2]), (False, [2])
    assert accepted(SQUARE, elaborate(SQUARE, [lemma, deletion]))
    with pytest.raises(InvalidError, match="step 2"):
        elaborate(SQUARE, [deletion, lemma])
    with_a_copy = [*SQUARE, [2, 1]]
    assert accepted(with_a_copy, elaborate(with_a_copy, [deletion, lemma]))


def test_a_variable_may_be_any_number():
    new = 10**17
    steps = [(False, [-new, 1]), (False, [new, -1]), (False, [new])]
    assert accepted(SQUARE, elaborate(SQUARE, steps))


def test_random_proofs_with_rats_are_elaborated_and_trimmed():
    rng, with_rats = Random(2), 0
    for _ in range(2000 if LONG else 100):
        formula, steps = random_refutation(rng)
        proof = elaborate(formula, steps)
        assert accepted(formula, proof) and is_trimmed(proof), (formula, steps)
        with_rats += count_rats(proof) > 0
    assert with_rats > ENOUGH_RATS


def test_a_solver_s_proof_with_new_variables():
    formula = Reference(parse_problem("2x3"), "direct", 34).formula.clauses
    with Solver("cadical300", with_proof=True) as solver:
        solver.configure({"factor": 1})  # bounded variable addition
        solver.append_formula(formula)
        assert not solver.solve()
        drat = parse_output("\n".join(solver.get_proof()).encode()).drat
    proof = elaborate(formula, drat)
    assert accepted(formula, proof) and is_trimmed(proof)
    assert count_rats(proof) > ENOUGH_RATS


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

"""The checker finds a RAT's clauses in an index. The second checker passes over them all."""

from collections import Counter
from random import Random

import pytest
import second_formulas
from lrat_verdicts import lrat_verdict
from second_claims import Invalid
from support import LONG

VARIABLES, NUMBERS = 6, 12
"""So few that literals repeat and clash, and that clause numbers are used again."""
ENOUGH_OF_EACH = 1000
"""Lines accepted, and lines rejected. With fewer, the comparison would say little."""


def second(clauses, proof):
    try:
        second_formulas.check_proof(list(map(frozenset, clauses)), proof)
    except Invalid as error:
        return "unfinished" if "has no empty clause" in str(error) else "wrong"
    return "refuted"


def random_clause(rng, least=1):
    size = rng.randint(least, 3)
    return [rng.choice([-1, 1]) * rng.randint(1, VARIABLES) for _ in range(size)]


def random_line(rng):
    def numbers(most):
        return [rng.randint(1, NUMBERS) for _ in range(rng.randint(0, most))]

    number = rng.randint(1, NUMBERS)
    if rng.random() < 0.1:
        words = [number, "d", *numbers(2), 0]
    else:
        groups = [hint for clause in numbers(4) for hint in (-clause, *numbers(2))]
        words = [number, *random_clause(rng, least=0), 0, *numbers(1), *groups, 0]
    return " ".join(map(str, words)) + "\n"


def test_fuzzed_rats_get_the_verdict_of_the_second_checker():
    rng, verdicts = Random(0), Counter()
    for _ in range(5000 if LONG else 150):
        clauses, proof = [random_clause(rng) for _ in range(6)], ""
        for _ in range(100):
            longer = proof + random_line(rng)
            verdict = lrat_verdict(clauses, longer)
            assert verdict == second(clauses, longer), (clauses, longer)
            verdicts[verdict] += 1
            if verdict == "unfinished":
                proof = longer
    assert min(verdicts["wrong"], verdicts["unfinished"]) > ENOUGH_OF_EACH


@pytest.mark.parametrize(
    ("between", "verdict"),
    [
        pytest.param("", "wrong", id="a clause of the formula counts"),
        pytest.param("1 d 1 0", "unfinished", id="a deleted clause does not"),
        pytest.param("1 d 1 0\n3 2 -1 0 0", "wrong", id="a lemma counts, by any of its literals"),
        pytest.param("3 2 -1 0 0\n1 d 1 3 0", "unfinished", id="a deleted lemma does not"),
        pytest.param("1 d 1 0\n1 3 0 0", "unfinished", id="a number used again without it"),
        pytest.param("1 d 1 0\n1 3 -1 0 0", "wrong", id="a number used again with it"),
        pytest.param("1 d 1 0\n3 1 0 0\n1 d 3 0\n1 -1 3 0 0", "wrong", id="a number that is back"),
        pytest.param("1 d 1 0\n3 -1 -1 0 0", "wrong", id="a repeated literal"),
    ],
)
@pytest.mark.parametrize("start", ["", "2 9 0 0"], ids=["first RAT", "later RAT"])
def test_which_clauses_stand_in_the_way_of_a_rat(start, between, verdict):
    assert lrat_verdict([[-1, 2]], f"{start}\n{between}\n9 1 0 0") == verdict

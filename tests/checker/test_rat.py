"""The checker finds a RAT's clauses in an index. formal/tests/checker/ tries random RATs."""

import pytest
from lrat_verdicts import lrat_verdict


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

"""The five theorems of Results.v build, and damage breaks each for the right reason."""

import re

from damaging import CLOSED, certificates_in, failure, rewrite, squares_in

PROVED = "The five theorems of Results.v are proved."
THEOREMS = "four_squares", "cubes", "one_square_for_all", "several_shapes", "two_orders"


def test_a_second_build_compiles_nothing_and_audits_every_theorem(copy):
    result = copy.make("results")
    assert (result.returncode, result.stdout.splitlines()) == (0, [*[CLOSED] * 6, PROVED])


def test_four_squares_without_the_proof_of_a_gap(copy):
    with certificates_in(copy.data / "trades-k4.json.xz") as [certificate]:
        refutations = certificate["refutations"]
        refutations[:] = [each for each in refutations if each["values"] != [[36 - 26, 36 - 26]]]
    assert 'refutes the window formula for d =" [26]' in failure(copy, "results")


def test_cubes_with_a_proof_that_is_cut_short(copy):
    with certificates_in(copy.data / "trades-cube-k2.json.xz") as [certificate]:
        [last] = (each for each in certificate["refutations"] if each["values"] == [[112, 112]])
        last["evidence"] = "\n".join(last["evidence"].splitlines()[:-1])
    assert "[Unrefuted (LatinCube 5) [112%N]]" in failure(copy, "results")


def test_one_square_for_all_with_a_second_first_square(copy):
    """The pair is still valid, and still agrees in 5 cells, so it would do for Theorem 1.1."""
    with squares_in(copy.data / "latin-5.json.xz") as pairs:
        pairs[5].reverse()
    assert "[Damaged (Latin 5) 5]" in failure(copy, "results")


def test_several_shapes_with_boxes_that_are_magnified_the_wrong_way(copy):
    rewrite(copy.formal / "squares/Core.v", r"\(h \* g, w \* v\)", "(h * v, w * g)")
    assert 'File "./squares/Core.v", line' in failure(copy, "results")


def test_two_orders_without_a_stored_pair(copy):
    with certificates_in(copy.data / "two-orders/small-cases.json.xz") as certificates:
        [smallest] = (each for each in certificates if each["claim"]["board"] == "latin:2,3")
        smallest["chains"] = []
    assert 'gives (board, t) =" [(TwoOrders 2 3, 1)]' in failure(copy, "results")


def test_admitted_theorems(copy):
    for name in THEOREMS:
        rewrite(
            copy.formal / "ResultTheorems.v", rf"(Theorem {name} : \w+\.).*?Qed\.", r"\1 Admitted."
        )
    assert tuple(re.findall(r"Axioms: ResultTheorems\.(\w+)", failure(copy, "results"))) == THEOREMS


def test_another_statement(copy):
    theorem = "Theorem two_orders : Cubes. exact cubes. Qed.\n"
    rewrite(copy.formal / "ResultTheorems.v", r"Theorem two_orders.*", theorem)
    assert 'expected to have type "Results.Two_orders"' in failure(copy, "results")

"""The proof for three squares builds, and each kind of damage breaks it for the right reason.

Each test changes one small thing in a built copy, so that the shapes are never searched again.
"""

import pytest
from damaging import CLOSED, failure, rewrite, squares_in

PROVED = "The theorem on three squares is proved."
MISSING = '"neither the basis nor Construction 2.3 gives (board, d) ="'


def three_failure(copy):
    output = failure(copy, "three")
    assert "ThreeShapes.v" not in output
    return output


def test_a_second_build_compiles_nothing_and_audits_both_theorems(copy):
    result = copy.make("three")
    assert (result.returncode, result.stdout.splitlines()) == (0, [CLOSED, CLOSED, PROVED])


def test_a_damaged_triple(copy):
    with squares_in(copy.data / "latin-8-k3.json.xz") as triples:
        triple = triples[30]
        cell = next(cell for cell in range(64) if triple[0][cell] != triple[1][cell])
        # The three still differ pairwise in the same cells, but the last is no longer latin.
        triple[2][cell] = min(set(range(8)) - {square[cell] for square in triple})
    assert 'refuses the stored evidence:" [Damaged (Latin 8) 30]' in three_failure(copy)


def test_a_missing_value(copy):
    with squares_in(copy.data / "latin-8-k3.json.xz") as triples:
        del triples[64 - 34]
    assert f"{MISSING} [(Latin 8, 34)]" in three_failure(copy)


@pytest.mark.parametrize(
    ("listed", "complaint"),
    [
        ("16; 17; 18; 19; 20", 'refutes the exception (board, d) =" [(Sudoku 3 3, 18)]'),
        ("16; 17; 20", f"{MISSING} [(Sudoku 3 3, 19)]"),
    ],
    ids=["added", "taken away"],
)
def test_another_list_of_exceptions(copy, listed, complaint):
    rewrite(copy.formal / "ThreeStatement.v", "16; 17; 19; 20", listed)
    assert complaint in three_failure(copy)


@pytest.mark.parametrize("name", ["latin", "sudoku"])
def test_an_admitted_theorem(copy, name):
    theorem = rf"(Theorem three_{name}_squares : \w+\.).*?Qed\."
    rewrite(copy.formal / "ThreeTheorems.v", theorem, r"\1 Admitted.")
    assert f"Axioms: ThreeTheorems.three_{name}_squares" in three_failure(copy)


def test_the_proof_for_two_squares_needs_none_of_this(copy):
    compiled = [*copy.formal.glob("checker/**/*.vo"), *copy.formal.glob("made/*.vo")]
    for path in [*copy.data.glob("*-k3.*"), *compiled]:
        path.unlink()
    result = copy.make()
    assert result.returncode == 0 and "coqc" not in result.stdout

"""The proof for two squares builds, and each kind of damage breaks it for the right reason."""

import re
import shutil

import pytest
from damaging import CLOSED, failure, rewrite, squares_in

PROVED = "Theorems 1.1 and 1.2 are proved."


def test_a_second_build_compiles_nothing_and_audits_again(copy):
    result = copy.make()
    assert (result.returncode, result.stdout.splitlines()) == (0, [CLOSED, CLOSED, PROVED])


def test_what_was_built_from_a_source_that_has_moved_is_removed(copy):
    (copy.formal / "old/folder").mkdir(parents=True)
    stale = ["BasisData.v", "BasisData.vo", "Sums.vo", "Sums.vos", ".Sums.aux", "old/folder/A.vo"]
    kept = ["Mine.v", "Mine.vo"]
    for name in stale + kept:
        (copy.formal / name).touch()
    assert copy.make().stdout.splitlines() == [CLOSED, CLOSED, PROVED]
    assert [name for name in [*stale, "old", *kept] if (copy.formal / name).exists()] == kept


def test_a_damaged_square(copy):
    with squares_in(copy.data / "latin-7.json.xz") as pairs:
        first, second = pairs[30]
        cell = next(cell for cell in range(49) if first[cell] != second[cell])
        second[cell] = min(set(range(7)) - {first[cell], second[cell]})  # they still agree in 30
    assert "latin_faults 7) = [Damaged 30]" in failure(copy)


def test_a_latin_pair_with_damaged_boxes_and_a_pair_with_the_wrong_value(copy):
    with squares_in(copy.data / "2x3.json.xz") as pairs:
        cyclic = [(r + c) % 6 for r in range(6) for c in range(6)]
        pairs[20], pairs[36] = pairs[21], [cyclic, cyclic]
    output = failure(copy)
    assert "sudoku_faults 2 3" in output
    assert sorted(re.findall(r"Damaged (\d+)", output)) == ["20", "36"]


def test_a_missing_value_and_its_return(copy, built):
    with squares_in(copy.data / "3x4.json.xz") as pairs:
        del pairs[144 - 9]
    assert "sudoku_faults 3 4) = [Missing 135]" in failure(copy)
    shutil.copy2(built.data / "3x4.json.xz", copy.data)
    assert PROVED in copy.make().stdout


def test_a_missing_file(copy):
    (copy.data / "latin-9.json.xz").unlink()
    assert "cannot read sudint_sat/data/latin-9.json.xz" in failure(copy)


def test_an_admitted_lemma(copy):
    rewrite(copy.formal / "two/FourGaps.v", r"(Theorem four_gaps.*)Proof\..*", r"\1Admitted.")
    for _ in range(2):  # what the first build leaves behind must not satisfy the second
        output = failure(copy)
        assert "Axioms: FourGaps.four_gaps" in output and "Audit.v: the theorems" in output


def test_an_admitted_lemma_that_nothing_uses(copy):
    rewrite(copy.formal / "Theorems.v", r"\Z", "Lemma unused : False. Admitted.\n")
    assert re.search(r"Theorems.v:\d+:Lemma unused .* must not use", failure(copy))


def test_a_proof_by_endless_recursion(copy):
    loop = "Unset Guard Checking.\nFixpoint loop (n : nat) : False := loop n.\n"
    proof = "Theorem theorem_1_2 : Theorem_1_2. destruct (loop 0). Qed.\n"
    rewrite(copy.formal / "Theorems.v", r"Theorem theorem_1_2.*", loop + proof)
    assert "loop is assumed to be guarded" in failure(copy)


@pytest.mark.parametrize(
    "theorem",
    [
        "Theorem theorem_1_2 : Theorem_1_1. exact theorem_1_1. Qed.",
        "Theorem theorem_1_2 : False -> Theorem_1_2. easy. Qed.",
        "Definition Theorem_1_2 := True. Theorem theorem_1_2 : Theorem_1_2. easy. Qed.",
    ],
    ids=["the other theorem", "a hypothesis", "the name redefined"],
)
def test_another_statement(copy, theorem):
    rewrite(copy.formal / "Theorems.v", r"Theorem theorem_1_2.*", theorem + "\n")
    assert 'expected to have type "Statement.Theorem_1_2"' in failure(copy)

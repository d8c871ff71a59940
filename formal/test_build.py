"""The build passes as it stands, and each kind of damage breaks it for the right reason."""

import json
import lzma
import os
import re
import shutil
from contextlib import contextmanager

import pytest
from checker_cases import certificate

from sudint_sat import checker
from sudint_sat.evidence.chains import replay, witness
from tools.verified.program import RefusedError, VerifiedChecker

CLOSED, PROVED = "Closed under the global context", "Theorems 1.1 and 1.2 are proved."
SOUND = "The checker is proved sound."


def failure(copy, *targets):
    """All that a failing build prints, on one line."""
    result = copy.make(*targets)
    assert result.returncode != 0 and " proved" not in result.stdout
    return " ".join((result.stdout + result.stderr).split())


@contextmanager
def pairs_in(path):
    """The pairs of a basis file by their value, to be changed. The file keeps its date."""
    certificate, before = next(checker.read_certificates(str(path))), path.stat()
    visits = (visit for chain in certificate["chains"] for visit in replay(chain))
    pairs = {t: [list(square) for square in squares] for t, squares in visits}
    yield pairs
    certificate["chains"] = [witness("", t, squares) for t, squares in pairs.items()]
    path.write_bytes(lzma.compress(json.dumps(certificate).encode()))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def rewrite(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(encoding="utf-8"), flags=re.DOTALL)
    assert count == 1
    path.write_text(text, encoding="utf-8")


def test_a_second_build_compiles_nothing_and_audits_again(copy):
    result = copy.make()
    assert (result.returncode, result.stdout.splitlines()) == (0, [CLOSED, CLOSED, PROVED])


def test_a_damaged_square(copy):
    with pairs_in(copy.data / "latin-7.json.xz") as pairs:
        first, second = pairs[30]
        cell = next(cell for cell in range(49) if first[cell] != second[cell])
        second[cell] = min(set(range(7)) - {first[cell], second[cell]})  # they still agree in 30
    assert "latin_faults 7) = [Damaged 30]" in failure(copy)


def test_a_latin_pair_with_damaged_boxes_and_a_pair_with_the_wrong_value(copy):
    with pairs_in(copy.data / "2x3.json.xz") as pairs:
        cyclic = [(r + c) % 6 for r in range(6) for c in range(6)]
        pairs[20], pairs[36] = pairs[21], [cyclic, cyclic]
    output = failure(copy)
    assert "sudoku_faults 2 3" in output
    assert sorted(re.findall(r"Damaged (\d+)", output)) == ["20", "36"]


def test_a_missing_value_and_its_return(copy, built):
    with pairs_in(copy.data / "3x4.json.xz") as pairs:
        del pairs[144 - 9]
    assert "sudoku_faults 3 4) = [Missing 135]" in failure(copy)
    shutil.copy2(built.data / "3x4.json.xz", copy.data)
    assert PROVED in copy.make().stdout


def test_a_missing_file(copy):
    (copy.data / "latin-9.json.xz").unlink()
    assert "cannot read sudint_sat/data/latin-9.json.xz" in failure(copy)


def test_an_admitted_lemma(copy):
    rewrite(copy.formal / "MainProof.v", r"Proof\..*Qed\.", "Admitted.")
    for _ in range(2):  # what the first build leaves behind must not satisfy the second
        output = failure(copy)
        assert "Axioms: MainProof.main_proof" in output and "Audit.v: the theorems" in output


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


def checker_failure(copy):
    output = failure(copy, "program")
    assert not (copy.root / "build" / "verified-checker").exists()
    return output


def test_the_checker_is_audited_every_time(copy):
    result = copy.make("sound")
    assert (result.returncode, result.stdout.splitlines()) == (0, [CLOSED, SOUND])


@pytest.mark.parametrize(
    ("file", "check", "weaker"),
    [
        ("rules/Pigeonhole.v", r"<=\? N.of_nat \(later k\)", "<=? N.of_nat (S (later k))"),
        ("rules/Counting.v", r"bound <\? Z.of_N t", "bound <? Z.of_N t + 1"),
        ("rules/chains/Steps.v", r"obeys_mode k \(after c\)", "obeys_mode k (before c)"),
    ],
)
def test_a_weakened_rule(copy, file, check, weaker):
    rewrite(copy.formal / file, check, weaker)
    assert f'File "./{file}", line' in checker_failure(copy)


def test_an_admitted_rule(copy):
    rewrite(copy.formal / "rules/Pigeonhole.v", r"Proof\..*Qed\.", "Admitted.")
    output = checker_failure(copy)
    assert "Axioms: Pigeonhole.check_pigeonhole_sound" in output and "CheckerAudit.v: the" in output


def test_another_statement_of_soundness(copy):
    theorem = "Theorem check_sound : Claim.Sound (fun k e => false &&& check k e). easy. Qed.\n"
    rewrite(copy.formal / "Checker.v", r"Theorem check_sound.*", theorem)
    assert 'expected to have type "Claim.Sound Checker.check"' in checker_failure(copy)


def test_code_put_in_place_of_a_definition_by_an_unlisted_file(copy):
    replacement = 'Extract Constant Checker.check_values => "(fun _ _ -> true)".'
    (copy.formal / "base/Tuning.v").write_text(f"Require Sudint.Checker. {replacement}")
    assert re.search(r"Tuning.v:1:.* may steer the extraction", checker_failure(copy))


def test_another_function_of_the_same_name_is_not_taken_for_the_checker(copy):
    rule = copy.formal / "rules/Pigeonhole.v"
    impostor = "Definition check_sharing {A B C} (a : A) (b : B) (c : C) := true.\n"
    rewrite(rule, "Definition check_pigeonhole", impostor + r"\g<0>")
    rewrite(rule, "distinct k &&&", "(check_sharing k k k &&& distinct k) &&&")
    rewrite(rule, "unfold check_pigeonhole", r"\g<0>, check_sharing")
    assert copy.make("program").returncode == 0
    with (
        VerifiedChecker(copy.root / "build/verified-checker") as program,
        pytest.raises(RefusedError),
    ):
        program.check(certificate("latin:2", infeasible=[4]))

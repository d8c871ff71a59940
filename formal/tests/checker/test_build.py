"""No program is built from a checker that is damaged, or that is not the audited one."""

import re

import pytest
from checker_cases import certificate
from damaging import CLOSED, failure, rewrite

from sudint_sat.verified.program import RefusedError, VerifiedChecker

SOUND = "The checker is proved sound."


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
        ("checker/rules/Pigeonhole.v", r"<=\? N.of_nat \(later k\)", "<=? N.of_nat (S (later k))"),
        ("checker/rules/Counting.v", r"bound <\? Z.of_N t", "bound <? Z.of_N t + 1"),
        ("checker/rules/support/Images.v", r"=\? symbol_to f \(G x\)", "=? G (cell_to f x)"),
        ("checker/rules/chains/Steps.v", r"obeys_mode k \(after c\)", "obeys_mode k (before c)"),
    ],
)
def test_a_weakened_rule(copy, file, check, weaker):
    rewrite(copy.formal / file, check, weaker)
    assert f'File "./{file}", line' in checker_failure(copy)


def test_an_admitted_rule(copy):
    rewrite(copy.formal / "checker/rules/Pigeonhole.v", r"Proof\..*Qed\.", "Admitted.")
    output = checker_failure(copy)
    assert "Axioms: Pigeonhole.check_pigeonhole_sound" in output and "CheckerAudit.v: the" in output


def test_another_statement_of_soundness(copy):
    theorem = "Theorem check_sound : Claim.Sound (fun k e => false &&& check k e). easy. Qed.\n"
    rewrite(copy.formal / "Checker.v", r"Theorem check_sound.*", theorem)
    assert 'expected to have type "Claim.Sound Checker.check"' in checker_failure(copy)


def test_code_put_in_place_of_a_definition_by_an_unlisted_file(copy):
    replacement = 'Extract Constant Checker.check_values => "(fun _ _ -> true)".'
    (copy.formal / "checker/base/Tuning.v").write_text(f"Require Sudint.Checker. {replacement}")
    assert re.search(r"Tuning.v:1:.* may steer the extraction", checker_failure(copy))


def test_another_function_of_the_same_name_is_not_taken_for_the_checker(copy):
    rule = copy.formal / "checker/rules/Pigeonhole.v"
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

"""For each rule, the proved code refuses a claim that brute force shows to be false."""

import brute
import pytest
from checker_cases import (
    LATIN,
    PAIR,
    STEP,
    WEIGHTS,
    XOR,
    A,
    B,
    certificate,
    counted,
    crowded,
    edited,
    enumerated,
    fixture,
    grown,
    moved,
    proved,
    shaped,
    shown,
)

from formal.tests.checker.building import by_constrained, by_list, by_window
from sudint_sat.checker import RULES
from sudint_sat.model.ranges import members
from sudint_sat.verified.program import RefusedError

FALSE_CLAIMS = {
    "squares": (shown("latin:2", 2, A, [0, 1, 0, 1]), "chain 1"),
    "a step": (
        edited(PAIR, STEP, [2, [0, 1], None, [1, 0]], "claim.feasible.0", [2, 2]),
        "chain 1",
    ),
    "the mode": (shown("latin:2", 0, A, A, B), "chain 1"),
    "the grid": (shown("latin:4", 10, LATIN, LATIN, grid=XOR), "chain 1"),
    "no evidence": (certificate("latin:2", [1]), "values"),
    "a RAT": (
        edited(
            proved("12 -3 0 0\n13 0 12 0"),
            "claim.infeasible",
            [[1, 1]],
            "refutations.0.values",
            [[1, 1]],
        ),
        "refutation 1",
    ),
    "direct": (moved("direct", 3), "refutation 1"),
    "trade": (moved("trade", 12, board="2x2"), "refutation 1"),
    "empty": (edited("empty", "claim.board", "2x2"), "refutation 1"),
    "support": (moved("support", 12, board="2x2"), "refutation 1"),
    "window": (edited(by_window("2x2", 4, squares=3), "claim.squares", 2), "refutation 1"),
    "constrained": (
        edited(by_constrained("latin:3+idempotent", [3]), "claim.board", "latin:3"),
        "refutation 1",
    ),
    "list": (by_list("latin:2", [0], [A, B]), "refutation 1"),
    "enumeration": (enumerated("2x2", 9), "refutation 1"),
    "growth": (grown("latin:4", 8, XOR), "refutation 1"),
    "shapes": (shaped("2x2", 4), "refutation 1"),
    "count": (counted("latin:2,3", 3, *WEIGHTS), "refutation 1"),
    "pigeonhole": (crowded("latin:3", 0, 3), "refutation 1"),
}


def test_no_rule_is_left_out():
    assert all(FALSE_CLAIMS[rule][0]["refutations"][0]["by"] == rule for rule in RULES)


@pytest.mark.parametrize("name", FALSE_CLAIMS)
def test_a_false_claim_is_refused(verified, name):
    false, place = FALSE_CLAIMS[name]
    claim = false["claim"]
    grid = claim["grid"] and tuple(claim["grid"])
    truth = brute.spectrum(claim["board"], claim["squares"], claim["mode"] == "distinct", grid)
    assert set(members(claim["feasible"])) - truth or set(members(claim["infeasible"])) & truth
    with pytest.raises(RefusedError, match=f"^{place}: "):
        verified.check(false)


def test_a_trade_proof_that_was_checked_before_serves_no_other_claim(verified):
    true = fixture("trade")
    assert "infeasible := [(78, 78)]" in verified.check(true)
    for other in moved("trade", 77), edited(true, "refutations.0.evidence", "9999 0 0"):
        with pytest.raises(RefusedError):
            verified.check(other)
        assert verified.check(true)

"""No mutant of a certificate gets a false claim accepted, and no input crashes the checker."""

import json
from collections import Counter

import brute
import pytest
from checker_cases import PAIR
from fuzzed import MUTANTS, RANDOM_SEEDS, mutants
from hypothesis import given
from hypothesis import strategies as st

from sudint_sat import checker
from sudint_sat.model.errors import InputError
from sudint_sat.model.ranges import members
from sudint_sat.proofs.outside import parse_output


def is_true(certificate):
    claim = certificate["claim"]
    if not set(members(claim["feasible"])) <= brute.attained(certificate):
        return False
    if not claim["infeasible"]:
        return True
    count, distinct, grid = claim["squares"], claim["mode"] == "distinct", claim["grid"]
    if claim.get("given") or checker.read_boards(claim["board"], 2)[0].identities:
        question = claim["board"], count, distinct, grid and tuple(grid), claim.get("given") or ()
        return brute.constrained_spectrum(*question).isdisjoint(members(claim["infeasible"]))
    # Three of any larger distinct family are a family too, so their spectrum is a bound.
    possible = brute.spectrum(claim["board"], min(count, 3), distinct, grid and tuple(grid))
    top = 1 + max(map(max, brute.boards(claim["board"])[0][1]))
    if count > 3 and not distinct and possible:
        # Unless all are equal, the first and one other differ, and agree wherever they all do.
        closest = max(possible - {top}, default=-1)
        return all(closest < t < top for t in members(claim["infeasible"]))
    if count > 3:
        too_few_cells = range(top - count**2 + 1, top)  # a trade has so many rows of so many cells
        rest = set(members(claim["infeasible"])).difference(too_few_cells)
        return possible.isdisjoint(rest) or _too_few_symbols(claim)
    return possible.isdisjoint(members(claim["infeasible"]))


def _too_few_symbols(claim):
    """More squares than symbols cannot differ pairwise anywhere."""
    (n, units), _ = brute.boards(claim["board"])
    return claim["squares"] > n and 1 + max(map(max, units)) not in members(claim["infeasible"])


def test_the_judge_of_mutants_knows_the_gaps_of_four_squares_in_common():
    def judged(t):
        claim = {"board": "2x2", "squares": 4, "mode": "common", "grid": None}
        return is_true({"claim": claim | {"feasible": [], "infeasible": [[t, t]]}, "chains": []})

    assert [t for t in range(17) if judged(t)] == [13, 14, 15]


@pytest.mark.parametrize("seed", RANDOM_SEEDS)
def test_fuzzed_certificates_are_rejected_or_true(seed):
    outcomes = Counter()
    for changed in mutants(seed):
        try:
            checker.check_certificate(json.loads(changed))
        except checker.Rejected:
            outcomes["rejected"] += 1
        else:
            assert is_true(json.loads(changed)), changed
            outcomes["accepted and true"] += 1
    print(dict(outcomes))
    assert min(outcomes["rejected"], outcomes["accepted and true"]) > MUTANTS // 50


@given(st.data())
def test_fuzzed_files_never_crash_the_checker(tmp_path_factory, data):
    text = json.dumps(PAIR).encode()
    at = data.draw(st.integers(0, len(text)))
    path = tmp_path_factory.getbasetemp() / "fuzzed.json"
    path.write_bytes(
        text[:at] + data.draw(st.binary(max_size=6)) + text[at + data.draw(st.integers(0, 4)) :]
    )
    try:
        accepted = list(checker.verified(str(path)))
    except checker.Rejected as error:
        assert str(path) in str(error)
    else:
        assert accepted and all(map(is_true, accepted))


LITERALS = st.integers(-4, 4).filter(bool)
LINES = st.tuples(
    st.integers(5, 12),
    st.lists(LITERALS, max_size=3),
    st.lists(st.integers(-9, 12).filter(bool), max_size=5),
)


@given(st.lists(LINES, max_size=6) | st.text("0123456789d- \n_x", max_size=40))
def test_fuzzed_lrat_never_refutes_a_satisfiable_formula(lines):
    formula = checker.Formula([])
    formula.clauses = [[1, 2], [-1, 2], [1, -2], [3]]
    if not isinstance(lines, str):
        lines = "\n".join(
            " ".join(map(str, [n, *lemma, 0, *hints, 0])) for n, lemma, hints in lines
        )
    with pytest.raises(checker.Rejected):
        checker.check_lrat(formula, lines)


@given(st.binary(max_size=40) | st.text("0123456789-dvcsSAT \n\0a", max_size=40).map(str.encode))
def test_fuzzed_solver_output_is_one_thing_or_refused(data):
    try:
        output = parse_output(data)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert sum(part is not None for part in output) == 1

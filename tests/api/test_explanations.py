"""Every rule and construction explains its verdict, with numbers that are true of the evidence."""

import re

import pytest

from sudint_sat import query, spectrum
from sudint_sat.evidence.certificate import REFUTATION_METHODS
from sudint_sat.explanations import why_attained_along

CYCLIC_7 = [[(row + column) % 7 for column in range(7)] for row in range(7)]

REFUTATIONS = {
    "trade": (("3x3", 76, {}), ["differ in exactly 5 cells", "No trade has 5 cells"]),
    "direct": (("2x2", 7, {}), ["agree in exactly 7 cells would satisfy a formula"]),
    "support": (
        ("2x3", 20, {"squares": 4}),
        ["differ in exactly 16 cells", "no 4-way trade of 16 cells in any square on this board"],
    ),
    "window": (("3x3", 55, {"squares": 4}), ["No 4-way trade has 26 cells, at any order"]),
    "constrained": (
        ("latin:7+commutative", 45, {}),
        ["exactly 45 cells would satisfy", "the identity x*y=y*x"],
    ),
    "list": (("latin:7+steiner", 19, {}), ["only 30 listed squares", "exactly 19 cells"]),
    "enumeration": (("cages:AABABBCCC", 1, {}), ["all the squares of order 3", "exactly 1 cell."]),
    "growth": (("latin:7", 43, {"grid": CYCLIC_7}), ["exactly 6 cells", "none has 6 cells"]),
    "shapes": (("2x3", 24, {"squares": 3}), ["3-way trade", "sets of 12 cells"]),
    "count": (("latin:4,5", 16, {}), ["at most 13 of the corner's 16 cells", "fewer than 16"]),
    "pigeonhole": (("2x2", 3, {"squares": 5}), ["exactly 13 cells", "5 different", "board has 4"]),
}


@pytest.mark.parametrize("rule", REFUTATIONS)
def test_a_refutation_is_explained_with_its_own_numbers(rule):
    (board, t, options), phrases = REFUTATIONS[rule]
    answer = query(board, t, **options)
    assert answer._certificate.refutation_of(t)["by"] == rule
    assert all(phrase in answer.explanation for phrase in phrases), answer.explanation


def test_only_squares_that_differ_pairwise_form_a_three_way_trade():
    pairwise, common = (query("2x3", 31, squares=3, common=each) for each in (False, True))
    assert "3-way trade" in pairwise.explanation and "no two" in pairwise.explanation
    assert "way" not in common.explanation and "no two" not in common.explanation


def test_a_board_without_squares_is_explained():
    answer = query("cages:AAABACBBCCDBCDDD", 0, engine="sat")
    assert "no square at all" in answer.explanation and "16 cells" in answer.explanation


def test_no_rule_of_the_checker_is_left_out():
    assert {*REFUTATIONS, "empty"} == set(REFUTATION_METHODS)


@pytest.mark.parametrize("shape", [(2, 5), (5, 2), (3, 4), (3, 6)])
@pytest.mark.parametrize("t", [0, 1, 24, 49, 92])
def test_the_blocks_add_up_to_t(shape, t):
    text = query(shape, t).explanation
    shares = re.findall(r"(\d+) cells? \((\d+) block", text)
    cells, blocks = zip(*(map(int, share) for share in shares))
    assert sum(blocks) == min(shape) ** 2 and f"latin squares of order {max(shape)}" in text
    assert sum(count * each for count, each in zip(blocks, cells)) == t
    assert text.endswith(f"adds up to {t}.")


@pytest.mark.parametrize(("n", "t"), [(10, 0), (11, 50), (13, 165), (20, 123)])
def test_the_parts_of_a_doubled_square_add_up_to_the_distance(n, t):
    corner, order, right, below, rest = map(
        int, re.findall(r"\d+", query(f"latin:{n}", t).explanation)
    )
    assert (order, corner + right + below, rest) == (n // 2, n * n - t, t)


def test_squares_from_a_search_are_explained_by_their_trade():
    assert query((3, 3), 77).explanation == (
        "The squares differ by a trade of 4 cells, which rearranges 2 symbols within 2 rows and "
        "2 columns. They agree in the other 77."
    )


def test_two_orders_count_the_symbols_of_the_corner():
    answer = query("latin:3,7", 4)
    _, large = answer.squares
    old = sum(symbol <= 3 for row in large[:3] for symbol in row[:3])
    assert f"in {old} of the 9 cells" in answer.explanation and "in 4 of" in answer.explanation


def test_an_unknown_value_has_none():
    answer = query("cube:4", 29, engine="construct")
    assert (answer.verdict, answer.explanation) == ("unknown", None)


def test_json_keeps_its_method_beside_the_explanation(sudint):
    answer = sudint("query 3 3 76 --json").json
    assert answer["method"] == "LRAT proof that no latin trade has this size"
    assert (answer["reason"], answer["explanation"]) == (None, query((3, 3), 76).explanation)


@pytest.mark.parametrize(
    ("board", "options"),
    [
        ("5x2", {}),
        ("latin:11", {}),
        ("2x3+3x2", {}),
        ("4x4", {"squares": 4, "engine": "construct"}),
        ("2x3", {"squares": 3, "common": True}),
        ("cube:6", {}),
        ("latin:3,5", {}),
    ],
)
def test_counting_along_a_chain_gives_what_counting_afresh_does(board, options):
    result = spectrum(board, **options)
    certificate, along = result._certificate, {}
    for chain in certificate.chains:
        along.update(why_attained_along(certificate.problem, chain))
    assert along == {t: result.answer(t).explanation for t in result.feasible} != {}

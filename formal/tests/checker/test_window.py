"""The two checkers give the same verdicts on the rule `window`."""

import pytest
from checker_cases import XOR, edited, moved

from formal.tests.checker.building import by_window, refuting
from formal.tests.checker.verdicts import ACCEPTED, REFUSED, UNREAD
from sudint_sat import checker
from sudint_sat.model.board import Board
from sudint_sat.model.symmetries import generators

NO_ROOM = {"symmetries": [], "proof": "2 0 1 0"}
CELLS, SYMBOLS = list(range(25)), list(range(5))
"""Those of the window for four squares that differ in 20 to 23 cells."""


def symmetries_of(order, dimension=2):
    return generators(Board(order, dimension=dimension), None)


@pytest.mark.parametrize(
    ("board", "d", "symmetries", "claim"),
    [
        ("latin:8", 21, symmetries_of(5), {"squares": 4}),
        ("latin:8", 21, symmetries_of(5)[:-1], {"squares": 4}),
        ("latin:8", 21, [], {"squares": 4}),
        ("latin:8", 21, [[CELLS[5:] + CELLS[:5], [1, 2, 3, 4, 0]]], {"squares": 4}),
        ("3x3+diagonals", 26, symmetries_of(6), {"squares": 4}),
        ("latin:9", 37, symmetries_of(7), {"squares": 5}),
        ("latin:4", 13, symmetries_of(4), {"squares": 3, "grid": XOR}),
        ("cube:4", 13, symmetries_of(3, 3), {}),
        ("cube:4", 13, symmetries_of(3, 3), {"squares": 3, "mode": "common"}),
        ("cube:4", 47, symmetries_of(5, 3), {"squares": 3}),  # smaller than its window
    ],
)
def test_the_clauses_are_numbered_alike(verdict, board, d, symmetries, claim):
    assert verdict(by_window(board, d, symmetries, **claim)) == ACCEPTED


@pytest.mark.parametrize(
    ("board", "t", "claim"),
    [
        ("latin:8", 64 - 1, {"squares": 4}),
        ("latin:8", 64 - 15, {"squares": 4}),
        ("latin:8", 64 - 17, {"squares": 4}),
        ("latin:5", 25 - 5, {"squares": 3, "mode": "common"}),
        ("cube:4", 64 - 9, {}),
    ],
)
def test_a_window_with_too_few_cells_needs_no_search(verdict, board, t, claim):
    assert verdict(refuting(board, [t], "window", NO_ROOM, **claim)) == ACCEPTED


def test_a_window_with_too_few_cells_takes_no_symmetries(verdict):
    evidence = NO_ROOM | {"symmetries": symmetries_of(4)}
    assert verdict(refuting("latin:8", [64 - 17], "window", evidence, squares=4)) == REFUSED


@pytest.mark.parametrize(
    ("board", "values", "squares"),
    [
        ("latin:8", [64 - 16], 4),
        ("latin:8", [64], 4),
        ("latin:8", [62, 63], 4),
        ("latin:2,3", [3], 2),
    ],
    ids=["just enough cells", "the top", "two values", "two orders"],
)
def test_the_proof_for_too_few_cells_serves_nothing_else(verdict, board, values, squares):
    assert verdict(refuting(board, values, "window", NO_ROOM, squares=squares)) == REFUSED


@pytest.mark.parametrize(
    "symmetry",
    [
        [[1, 0, *CELLS[2:]], SYMBOLS],
        [5 * CELLS[:5], SYMBOLS],
        [CELLS, [0, 0, 2, 3, 4]],
    ],
    ids=["a column", "a cell twice", "a symbol twice"],
)
def test_a_false_symmetry_is_refused_though_the_proof_is_valid(verdict, symmetry):
    assert verdict(by_window("latin:8", 21, [symmetry], squares=4)) == REFUSED


def test_a_proof_serves_every_board_and_no_other_formula(verdict):
    true = by_window("latin:8", 21, symmetries_of(5), squares=4)
    assert verdict(moved(true, 81 - 21, board="3x3")) == ACCEPTED
    for other in (
        moved(true, 64 - 16),
        moved(true, 64 - 23),
        moved(true, 64 - 21, mode="common"),
        edited(true, "refutations.0.evidence.symmetries", symmetries_of(8)),
    ):
        assert verdict(other) == REFUSED


def test_the_limits_are_those_of_the_window(verified, verdict):
    assert verdict(by_window("latin:300", 21, symmetries_of(5), squares=4)) == ACCEPTED
    past = refuting("latin:9", [81 - 64], "window", NO_ROOM)  # its window has order 32
    assert verdict(past) == UNREAD
    with pytest.raises(checker.Rejected, match="limit for the rule window"):
        verified.check(past)


def test_a_vast_window_is_refused_before_its_cells_are_listed(verdict):
    assert verdict(refuting("latin:1000", [0], "window", NO_ROOM)) == UNREAD

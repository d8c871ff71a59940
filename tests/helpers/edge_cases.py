"""Certificates at the edges of the format's page, each with whether the page accepts it."""

import json
import re
from itertools import product

from checker_cases import (
    PAIR,
    SUDOKU,
    XOR,
    A,
    X,
    counted,
    crowded,
    edited,
    enumerated,
    equal,
    grown,
    proved,
    refuted,
    shaped,
    shown,
)
from near_misses import restate
from support import ROOT


def page_example():
    page = (ROOT / "docs/mathematics/certificate-format.md").read_text(encoding="utf-8")
    return json.loads(re.search("```json\n(.*?)```", page, re.DOTALL)[1])


def cyclic_growth(n, d):
    return grown(f"latin:{n}", n * n - d, [(r + c) % n for r, c in product(range(n), repeat=2)])


def without_values(certificate):
    """Empty the refutation's values, and claim that a square agrees with itself instead."""
    squares = [SUDOKU] * certificate["claim"]["squares"]
    certificate["chains"] = [{"method": "", "t": 16, "squares": squares, "steps": []}]
    certificate["refutations"][0]["values"] = []
    restate(certificate)
    return certificate


def with_layouts(how_many):
    """Different layouts, which are the rows but for the cells of one symbol in two of them."""
    layouts = []
    for s, (i, j) in product(range(4), [(1, 2), (1, 3), (2, 3)]):
        rows = [c // 4 for c in range(16)]
        rows[X.index(s, 4 * i)], rows[X.index(s, 4 * j)] = j, i
        order = list(dict.fromkeys(rows))
        layouts.append("cages:" + "".join("ABCD"[order.index(r)] for r in rows))
    return equal("+".join(["2x2", *layouts[:how_many]]), X)


EDGES = {
    "the example on the page": (page_example(), True),
    "a step of no cells": (
        edited(PAIR, "chains.0.steps", lambda old: [[4, [], [], None], *old]),
        True,
    ),
    "a step of no cells in a grid": (
        edited(PAIR, "claim.grid", A, "chains.0.steps", lambda old: [[4, [], [], None], *old]),
        False,
    ),
    "a growth of no values": (without_values(grown("2x2", 0, SUDOKU)), True),
    "shapes of no values": (without_values(shaped("2x2", 0)), True),
    "no values, but a false automorphism": (without_values(grown("2x2", 0, SUDOKU, [XOR])), False),
    "shapes with a grid": (shaped("2x2", 7, grid=SUDOKU), True),
    "shapes on cages that are boxes": (shaped("cages:AABBAABBCCDDCCDD", 7), False),
    "shapes for four squares": (shaped("2x2", 7, squares=4), False),
    "a trade that is not placeable": (shaped("2x4", 55), True),
    "shapes of order 16": (shaped("4x4", 255), True),
    "a growth of order 41": (cyclic_growth(41, 1), False),
    "no weights for boxes that are rows": (counted("latin:2,1x3", 4, [1, 1, 0], [0, 0, -1]), True),
    "the long name in version 1": (shown("latin:1,latin:2", 1, [0], [0, 1, 1, 0]), False),
    "twelve parts": (with_layouts(11), True),
    "thirteen parts": (with_layouts(12), False),
    "a cube's boxes twice": (equal("cube:1x1+1x1", [0]), False),
    "a cube's shapes in version 1": (
        shown("cube:1x2+2x1", 8, *[[0, 1, 1, 0, 1, 0, 0, 1]] * 2),
        True,
    ),
    "a latin part and boxes in version 2": (equal("latin:4+2x2", X) | {"version": 2}, False),
    "shapes on a latin part and boxes": (shaped("latin:4+2x2", 7) | {"version": 3}, True),
    "shapes on diagonals of order 2": (shaped("latin:2+diagonals", 3) | {"version": 3}, False),
    "a pigeonhole of no values": (without_values(crowded("2x2", 0, 5)), True),
    "a pigeonhole for two in common": (crowded("latin:1", 0, 2, mode="common"), False),
}


BOARD_NAMES = {
    "cages:AABB": True,
    "cages:ABAB": True,
    "cages:BBAA": False,
    "cages:AACC": False,
    "cages:aabb": False,
    "1x2+2x1": True,
    "1x2+1x2": False,
}
EDGES |= {name: (edited(PAIR, "claim.board", name), ok) for name, ok in BOARD_NAMES.items()}

TRANSPOSE = [0, 2, 1, 3]
ENUMERATIONS = [
    ({"mode": "common"}, [], True),
    ({"squares": 3}, [], True),
    ({"squares": 3, "mode": "common"}, [], False),
    ({"squares": 4}, [], False),
    ({}, [TRANSPOSE], True),
    ({"grid": [0, 1, 1, 0]}, [], True),
    ({"grid": [0, 1, 1, 0]}, [TRANSPOSE], False),
]
EDGES |= {
    f"an enumeration with {claim} and {symmetries}": (
        enumerated("latin:2", 1, symmetries, **claim),
        ok,
    )
    for claim, symmetries, ok in ENUMERATIONS
}

# Two squares of order 1 cannot differ: clauses 1, 4, 11 and 10 of that formula conflict.
LAST_LINE = "12 0 1 4 11 10 0"
GOOD_PROOFS = [
    LAST_LINE,
    "  \n 12  0 1 4 11 10 0 ",
    f"{LAST_LINE}\nanything\t",
    f"{'9' * 18} 0 1 4 11 10 0",
    f"1 d 99 0\n1 d 0\n{LAST_LINE}",
    "20 1 1 0 1 0\n12 0 20 4 11 10 0",
    f"20 7 8 0 0\n21 -7 0 -20 99 -20 1 4 11 10 -98 99 0\n{LAST_LINE}",
]
BAD_PROOFS = [
    f"{LAST_LINE}\r\n",
    f"{LAST_LINE} 0",
    f"\t\n{LAST_LINE}",
    "12\t0 1 4 11 10 0",
    f"{'9' * 19} 0 1 4 11 10 0",
    "12 0 01 4 11 10 0",
    "12 0 +1 4 11 10 0",
    "12 0 1 4 11 1_0 0",
    "12 0 \N{ARABIC-INDIC DIGIT ONE} 4 11 10 0",
    "12 -0 1 4 11 10 0",
    "-12 0 1 4 11 10 0",
    "0 0 1 4 11 10 0",
    "11 0 1 4 11 10 0",
    f"0 d 99 0\n{LAST_LINE}",
    f"x d 99 0\n{LAST_LINE}",
    f"1 d -99 0\n{LAST_LINE}",
    f"1 d 0 99 0\n{LAST_LINE}",
    f"20 7 8 0 0\n21 -7 0 -20 1 4 11 10 -20 1 0\n{LAST_LINE}",
    f"20 7 8 0 0\n21 -7 0 -20 1 4 -98 11 10 0\n{LAST_LINE}",
]


EDGES |= {ascii(proof): (proved(proof), proof in GOOD_PROOFS) for proof in GOOD_PROOFS + BAD_PROOFS}

JUST_PAST_A_LIMIT = {
    "direct": refuted("cube:11", 579, "direct", ""),
    "trade": refuted("2x2", 2, "trade", ""),
    "empty": refuted("latin:38", 0, "empty", ""),
    "support": refuted(
        "latin:32", 1023, "support", {"symmetries": [], "whole": False, "proof": ""}
    ),
    "window": refuted("latin:18", 20, "window", {"symmetries": [], "proof": ""}, squares=16),
    "constrained": refuted(
        "latin:11+(x*y)*z=x*(y*z)",
        0,
        "constrained",
        {"symmetries": [], "order": [*range(121)], "proof": ""},
    ),
    "list": refuted("latin:1", 0, "list", {"symmetries": [], "squares": [[0]] * 4097, "proof": ""}),
    "enumeration": enumerated("latin:8", 0),
    "growth": cyclic_growth(9, 65),
    "shapes": shaped("2x3", 36 - 22),
}

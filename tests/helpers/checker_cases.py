"""Certificates that a checker must accept, and ones that it must reject, each with the reason.

`run_case` takes the checker as an argument, so that damaged copies of it face the same cases.
"""

import copy
import json
import lzma
from functools import cache
from typing import Any, NamedTuple

from support import ALL_FIXTURES

from sudint_sat import checker as original


class Case(NamedTuple):
    name: str
    content: Any
    """A JSON value, or the bytes of a file."""
    failure: str | None
    limits: tuple = ()


@cache
def fixture(name):
    [path] = (path for path in ALL_FIXTURES if path.name.startswith(f"{name}.json"))
    return next(original.read_certificates(str(path)))


def edited(document, *changes):
    """A copy, in which each change (dotted path, value or function of the old value) is made."""
    document = copy.deepcopy(fixture(document) if isinstance(document, str) else document)
    for path, value in zip(changes[::2], changes[1::2]):
        *way, last = [int(key) if key.isdigit() else key for key in path.split(".")]
        place = document
        for key in way:
            place = place[key]
        place[last] = value(place[last]) if callable(value) else value
    return document


def certificate(board, feasible=(), infeasible=(), chains=(), refutations=(), **claim):
    runs = {"feasible": [[t, t] for t in feasible], "infeasible": [[t, t] for t in infeasible]}
    stated = {"kind": "partial", "board": board, "squares": 2, "mode": "distinct", "grid": None}
    return {
        "format": "sudint-certificate",
        "version": 1,
        "note": "",
        "claim": stated | runs | claim,
        "chains": [{"method": "", "t": t, "squares": s, "steps": steps} for t, s, steps in chains],
        "refutations": [{"by": by, "values": v, "evidence": e} for by, v, e in refutations],
    }


def shown(board, t, *squares, **claim):
    return certificate(board, [t], chains=[(t, list(squares), [])], squares=len(squares), **claim)


def enumerated(board, t, symmetries=(), **claim):
    return certificate(board, [], [t], [], [("enumeration", [[t, t]], list(symmetries))], **claim)


def refuted(board, t, by, evidence, **claim):
    return certificate(board, [], [t], [], [(by, [[t, t]], evidence)], **claim) | {"version": 2}


def grown(board, t, grid, automorphisms=(), **claim):
    return refuted(board, t, "growth", list(automorphisms), grid=grid, **claim)


def shaped(board, t, evidence=None, squares=3, **claim):
    return refuted(board, t, "shapes", evidence, squares=squares, **claim)


def counted(board, t, *weights):
    return refuted(board, t, "count", list(weights))


def proved(proof):
    """The true claim that two squares of order 1 cannot disagree, with this proof."""
    return certificate("latin:1", [], [0], [], [("direct", [[0, 0]], proof)])


def moved(name, t, **claim):
    """A fixture's refutation under another claim."""
    changes = ["claim.infeasible", [[t, t]], "refutations.0.values", [[t, t]]]
    return edited(name, *changes, "claim", lambda old: old | claim)


A, B = [0, 1, 1, 0], [1, 0, 0, 1]
SUDOKU = [0, 1, 2, 3, 2, 3, 0, 1, 1, 0, 3, 2, 3, 2, 1, 0]
LATIN = [0, 1, 2, 3, 1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2]
PAIR = certificate("latin:2", [0, 4], chains=[(4, [A, A], [[0, [0, 1, 1, 1], None, B]])])
STEP, TEXT = "chains.0.steps.0", json.dumps(PAIR).encode()
# On latin:1 for t = 0, clauses 1 and 4 are the units 1 and 2; 10 is (-3 -1 -2) and 11 is (3).
PROOF = "12 0 1 4 11 10 0\n"
RAT = "12 -4 1 0 0\n13 4 -1 0 -12 1 0\n14 d 2 99 0\n\n"
RAT += "15 5 -3 0 0\n16 -5 2 0 -15 4 0\n17 0 1 4 11 10 0"

ACCEPTED = [
    Case("a chain", PAIR, None),
    Case("two in a file, packed", lzma.compress(TEXT + b"\n" + TEXT), None),
    Case("UTF-16", TEXT.decode().encode("utf-16"), None),
    Case("a proof", proved(PROOF), None),
    Case("a proof with RATs and deletions", proved(RAT), None),
    Case("a blocked clause", proved("12 -4 -5 0 0\n13 4 5 0 0\n" + "14" + PROOF[2:]), None),
    Case("boxes that are rows", edited("direct", "claim.board", "1x3"), None),
    Case("a step of the first square", edited(PAIR, STEP, [0, [0, 1, 1, 1], B, None]), None),
    Case("a symmetry", enumerated("latin:2", 1, [[2, 3, 0, 1]]), None),
    Case(
        "orbits that fit the limit",
        enumerated("latin:3", 1, [[0, 1, 2, 6, 7, 8, 3, 4, 5]]),
        None,
        (("MAX_COMPARED", 12),),
    ),
    *(
        Case(path.name, path.read_bytes(), None)
        for path in sorted(
            ALL_FIXTURES, key=lambda p: p.stat().st_size * (20 if p.suffix == ".xz" else 1)
        )
    ),
]

FILES = [
    Case("an empty file", b" \n", "the file is empty"),
    Case("not JSON", b"hello", "not JSON"),
    Case("cut short", lzma.compress(TEXT)[:-8], "one whole xz stream"),
    Case("a hidden stream", lzma.compress(TEXT) + bytes(4) + lzma.compress(b"[]"), "one whole xz"),
    Case("a damaged stream", lzma.compress(TEXT)[:40] + bytes(200), "stream is damaged"),
    Case("a bad second certificate", TEXT + b"[]", "certificate 2: not a certificate"),
    Case("a repeated key", TEXT.replace(b'"note": ""', b'"note": "", "note": ""'), "repeated"),
    Case("deep nesting", b"[" * 200_000, "nested too deeply"),
    Case("a large file", TEXT, "the file is past", (("MAX_BYTES", 100),)),
    Case(
        "large content", lzma.compress(TEXT + b" " * 9000), "content is past", (("MAX_BYTES", 999),)
    ),
    Case("another format", edited(PAIR, "format", "other"), "not a certificate"),
    Case("an unknown version", edited(PAIR, "version", 5), "unknown format version"),
    Case("a version that is true", edited(PAIR, "version", True), "unknown format version"),
    Case("an extra key", edited(PAIR, "extra", 1), "expected the keys"),
    Case("a claim that is a list", edited(PAIR, "claim", list), "expected the keys"),
    Case("a note that is no string", edited(PAIR, "note", 1), "must be a string"),
    Case("chains that are no list", edited(PAIR, "chains", {}), "chains must be a list"),
]

CLAIMS = [
    Case("a board that is no string", edited(PAIR, "claim.board", 2), "must be a string"),
    Case("an unknown board", edited(PAIR, "claim.board", "latin:02"), "unknown board"),
    Case("boxes of two areas", shown("2x2+1x3", 16, SUDOKU, SUDOKU), "different orders"),
    Case("uneven cages", shown("cages:AAAB", 4, A, A), "not n cages"),
    Case("cages out of order", shown("cages:BBAA", 4, A, A), "lettered in order"),
    Case("a shape twice", shown("1x2+1x2", 4, A, A), "board is repeated"),
    Case("too many cages", shown("cages:AABBCC", 4, A, A), "not n cages"),
    Case("two orders, larger first", shown("latin:2,1", 1, A, [0]), "needs N < M"),
    Case("two orders, three squares", edited("two-orders", "claim.squares", 3), "needs N < M"),
    Case("one square", shown("latin:2", 4, A), "number of squares is outside"),
    Case("an unknown mode", edited(PAIR, "claim.mode", "any"), "unknown mode"),
    Case("an unknown kind", edited(PAIR, "claim.kind", "proof"), "unknown kind"),
    Case("a large board", PAIR, "board is past the limit", (("MAX_CELLS", 3),)),
    Case("many squares", shown("latin:2", 4, A, A, A, A), "squares are past", (("MAX_CELLS", 4),)),
    Case("a missing value", edited("spectrum", "claim.feasible.0", [1, 94]), "a spectrum claim"),
    Case("a witness of two values", edited(PAIR, "claim.kind", "witness"), "a witness claim"),
    Case("a refutation with squares", edited(PAIR, "claim.kind", "refutation"), "refutation claim"),
    Case("nothing claimed", certificate("latin:2"), "a partial claim"),
    Case("a value without evidence", edited(PAIR, "chains.0.steps", []), "no evidence for t = 0"),
    Case("a gap without evidence", edited("trade", "refutations", []), "no evidence for t = 78"),
    Case("evidence without a claim", edited(PAIR, "claim.feasible", [[4, 4]]), "not claimed"),
    Case("a run backwards", edited(PAIR, "claim.infeasible", [[2, 1]]), "a run is empty"),
    Case("runs out of order", edited(PAIR, "claim.feasible", [[4, 4], [0, 0]]), "t is outside"),
    Case("t too large", enumerated("latin:2", 5), "t is outside"),
    Case("an invalid grid", enumerated("latin:2", 1, grid=[0, 0, 1, 1]), "repeats a symbol"),
]

CHAINS = [
    Case("a changed cell", edited("witness", "chains.0.squares.1.7", lambda s: 5 - s), "repeats"),
    Case("a wrong t", shown("latin:2", 3, A, A), "agree in 4 cells"),
    Case("a t that is no integer", edited(PAIR, "chains.0.t", 4.0), "agree in 4 cells"),
    Case("a broken box", shown("2x2", 16, LATIN, LATIN), "repeats a symbol"),
    Case("a broken cage", shown("cages:ABBA", 4, A, A), "repeats a symbol"),
    Case("a broken pillar", shown("cube:2", 8, A + A, A + A), "repeats a symbol"),
    Case("a negative symbol", shown("latin:2", 4, *[[0, -1, -1, 0]] * 2), "symbol is outside"),
    Case("a large symbol", shown("latin:1", 1, [1], [1]), "symbol is outside"),
    Case("a symbol that is true", shown("latin:2", 4, A, [0, True, 1, 0]), "not an integer"),
    Case("a long square", shown("latin:2", 4, A, [*A, 0]), "must have 4 entries"),
    Case("another K", edited(PAIR, "claim.squares", 3), "must have 3 entries"),
    Case("two of three agree", shown("latin:2", 0, A, A, B), "some squares agree but not all"),
    Case("another grid", shown("latin:2", 4, A, A, grid=B), "not the given grid"),
    Case(
        "a changed grid",
        edited(PAIR, "claim.grid", A, STEP, [0, [0, 1, 1, 1], B, None]),
        "must not change",
    ),
    Case("a step with a wrong t", edited(PAIR, f"{STEP}.0", 1), "step 1: the squares agree in 0"),
    Case("a step with t false", edited(PAIR, f"{STEP}.0", False), "step 1: the squares agree in 0"),
    Case("a negative index", edited(PAIR, f"{STEP}.1.0", -4), "a gap is outside"),
    Case("a large index", edited(PAIR, f"{STEP}.1.3", 2), "off the board"),
    Case("a cell twice", edited(PAIR, STEP, [2, [0, 0], None, [0, 0]]), "listed twice"),
    Case("half a trade", edited(PAIR, STEP, [2, [0, 1], None, [1, 0]]), "step 1: not a trade"),
    Case("a negative new symbol", edited(PAIR, f"{STEP}.3.1", -1), "symbol is outside"),
    Case(
        "a step with two orders",
        edited("two-orders", "chains.0.steps", [[0, [], None, None]]),
        "take no steps",
    ),
]

PROOFS = [
    Case(
        "a truncated proof",
        edited("direct", "refutations.0.evidence", lambda p: p[: p.rindex("\n", 0, -1)]),
        "ends before the empty clause",
    ),
    Case("no hints", proved("12 0 0"), "reach no conflict"),
    Case("a wrong hint", proved("12 0 1 10 0"), "not unit"),
    Case("a hint to nothing", proved("12 0 99 0"), "names no clause"),
    Case("a hint to a deleted clause", proved("11 d 4 0\n" + PROOF), "names no clause"),
    Case(
        "a lemma that does not follow",
        proved("12 -1 0 0\n13 0 1 12 0"),
        "line 1: the hints reach no",
    ),
    Case(
        "a RAT with too few hints",
        proved("12 -4 1 0 0\n13 4 0 -12 0\n"),
        "line 2: the hints reach no",
    ),
    Case("a number in use", proved("1 0 1 4 11 10 0"), "not free"),
    Case("a negative number", proved("-1 0 1 4 11 10 0"), "not a line"),
    Case("a line without its end", proved("12 0 1 4 11 10 0 7"), "not a line"),
    Case("a line with three zeros", proved("12 0 1 4 11 10 0 0"), "not a line"),
    Case("a word", proved("12 0 one 0"), "not a line"),
    Case("a proof that is no string", proved([]), "must be a string"),
    Case("an unknown refutation", edited("direct", "refutations.0.by", "faith"), "unknown kind"),
    Case("a large formula", fixture("direct"), "formula is past", (("MAX_FORMULA", 100),)),
    Case("a large counter", proved(PROOF), "counter is past the limit", (("MAX_COUNTER", 0),)),
    Case("a direct proof for another t", moved("direct", 3), "proof line"),
    Case("a direct proof for another board", moved("direct", 5, board="latin:5"), "proof line"),
    Case("a trade proof for another t", moved("trade", 77), "proof line"),
    Case(
        "a trade proof for another order", moved("trade", 130, board="3x4"), "trade formula is past"
    ),
    Case("a cube's trade proof for a square", moved("cube-trade", 12, board="2x2"), "proof line"),
    Case("a grid's proof without the grid", moved("grid", 10, grid=None), "proof line"),
    Case("an empty board's proof for another", edited("empty", "claim.board", "2x2"), "proof line"),
    Case(
        "a trade proof with two orders", moved("trade", 78, board="latin:9,10"), "different orders"
    ),
    Case("a trade of no cells", moved("trade", 81), "equal squares"),
    Case(
        "one proof for two values", edited("trade", "refutations.0.values", [[78, 79]]), "one value"
    ),
]

ENUMERATIONS = [
    Case("a feasible value", enumerated("latin:3", 3), "finds such squares"),
    Case("full agreement", enumerated("latin:3", 9, squares=3), "finds such squares"),
    Case("feasible for three", enumerated("latin:3", 0, squares=3), "finds such squares"),
    Case("four squares", enumerated("latin:3", 0, squares=4), "three distinct"),
    Case("a grid with symmetries", enumerated("latin:2", 1, [[2, 3, 0, 1]], grid=A), "not apply"),
    Case("feasible from a later orbit", enumerated("2x2", 9), "finds such squares"),
    Case("feasible for a grid", enumerated("2x2", 12, grid=SUDOKU), "finds such squares"),
    Case("a false symmetry", enumerated("latin:2", 1, [[0, 1, 3, 2]]), "not a symmetry"),
    Case("a symmetry with a true", enumerated("latin:2", 1, [[2, 3, 0, True]]), "not an integer"),
    Case("with two orders", enumerated("latin:2,3", 2), "not enumerated"),
    Case("three in common", enumerated("latin:3", 1, squares=3, mode="common"), "three distinct"),
    Case("order 8", enumerated("2x4", 0), "too large to enumerate", (("MAX_LISTED", -1),)),
    Case("125 cells", enumerated("cube:5", 0), "too large to enumerate", (("MAX_LISTED", -1),)),
    Case("a long list", enumerated("latin:3", 1), "too many squares", (("MAX_LISTED", 1),)),
    Case("many pairs", enumerated("latin:3", 1), "too many pairs", (("MAX_COMPARED", 23),)),
]

XOR = [r ^ c for r in range(4) for c in range(4)]
SHIFT = [(cell + 4) % 16 for cell in range(16)]
SWAP = [*range(4, 8), *range(4), *range(8, 16)]

GROWTHS = [
    Case("a gap of a grid", grown("latin:4", 10, LATIN, [SHIFT]), None),
    Case("a gap for three squares", grown("latin:4", 10, LATIN, squares=3), None),
    Case("a trade in the grid", grown("latin:4", 12, LATIN, [SHIFT]), "growth finds such"),
    Case("a union of trades", grown("latin:4", 8, XOR), "growth finds such"),
    Case("growth without a grid", grown("latin:2", 1, None), "in a given grid"),
    Case("growth with two orders", grown("latin:2,3", 3, A), "on a board of one order"),
    Case("growth in common", grown("latin:4", 10, XOR, squares=3, mode="common"), "mode common"),
    Case("growth at distance 0", grown("latin:2", 4, A), "agrees with itself"),
    Case("not an automorphism", grown("latin:4", 10, LATIN, [SWAP]), "grid is not kept"),
    Case("a symmetry that boxes lack", grown("2x2", 11, SUDOKU, [SHIFT]), "not a symmetry"),
    Case("many moves", grown("latin:2", 1, A), "too large to grow", (("MAX_MOVES", 7),)),
    Case("a long trade", grown("latin:2", 1, A), "too large to grow", (("MAX_GROWN", 2),)),
    Case("many steps", grown("latin:4", 10, LATIN), "limit on steps", (("MAX_STEPS", 5),)),
]

SHAPES = [
    Case("no shape of 9 cells", shaped("2x2", 7), None),
    Case("no shape, transposed", shaped("3x2", 26), None),
    Case("a shape with a trade", shaped("3x3", 72), "there is a trade of 9 cells"),
    Case("a trade not completed", shaped("3x4", 135), "too large to complete"),
    Case("a shape of no cells", shaped("2x2", 16), "a shape has 1 to"),
    Case("a large shape", shaped("2x2", 7), "a shape has 1 to", (("MAX_SHAPE_CELLS", 8),)),
    Case("shapes for two squares", shaped("2x2", 12, squares=2), "three distinct"),
    Case("shapes in common", shaped("2x2", 12, mode="common"), "three distinct"),
    Case("no latin shape", shaped("latin:4", 7), None),
    Case("a latin shape", shaped("latin:3", 0), "there is a trade of 9 cells"),
    Case("shapes in a cube", shaped("cube:2x2", 63), "Sudoku and latin"),
    Case("shapes with cages", shaped("cages:AABB", 3), "Sudoku and latin"),
    Case("shapes with double boxes", shaped("2x3+3x2", 35), "one kind of box"),
    Case("shapes on a large board", shaped("3x6", 323), "too large for shapes"),
    Case("shapes with evidence", shaped("2x2", 7, []), "take no evidence"),
]

WEIGHTS = [1, 1, 0], [0, 0, -1]
COUNTS = [
    Case("a count", counted("latin:2,3", 4, *WEIGHTS), None),
    Case("a count that is reached", counted("latin:2,3", 3, *WEIGHTS), "only values above 3"),
    Case("unpaid cells", counted("latin:2,3", 3, [0] * 3, [0] * 3), "only values above 4"),
    Case("negative gains", counted("latin:2,3", 3, [1, 1, 1], [0] * 3), "only values above 6"),
    Case("a count with one order", counted("latin:2", 3, [1, 0], [0, 0]), "are counted"),
    Case("a weight too many", counted("latin:2,3", 3, [1, 1, 0], [0, 0, -1, -9]), "3 entries"),
    Case("a kind too many", counted("latin:2,3", 3, *WEIGHTS, [-9] * 3), "2 entries"),
    Case("a fractional weight", counted("latin:2,3", 4, [1, 1, 0.0], [0, 0, -1]), "not an integer"),
]

VERSIONS = [
    Case("version 2 where 1 would do", edited(PAIR, "version", 2), None),
    Case("a new rule in version 1", edited("count", "version", 1), "needs format version 2"),
    Case("a new board in version 1", shown("1x1,1x2", 1, [0], A), "needs format version 2"),
    Case("two boards of one order", shown("2x2,latin:4", 16, SUDOKU, SUDOKU), "needs N < M"),
    Case("a broken box of the larger", shown("latin:1,2x2", 1, [0], LATIN), "repeats a symbol"),
]

X = [0, 1, 2, 3, 2, 3, 0, 1, 3, 2, 1, 0, 1, 0, 3, 2]
"""Of type (2, 2), and each diagonal has every symbol."""
ROWS, COLUMNS = "cages:AAAABBBBCCCCDDDD", "cages:ABCDABCDABCDABCD"
X_CUBE = [s ^ layer for layer in range(4) for s in X]
ONLY_MAIN = [0, 2, 1, 2, 1, 0, 1, 0, 2]
INTERCALATE = [12, [0, 2, 2, 2], None, [2, 0, 0, 2]]
"""A step that keeps the rows and columns of X, but not its diagonals."""


def third(document, *changes):
    return edited(document, "version", 3, *changes)


def equal(board, square):
    return third(shown(board, len(square), square, square))


def stepped(board, square, step):
    chain = (len(square), [square, square], [step])
    return third(certificate(board, [step[0], len(square)], chains=[chain]))


def crowded(board, t, squares, evidence=None, **claim):
    return third(refuted(board, t, "pigeonhole", evidence, squares=squares, **claim))


PARTS = [
    Case("boxes and diagonals", equal("2x2+diagonals", X), None),
    Case("parts in any order", equal(f"{ROWS}+diagonals+2x2+{COLUMNS}+1x4", X), None),
    Case("diagonals of order 1", equal("latin:1+diagonals", [0]), None),
    Case("diagonals in a cube", equal(f"cube:4+{ROWS}+diagonals", X_CUBE), None),
    Case(
        "a broken main diagonal", equal("latin:3+diagonals", [1, 2, 0, 0, 1, 2, 2, 0, 1]), "repeats"
    ),
    Case("a broken antidiagonal", equal("latin:3+diagonals", ONLY_MAIN), "repeats a symbol"),
    Case("a broken second layout", equal("cages:AABB+cages:ABBA", A), "repeats a symbol"),
    Case("a layout beside boxes", equal("1x2+cages:ABBA", A), "repeats a symbol"),
    Case("a step off the diagonals", stepped("latin:4+1x4", X, INTERCALATE), None),
    Case(
        "a step that breaks a diagonal", stepped("latin:4+diagonals", X, INTERCALATE), "not a trade"
    ),
    Case("diagonals alone", equal("diagonals", [0]), "unknown board"),
    Case("a latin part that is not first", equal("2x2+latin:4", X), "unknown board"),
    Case("diagonals with two orders", shown("latin:1,2+diagonals", 1, [0], A), "unknown board"),
    Case("diagonals twice", equal("2x2+diagonals+diagonals", X), "board is repeated"),
    Case("a layout of another order", equal("2x2+cages:AABB", X), "different orders"),
    Case("a latin part of another order", equal("latin:2+2x2", X), "different orders"),
    Case("many parts", equal("2x2+diagonals", X), "limit of 1 parts", (("MAX_PARTS", 1),)),
    Case("a gap that diagonals make", third(enumerated("latin:4+diagonals", 12)), None),
    Case("no gap with diagonals", third(enumerated("latin:4+diagonals", 8)), "finds such"),
    Case(
        "a symmetry that diagonals lack",
        third(enumerated("latin:4+diagonals", 12, [SWAP])),
        "not a symmetry",
    ),
    Case("growth keeps the diagonals", third(grown("latin:4+diagonals", 12, X)), None),
    Case("growth without them", grown("latin:4", 12, X), "growth finds such"),
    Case("growth with diagonals", third(grown("latin:4+diagonals", 8, X)), "growth finds such"),
    Case("shapes with diagonals", third(shaped("2x2+diagonals", 7)), "Sudoku and latin"),
    Case("a diagonal proof without them", moved("direct-diagonals", 12, board="2x2"), "proof line"),
    Case("diagonals in version 2", third("diagonals", "version", 2), "needs format version 3"),
    Case("five shapes in version 2", third("five-shapes", "version", 2), "needs format version 3"),
]

PIGEONHOLES = [
    Case("more squares than symbols", crowded("latin:2", 0, 3), None),
    Case("as many squares as symbols", crowded("latin:3", 0, 3), "a symbol for each square"),
    Case("a larger second square", crowded("latin:1,2", 0, 2), "a symbol for each square"),
    Case("many squares in common", crowded("latin:2", 0, 3, mode="common"), "may share a symbol"),
    Case("many equal squares", crowded("latin:2", 4, 3), "equal squares differ in no cell"),
    Case("a pigeonhole with evidence", crowded("latin:2", 0, 3, []), "takes no evidence"),
    Case("the pigeonhole in version 2", third("pigeonhole", "version", 2), "format version 3"),
]

EVIDENCE = "refutations.0.evidence"
SYMMETRIES, FIRST = f"{EVIDENCE}.symmetries", f"{EVIDENCE}.symmetries.0"
SUPPORTS = [
    Case("cells that break a box", edited("support", f"{FIRST}.0", SHIFT), "not a symmetry"),
    Case("two symbols made one", edited("support", f"{FIRST}.1", [0, 0, 1, 2]), "get one name"),
    Case("a symbol too high", edited("support", f"{FIRST}.1", [0, 1, 2, 4]), "symbol is outside"),
    Case("a symbol too few", edited("support", f"{FIRST}.1", [0, 1, 2]), "must have 4 entries"),
    Case("cells without symbols", edited("support", FIRST, lambda old: old[:1]), "2 entries"),
    Case("a renamed grid", edited("support-grid", f"{FIRST}.1", [1, 0, 2, 3]), "grid is not kept"),
    Case("a dropped symmetry", edited("support", SYMMETRIES, lambda old: old[1:]), "proof line"),
    Case("a dropped exchange", edited("support", SYMMETRIES, lambda old: old[:-1]), "proof line"),
    Case("a whole that is 1", edited("support", f"{EVIDENCE}.whole", 1), "true or false"),
    Case("a proof of the whole", edited("support", f"{EVIDENCE}.whole", False), "proof line"),
    Case("a bare support proof", edited("support", EVIDENCE, PROOF), "expected the keys"),
    Case("a support proof for another t", moved("support", 12), "proof line"),
    Case("a support proof for another board", moved("support", 10, board="latin:4"), "proof line"),
    Case("a support proof without its grid", moved("support-grid", 10, grid=None), "proof line"),
    Case("a support with two orders", moved("support", 10, board="2x2,2x3"), "different orders"),
    Case("a support of no cells", moved("support", 16), "equal squares"),
    Case("a support in version 3", edited("support", "version", 3), "needs format version 4"),
    Case("a large support", fixture("support"), "counter is past", (("MAX_COUNTER", 95),)),
    Case("a large whole", fixture("support"), "board is past", (("MAX_FORMULA", 511),)),
    Case("many symmetries", fixture("support"), "too many symmetries", (("MAX_MAPPED", 175),)),
    Case("a window for another t", moved("window", 16 - 12), "proof line"),
    Case("a window for two squares", moved("window", 3, squares=2), "must have 36 entries"),
    Case("a window in mode common", moved("window", 3, mode="common"), "must have 36 entries"),
    Case(
        "a window with two orders",
        moved("window-too-small", 15, board="2x2,2x3", squares=2),
        "different orders",
    ),
    Case("a window of no cells", moved("window-too-small", 16), "equal squares"),
    Case("a window that is just large enough", moved("window-too-small", 16 - 9), "proof line"),
    Case("a symmetry of no window", edited("window-too-small", SYMMETRIES, [[[], []]]), "takes no"),
    Case("a window in version 3", edited("window", "version", 3), "needs format version 4"),
]


def constrained(board, t, *squares, steps=(), **claim):
    """A chain under constraints, which claims all its values."""
    values, chain = sorted({t, *(step[0] for step in steps)}), (t, list(squares), list(steps))
    return certificate(board, values, chains=[chain], **claim) | {"version": 4}


def asking(name, key, value):
    return edited(name, f"claim.{key}", value)


def excluding(name, *values):
    """A fixture's refutation alone, for these values."""
    runs = [[t, t] for t in values]
    claim = {"kind": "partial", "feasible": [], "infeasible": runs}
    return edited(
        name, "chains", [], "refutations.0.values", runs, "claim", lambda old: old | claim
    )


TO_B = [0, [0, 1, 1, 1], None, B]
SQUARES, ORDER = f"{EVIDENCE}.squares", f"{EVIDENCE}.order"
NO_CELL_MOVED, ROWS_EXCHANGED = list(range(16)), [*range(4, 8), *range(4), *range(8, 16)]
NINE_PRODUCTS = "x*(" * 8 + "x*x" + ")" * 8 + "=x"
CONSTRAINTS = [
    Case("an equation", constrained("latin:2+(x*y)*y=x", 0, A, B), None),
    Case("a name for one", constrained("latin:2+commutative", 4, A, A), None),
    Case("a broken identity", constrained("latin:2+idempotent", 4, A, A), "breaks an identity"),
    Case("the second breaks it", constrained("latin:2+(x*x)*y=y*y", 0, A, B), "breaks an identity"),
    Case("each demand", constrained("latin:2", 4, A, A, given=[0, "=", None, 0]), None),
    Case("cells that differ", constrained("latin:2", 0, A, B, given=["!"] * 4), None),
    Case("another symbol", constrained("latin:2", 4, A, A, given=[1, 1, 1, 0]), "not as given"),
    Case("a symbol of one", constrained("latin:2", 0, A, B, given=[0, *"!!!"]), "not as given"),
    Case("no agreement", constrained("latin:2", 0, A, B, given=[*"!!!="]), "not as given"),
    Case("no difference", constrained("latin:2", 4, A, A, given=[*"===!"]), "not as given"),
    Case(
        "a step past =",
        constrained("latin:2", 4, A, A, steps=[TO_B], given=[*"===="]),
        "step 1: a cell",
    ),
    Case(
        "a symbol that is true",
        constrained("latin:2", 4, A, A, given=[0, True, 1, 0]),
        "not an integer",
    ),
    Case("too few demands", constrained("latin:2", 4, A, A, given=[0]), "given must have 4"),
    Case("given in version 3", shown("latin:2", 4, A, A, given=None), "needs format version 4"),
    Case("an identity in version 3", equal("latin:2+commutative", A), "needs format version 4"),
    Case("an identity in a cube", constrained("cube:1+idempotent", 1, [0], [0]), "cube takes no"),
    Case("no product", constrained("latin:1+x=x", 1, [0], [0]), "1 to 8 products"),
    Case("nine products", constrained(f"latin:1+{NINE_PRODUCTS}", 1, [0], [0]), "1 to 8 products"),
    Case("no brackets", constrained("latin:1+x*x*x=x", 1, [0], [0]), "not a term"),
    Case("letters for brackets", constrained("latin:1+x*(x*x)=xxx", 1, [0], [0]), "not a term"),
    Case("a bracket too many", constrained("latin:1+x*(x*x))=x", 1, [0], [0]), "not a term"),
    Case("a letter after one", constrained("latin:1+x*(x*x)x=x", 1, [0], [0]), "not a term"),
    Case("letters round a product", constrained("latin:1+x*x=(x*yy)", 1, [0], [0]), "not a term"),
    Case("a letter for a bracket", constrained("latin:1+x*(x*xx=x", 1, [0], [0]), "not a term"),
    Case("many instances", fixture("list"), "limit on instances", (("MAX_INSTANCES", 26),)),
    Case("many implications", fixture("list"), "identities are past", (("MAX_FORMULA", 1457),)),
    Case("long keys", fixture("list"), "too many symmetries", (("MAX_KEYS", 80),)),
    Case("many images", fixture("list"), "for these identities", (("MAX_IMAGES", 2186),)),
    Case("many squares", fixture("list"), "list is past the limit", (("MAX_IN_LIST", 2),)),
    Case(
        "rows alone",
        edited("constrained", FIRST, [ROWS_EXCHANGED, [0, 1, 2, 3]]),
        "identity is not kept",
    ),
    Case(
        "a renamed clue",
        edited("constrained-given", FIRST, [NO_CELL_MOVED, [1, 0, 2, 3]]),
        "given cells are not",
    ),
    Case(
        "a moved clue",
        edited("constrained-given", FIRST, [ROWS_EXCHANGED, [0, 1, 2, 3]]),
        "given cells are not",
    ),
    Case(
        "a symmetry of two orders",
        edited("constrained-two-orders", SYMMETRIES, [[[0, 1, 2, 3], [0, 1]]]),
        "no symmetries",
    ),
    Case("a cell counted twice", edited("constrained", f"{ORDER}.0", 1), "a cell twice"),
    Case("a cell off the board", edited("constrained", f"{ORDER}.0", 16), "a cell is outside"),
    Case("a proof for no value", edited("constrained", "refutations.0.values", []), "at least one"),
    Case("a proof for a value more", excluding("constrained", 12, 13, 14, 15), "proof line"),
    Case("a proof without its cells", asking("constrained-given", "given", None), "proof line"),
    Case("a list without its cells", asking("list-given", "given", None), "proof line"),
    Case("a square missing", edited("list-given", SQUARES, lambda old: old[1:]), "proof line"),
    Case("an image missing", edited("list", SQUARES, lambda old: old[1:]), "list is not kept"),
    Case(
        "a listed symbol too high", edited("list-given", f"{SQUARES}.0.0", 4), "symbol is outside"
    ),
    Case("a listed pair", excluding("list", 0), "the list has such squares"),
    Case("a listed partner", excluding("list-grid", 12), "the list has such squares"),
    Case(
        "a list in common",
        edited("list", "chains", [], "claim.squares", 3, "claim.mode", "common"),
        "mode common",
    ),
    Case("a list of two orders", asking("list-empty", "board", "latin:4,5"), "are not listed"),
]

CASES = FILES + CLAIMS + CHAINS + ENUMERATIONS + GROWTHS + SHAPES + COUNTS + VERSIONS
CASES += PARTS + PIGEONHOLES + SUPPORTS + CONSTRAINTS + PROOFS + ACCEPTED


def python_accepts(certificate):
    try:
        original.check_certificate(certificate)
    except original.Rejected:
        return False
    return True


def write_case(case, folder):
    path = folder / "case.json"
    is_file = isinstance(case.content, bytes)
    path.write_bytes(case.content if is_file else json.dumps(case.content).encode())
    return path


def run_case(checker, case, folder):
    """Raise AssertionError unless this checker treats the case as it should."""
    path = write_case(case, folder)
    usual = {name: getattr(checker, name) for name, _ in case.limits}
    vars(checker).update(case.limits)
    try:
        outcome = None if list(checker.verified(str(path))) else "nothing was read"
    except checker.Rejected as error:
        outcome = str(error)
    finally:
        vars(checker).update(usual)
    if case.failure is None:
        assert outcome is None
    else:
        assert outcome and outcome.startswith(str(path)) and case.failure in outcome, outcome

"""The checker written from the format's page must agree with the one that ships."""

import json
import lzma
import random
import re
from collections import Counter
from pathlib import Path

import pytest
import second_checker

from sudint_sat.checker import Rejected, check_certificate

ROOT = Path(__file__).resolve().parent.parent
FIXTURES = sorted((ROOT / "tests/fixtures/v1").glob("*.json*"))
DATA = sorted((ROOT / "sudint_sat/data").glob("*.json*"))
DATA = [path for path in DATA if not re.match("latin-1[0-9]", path.name)]  # long chains only
MUTANTS = 120  # of each fixture, but for those that are slow to check
FEWER_MUTANTS = {
    "common.json.xz": 60,
    "cube-trade.json": 30,
    "direct.json": 60,
    "grid.json": 60,
    "spectrum.json.xz": 30,
    "three-squares.json": 60,
    "trade.json": 60,
}
JUNK = [None, True, False, 0, 1, -1, 1.0, "", "1", [], [0], [[]], [[0, 0]], {}]
BOARDS = (
    "latin:2 latin:3 latin:4 latin:6 latin:03 latin:2,3 latin:2,4 latin:3,3 1x3 3x1 2x2 2x2+1x4 "
    "2x3 3x2 3x2+2x3 2x3+2x2 2x5 5x2 cube:2 cube:3 cube:1x3 cube:4 cube:2x2 "
    "cages:AABBAABBCCDDCCDD cages:AAABACBBCCDBCDDD cages:aaaBaCBBCCDBCDDD cages:AAAB"
)
WORDS = {
    "kind": ["witness", "refutation", "spectrum", "partial"],
    "board": BOARDS.split(),
    "squares": [1, 2, 3, 4, 17],
    "mode": ["distinct", "common"],
}


def first_accepts(certificate):
    try:
        check_certificate(certificate)
    except Rejected:
        return False
    return True


def page_example():
    page = (ROOT / "docs/certificate-format.md").read_text(encoding="utf-8")
    return json.loads(re.search("```json\n(.*?)```", page, re.DOTALL)[1])


def descend(rng, node):
    """Return a container and a key in it, at a random depth."""
    while True:
        key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], list | dict)) or rng.random() < 0.15:
            return node, key
        node = node[key]


def change_anything(rng, certificate):
    node, key = descend(rng, certificate[rng.choice(["claim", "chains"])] or certificate)
    if rng.random() < 0.3:
        node, key = descend(rng, certificate)
    action = rng.randrange(5)
    if action < 2 and type(node[key]) is int:
        node[key] += rng.choice([-1, 1])
    elif action == 2:
        del node[key]
    elif action == 3 and isinstance(node, list):
        node.insert(key, node[key])
    elif action == 3:
        node["extra"] = node[key]
    else:
        node[key] = rng.choice(JUNK)


def change_claim(rng, certificate):
    key = rng.choice(["board", *WORDS])
    certificate["claim"][key] = rng.choice(WORDS[key])


def restate(certificate):
    """Claim just what the parts say that they show, so that only the evidence can be wrong."""
    yes = set()
    for chain in certificate["chains"]:
        yes |= {chain["t"], *(step[0] for step in chain["steps"])}
    runs = [run for refutation in certificate["refutations"] for run in refutation["values"]]
    no = {t for first, last in runs for t in range(first, last + 1)}
    certificate["claim"].update(
        kind="partial",
        feasible=[[t, t] for t in sorted(yes)],
        infeasible=[[t, t] for t in sorted(no)],
    )


def change_chain(rng, certificate):
    certificate["refutations"] = []
    if certificate["chains"]:
        chain = rng.choice(certificate["chains"])
        steps = chain["steps"]
        del steps[rng.randint(0, len(steps)) :]
        action = rng.randrange(5)
        if action == 0:
            rng.shuffle(chain["squares"])
        elif action == 1:
            certificate["claim"]["grid"] = rng.choice(chain["squares"])
        elif action == 2 and steps:
            del steps[rng.randrange(len(steps))]
        elif action == 3 and steps:
            rng.shuffle(rng.choice([part for part in steps[-1][1:] if part is not None]))
        elif action == 4:
            (steps[-1] if steps else chain)[0 if steps else "t"] += rng.choice([-1, 0, 1])
    restate(certificate)


def change_refutation(rng, certificate):
    if certificate["refutations"]:
        refutation = rng.choice(certificate["refutations"])
        certificate.update(chains=[], refutations=[refutation])
        t = max(0, rng.choice(refutation["values"])[0] + rng.randint(-2, 2))
        action = rng.randrange(4)
        if action == 0:
            refutation["by"] = rng.choice(["direct", "trade", "empty"])
        elif action == 1 and certificate["claim"]["board"] in ("latin:3", "2x2", "cube:3"):
            refutation.update(by="enumeration", evidence=[], values=[[t, t]])
        elif action == 2:
            change_claim(rng, certificate)
        else:
            refutation["values"] = [[t, t]]
    restate(certificate)


def change_proof(rng, certificate):
    proofs = [r for r in certificate["refutations"] if isinstance(r["evidence"], str)]
    if not proofs:
        change_refutation(rng, certificate)
        return
    refutation = rng.choice(proofs)
    certificate.update(chains=[], refutations=[refutation])
    restate(certificate)
    lines = [line.split() for line in refutation["evidence"].splitlines()]
    i = rng.randrange(len(lines))
    words = lines[i]
    inner = [j for j, word in enumerate(words) if j and word not in ("0", "d")]
    j = rng.choice(inner)
    action = rng.randrange(7)
    if action == 0:
        del lines[i]
    elif action == 1:
        lines.insert(i, words)
    elif action == 2:
        lines.insert(i, ["1", "d", str(rng.randint(1, int(words[0]))), "0"])
    elif action == 3:
        del words[j]
    elif action == 4:
        words[j] = str(-int(words[j]))
    elif action == 5:
        other = rng.choice(inner)
        words[j], words[other] = words[other], words[j]
    else:
        # Fresh variables and clause numbers: the last clause is a RAT for some choices only.
        hints = rng.choice(["", "-900001", "-900001 900002", "900002", "-900002 900001"])
        sign = rng.choice(["", "-"])
        lines[i:i] = [
            ["900001 9001 9002 0 0"],
            ["900002 9003 9002 0 0"],
            [f"900003 -9001 {sign}{rng.choice([9002, 9003])} 0 {hints} 0"],
        ]
    refutation["evidence"] = "\n".join(" ".join(line) for line in lines)


CHANGES = [change_anything] * 2 + [change_proof] * 2
CHANGES += [change_claim, change_chain, change_refutation]


def test_there_are_certificates_to_check():
    assert FIXTURES
    assert DATA


@pytest.mark.parametrize("path", FIXTURES + DATA, ids=lambda path: path.name)
def test_stored_certificates_are_accepted(path):
    assert {second_checker.accepts(value) for value in second_checker.read(path)} == {True}


def test_the_example_on_the_page_is_accepted():
    assert second_checker.accepts(page_example())
    assert first_accepts(page_example())


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.name)
def test_both_checkers_judge_mutants_alike(path):
    rng = random.Random(path.name)
    original = json.dumps(second_checker.read(path)[0])
    verdicts = Counter()
    while verdicts.total() < FEWER_MUTANTS.get(path.name, MUTANTS):
        mutant = json.loads(original)
        rng.choice(CHANGES)(rng, mutant)
        text = json.dumps(mutant)
        if text == original:
            continue
        try:
            verdict = second_checker.accepts(mutant)
        except second_checker.TooLarge:
            continue
        assert first_accepts(mutant) == verdict, text
        verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) >= 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
@pytest.mark.parametrize("pack", [bytes, lzma.compress])
def test_read_returns_every_value(tmp_path, encoding, pack):
    path = tmp_path / "values.json"
    path.write_bytes(pack(' {"a": 1}{"b": 2}\n[3]\n'.encode(encoding)))
    assert second_checker.read(path) == [{"a": 1}, {"b": 2}, [3]]


@pytest.mark.parametrize(("text", "why"), [(" \n", "empty"), ('{"a": 1, "a": 1}', "twice")])
def test_read_refuses_malformed_files(tmp_path, text, why):
    path = tmp_path / "bad.json"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=why):
        second_checker.read(path)


@pytest.mark.parametrize("space", ["\f", "\v", "\xa0"])
def test_read_allows_only_json_white_space(tmp_path, space):
    path = tmp_path / "bad.json"
    path.write_text(f"[]{space}[]", encoding="utf-8")
    with pytest.raises(json.JSONDecodeError):
        second_checker.read(path)


def test_read_wants_exactly_one_xz_stream(tmp_path):
    path = tmp_path / "bad.json.xz"
    stream = lzma.compress(b"[]", preset=0)
    for data in (stream * 2, stream + bytes(4), stream + b"\n", stream[:-1]):
        path.write_bytes(data)
        with pytest.raises(ValueError, match="one xz stream"):
            second_checker.read(path)


def refuting(t, by, evidence, **claim):
    certificate = page_example()
    certificate["claim"].update(claim)
    certificate.update(
        chains=[], refutations=[{"by": by, "values": [[t, t]], "evidence": evidence}]
    )
    restate(certificate)
    return certificate


def verdicts_on(certificate):
    return first_accepts(certificate), second_checker.accepts(certificate)


@pytest.mark.parametrize(
    ("board", "accepted"),
    [
        ("cages:AABB", True),
        ("cages:ABAB", True),
        ("cages:BBAA", False),
        ("cages:AACC", False),
        ("cages:aabb", False),
        ("1x2+2x1", True),
        ("1x2+1x2", False),
    ],
)
def test_board_names_are_canonical(board, accepted):
    certificate = page_example()
    certificate["claim"]["board"] = board
    assert verdicts_on(certificate) == (accepted, accepted)


@pytest.mark.parametrize(
    ("claim", "symmetries", "accepted"),
    [
        ({"mode": "common"}, [], True),
        ({"squares": 3}, [], True),
        ({"squares": 3, "mode": "common"}, [], False),
        ({"squares": 4}, [], False),
        ({}, [[0, 2, 1, 3]], True),
        ({"grid": [0, 1, 1, 0]}, [], True),
        ({"grid": [0, 1, 1, 0]}, [[0, 2, 1, 3]], False),
    ],
)
def test_where_an_enumeration_is_allowed(claim, symmetries, accepted):
    assert verdicts_on(refuting(1, "enumeration", symmetries, **claim)) == (accepted, accepted)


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


@pytest.mark.parametrize("proof", GOOD_PROOFS + BAD_PROOFS)
def test_lrat_is_read_strictly(proof):
    accepted = proof in GOOD_PROOFS
    assert verdicts_on(refuting(0, "direct", proof, board="latin:1")) == (accepted, accepted)


@pytest.mark.parametrize(("board", "t", "by"), [("cube:11", 579, "direct"), ("2x2", 2, "trade")])
def test_formulas_just_past_a_limit_are_not_built(board, t, by):
    with pytest.raises(second_checker.Invalid, match=f"the {by} formula is too large"):
        second_checker.check(refuting(t, by, "", board=board))


def test_a_slow_enumeration_gets_no_verdict():
    with pytest.raises(second_checker.TooLarge):
        second_checker.accepts(refuting(24, "enumeration", [], board="latin:5"))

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
MUTANTS = 200  # of each fixture, but for those that are slow to check
FEWER_MUTANTS = {
    "common.json.xz": 80,
    "cube-trade.json": 30,
    "direct.json": 100,
    "grid.json": 80,
    "spectrum.json.xz": 30,
    "three-squares.json": 80,
    "trade.json": 80,
}
JUNK = [None, True, False, 0, 1, -1, 1.0, "", "1", [], [0], [[]], [[0, 0]], {}]
BOARDS = (
    "latin:2 latin:3 latin:4 latin:6 latin:03 latin:2,3 latin:2,4 latin:3,3 1x3 3x1 2x2 2x2+1x4 "
    "2x3 3x2 3x2+2x3 2x3+2x2 2x5 5x2 cube:2 cube:3 cube:1x3 cube:4 cube:2x2 "
    "cages:AABBAABBCCDDCCDD cages:aaabacbbccdbcddd cages:aaaBaCBBCCDBCDDD cages:AAAB"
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


def has_symmetries(certificate):
    return re.search(r'"evidence": (?!\[\])', json.dumps(certificate)) is not None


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
        if path.name == "grid-enumeration.json" and not verdict and has_symmetries(mutant):
            continue  # The page does not say whether symmetries that a grid leaves unused count.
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


def test_a_slow_enumeration_gets_no_verdict():
    certificate = page_example()
    certificate["claim"]["board"] = "latin:5"
    certificate["chains"] = []
    certificate["refutations"] = [{"by": "enumeration", "values": [[24, 24]], "evidence": []}]
    restate(certificate)
    with pytest.raises(second_checker.TooLarge):
        second_checker.accepts(certificate)

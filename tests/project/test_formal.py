"""What can be said of formal/ without Coq. The tests that run Coq are in formal/tests/."""

import doctest
import hashlib
import json
import lzma
import os
import re
import shutil
import sys

import brute
import pytest
from support import ROOT, process, program

from sudint_sat.model.theorems import theorem_1_1
from sudint_sat.verified import translate
from tools import coq_basis, coq_data
from tools.stored import BASIS

FORMAL = ROOT / "formal"


@pytest.fixture
def basis(tmp_path):
    return shutil.copytree(ROOT / BASIS, tmp_path / "basis", ignore=shutil.ignore_patterns("*-k*"))


DIGESTS = {
    "Statement.v": "2e42082a3202bc08fa66ff30c16e9aed74d035e43220d34cd63de30a96ca4a3a",
    "ThreeStatement.v": "7d4f32acc6b2bd8d98d114221131b1b143e3eb87a507984f19039907ac8adc74",
    "Results.v": "c7304ba8bf253cf4dd19991f142ab5912172f2fd75087c0c0f0966426cf1512a",
    "Claim.v": "d86bab7b78dce19f8b93e2978c4b15b0e619c9847955243b45a0dcfd31475980",
}


@pytest.mark.parametrize("name", DIGESTS)
def test_the_statement_is_unchanged(name):
    """A reader trusts this file, and no build can tell that it has been weakened."""
    text = (FORMAL / name).read_text(encoding="utf-8")
    assert hashlib.sha256(text.encode()).hexdigest() == DIGESTS[name]


def test_every_file_is_listed_and_described():
    listed = set((FORMAL / "_CoqProject").read_text(encoding="utf-8").split()[3:])
    made = {name for name in listed if name.endswith("Data.v") or name.startswith("made/")}
    found = {path.relative_to(FORMAL).as_posix() for path in FORMAL.rglob("*.v")}
    stale = re.compile(r"BasisData.v|three/\w+Data.v")  # the next build removes these
    found = {name for name in found if not stale.fullmatch(name)}
    assert found | made == listed
    page = (ROOT / "docs/mathematics/formal.md").read_text(encoding="utf-8")
    named = set(re.findall(r"`([\w/]+(?:\.v|/))`", page)) - {"formal/"}
    folders = {name.rpartition("/")[0] + "/" for name in listed} | {"checker/", "tests/"}
    assert {name for name in named if not name.startswith("tools/")} <= listed | folders
    for name in listed:
        assert name in named or name.rpartition("/")[0] + "/" in named


@pytest.mark.parametrize(
    "target", ["prove", "prove-three", "prove-all", "verified-checker", "check-verified"]
)
def test_without_coq_only_the_proofs_stop_and_say_what_to_install(tmp_path, target):
    def make(*words):
        command = program("make"), f"PYTHON={sys.executable}", *words
        return process(*command, cwd=ROOT, env={"PATH": str(tmp_path)})

    (tmp_path / "id").symlink_to(program("id"))
    result = make(target)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "make install-coq" in result.stderr
    assert make("--dry-run", "install-coq").stdout.endswith(" coq ocaml\n")
    others = make("--dry-run", "verify-all", "check", "test")
    commands = others.stdout.replace(sys.executable, "python")  # its path may hold any word
    assert others.returncode == 0 and not re.search(r"\bcoq|ocaml|formal\b", commands)


@pytest.mark.parametrize("script", [coq_basis, coq_data, translate])
def test_the_examples_in_the_scripts(script):
    results = doctest.testmod(script)
    assert results.attempted and not results.failed


def test_the_script_reads_nothing_about_three_squares(basis):
    assert coq_basis.basis_data(basis) == coq_basis.basis_data(ROOT / BASIS)


def test_the_script_copies_the_stored_pairs_with_nothing_installed(tmp_path):
    target = tmp_path / "BasisData.v"
    result = process(sys.executable, "-S", "-m", "tools.coq_basis", BASIS, target, cwd=ROOT)
    assert (result.returncode, result.stderr) == (0, "")
    section = target.read_text().split("Definition sudoku_2x3")[1].split("Definition")[0]
    values = set()
    for t, *tables in re.findall(r"Pair (\d+) (\S*?\]\]) (\S*?\]\])", section):
        squares = [list(map(int, re.findall(r"\d+", table))) for table in tables]
        values.add(brute.agreement(squares, "2x3"))
        assert brute.agreement(squares, "2x3") == int(t)
    assert values == theorem_1_1(6)


def test_the_data_is_rewritten_only_if_it_changes(basis, tmp_path):
    target = tmp_path / "BasisData.v"
    target.write_text("stale")
    for rewritten in True, False:
        os.utime(target, (1, 1))
        assert coq_basis.main([str(basis), str(target)]) == 0
        assert (target.stat().st_mtime != 1) == rewritten


def chain_of(squares, t=4, steps=()):
    chain = {"t": t, "squares": squares, "steps": steps}
    return lzma.compress(json.dumps({"chains": [chain]}).encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "cannot read"),
        (b"", "the file is empty"),
        (chain_of([])[:-5], "not exactly one whole xz stream"),
        (b"[]", "not a certificate"),
        (chain_of([[0, 1, 1, 0]] * 3), "squares"),
        (chain_of([[0, 1, 1]] * 2), "a square"),
        (chain_of([[0, 1, 1, "0"]] * 2), "a symbol"),
        (chain_of([[0, 1, 1, 10**9]] * 2), "a symbol"),
        (chain_of([[0, 1, 1, 0]] * 2, t=-1), "a value"),
        (chain_of([[0, 1, 1, 0]] * 2, steps=[[0, [9], None, [0]]]), "well-formed chains"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_holds_no_pairs_is_named(basis, tmp_path, capsys, content, cause):
    path, target = basis / "latin-2.json.xz", tmp_path / "BasisData.v"
    path.unlink()
    if content is not None:
        path.write_bytes(content)
    assert coq_basis.main([str(basis), str(target)]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert str(path) in line and cause in line and not target.exists()


@pytest.mark.parametrize("part", ["ThreeShapes", "FourWindows", "Orders"])
def test_the_data_is_made_with_nothing_installed(tmp_path, part):
    target = tmp_path / "Data.v"
    result = process(sys.executable, "-S", "-m", "tools.coq_data", part, target, cwd=ROOT)
    assert (result.returncode, result.stderr) == (0, "") and "0xa" in target.read_text()


@pytest.mark.parametrize("content", [None, b"", b"[]", b'{"claim": 1}'])
@pytest.mark.parametrize("part", ["ThreeShapes", "FourWindows", "CubeLatin"])
def test_a_bad_file_of_certificates_is_named(tmp_path, monkeypatch, capsys, part, content):
    monkeypatch.chdir(tmp_path)
    path, target = coq_data.PARTS[part].files[0], tmp_path / "Data.v"
    if content is not None:
        path.parent.mkdir(parents=True)
        path.write_bytes(content)
    assert coq_data.main([part, str(target)]) == 2
    [line] = capsys.readouterr().err.splitlines()
    assert str(path) in line and not target.exists()

"""What worked in release 1.0.0 still does. Its certificates are those in fixtures/v1."""

import os
import re
import sys

import pytest
from support import FIXTURES, ROOT, process

RELEASE = FIXTURES.with_name("release-1.0")
NAMES = [line.split() for line in (RELEASE / "names.txt").read_text().splitlines()]


def test_its_program_prints_the_same(tmp_path):
    env = os.environ | {"PYTHONUTF8": "1"}
    result = process(sys.executable, RELEASE / "program.py", cwd=tmp_path, env=env)
    assert (result.stdout, result.stderr) == ((RELEASE / "output.txt").read_text(), "")


@pytest.mark.parametrize("names", NAMES, ids=lambda names: names[0])
def test_its_flags_and_make_targets_stay(names, sudint):
    command, *released = names
    if command == "make":
        offered = re.findall("^([a-z-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    else:
        shown = re.sub("\x1b.*?m", "", sudint(f"{command} --help").out)
        offered = re.findall("--[a-z-]+", shown)
    assert set(released) <= set(offered)


@pytest.mark.parametrize(
    ("question", "proof"),
    [("latin:3,4 8", "latin-3-4-t8"), ("3 3 77 --grid shift.txt", "3x3-*-t77")],
)
def test_what_had_an_lrat_proof_is_still_exported(question, proof, sudint, tmp_path):
    shift = "".join(str((3 * r + r // 3 + c) % 9 + 1) for r in range(9) for c in range(9))
    (tmp_path / "shift.txt").write_text(shift)
    assert "LRAT" not in sudint(f"query {question} --out gaps/gap.json").out
    assert "--prove" in sudint("export gaps --out proofs").err
    result = sudint("export gaps/gap.json --out proofs")
    assert (result.status, result.err) == (0, "")
    [lrat] = tmp_path.glob(f"proofs/{proof}.lrat")
    assert sudint(f"import {question}", lrat).out.startswith("infeasible")

import ast
import json
import re
import shutil
import sys
from pathlib import Path

import pytest
from checker_cases import CASES, run_case
from support import ALL_FIXTURES, FIXTURES, ROOT, process

from sudint_sat import checker


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(case, tmp_path):
    run_case(checker, case, tmp_path)


def test_it_imports_the_standard_library_alone_and_asserts_nothing():
    with open(checker.__file__, encoding="utf-8") as file:
        nodes = list(ast.walk(ast.parse(file.read())))
    modules = {alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names}
    modules |= {"." * n.level + (n.module or "") for n in nodes if isinstance(n, ast.ImportFrom)}
    assert {name.partition(".")[0] for name in modules} <= sys.stdlib_module_names - {"importlib"}
    assert not any(isinstance(node, ast.Assert) for node in nodes)
    assert not {n.id for n in nodes if isinstance(n, ast.Name)} & {"__import__", "eval", "exec"}


def test_its_sections_are_those_of_the_page_in_order():
    code = re.findall("^# (.+) -{9,}$", Path(checker.__file__).read_text("utf-8"), re.M)
    page = re.findall(
        "^## (.+)$", (ROOT / "docs/mathematics/certificate-format.md").read_text("utf-8"), re.M
    )
    assert [*code, "Limits"] == page


@pytest.fixture
def alone(tmp_path):
    """Runs a copy of the checker, optimised, isolated and without site packages."""
    copy = shutil.copy(checker.__file__, tmp_path)
    return lambda *paths: process(sys.executable, "-O", "-I", "-S", copy, *paths, cwd=tmp_path)


def test_a_copy_verifies_the_frozen_fixtures(alone):
    result = alone(FIXTURES.parent)
    assert result.returncode == 0
    assert result.stdout.count("verified ") == len(ALL_FIXTURES) == 46


def test_a_copy_names_the_file_and_the_step(alone, tmp_path):
    document = next(checker.read_certificates(str(FIXTURES / "spectrum.json.xz")))
    document["chains"][0]["steps"][6][0] += 1
    (tmp_path / "bad.json").write_text(json.dumps(document))
    result = alone("bad.json")
    assert result.returncode == 1
    assert "bad.json: certificate 1: chain 1: step 7: the squares agree in" in result.stderr


def test_nothing_to_check_is_no_success(alone, tmp_path):
    (tmp_path / "empty").mkdir()
    for paths, cause in [(), "usage"], [("empty",), "no certificates"], [("gone",), "No such file"]:
        result = alone(*paths)
        assert result.returncode == 2 and cause in result.stderr


def test_every_case_holds_under_optimisation(tmp_path):
    script = f"""
import json, pathlib, sys
sys.path.insert(0, {str(ROOT / "tests" / "helpers")!r})
from checker_cases import CASES, original
for case in CASES:
    if not case.limits and isinstance(case.content, dict):
        try:
            original.check_certificate(json.loads(json.dumps(case.content)))
            print(case.failure is None)
        except original.Rejected as error:
            print(case.failure is not None and case.failure in str(error))
"""
    lines = process(sys.executable, "-O", "-c", script).stdout.split()
    assert len(lines) > 70 and set(lines) == {"True"}


def test_an_old_python_is_no_verdict():
    script = "import runpy, sys; sys.version_info = 3, 10; runpy.run_path(sys.argv[1])"
    result = process(sys.executable, "-c", script, checker.__file__)
    assert (result.returncode, result.stderr) == (2, "the checker needs Python 3.11 or later\n")

"""ortools is installed wherever it has a wheel. Elsewhere only `--engine cpsat` is missing."""

import re
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from support import ROOT, SUDINT, assert_one_line, process

from sudint_sat import query, spectrum
from sudint_sat.model.errors import InputError

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
LIBRARIES = {each.name: each for each in map(Requirement, PROJECT["dependencies"])}
CPSAT_COMMANDS = ["query 2 3 20", "query 2 3 35", "spectrum 2 2", "encode 2 2 8"]


@pytest.mark.parametrize(
    ("system", "has_wheel"),
    [
        ("cpython 3.11 linux x86_64", True),
        ("cpython 3.14 linux aarch64", True),
        ("cpython 3.14 darwin arm64", True),
        ("cpython 3.14 darwin x86_64", True),
        ("cpython 3.14 win32 AMD64", True),
        ("cpython 3.15 linux x86_64", False),
        ("cpython 3.15 darwin arm64", False),
        ("cpython 3.13 win32 ARM64", False),
        ("cpython 3.13 linux ppc64le", False),
        ("cpython 3.13 freebsd14 amd64", False),
        ("pypy 3.11 linux x86_64", False),
    ],
)
def test_it_is_required_where_it_has_a_wheel(system, has_wheel):
    names = "implementation_name", "python_version", "sys_platform", "platform_machine"
    assert LIBRARIES["ortools"].marker.evaluate(dict(zip(names, system.split()))) == has_wheel


def test_the_extra_asks_for_the_same_releases_on_every_system():
    [extra] = map(Requirement, PROJECT["optional-dependencies"]["cpsat"])
    assert (extra.specifier, extra.marker) == (LIBRARIES["ortools"].specifier, None)


def test_the_manual_lists_all_other_libraries_for_musl():
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    listed = re.findall('"(.*?)"', page.split("## Without OR-Tools")[1].split("```")[1])
    others = [each for name, each in LIBRARIES.items() if name != "ortools"]
    assert list(map(Requirement, listed)) == others


@pytest.fixture
def missing(monkeypatch, in_place):
    for name in ["ortools", *(name for name in sys.modules if name.startswith("ortools."))]:
        monkeypatch.setitem(sys.modules, name, None)


@pytest.mark.parametrize("line", CPSAT_COMMANDS)
def test_a_command_says_that_it_is_missing(line, missing, sudint):
    result = sudint(f"{line} --engine cpsat")
    assert_one_line(result, 2, "needs the package ortools")
    assert result.out == ""


def test_the_functions_say_that_it_is_missing(missing):
    with pytest.raises(InputError, match="pip install ortools"):
        query((2, 3), 20, engine="cpsat")
    with pytest.raises(InputError, match="pip install ortools"):
        spectrum((2, 2), engine="cpsat")


@pytest.mark.parametrize("engine", ["auto", "construct", "sat", "walk"])
def test_the_other_engines_do_without(engine, missing):
    assert query((2, 3), 20, engine=engine).verdict == "feasible"


@pytest.mark.parametrize("command", ["query", "encode"])
def test_a_copy_that_does_not_load_is_named(command, tmp_path, monkeypatch):
    (tmp_path / "ortools.py").write_text("raise ImportError('DLL load failed\\nand more')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    result = process(*SUDINT, command, 2, 3, 20, "--engine", "cpsat")
    assert_one_line(result, 2, "cannot load ortools: DLL load failed;")

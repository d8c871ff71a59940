"""What other releases of Python and other systems need, as far as it can be tried here."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from support import ROOT, assert_one_line, process, program

from sudint_sat.evidence import files
from sudint_sat.model.errors import InputError
from tools.floors import floors

POSSESSIVE_GROUP = re.compile(r"(?<!\\)(?:\\\\)*[)}](?:[*+?]|\{+[\d,]+\}+)\+")
"""A closing brace counts too: it may end a group that an f-string puts in."""


@pytest.mark.parametrize("repeat", ["*", "+", "?", "{2,}", "{{1,3}}"])
def test_a_possessive_group_is_recognised(repeat):
    for repeated in "(?:ab)", "{GROUP}", r"(a\\)":
        assert POSSESSIVE_GROUP.search(repeated + repeat + "+")
        assert not POSSESSIVE_GROUP.search(repeated + repeat)
    for single in "[ab]", r"\d", r"\)":
        assert not POSSESSIVE_GROUP.search(single + repeat + "+")


def test_no_pattern_has_a_possessive_group():
    """Python 3.11.2 matches them wrongly. A possessive repeat of one character is safe."""
    found = [
        f"{path.relative_to(ROOT)}:{number}"
        for folder in ("sudint_sat", "tools", "benchmarks", "tests", "formal")
        for path in (ROOT / folder).rglob("*.py")
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if POSSESSIVE_GROUP.search(line)
    ]
    assert not found


def test_every_library_has_a_floor(tmp_path):
    assert {"typer", "distributed"} <= {f.split("==")[0] for f in floors(ROOT / "pyproject.toml")}
    (tmp_path / "p").write_text((ROOT / "pyproject.toml").read_text().replace("rich>=", "rich<"))
    with pytest.raises(SystemExit, match="states no lowest version"):
        floors(tmp_path / "p")


@pytest.mark.parametrize(
    ("start_up", "advice"),
    [
        ("sys.version_info = 3, 10, 12", "install Python 3.11 or later"),
        ("sys.modules['ensurepip'] = None", "apt install python3-venv"),
        ("os._exit(127)", "does not run"),
    ],
)
def test_make_says_what_to_install(start_up, advice, tmp_path):
    for name in ("Makefile", "pyproject.toml", "tools/check_python.py"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    (tmp_path / "sitecustomize.py").write_text(f"import os, sys; {start_up}")
    env = {"PATH": os.environ["PATH"], "PYTHONPATH": str(tmp_path)}
    result = process(program("make"), f"PYTHON={sys.executable}", cwd=tmp_path, env=env)
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert advice in result.stderr and not (tmp_path / ".venv").exists()


def test_a_windows_clone_has_the_same_bytes(tmp_path):
    names = ["certificates/table/table.csv", "encodings/2x2-t5.cnf", "docs/pictures/cube-trade.svg"]
    for name in [".gitattributes", *names]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    git = program("git"), "-c", "core.autocrlf=true"
    for line in ("init", "add .", "checkout-index --all --prefix=clone/"):
        assert process(*git, *line.split(), cwd=tmp_path).returncode == 0
    for name in names:
        assert (tmp_path / "clone" / name).read_bytes() == (ROOT / name).read_bytes()


def test_stored_names_suit_every_file_system():
    paths = [path for part in ("certificates", "encodings") for path in (ROOT / part).rglob("*")]
    assert all(re.fullmatch(r"[\w+.-]{1,80}", path.name, re.ASCII) for path in paths)
    assert len({str(path).lower() for path in paths}) == len(paths)


def test_a_file_that_windows_holds_open_is_waited_for(tmp_path, monkeypatch):
    refusals, replace = [2], os.replace

    def as_on_windows(*paths):
        if refusals[0]:
            refusals[0] -= 1
            raise PermissionError(13, "Access is denied")
        replace(*paths)

    monkeypatch.setattr(os, "replace", as_on_windows)
    monkeypatch.setattr(files, "RENAME_PAUSES", (0, 0))
    files.write_atomically(tmp_path / "file", "first\n")
    refusals[0] = 3
    with pytest.raises(InputError, match="Access is denied"):
        files.write_atomically(tmp_path / "file", "second\n")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"first\n"]


def test_a_user_without_a_home(sudint, monkeypatch):
    def homeless():
        raise RuntimeError("Could not determine home directory.")

    monkeypatch.delenv("XDG_CACHE_HOME")
    monkeypatch.setattr(Path, "home", homeless)
    assert_one_line(sudint("census 3"), 2, "no home folder")


@pytest.mark.parametrize("name", ["Makefile", "formal/Makefile"])
def test_the_makefiles_keep_to_old_releases_of_make(name):
    """macOS has 3.81. Before 4.3, `command -v` gets a shell only if it has a redirection."""
    text = (ROOT / name).read_text(encoding="utf-8")
    newer = r"\$\((file|let|intcmp) |!=|::=|&:|\.ONESHELL|\.SHELLFLAGS|^(undefine|private) "
    assert not re.search(newer, text, re.MULTILINE)
    look_ups = re.findall(r"\$\(shell command -v .*", text)
    assert look_ups and all("2> /dev/null" in line for line in look_ups)

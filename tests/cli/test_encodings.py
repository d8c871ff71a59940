"""Data is UTF-8 whatever the system's encoding, and paths are shown as the system writes them."""

import os
from pathlib import PureWindowsPath
from types import SimpleNamespace

import pytest
from support import SUDINT, process

from sudint_sat.cli import terminal
from sudint_sat.reading import read_grids


def redirected(line, encoding, folder):
    env = os.environ | {"PYTHONIOENCODING": encoding}
    result = process(*SUDINT, *line.split(), env=env, cwd=folder, text=False)
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-16"])
@pytest.mark.parametrize(
    "line", ["query 3 --grid grid --format csv", "compare grid grid --format csv"]
)
def test_a_grid_on_greek_letters_reads_back(line, encoding, tmp_path):
    (tmp_path / "grid").write_text("α β γ\nβ γ α\nγ α β\n", encoding="utf-8")
    data = redirected(line, encoding, tmp_path)
    assert "\nα,β,γ\n".encode() in data
    (tmp_path / "pair").write_bytes(data)
    assert read_grids(tmp_path / "pair").symbols == ("α", "β", "γ")


@pytest.mark.parametrize(
    ("path", "shown"),
    [
        (r"out\table\2x2.json", r"out\table\2x2.json"),
        (r"C:\My files\a.json", r'"C:\My files\a.json"'),
    ],
)
def test_a_windows_path_is_quoted_as_windows_does(path, shown, monkeypatch):
    monkeypatch.setattr(terminal, "os", SimpleNamespace(name="nt"))
    assert terminal.as_argument(PureWindowsPath(path)) == shown

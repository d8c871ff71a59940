"""`--out` destroys no input, no log, and no file of another kind than a certificate."""

import os
import shutil
import stat
import subprocess

import pytest
from support import FIXTURES, SUDINT, assert_one_line, not_on_windows, process

from sudint_sat import check, query
from sudint_sat.constructions.stored_basis import STORED_BASIS

CERTIFICATE = (FIXTURES / "trade.json").read_text()
GRID = "1234 3412 2143 4321\n"
WRITERS = [
    "query 2 2 8",
    "spectrum 2 2",
    "spectrum 2 2 --fresh",
    "spectrum 2 2 --partners",
    "import latin:1 1 model",
]


@pytest.mark.parametrize("line", WRITERS)
@pytest.mark.parametrize(
    "content", ["\\chapter{One}", '{"a": 1}', CERTIFICATE[:-9], CERTIFICATE + "My notes"], ids=len
)
def test_another_kind_of_file_is_renamed(line, content, sudint, tmp_path):
    (tmp_path / "model").write_text("v 1 2 -3 0")
    (tmp_path / "f.json").write_text(content)
    result = sudint(f"{line} --out f.json")
    assert_one_line(result, 0, "f.json was not a certificate, so it is kept as f.json~")
    assert (tmp_path / "f.json~").read_text() == content and check("f.json")


def test_the_new_name_is_a_free_one(sudint, tmp_path):
    for draft in "first", "second", "third":
        (tmp_path / "f").write_text(draft)
        sudint("query 2 2 8 --out f")
    kept = {path.name: path.read_text() for path in tmp_path.glob("f~*")}
    assert kept == {"f~": "first", "f~2": "second", "f~3": "third"}


@pytest.mark.parametrize("content", ["", CERTIFICATE, CERTIFICATE * 2], ids=len)
def test_a_certificate_or_an_empty_file_is_replaced(content, sudint, tmp_path):
    (tmp_path / "f").write_text(content)
    assert sudint("query 2 2 8 --out f").err == ""
    assert os.listdir() == ["f"] and check("f")[0].feasible == [8]


def test_nothing_moves_unless_a_certificate_is_written(sudint, tmp_path):
    (tmp_path / "f").write_text("mine")
    assert sudint("query 2 2 15 --engine walk --out f").status == 3
    assert os.listdir() == ["f"] and (tmp_path / "f").read_text() == "mine"


@pytest.mark.parametrize("line", ["table --max-n 4", "census 3"])
def test_a_folder_of_certificates_keeps_a_stranger_too(line, sudint, tmp_path):
    sudint(f"{line} --out d")
    file = next((tmp_path / "d").glob("*.xz"))
    file.write_text("mine")
    assert_one_line(sudint(f"{line} --out d"), 0, f"{file.name}~")
    assert file.with_name(f"{file.name}~").read_text() == "mine" and check(file)


def test_python_warns_of_the_new_name(tmp_path):
    (tmp_path / "f").write_text("mine")
    with pytest.warns(UserWarning, match="kept as .*f~"):
        query("2x2", 8).save(tmp_path / "f")
    assert (tmp_path / "f~").read_text() == "mine"


@not_on_windows("it has no modes")
@pytest.mark.parametrize("mode", [0o600, 0o664])
@pytest.mark.parametrize("line", ["query 2 2 8", "sample 2 2", "encode 2 2 8"])
def test_a_replaced_file_keeps_its_mode(line, mode, sudint, tmp_path):
    sudint(f"{line} --out f")
    (tmp_path / "f").chmod(mode)
    assert sudint(f"{line} --out f").status == 0
    assert stat.S_IMODE((tmp_path / "f").stat().st_mode) == mode


@not_on_windows("links need privileges")
def test_a_link_stays_a_link(sudint, tmp_path):
    (tmp_path / "thesis").write_text("mine")
    (tmp_path / "link").symlink_to("thesis")
    assert "thesis~" in sudint("query 2 2 8 --out link").err
    assert (tmp_path / "link").is_symlink() and check("thesis")
    assert (tmp_path / "thesis~").read_text() == "mine"


@not_on_windows("it has no /dev")
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
@pytest.mark.parametrize("mode", ["a", "w"])
def test_standard_output_is_added_to(name, mode, sudint, tmp_path):
    (tmp_path / "link").symlink_to("/dev/stdout")
    printed = sudint("spectrum 2 2 --json --out c.json").out + (tmp_path / "c.json").read_text()
    with open("log", mode) as log:
        print(CERTIFICATE, end="", file=log, flush=True)
        line = f"spectrum 2 2 --json --out {name}".split()
        result = process(*SUDINT, *line, capture_output=False, stdout=log, stderr=subprocess.PIPE)
    assert (result.returncode, result.stderr) == (0, "")
    assert (tmp_path / "log").read_text() == CERTIFICATE + printed


@not_on_windows("it has no /dev")
def test_a_formula_on_standard_output_is_just_the_formula(sudint):
    written = process(*SUDINT, "encode", 2, 2, 8, "--out", "/dev/stdout")
    assert written.stdout == sudint("encode 2 2 8").out
    assert_one_line(sudint("query 2 2 8 --out /dev/fd/999"), 2, "not open")


@pytest.mark.parametrize(
    "line",
    [
        "report d --out d/a.json",
        "report . --out d/../d/a.json",
        "query 2 2 8 --grid g --out nodir/../g",
        "encode 2 2 8 --grid d/../g --out g",
        "sample g --out nodir/../g",
    ],
)
def test_an_input_is_never_the_output(line, sudint, tmp_path):
    (tmp_path / "d").mkdir()
    (tmp_path / "d" / "a.json").write_text(CERTIFICATE)
    (tmp_path / "g").write_text(GRID)
    assert_one_line(sudint(line), 2, "--out would overwrite the input")
    assert (tmp_path / "g").read_text() == GRID and check("d")


@pytest.mark.parametrize("line", ["query 2 2 8 --grid -", "encode 2 2 8 --grid -", "sample -"])
def test_nor_is_the_file_on_standard_input(line, tmp_path):
    (tmp_path / "g").write_text(GRID)
    with open(tmp_path / "g") as grid:
        result = process(*SUDINT, *line.split(), "--out", "g", stdin=grid, cwd=tmp_path)
    assert_one_line(result, 2, "would overwrite the file on standard input")
    assert (tmp_path / "g").read_text() == GRID


def test_a_table_does_not_replace_its_basis(sudint):
    shutil.copytree(STORED_BASIS, "b")
    assert_one_line(sudint("table --max-n 4 --basis b --out b/."), 2, "would overwrite the basis")

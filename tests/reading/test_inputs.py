"""Our own grids, as other programs and people write them. `expected.json` has the right values."""

import json

import pytest
from support import ROOT, assert_one_line

from sudint_sat.model.board import Board
from sudint_sat.model.problem import parse_problem
from sudint_sat.reading import read_grids, read_layout

INPUTS = ROOT / "tests" / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text())


def having(key):
    return [name for name in EXPECTED if key in EXPECTED[name]]


def jigsaw(name):
    return Board.jigsaw(EXPECTED[name]["layout"].replace("|", ""))


def stated_type(name):
    return ["--type", EXPECTED[name]["type"]] if "type" in EXPECTED[name] else []


def cells(square):
    """Rows are parted by bars, and their cells by spaces if some symbol is a longer word."""
    return square.replace("|", " ").split() if " " in square else list(square.replace("|", ""))


@pytest.mark.parametrize("name", having("squares"))
def test_the_squares(name, sudint):
    stated = parse_problem(EXPECTED[name]["type"]) if stated_type(name) else None
    file = read_grids(INPUTS / name, stated)
    read = [[file.symbols[s] for s in grid.square] for grid in file.grids]
    assert read == list(map(cells, EXPECTED[name]["squares"]))
    result = sudint("compare --json", *stated_type(name), *[INPUTS / name] * 2)
    assert result.status == ("invalid" in name)
    assert result.json["comparisons"][len(read) - 1]["t"] == len(read[0])


@pytest.mark.parametrize("name", having("t"))
def test_the_agreement(name, sudint):
    result = sudint("compare --json", *stated_type(name), INPUTS / name)
    assert [each["t"] for each in result.json["comparisons"]] == EXPECTED[name]["t"]


@pytest.mark.parametrize("name", having("layout"))
def test_the_layout(name, sudint):
    assert read_layout(INPUTS / name) == jigsaw(name)
    if "squares" in EXPECTED[name]:
        found = sudint("query 81 --json --grid", INPUTS / name).json
        assert (found["verdict"], found["board"]) == ("feasible", jigsaw(name).name)
    else:
        assert sudint("sample --json", INPUTS / name).json["board"] == jigsaw(name).name


@pytest.mark.parametrize("name", having("refusal"))
def test_a_refusal(name, sudint):
    assert_one_line(sudint("compare", *[INPUTS / name] * 2), 2, EXPECTED[name]["refusal"])


def test_the_spectrum_of_a_table_with_named_elements(sudint):
    found = sudint("spectrum --json --grid", INPUTS / "cayley-powers-order5.txt").json
    assert (found["board"], found["feasible"]) == ("latin:5", [*range(16), 17, 25])


def test_the_spectrum_of_a_drawn_jigsaw(sudint):
    found = sudint("spectrum --json", INPUTS / "jigsaw-own-drawing-as-layout.txt").json
    assert found["feasible"] == [*range(20), 21, 25]


def test_boxes_that_were_only_assumed_are_named_as_the_cause(sudint):
    path, advice = INPUTS / "latin4-as-grid.txt", "only assumed, and the square is latin"
    assert_one_line(sudint("spectrum --grid", path), 1, f"{advice}, so --type latin:4 fits")
    assert advice in sudint("compare", path, path).out
    assert advice not in sudint("compare --type 2x2", path, path).out
    found = sudint("spectrum --json --type latin:4 --grid", path).json
    assert found["feasible"] == [0, 1, 2, 3, 4, 6, 8, 9, 12, 16]


def test_the_output_says_what_was_read(sudint):
    path = INPUTS / "kaggle-quizzes-solutions.csv"
    summary = "3 squares; 1 title, 3 puzzles skipped"
    assert f"read {path}: {summary}\n" in sudint("compare", path).out
    assert sudint("compare --json", path).json["read"] == [{"file": str(path), "summary": summary}]
    result = sudint("query 81 --grid", INPUTS / "sadman-puzzle-state.sdk")
    assert "1 square; 2 titles, 1 puzzle skipped" in result.err


@pytest.mark.parametrize(
    ("name", "t", "verdict"),
    [
        ("cadical-proof.drat.gz", 5, "infeasible"),
        ("cadical-1.7.3-binary.lrat", 5, "infeasible"),
        ("picosat-rup-header.rup", 5, "infeasible"),
        ("cryptominisat-proof.frat", 5, "infeasible"),
        ("two-models.txt", 3, "feasible"),
        ("pysat-get-model-list.txt", 3, "feasible"),
        ("model-without-final-zero.txt", 3, "feasible"),
    ],
)
def test_what_solvers_write(name, t, verdict, sudint):
    result = sudint(f"import --json latin:3 {t}", INPUTS / name)
    assert (result.status, result.json["verdict"]) == (0, verdict)
    assert ("holds 2 models; the first is used" in result.err) == (name == "two-models.txt")


@pytest.mark.parametrize(
    ("name", "t", "cause"),
    [
        ("model-cut-short.txt", 3, "the model is incomplete"),
        ("proof-cut-mid-line.drat", 5, "the proof is cut off"),
    ],
)
def test_output_that_is_cut_off(name, t, cause, sudint):
    assert_one_line(sudint(f"import latin:3 {t}", INPUTS / name), 2, cause)

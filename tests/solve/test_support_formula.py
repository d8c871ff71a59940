"""What the engines and the commands do with the support formula."""

import json
from dataclasses import replace

import pytest
from support import assert_one_line, process, program

from sudint_sat import query, spectrum
from sudint_sat.methods.options import Options
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import parse_problem
from sudint_sat.model.theorems import THREE_SQUARES
from sudint_sat.solve.catalogue import by_name
from sudint_sat.solve.engines import in_rounds


def test_it_agrees_with_the_rule_shapes_and_the_constructions():
    assert spectrum("2x3", squares=3, engine="sat") == spectrum(
        "2x3", squares=3, engine="construct"
    )


def test_four_squares_of_order_6_are_decided():
    found = spectrum("2x3", squares=4)
    assert (found.feasible, found.unknown) == ([0, 2, 4, 6, 12, 36], [])


def test_a_trade_alone_is_completed_to_squares():
    problem = replace(parse_problem("4x5"), square_count=3)
    with Run(problem, [391], Options(rounds=1)) as run:
        in_rounds(run, by_name("support formulas"))
    assert run.certificate().methods == {391: "SAT model of the support formula"}


@pytest.mark.parametrize(
    ("board", "t", "options", "version"),
    [
        ("cube:5", 111, {}, 4),
        ("cube:5", 110, {}, 1),
        ("cube:5", 112, {}, 1),
        ("2x2", 7, {"squares": 3, "engine": "sat"}, 1),
        ("2x3+diagonals", 30, {"engine": "sat"}, 3),
    ],
)
def test_version_4_is_written_only_where_it_is_needed(board, t, options, version, tmp_path):
    query(board, t, **options).save(tmp_path / "c.json")
    assert json.loads((tmp_path / "c.json").read_text())["version"] == version


def test_export_proves_exceptions_for_three_squares(sudint, tmp_path):
    sudint("spectrum 2 3 --squares 3 --out c.json")
    result = sudint("export c.json --out proofs")
    assert (result.status, result.err) == (0, "")
    written = {path.name for path in tmp_path.glob("proofs/2x3-*.lrat")}
    assert written == {f"2x3-k3-t{36 - d}-support.lrat" for d in THREE_SQUARES.exceptions[2, 3]}
    assert (
        sudint("import 2 3 17 proofs/2x3-k3-t17-support.lrat --squares 3 --formula support").status
        == 0
    )


@pytest.mark.parametrize("plain", ["", "--plain"])
@pytest.mark.parametrize("grid", ["", "--grid grid.txt"])
def test_a_proof_goes_in_and_out_with_its_formula(plain, grid, sudint, tmp_path):
    (tmp_path / "grid.txt").write_text("1234\n3412\n2143\n4321\n")
    sudint(f"encode 2 2 10 --formula support {plain} {grid} --out f.cnf")
    assert process(program("cadical"), "f.cnf", "f.drat").returncode == 20
    result = sudint(f"import 2 2 10 f.drat --formula support {plain} {grid} --json --out c.json")
    assert result.json["method"] == "LRAT refutation of the support formula"
    sudint("export c.json --out proofs")
    [exported] = tmp_path.glob("proofs/*.cnf")
    assert exported.name.endswith("-t10-support.cnf") == (not plain)
    encoded = (tmp_path / "f.cnf").read_text()
    assert exported.read_text().partition("p cnf")[2] == encoded.partition("p cnf")[2]


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("2 3 36", "equal squares do not differ"),
        ("latin:3,4 5", "different orders"),
        ("2 3 27 --card totalizer", "--card does not apply"),
        ("30 30 809990", "past the limit"),
    ],
)
def test_what_has_no_such_formula_is_refused(question, cause, sudint):
    assert_one_line(sudint(f"encode {question} --formula support"), 2, cause)

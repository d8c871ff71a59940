"""A proof that is imported with the wrong `--formula` is told the right one."""

import pytest
from support import assert_one_line, process, program

EMPTY = "cages:AAABACBBCCDBCDDD"


def prove(sudint, question, formula):
    sudint(f"encode {question} --formula {formula} --out f.cnf")
    assert process(program("cadical"), "--no-binary", "f.cnf", "f.drat").returncode == 20


@pytest.mark.parametrize(
    ("question", "right", "option", "status"),
    [
        ("2 3 31", "trade", "", 1),
        ("2 3 31", "trade", "--formula empty", 1),
        ("9 9 6556", "trade", "", 2),  # its direct formula is past the limit
        ("2 3 20 --squares 4", "support", "", 1),
        ("2 2 11", "direct", "--formula trade", 1),
        ("latin:3,4 8", "direct", "--formula trade", 2),  # it has no trade formula
    ],
)
def test_a_drat_proof(question, right, option, status, sudint):
    prove(sudint, question, right)
    result = sudint(f"import {question} f.drat {option}")
    assert_one_line(result, status, f"it refutes the {right} formula, so use --formula {right}")
    assert "step" not in result.err and result.out == ""
    assert sudint(f"import {question} f.drat --formula {right}").status == 0


@pytest.mark.parametrize(("question", "right"), [("2 3 31", "trade"), (f"{EMPTY} 3", "empty")])
def test_an_lrat_proof(question, right, sudint, tmp_path):
    sudint(f"query {question} --engine sat --out c.json")
    sudint("export c.json --out .")
    [proof] = tmp_path.glob("*.lrat")
    assert_one_line(sudint(f"import {question}", proof), 1, f"use --formula {right}")


@pytest.mark.parametrize(("right", "wrong"), [("support", "direct"), ("direct", "support")])
def test_a_model(right, wrong, sudint, tmp_path):
    sudint(f"encode 2 3 27 --formula {right} --out f.cnf")
    (tmp_path / "model").write_text(process(program("cadical"), "f.cnf").stdout)
    assert f"so use --formula {right}" in sudint(f"import 2 3 27 model --formula {wrong}").err
    assert sudint(f"import 2 3 27 model --formula {right}").out.startswith("feasible")


def test_a_proof_of_no_formula_of_this_question_gets_a_hint_and_no_option(sudint):
    prove(sudint, "2 3 31", "trade")
    result = sudint("import 2 3 32 f.drat")
    assert_one_line(result, 1, "a proof of another formula")
    assert "--formula" not in result.err


def test_a_formula_that_needs_no_proof_is_not_blamed(sudint, tmp_path):
    (tmp_path / "f.drat").write_text("7 0\n")
    result = sudint("import 2 2 15 f.drat")
    assert_one_line(result, 1, "step 1 of the proof does not follow")
    assert "--formula" not in result.err

"""`import` of what CP-SAT answers to the model that `encode --engine cpsat` writes."""

import gzip
import json
import re
import sys
from pathlib import Path

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import assert_one_line, needs_ortools

from sudint_sat.model.errors import InputError
from sudint_sat.reading.cpsat_answers import parse_answers

RESPONSE = Path(__file__).with_name("cpsat-response.txt").read_text(encoding="utf-8")
"""The solver's own, for `latin:4 8`."""
VALUES = list(map(int, re.findall(r"solution: (\d)", RESPONSE)))
SQUARES = [
    [[1, 2, 3, 4], [3, 1, 4, 2], [4, 3, 2, 1], [2, 4, 1, 3]],
    [[1, 2, 3, 4], [3, 1, 4, 2], [2, 4, 1, 3], [4, 3, 2, 1]],
]
BINARY = bytes([0x08, 4, 0x12, len(VALUES), *VALUES])
SUMMARY = "CpSolverResponse summary:\nstatus: {}\nobjective: 0\nwalltime: 0.01\n"

FORMS = {
    "text": RESPONSE,
    "one line": RESPONSE.replace("\n", " "),
    "short text": f"status: FEASIBLE\nsolution: {VALUES}\nwall_time: 0.1\n",
    "no status": RESPONSE.partition("\n")[2],
    "a log inside": RESPONSE + 'solve_log: "a \\" status: UNKNOWN\\n solution: 1"\n',
    "a log above": SUMMARY.format("OPTIMAL") + RESPONSE,
    "other solutions": RESPONSE + "additional_solutions {\n  values: 1\n  values: 0\n}\n",
    "JSON": json.dumps({"status": "OPTIMAL", "solution": list(map(str, VALUES))}, indent=2),
    "sorted JSON": json.dumps({"solution": VALUES, "status": "OPTIMAL"}),
    "binary": BINARY,
    "compressed": gzip.compress(BINARY),
    "PowerShell": RESPONSE.replace("\n", "\r\n").encode("utf-16"),
    "list": str(VALUES),
    "named list": f"\ufeffvalues = {VALUES}",
    "status and list": f"CpSolverStatus.OPTIMAL\n{VALUES}",
    "summary and list": SUMMARY.format("OPTIMAL") + str(VALUES),
    "Booleans": str(list(map(bool, VALUES))),
    "spaces": " ".join(map(str, VALUES)),
    "column": "value\n" + "\n".join(map(str, VALUES)),
    "pandas": ",0\n" + "".join(f"{place},{value}\n" for place, value in enumerate(VALUES)),
    "names": "name;value\n" + "".join(f"x{place};{value}\n" for place, value in enumerate(VALUES)),
    "pandas without an index": "0\n" + "".join(f"{value}\n" for value in VALUES),
    "index and value": "".join(f"{place:<6}{value}\n" for place, value in enumerate(VALUES)),
    "assignments": "".join(f"x{place} = {value}\n" for place, value in enumerate(VALUES)),
    "JSON by name": json.dumps({f"x{place}": value for place, value in enumerate(VALUES)}),
    "JSON with values": json.dumps({"status": "OPTIMAL", "values": VALUES}),
    "status before the list": f"OPTIMAL {VALUES}",
    "remarks": "value\tnote\n" + "".join(f"{value}\tchecked\n" for value in VALUES),
    "JSON list": json.dumps(VALUES, indent=1),
    "numpy": repr(numpy.array(VALUES, dtype="int8")),
    "numpy floats": str(numpy.array(VALUES, dtype=float)),
    "numpy scalars": str(list(numpy.array(VALUES))),
    "spreadsheet": ";".join(f"{value:.2E}" for value in VALUES),
    "savetxt": "".join(f"{value:.18e}\n" for value in VALUES),
}


@pytest.fixture
def imported(sudint, tmp_path):
    def call(content, question="latin:4 8"):
        (tmp_path / "answer").write_bytes(content.encode() if isinstance(content, str) else content)
        return sudint(f"import {question} answer --json")

    return call


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_squares_without_ortools(form, imported, monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools", None)
    result = imported(FORMS[form])
    assert (result.status, result.err) == (0, "")
    assert (result.json["verdict"], result.json["squares"]) == ("feasible", SQUARES)


def test_of_several_responses_the_first_is_used(imported):
    result = imported(RESPONSE + "status: OPTIMAL\nsolution: 1\n")
    assert_one_line(result, 0, "answer holds 2 solutions; the first is used")
    assert result.json["squares"] == SQUARES


def flipped(index):
    return str([value ^ (place == index) for place, value in enumerate(VALUES)])


@pytest.mark.parametrize(
    ("content", "status", "cause"),
    [
        ("status: INFEASIBLE\nwall_time: 0.1\n", 2, "INFEASIBLE, but gives no proof to check; ask"),
        ("INFEASIBLE\n", 2, "no proof to check"),
        (b"\x08\x03", 2, "no proof to check"),
        (SUMMARY.format("INFEASIBLE"), 2, "no proof to check"),
        ("num_booleans: 3\nwall_time: 0.1\n", 2, "UNKNOWN, so it stopped before"),
        (f"UNKNOWN\n{VALUES}", 2, "give it more time"),
        ("status: MODEL_INVALID\n", 2, "write the model again"),
        (SUMMARY.format("OPTIMAL"), 2, "the values are missing"),
        (RESPONSE[: len(RESPONSE) // 2], 2, "has 117 variables; it is cut off"),
        (str(VALUES[1:]), 2, "it has 116 values"),
        (str([*VALUES, 0]), 2, "it has 118 values"),
        (BINARY[:-1], 2, "cut off or damaged"),
        ("[1 0 1 ... 0 0 1]", 2, "abridged"),
        ("[1, 0, 0, 1, 2, 0]", 2, "'2' is not 0 or 1"),
        ("value\n1\n0\n#N/A\n1\n", 2, "'#N/A' is not 0 or 1"),
        (RESPONSE + "solution: 7\n", 2, "'7' is not 0 or 1"),
        (flipped(1), 1, "it puts 2 symbols into square1_cell4"),
        (flipped(2), 1, "it puts 0 symbols into square1_cell4"),
        ("variables {\n  domain: 1\n}\n", 2, "this is a CP-SAT model"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_no_solution_is_named(content, status, cause, imported):
    result = imported(content)
    assert_one_line(result, status, cause)
    assert result.out == ""


@pytest.mark.parametrize(
    ("question", "status", "cause"),
    [
        ("latin:4 9", 1, "agree in 8 cells"),
        ("latin:4 8 --squares 3", 2, "another question"),
        ("latin:3 3", 2, "another question"),
        ("latin:4 8 --formula trade", 2, "--formula is for DIMACS"),
        ("30 30 8", 2, "too large for --engine cpsat"),
    ],
)
def test_the_solution_of_another_question_is_refused(question, status, cause, imported):
    assert_one_line(imported(RESPONSE, question), status, cause)


@pytest.mark.parametrize(
    "text",
    [
        "0\n",
        "1 0\n0\n",
        "1 0\n-2 1 0\n1\n",
        "v 1 0\n",
        "2\t0\n3\t0\n4\t0\n",
        "s UNKNOWN\n",
        "c status: UNKNOWN\nc first solution: 12\n",
    ],
)
def test_what_a_sat_solver_writes_is_not_taken_for_an_answer(text):
    assert parse_answers(text.encode()) == []


def test_a_sat_model_below_the_log_of_cpsat_is_still_read(imported):
    true = [
        1 + 4 * cell + symbol - 1
        for cell, symbol in enumerate(s for square in SQUARES for row in square for s in row)
    ]
    model = f"s SATISFIABLE\nv {' '.join(map(str, true))} 0\n"
    assert imported(SUMMARY.format("OPTIMAL") + model).json["squares"] == SQUARES


@given(st.sampled_from([BINARY, RESPONSE.encode()]), st.data())
def test_a_damaged_response_is_read_or_refused(response, data):
    place = data.draw(st.integers(0, len(response)))
    damaged = response[:place] + data.draw(st.binary(max_size=12)) + response[place + 1 :]
    try:
        answers = parse_answers(damaged)
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert all(len(answer.values) <= len(VALUES) + 12 for answer in answers)


def solved(model_text, **settings):
    """The real solver's response in each form, and the value of each variable by its name."""
    from google.protobuf import json_format, text_format
    from ortools.sat.cp_model_pb2 import CpSolverResponse
    from ortools.sat.python import cp_model

    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    settings |= {"num_workers": 1, "catch_sigint_signal": False}
    settings |= {"log_search_progress": True, "log_to_stdout": False, "log_to_response": True}
    for name, value in settings.items():
        setattr(solver.parameters, name, value)
    if hasattr(model.proto, "parse_text_format"):
        model.proto.parse_text_format(model_text)
    else:  # before ortools 9.15
        text_format.Parse(model_text, model.proto)
    solver.solve(model)
    text = str(solver.response_proto)
    response = text_format.Parse(text, CpSolverResponse())
    forms = [text, response.SerializeToString(), json_format.MessageToJson(response)]
    forms.append(f"{response.solve_log}{list(response.solution)}")
    names = (variable.name for variable in model.proto.variables)
    return forms, dict(zip(names, response.solution))


@needs_ortools
@pytest.mark.parametrize(
    ("board", "t", "options"),
    [
        ("latin:1", 1, ""),
        ("2x3", 27, ""),
        ("2x2", 8, "--grid grid.txt"),
        ("2x2", 4, "--squares 3"),
        ("latin:4", 9, "--squares 3 --common"),
        ("latin:3,4", 3, ""),
        ("2x2,2x3", 7, ""),
        ("cube:3", 9, ""),
        ("cages:AAAABBBCBDDCDDCC", 8, ""),
    ],
)
def test_the_real_solvers_squares_come_back(board, t, options, sudint, imported, tmp_path):
    (tmp_path / "grid.txt").write_text("2 1 4 3\n4 3 2 1\n1 2 3 4\n3 4 1 2\n")
    question = f"{board} {t} {options}"
    forms, value_of = solved(sudint(f"encode {question} --engine cpsat").out)
    placed = [re.findall(r"\d+", name) for name in value_of if "cell" in name and value_of[name]]
    for form in forms:
        squares = [numpy.ravel(each) - 1 for each in imported(form, question).json["squares"]]
        assert placed and all(squares[int(q) - 1][int(c)] == int(s) for q, c, s in placed)


@needs_ortools
@pytest.mark.parametrize(
    ("question", "settings", "cause"),
    [
        ("latin:3 2", {}, "says INFEASIBLE"),
        ("3 3 76", {"max_time_in_seconds": 0}, "says UNKNOWN"),
        ("3 3 76", {"max_number_of_conflicts": 5, "cp_model_presolve": False}, "says UNKNOWN"),
    ],
)
def test_the_real_solver_without_a_solution(question, settings, cause, sudint, imported):
    forms, _ = solved(sudint(f"encode {question} --engine cpsat").out, **settings)
    for form in forms:
        assert_one_line(imported(form, question), 2, cause)


@needs_ortools
@pytest.mark.parametrize("file", ["model.txt", "model.pb"])
def test_the_model_is_not_taken_for_its_response(file, sudint):
    sudint(f"encode 2 2 8 --engine cpsat --out {file}")
    assert_one_line(sudint(f"import 2 2 8 {file}"), 2, "this is a CP-SAT model")


@pytest.mark.parametrize(("number", "status"), list(enumerate(["UNKNOWN", "MODEL_INVALID"])))
def test_a_status_may_be_its_number(number, status, imported):
    assert_one_line(imported(json.dumps({"status": number})), 2, f"says {status}")
    assert imported(json.dumps({"status": 4, "solution": VALUES})).json["squares"] == SQUARES


@needs_ortools
def test_a_binary_unknown_may_hold_no_zero_byte(sudint, imported):
    from ortools.sat.cp_model_pb2 import CpSolverResponse

    forms, _ = solved(sudint("encode 3 3 76 --engine cpsat").out, max_time_in_seconds=0)
    response = CpSolverResponse.FromString(forms[1])
    response.ClearField("solve_log")
    response.wall_time = response.user_time = response.deterministic_time = 0.1
    data = response.SerializeToString()
    assert b"\0" not in data
    assert_one_line(imported(data, "3 3 76"), 2, "says UNKNOWN")


BY_NAME = {
    "JSON": json.dumps,
    "sorted": lambda values: json.dumps(values, sort_keys=True, indent=1),
    "Python": lambda values: str({name: bool(value) for name, value in values.items()}),
    "lines": lambda values: "\n".join(f"{name} = {value}" for name, value in values.items()),
    "CSV": lambda values: "name,value\n" + "\n".join(f"{k},{v}" for k, v in values.items()),
    "only the true": lambda values: "\n".join(f"{name} 1" for name in values if values[name]),
}


@needs_ortools
@pytest.mark.parametrize("option", ["", "--plain"])
def test_values_by_name(option, sudint, imported):
    forms, value_of = solved(sudint(f"encode latin:4 8 --engine cpsat {option}").out)
    squares = imported(forms[0]).json["squares"]
    for write in BY_NAME.values():
        assert imported(write(value_of)).json["squares"] == squares
    text = BY_NAME["lines"](value_of)
    assert_one_line(imported(text[: len(text) // 2]), 2, "gives some cell no symbol")
    assert_one_line(imported(text, "latin:3 3"), 2, "another question")
    assert_one_line(imported(text, "latin:4 9"), 1, "agree in 8 cells")

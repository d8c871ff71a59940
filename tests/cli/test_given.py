"""`--given` and identities, in every command."""

import json
from pathlib import Path

import pytest
from atlas import questions_in
from pysat.formula import CNF
from pysat.solvers import Solver
from support import assert_one_line

from sudint_sat import check, compare

GIVEN = "12.=......!....."
KLEIN = "* e a b c\ne e a b c\na a e c b\nb b c e a\nc c b a e\n"
GROUPS = "latin:4+(x*y)*z=x*(y*z)"


def test_a_saved_spectrum_shows_its_puzzle_and_checks(sudint):
    first = sudint(f"spectrum 2 2 --given {GIVEN} --out s.json")
    assert first.status == 0 and "1 2 │ . =" in first.out
    assert sudint("show s.json").out == first.out
    assert "GIVEN is 1 2 . =|. . . .|. . ! .|. . . ." in sudint("check s.json").out
    [claim] = check("s.json")
    assert claim.given[0] == [1, 2, None, "="] and 16 in claim.infeasible
    assert sudint("check s.json --json").json["claims"][0]["given"] == claim.given
    assert json.loads(Path("s.json").read_text())["version"] == 4
    assert "with other cells" in sudint("spectrum 2 2 --given 14.............. --out s.json").err


@pytest.mark.parametrize(
    ("format", "marks"),
    [
        ("text", ["(1)", "[4]", "*]", "( ) a given symbol; [ ] a cell given as = or !"]),
        ("csv", ["# given symbols: r1c1 r1c2", "# given as =: r1c4", "# given as !: r3c3"]),
        ("latex", ["{(1)}", "{[4]}"]),
        ("svg", ["<circle", "stroke-dasharray", "ringed: given symbols"]),
    ],
)
def test_a_drawing_marks_the_given_cells_and_is_read_back(sudint, format, marks):
    drawn = sudint(
        f"query 2 2 8 --given 12.=..........!. --grid 1234341221434321 --format {format}"
    ).out
    assert all(mark.replace("r3c3", "r4c3") in drawn for mark in marks), drawn
    if format != "svg":
        assert compare(drawn).t == 8


@pytest.mark.parametrize("format", ["text", "csv", "latex", "json"])
def test_our_own_output_keeps_its_identity(sudint, format):
    found = compare(sudint(f"query {GROUPS} 12 --format {format}").out)
    assert (found.board, found.t, found.valid) == (GROUPS, 12, True)


@pytest.mark.parametrize(
    ("line", "status", "cause"),
    [
        (
            "query 2 2 0 --given 1..4.1..........",
            1,
            "box 1 repeats the symbol 1 (at r1c1 and r2c2)",
        ),
        ("query latin:2,2x2 0 --given 2..2", 1, "box 1 repeats the symbol 2 (at r1c1 and r2c2)"),
        (
            "query 2 2 0 --grid 1234341221434321 --given 4...............",
            1,
            "r1c1 is given as 4, but the grid has 1",
        ),
        (
            "query latin:3+idempotent 0 --grid 123231312",
            1,
            "x*x=x fails for x = 2: its sides are 3 and 2",
        ),
        (f"query 2 2 0 --grid {GIVEN}", 2, "goes with --given"),
        ("query 2 2 0 --grid 1000020000000004", 2, "goes with --given"),
        ("query 2 2 0 --given puzzle.txt", 2, "cannot read puzzle.txt"),
        ("query 2 2 0 --given P1.CSV", 2, "cannot read P1.CSV"),
        ("query 2 2 0 --given ../p.txt", 2, "cannot read ../p.txt"),
        ("query 2 2 0 --grid G", 2, "cannot read G"),
        (
            "query 2 2 0 --given - --grid -",
            2,
            "standard input can hold the grid or the given cells",
        ),
        ("sample 2 2 --given 4=..............", 2, "each sample stands alone"),
        ("spectrum 2 2 --given 4!.............. --partners", 2, "takes no !"),
        ("query cube:3+steiner 0", 2, "a cube takes no identity"),
        ("query latin:3,4+steiner 0", 2, "no identity"),
    ],
)
def test_a_refusal(sudint, line, status, cause):
    assert_one_line(sudint(line), status, cause)


def test_the_puzzle_is_not_overwritten(sudint):
    Path("p.txt").write_text(GIVEN)
    assert_one_line(sudint("spectrum 2 2 --given p.txt --out p.txt"), 2, "would overwrite")


def test_a_puzzle_may_stand_for_the_board(sudint):
    result = sudint("spectrum --json --given 1..4............")
    assert result.json["board"] == "2x2" and result.json["has_given"] and "see --type" in result.err


def test_a_file_of_the_users_comes_before_the_name_of_an_identity(sudint):
    Path("symmetric").write_text("ABBA\nCDDC\nCDDC\nABBA\n")
    assert sudint("query latin:4+symmetric 16 --json").json["board"] == "cages:ABBACDDCCDDCABBA"


def test_the_labels_of_a_cayley_table_order_its_symbols(sudint):
    Path("klein.txt").write_text(KLEIN)
    answer = sudint(f"query {GROUPS} 12 --grid klein.txt --json").json
    assert (answer["verdict"], answer["symbols"]) == ("feasible", ["e", "a", "b", "c"])
    Path("bare.txt").write_text("".join(line[2:] + "\n" for line in KLEIN.splitlines()[1:]))
    assert_one_line(sudint(f"query {GROUPS} 12 --grid bare.txt"), 1, "in the order a b c e")


def test_e_is_no_constant(sudint):
    assert "e stands for every symbol" in sudint("query latin:2+x*e=x 4").err


def test_compare_tests_identities_and_given_cells(sudint):
    Path("pair.txt").write_text("123231312\n132321213\n")
    assert sudint("compare pair.txt --type latin:3+commutative --given 1!.......").status == 0
    result = sudint("compare pair.txt --type latin:3+idempotent --given 3=.......")
    assert result.status == 1
    for fault in "x*x=x fails for x = 2", "r1c1 is given as 3, but", "r1c2 is given as =, but":
        assert fault in result.out
    assert not compare(Path("pair.txt"), given="!........").valid


def test_sample_solves_a_puzzle(sudint):
    squares = sudint("sample 2 2 --given 4..1............ --count 8 --json").json["squares"]
    assert {(square[0][0], square[0][3]) for square in squares} == {(4, 1)}


def test_partners(sudint):
    found = sudint("spectrum latin:7+steiner --partners --json").json
    assert [each["t"] for each in found["partners"]] == [7, 13, 25, 49]


@pytest.mark.parametrize("plain", ["", "--plain"])
@pytest.mark.parametrize(("t", "verdict"), [(12, "feasible"), (10, "infeasible")])
def test_another_solver_settles_the_formula(sudint, t, verdict, plain):
    question = f"latin:4+commutative {t} --given 4=.............. {plain}"
    clauses = CNF(from_string=sudint(f"encode {question}").out).clauses
    with Solver("glucose4", bootstrap_with=clauses, with_proof=True) as solver:
        lines = (
            [" ".join(map(str, [*solver.get_model(), 0]))] if solver.solve() else solver.get_proof()
        )
    Path("out").write_text("\n".join(lines) + "\n")
    assert sudint(f"import {question} out --json").json["verdict"] == verdict


def test_a_formula_that_leaves_out_the_constraints_says_so(sudint):
    result = sudint("encode latin:4+idempotent 4 --formula support")
    assert "leaves out identities" in result.err and "are left out" in result.out


def test_export_and_report(sudint):
    sudint(f"spectrum 2 2 --given {GIVEN} --out c/a.json")
    sudint(f"spectrum {GROUPS} --engine sat --out c/b.json")
    assert sudint("export c --out proofs").status == sudint("report c").status == 0
    headers = "".join(path.read_text() for path in Path("proofs").glob("*.cnf"))
    assert "which the checker then compares" in headers and "and t is in {" in headers
    assert not any("*" in path.name for path in Path("proofs").iterdir())
    page = Path("report.html").read_text(encoding="utf-8")
    assert "Puzzles with given cells" in page and "Quasigroups" in page
    assert all(text in str(questions_in(Path("report.html"))) for text in (f'"{GROUPS}"', "circle"))

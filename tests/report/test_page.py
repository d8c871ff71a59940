"""What goes into the page, as far as that needs no browser."""

import re
import shlex
from pathlib import Path

import pytest
from atlas import questions_in
from support import ALL_FIXTURES, FIXTURES, ROOT, assert_one_line, not_on_windows, process

from sudint_sat import checker
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.report.families import FAMILIES, family_of
from sudint_sat.report.questions import command, compared
from sudint_sat.solve.posing import pose
from sudint_sat.studies.tilings import Tilings

PAGE = Path("report.html")


def posed(line):
    """The problem of some arguments, as `query` takes them."""
    board, *words = shlex.split(line) if isinstance(line, str) else line
    options = dict(zip(words, [*words[1:], None]))
    count, common = int(options.get("--squares", 2)), "--common" in options
    return pose(board, count, common, options.get("--grid"), None, options.get("--given")).problem


@pytest.mark.parametrize("damage", [("27", "26"), ("{", "")])
def test_no_page_from_a_bad_certificate(damage, sudint, tmp_path):
    (tmp_path / "c.json").write_text((FIXTURES / "witness.json").read_text().replace(*damage))
    assert_one_line(sudint("report c.json"), 1, "c.json")
    assert not PAGE.exists()


SECTIONS = {
    "sudoku": ("2x3", "two Sudoku squares of order 6 with boxes of 2 rows and 3 columns"),
    "latin": ("1x5", "two latin squares of order 5."),
    "three-sudoku": ("2x3 --squares 3", "no two may agree"),
    "three-latin": ("latin:5 --squares 3", "3 latin squares"),
    "four-sudoku": ("2x3 --squares 4", "4 Sudoku squares"),
    "four-latin": ("latin:5 --squares 4", "4 latin squares"),
    "more-squares": ("2x3 --squares 3 --common", "some of them may agree"),
    "two-orders": ("latin:4,7", "order 4 on the top left corner of a latin square of order 7"),
    "cubes": ("cube:2x2", "cubes of order 4 with boxes of 2 rows and 2 columns in each layer"),
    "shapes": ("2x3+3x2", "3 columns, and boxes of 3 rows"),
    "diagonals": ("3x3+windoku", "the windows of Windoku."),
    "jigsaws": ("cages:AABABBCCC", "with jigsaw cages"),
    "identities": ("latin:7+steiner", "obeys x*x=x, x*y=y*x and x*(y*x)=y"),
    "grids": ("latin:2 --grid '1 2|2 1'", "The first is a given grid"),
    "puzzles": ("2x2+diagonals --given 12..............", "both diagonals. Some cells are given"),
}


@pytest.mark.parametrize("anchor", SECTIONS)
def test_a_question_has_its_section_and_says_what_it_compares(anchor):
    line, words = SECTIONS[anchor]
    assert family_of(posed(line), "").anchor == anchor and words in compared(posed(line))


def test_every_section_is_reached():
    assert {*SECTIONS, family_of(posed("2x3"), "a note").anchor} == {f.anchor for f in FAMILIES}


def test_the_top_of_the_page_lists_its_sections(sudint):
    sudint("report", *ALL_FIXTURES)
    page = PAGE.read_text("utf-8")
    listed = re.findall('<li><a href="#(.*?)">(.*?)</a>', page)
    assert listed == re.findall('<section id="(.*?)">.*?<h2>(.*?)</h2>', page, re.DOTALL)
    assert len(listed) > 10 and "Windoku" in str(listed) and "Pentadoku" in str(listed)
    ids = re.findall(' id="(.*?)"', page)
    assert len(ids) == len(set(ids))


@not_on_windows("it has no bash")
def test_each_command_asks_its_question_when_it_is_pasted(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = [*ALL_FIXTURES, *(ROOT / "certificates" / "grids").iterdir()]
    claims = (each["claim"] for file in files for each in checker.read_certificates(str(file)))
    problems = [*map(Problem.from_claim, claims), posed("2x2+x*y=y*x --given '1!=............!'")]
    lines = (command(problem).replace("{t}", "0") for problem in problems)
    script = "set -H -o history\n" + r"sudint() { printf '%s\t' " + '"$@"; echo; }\n'
    printed = process("bash", input=script + "\n".join(lines)).stdout.splitlines()
    for problem, line in zip(problems, printed, strict=True):
        query, board, t, *options = line.split("\t")[:-1]
        asked = posed([board, *options])
        assert (query, t) == ("query", "0")
        assert (asked.title, asked.legend) == (problem.title, problem.legend)


def test_a_grid_that_no_command_line_holds_gets_no_command():
    cyclic = tuple((r + c) % 200 for r in range(200) for c in range(200))
    assert command(Problem(Board(200), grid=cyclic)) is None


def test_certificates_of_one_question_share_a_row(sudint):
    for t in 12, 13, 16:
        sudint(f"query 2 2 {t} --out c/{t}.json")
    sudint("query 2 2 12 --out c/again.json")
    sudint("report c")
    [question] = questions_in(PAGE)
    assert question["sets"] == {
        "feasible": "{12, 16}",
        "infeasible": "{13}",
        "unknown": "{0–11, 14, 15}",
    }
    assert "3 values of t from 4 certificates" in PAGE.read_text("utf-8")


def test_each_question_has_a_link_of_its_own(sudint):
    stored = ROOT / "certificates"
    sudint("report", *ALL_FIXTURES, stored / "grids", stored / "davies-dukes")
    questions = questions_in(PAGE)
    assert len({each["link"] for each in questions}) == len(questions)
    assert {"latin:8 --grid Z8", "latin:8 --grid Q8"} <= {each["label"] for each in questions}


def test_one_of_a_kind_is_not_plural(sudint):
    sudint("query cages:AABABBCCC 9 --out c.json")
    assert sudint("report c.json").out.endswith("from 1 checked certificate\n")
    page = PAGE.read_text("utf-8")
    assert "1 value of t from 1 certificate." in page and "1 layout in" in page
    assert "unknown</span> {0–8}" in page


def test_an_unknown_value_has_the_reason_that_show_gives(sudint):
    sudint("query 3 3 81 --squares 4 --out c.json")
    sudint("report c.json")
    [question] = questions_in(PAGE)
    assert sudint("show c.json 40").out.splitlines()[1] == question["reasons"]["40"]
    assert sudint("show c.json 39").out.splitlines()[1] == question["reason"]
    assert "we expect t = 40 to be infeasible" in question["reasons"]["40"]


def test_many_layouts_with_one_spectrum_are_counted_but_not_all_kept(sudint, monkeypatch):
    monkeypatch.setattr("sudint_sat.report.galleries.MAX_ALIKE", 20)
    sudint("report", ROOT / "certificates" / "census" / "order-5-distinct.json.xz")
    page = PAGE.read_text("utf-8")
    assert "Pentadoku: 107 layouts" in page and "show 20 of 58 layouts" in page
    assert len(questions_in(PAGE)) == 107 - (58 - 20) - (24 - 20)


def test_a_pentadoku_has_five_connected_cages_that_are_not_congruent():
    tilings = Tilings(5)
    assert sum(map(tilings.has_distinct_cages, tilings.up_to_symmetry(False))) == 107
    assert tilings.has_distinct_cages(parse_problem("cages:AAAAABBBBCBDCCCDDECEDDEEE").board)
    assert not tilings.has_distinct_cages(parse_problem("cages:AAAABABBBCBDCCCDDECEDDEEE").board)


def test_no_two_rows_have_one_label(sudint, tmp_path):
    for folder, grid in ("a", "123|231|312"), ("b", "132|321|213"):
        (tmp_path / folder).mkdir()
        sudint(f"query latin:3 9 --grid {grid} --out {folder}/g.json")
    sudint("report a b")
    labels = [each["label"] for each in questions_in(tmp_path / "report.html")]
    assert labels == ["latin:3 --grid g", "latin:3 --grid g (2)"]

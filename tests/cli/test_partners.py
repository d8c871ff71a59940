"""`spectrum --partners`: one square L, and for each value a square that agrees with it so often."""

import re
import subprocess

import brute
import pytest
from support import program

from sudint_sat import check, spectrum
from sudint_sat.methods.options import Options
from sudint_sat.model.problem import parse_problem
from sudint_sat.model.ranges import braces
from sudint_sat.solve.engines import solve
from sudint_sat.solve.partners import best_first_square

EXCEPTIONAL = [(2, 4), (3, 4), (4, 4)]
TYPES = [(2, 2), (2, 3), (3, 3), *EXCEPTIONAL, (2, 5), (3, 5), (2, 10), (2, 11)]
OTHER_BOARDS = ["latin:3", "latin:5", "2x3+3x2", "cube:3", "cages:AABABBCCC", "latin:2,3"]


def agreement(first, second):
    return sum(a == b for one, other in zip(first, second) for a, b in zip(one, other))


def is_sudoku(rows, h, w):
    n = h * w
    boxes = [
        [rows[top + r][left + c] for r in range(h) for c in range(w)]
        for top in range(0, n, h)
        for left in range(0, n, w)
    ]
    return all(sorted(unit) == [*range(1, n + 1)] for unit in [*rows, *zip(*rows), *boxes])


@pytest.mark.parametrize(("h", "w"), sorted({*TYPES, *((w, h) for h, w in TYPES)}))
def test_one_square_serves_for_every_value_with_no_search(h, w, sudint):
    result = sudint(f"spectrum {h} {w} --partners --engine construct --json")
    listed, top = result.json, (h * w) ** 2
    expected = {*range(top - 5), top - 4, top} - ({5, 7, 10} if top == 16 else set())
    assert (result.status, listed["missed"], listed["unknown"]) == (0, [], [])
    assert [each["t"] for each in listed["partners"]] == sorted(expected)
    for each in listed["partners"]:
        assert is_sudoku(each["square"], h, w)
        assert agreement(each["square"], listed["grid"]) == each["t"]


def test_the_text_has_the_form_of_the_papers_appendix(sudint):
    lines = sudint("spectrum 2 3 --partners --from-zero").out.splitlines()
    listed = [line for line in lines if not line.startswith("#")]
    assert all(re.fullmatch(r"\d+: ([0-5]{6}\|){5}[0-5]{6}", line) for line in listed)
    squares = {int(t): square for t, square in (line.split(": ") for line in listed)}
    assert list(squares) == [*range(31), 32, 36]
    for t, square in squares.items():
        assert sum(a == b != "|" for a, b in zip(square, squares[36])) == t


def test_the_certificate_has_l_as_its_grid(sudint, tmp_path):
    listed = sudint("spectrum 3 4 --partners --json --out c.json").json
    [claim] = check(tmp_path / "c.json")
    assert (claim.grid, claim.feasible) == (listed["grid"], listed["feasible"])
    assert claim.infeasible == [139, 141, 142, 143]


@pytest.mark.parametrize("format", ["text", "json", "csv", "latex"])
@pytest.mark.parametrize("board", ["2x2", "2x5", *OTHER_BOARDS])
def test_compare_reads_the_list_back(board, format, sudint, tmp_path):
    values = sudint(f"spectrum {board} --partners --json --out c.json").json["feasible"]
    (tmp_path / "list").write_text(sudint(f"show c.json --format {format}").out)
    compared = sudint("compare list --json").json
    assert (compared["valid"], compared["board"]) == (True, board)
    with_itself = [] if "," in board else values[-1:]  # counted only where L carries a label
    found = [each["t"] for each in compared["comparisons"]]
    assert values in (found, found + with_itself)


@pytest.mark.parametrize(
    ("format", "label", "wrong"),
    [
        ("text", "\n9: ", "\n7: "),
        ("csv", "t = 9", "t = 7"),
        ("json", '"t": 9', '"t": 7'),
        ("latex", "r{9}", "r{7}"),
    ],
)
def test_compare_notices_a_wrong_label(format, label, wrong, sudint, tmp_path):
    listed = sudint(f"spectrum 2 2 --partners --format {format}").out
    (tmp_path / "list").write_text(listed.replace(label, wrong))
    assert label in listed and sudint("compare list").status == 1


def test_compare_names_a_square_whose_label_it_could_not_read(sudint, tmp_path):
    listed = sudint("spectrum 2 2 --partners").out
    (tmp_path / "list").write_text(listed.replace("\n6: ", "\n7. "))
    assert "was read for 1 square, from list, square 6" in sudint("compare list").out


@pytest.mark.parametrize(("format", "start_of_l"), [("text", "16: "), ("csv", "# L\n")])
def test_compare_suspects_that_l_is_missing(format, start_of_l, sudint, tmp_path):
    listed = sudint(f"spectrum 2 2 --partners --format {format}").out
    (tmp_path / "list").write_text(listed[: listed.index(start_of_l)])
    compared = sudint("compare list")
    assert compared.status == 1 and "itself labelled 12; L must be the last" in compared.err


def test_compare_points_to_an_l_that_comes_first(sudint, tmp_path):
    arrays = {"L": "123 231 312", "L_0": "231 312 123", "L_{3}": "123 312 231"}
    rows = {name: r"\\".join(map("&".join, each.split())) for name, each in arrays.items()}
    lines = (
        rf"$${name}=\begin{{array}}{{ccc}}{each}\end{{array}}$$" for name, each in rows.items()
    )
    (tmp_path / "f.tex").write_text("\n".join(lines))
    assert "give --base 1" in sudint("compare f.tex").err
    assert "--base" not in sudint("compare f.tex --base 1").err


def test_the_values_that_a_given_square_misses_are_named(sudint, tmp_path):
    klein = [[(row ^ column) + 1 for column in range(4)] for row in range(4)]
    (tmp_path / "klein").write_text(str(klein))
    grid = tuple(symbol - 1 for row in klein for symbol in row)
    missed = sorted(brute.spectrum("latin:4") - brute.spectrum("latin:4", grid=grid))
    line = "spectrum latin:4 --grid klein --partners"
    assert missed and sudint(line, "--json").json["missed"] == missed
    assert f"L misses {braces(missed, '-')}" in sudint(line).out


def test_in_python_every_answer_starts_with_the_same_square():
    result = spectrum((4, 3), partners=True)
    firsts = [result.answer(t).squares[0] for t in result.feasible]
    assert len(firsts) == 141 and all(first == firsts[0] for first in firsts)


def test_the_latex_fragment_compiles_and_has_the_differences_bold(sudint, tmp_path):
    fragment = sudint("spectrum 2 3 --partners --format latex").out
    parts = re.split(r"\\partner\{(\d+)\}", fragment)[1:]
    bold = {int(t): part.count(r"\textbf") for t, part in zip(parts[::2], parts[1::2])}
    assert bold == {t: 36 - t for t in [*range(31), 32]}
    document = rf"\documentclass{{article}}\begin{{document}}{fragment}\end{{document}}"
    (tmp_path / "f.tex").write_text(document, encoding="ascii")
    command = [program("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "f.tex"]
    compiled = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert compiled.returncode == 0 and b"Overfull" not in compiled.stdout


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("spectrum 3 3 --partners --squares 3", "is for two squares"),
        ("spectrum 9 9 --partners", "listed up to order 64"),
    ],
)
def test_refusals(line, cause, sudint):
    result = sudint(line)
    assert result.status == 2 and cause in result.err and not result.out


def test_a_large_spectrum_offers_only_a_sample_of_its_squares_for_l(monkeypatch):
    found = solve(parse_problem("cube:8"), range(100, 300), Options()).certificate
    assert len(best_first_square(found, [], Options()).certificate.feasible) > 100
    monkeypatch.setattr("sudint_sat.solve.partners.MAX_CANDIDATE_CELLS", 20 * 8**3)
    assert 0 < len(best_first_square(found, [], Options()).certificate.feasible) <= 20

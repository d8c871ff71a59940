"""What is drawn reads back, marks the differences, and keeps a user's text as text."""

import csv
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from sudint_sat.drawing import Figure, SpectrumRow, draw, draw_spectra
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import parse_problem
from sudint_sat.reading import parse_grids, parse_layout, parse_spectra

CAGES = "cages:AABBBACCCBAACDBEECDDEEEDD"
BOARDS = ["latin:1", "latin:2", "latin:6", "2x3", "3x3", "3x4", "2x3+3x2", "cube:3", "cube:2x2"]
BOARDS += ["latin:4,6", "latin:1,3", CAGES, "cages:ABBA", "cages:ABCABCABC"]
STYLES = [
    ("text", {}),
    ("text", {"unicode": False}),
    ("text", {"colour": True, "width": 30}),
    ("csv", {}),
    ("latex", {}),
]
NASTY = '=1+1;@x,"<script>&\\input{x}$%#_^~ [[1]] é Υ 数\x1b[2J\n1 2'
ROWS = [
    SpectrumRow("3x3", 81, [*range(76), 77, 81], [76, 78, 79, 80], []),
    SpectrumRow("latin:4,6", 16, [0, 1], [], range(2, 17)),
    SpectrumRow('=my "grid" 2_{a}, 50% & \\more', 4, [], [], []),
]


def figure(name, count=2, **options):
    """Cyclic squares, each with its own two symbols exchanged. Drawing does not need valid ones."""
    problem = parse_problem(name)
    squares = []
    for i in range(count):
        n, size = (board := problem.boards[min(i, 1)]).n, board.size
        swap = {0: i % n, i % n: 0}
        cyclic = ((cell + cell // n + cell // n**2) % n for cell in range(size))
        squares.append([swap.get(s, s) for s in cyclic])
    return Figure(problem, squares, **options)


def assert_reads_back(drawn, text):
    file = parse_grids(text, "f")
    assert [grid.square for grid in file.grids] == drawn.squares
    assert (file.board, file.assumed) == (drawn.problem.board, False)
    return file


@pytest.mark.parametrize(("format", "options"), STYLES)
@pytest.mark.parametrize("name", BOARDS)
def test_round_trip(name, format, options):
    for count in (1, 2, 5):
        drawn = figure(name, count, trades=[[0], [1, 2]][: count - 1])
        assert_reads_back(drawn, draw(drawn, format, **options))


@pytest.mark.parametrize(("format", "options"), STYLES)
@pytest.mark.parametrize("text", [NASTY, "1 2 3", "17", "A", "a.txt", "L", "+--+", "[1, 2]"])
def test_round_trip_whatever_the_titles(text, format, options):
    drawn = figure("2x2", title=text, captions=[text, text], symbols="abcd", trades=[[0, 1]])
    assert assert_reads_back(drawn, draw(drawn, format, **options)).symbols == tuple("abcd")


@pytest.mark.parametrize("name", BOARDS)
def test_round_trip_among_prose(name):
    drawn = figure(name)
    before = f"feasible: two squares on {name} agree in exactly 75 of 81 cells\n"
    after = (
        "method: Construction 2.3\nspectrum: {0, 1, 2, 3, 4}\n2 trades: a (4 cells), b (6 cells)"
    )
    assert_reads_back(drawn, before + draw(drawn, "text") + after)


@pytest.mark.parametrize(("format", "options"), STYLES)
def test_the_lines_alone_tell_the_boxes(format, options):
    drawn = figure("3x2")
    text = draw(drawn, format, **options)
    assert_reads_back(drawn, text if format == "csv" else text.replace("board: 3x2", ""))


@pytest.mark.parametrize("name", [CAGES, "2x3+3x2"])
def test_other_lines_are_not_taken_for_boxes(name):
    with pytest.raises(InputError, match="do not make boxes"):
        parse_grids(draw(figure(name), "text").replace(f"board: {name}", ""), "f")


@pytest.mark.parametrize(("format", "options"), STYLES)
def test_an_empty_board_reads_back_as_its_layout(format, options):
    drawn = figure(CAGES, 0)
    assert parse_layout(draw(drawn, format, **options), "f") == drawn.problem.board


def test_text():
    assert draw(figure("cages:AABABBCCC", title="A pair"), "text").splitlines() == [
        "A pair",
        "board: cages:AABABBCCC",
        "",
        "square 1        square 2",
        "┌───────┬───┐   ┌───────┬───┐",
        "│ 1*  2*│ 3 │   │ 2*  1*│ 3 │",
        "│   ┌───┘   │   │   ┌───┘   │",
        "│ 2*│ 3   1*│   │ 1*│ 3   2*│",
        "├───┴───────┤   ├───┴───────┤",
        "│ 3   1*  2*│   │ 3   2*  1*│",
        "└───────────┘   └───────────┘",
    ]


def test_two_orders_have_their_own_boxes_and_an_outlined_corner():
    assert draw(figure("latin:3,2x2"), "text").splitlines()[3:] == [
        "┌─────────┐   ╔══════╦═══╤═══╗",
        "│ 1* 2* 3 │   ║ 2* 1*║ 3 │ 4 ║",
        "│ 2* 3  1*│   ║ 1* 3 ║ 4*│ 2 ║",
        "│ 3  1* 2 │   ╠══════╬═══╪═══╣",
        "└─────────┘   ║ 3  4*║ 2 │ 1 ║",
        "              ╟──────╫───┘   ║",
        "              ║ 4  2 ║ 1   3 ║",
        "              ╚══════╩═══════╝",
    ]


def test_text_keeps_to_the_terminal():
    drawn = figure("3x3", title=NASTY)
    assert draw(drawn, "text", unicode=False).isascii()
    assert "\x1b" not in draw(drawn, "text")
    assert re.sub("\x1b.*?m", "", draw(drawn, "text", colour=True)) == draw(drawn, "text")
    assert [draw(drawn, "text", width=w).count("┐\n") for w in (64, 65)] == [2, 1]


@pytest.mark.parametrize("name", ["2x3", "cube:3", "latin:4,6", "2x3,4x2", "latin:4,3x3"])
def test_exactly_the_differences_are_marked(name):
    drawn = figure(name)
    count = drawn.problem.top - drawn.problem.agreement(drawn.squares)
    assert draw(drawn, "text").count("*") == 2 * count
    assert draw(drawn, "latex").count("\\textbf") == 2 * count
    assert draw(drawn, "svg").count('font-weight="700"') == 2 * count
    assert len(re.findall(r"r\dc\d", draw(drawn, "csv"))) == count


def test_trades_are_told_apart():
    drawn = figure("latin:2", trades=[[0, 1], [2, 3]])
    marks = {"text": "2*b", "csv": "# trade b: r2c1 r2c2", "latex": "^{b}", "svg": ">b</text>"}
    assert all(mark in draw(drawn, format) for format, mark in marks.items())


def test_svg_holds_only_shapes_and_text():
    drawn = figure(CAGES, title=NASTY, captions=[NASTY], symbols=["<", "&", "\0", "<b>", '"'])
    for text in (
        draw(drawn, "svg"),
        draw_spectra([*ROWS, SpectrumRow(NASTY, 0, [0], [], [])], "svg"),
    ):
        elements = list(ElementTree.fromstring(text).iter())
        tags = {element.tag.partition("}")[2] for element in elements}
        assert tags <= {"svg", "title", "rect", "g", "path", "text"}
        assert not any({"id", "class", "style"} & set(element.attrib) for element in elements)
        assert any('"<script>&' in (element.text or "") for element in elements)


def test_svg_has_a_rectangle_for_each_run():
    titles = re.findall("<title>([^<]*)</title></rect>", draw_spectra(ROWS[:1], "svg"))
    runs = ["feasible: 0&#8211;75", "feasible: 77", "feasible: 81", "infeasible: 76"]
    assert titles == [*runs, "infeasible: 78&#8211;80"]


def test_a_spectrum_picture_has_an_axis_and_names_its_gaps():
    picture = ElementTree.fromstring(draw_spectra(ROWS[:1], "svg"))
    words = [element.text for element in picture.iter() if element.tag.endswith("text")]
    assert {"0", "20", "81"} <= set(words) and any("76" in w and "78–80" in w for w in words)


def test_the_picture_of_a_refutation_states_it(sudint):
    text = " ".join(ElementTree.fromstring(sudint("query 3 3 76 --format svg").out).itertext())
    assert "infeasible: no two squares" in text and "exactly 5 cells" in text


@pytest.mark.parametrize("symbols", ["éüñ", "αβγ", "数独字"])
def test_letters_beyond_ascii_read_back_from_latex(symbols):
    drawn = figure("latin:3", symbols=sorted(symbols))
    assert assert_reads_back(drawn, draw(drawn, "latex")).symbols == tuple(sorted(symbols))


def test_csv_holds_no_formula():
    drawn = figure("2x2", title=NASTY, captions=["=A1", "\t@x"], symbols=["=1", "+1", "-1", "@1"])
    lines = (draw(drawn, "csv") + draw_spectra(ROWS, "csv")).splitlines()
    fields = [field for record in csv.reader(lines) for field in record]
    assert "'=1" in fields and not any(field.startswith(tuple("=+-@\t")) for field in fields)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    figures = [figure(name, trades=[[0]]) for name in ("2x3+3x2", "cube:2", "5x5", CAGES)]
    figures += map(figure, ["2x3,4x2", "latin:4,3x3", "2x2,latin:5"])
    figures.append(figure("latin:2", title=NASTY, captions=[NASTY, "[x]"], symbols="\\["))
    bodies = "".join(re.split(r"\\\w+\{document\}", draw(f, "latex"))[1] for f in figures)
    pictures = draw(figure(CAGES, 0), "latex").replace(
        "\\end{document}", bodies + "\\end{document}"
    )
    for text in (pictures, draw_spectra([*ROWS, SpectrumRow("[" + NASTY, 1, [], [], [])], "latex")):
        (tmp_path / "f.tex").write_text(text, encoding="ascii")
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "f.tex"]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=60)
        assert run.returncode == 0, run.stdout[-800:]


@pytest.mark.parametrize("unicode", [True, False])
@pytest.mark.parametrize("format", ["text", "csv", "latex"])
def test_spectra_round_trip(format, unicode):
    text = draw_spectra(ROWS, format, unicode=unicode)
    assert parse_spectra(text) == [(row.name, row.top, *map(list, row.sets)) for row in ROWS]
    assert unicode or text.isascii()


def test_spectra_as_csv():
    assert draw_spectra(ROWS[:1], "csv").splitlines() == [
        "board,cells,feasible,infeasible,unknown",
        '3x3,81,"{0-75, 77, 81}","{76, 78-80}",{}',
    ]


@pytest.mark.parametrize("row", ["2x2,16,{0-17},{},{}", "2x2,16,{0},{}"])
def test_a_damaged_table_is_refused(row):
    with pytest.raises(InputError, match="table, line 2"):
        parse_spectra(f"board,cells,feasible,infeasible,unknown\n{row}")


def test_importing_loads_no_format_and_no_library():
    code = "import sys, sudint_sat.drawing; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "sudint_sat.drawing" in loaded
    assert not {"rich", "numpy", "networkx", "sudint_sat.drawing.svg"} & set(loaded.split())

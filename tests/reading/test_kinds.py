"""Arrangements, records, containers and real programs' output; and what must be refused."""

import bz2
import gzip
import json
import lzma
from io import BytesIO

import numpy as np
import pytest
from openpyxl import Workbook
from support import process, program
from writers import beside, labelled, lines, listed, word

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.reading import parse_grids, read_grids

A, B, C = (
    [list(row) for row in square.split()]
    for square in ("1342 2431 3124 4213", "2413 3142 1234 4321", "4132 3241 2314 1423")
)
a, b, c = map(word, (A, B, C))


def words(file):
    return ["".join(file.symbols[s] for s in grid.square) for grid in file.grids]


def read(text, n=4):
    return words(parse_grids(text, "f", Board(n)))


TWO = {
    "Python lists abreast": beside([listed(s, between=",\n ") for s in (A, B)], "    "),
    "numpy, printed together": f"{np.array(A, int)} {np.array(B, int)}",
    "names between": beside(["\nL =", lines(A), "\nM =", lines(B)], "  "),
    "an empty column between": lines([[*x, "", *y] for x, y in zip(A, B)], ","),
    "labels below": "\n\n".join(lines(s, " ", "{1} | ") + "\n    a b c d" for s in (A, B)),
    "labels on the right": "\n\n".join(
        "a b c d\n" + lines([[*row, "|", str(i)] for i, row in enumerate(s, 1)]) for s in (A, B)
    ),
    "two levels of labels": "\n\n".join(
        labelled(s, "0123", ["0 0", "  1", "1 0", "  1"], ["   "], " ") for s in (A, B)
    ),
    "forum tags": f"[code]{lines(A)}[/code]\n<pre>{lines(B)}</pre>",
    "numbered": f"Solution #1: {a}\n#2 {b}",
    "addresses": f"example.org/play#{a}\n[mine](https://example.org/grid_{b}.html)",
    "as decimals": f"{a}.0\n{b}.0",
    "no separator": a + b,
    "a bar between": f"{a}|{b}",
    "records": json.dumps([{"puzzle": s[:9] + "." * 7, "solution": s} for s in (a, b)]),
    "a puzzle with an empty row": json.dumps({"puzzle": [[None] * 4, *A[1:]], "squares": [A, B]}),
    "two keys": json.dumps({"solution": A, "other": B}),
}


@pytest.mark.parametrize("form", TWO)
def test_two_squares(form):
    assert read(TWO[form]) == [a, b]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{a}\nMine has {b[:4]}, {b[4:8]}, {b[8:12]} and {b[12:]}.\n{c}", "line 2: these 16"),
        (f"{a}\nMine is {b[:8]}\n{b[8:]} I think\n{c}", "line 2: these 16 symbols could be"),
        (f"{a}\n{b[:9]}.......\n{c}", "line 2: .*puzzle.*none beside it is its solution"),
        (lines([A[0], ["2", "see note", "3", "1"], *A[2:]], ","), "line 2: 'see note' is not a"),
        (f"id,grid\n1,{a}\n2,5.92484E+80", r"line 3: the spreadsheet cell 5.92484E\+80"),
        (str(np.zeros((40, 40), int)), r"leaves out cells \(...\)"),
        ("structure(c(1, 2, 2, 1), dim = c(2L, 2L))", "column by column"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("between", "| ")
def test_a_square_on_one_line_is_no_heading_for_the_next(between):
    rows = [[str((r + c) % 9 + 1) for c in range(9)] for r in range(9)]
    text = between.join(map("".join, rows[::-1])) + "\n\n" + lines(rows)
    assert read(text, 9) == [word(rows[::-1]), word(rows)]


def test_two_readings_are_both_named():
    text = "1 2 3 3 1 2 2 3 1\n2 3 1 1 2 3 3 1 2\n3 1 2 2 3 1 1 2 3"
    with pytest.raises(InputError, match="3 squares side by side, or 3 squares line by line"):
        read(text, 3)


def test_what_could_be_part_of_a_square_is_reported():
    summary = parse_grids(f"{a}\n# {b}\n\n2 1 4 3\n\n{c}", "f").summary
    assert summary == "2 squares; 1 stray row (line 4), 1 commented-out row (line 2) skipped"


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression(module, tmp_path, monkeypatch):
    path, data = tmp_path / "any name", module.compress(f"{a}\n{b}".encode("utf-16"))
    path.write_bytes(data)
    assert words(read_grids(path)) == [a, b]
    path.write_bytes(data[:-9])
    with pytest.raises(InputError, match="compressed data is cut off"):
        read_grids(path)
    monkeypatch.setattr("sudint_sat.reading.source.MAX_BYTES", 2**20)
    path.write_bytes(module.compress(b"\n" * (2**20 + 1)))
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_grids(path)


def workbook(path, *sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append([None, *(int(cell) if cell.isdigit() else cell or None for cell in row)])
    book.save(content := BytesIO())
    path.write_bytes(content.getvalue())
    return path


def test_a_workbook(tmp_path, monkeypatch):
    path = workbook(tmp_path / "f", [["My grids"], [], *([*x, "", *y] for x, y in zip(A, B))], C)
    assert words(read_grids(path)) == [a, b, c]
    with pytest.raises(InputError, match="'not sure yet' is not a symbol"):
        read_grids(workbook(path, [*A[:3], ["4", "not sure yet", "1", "3"]]))
    monkeypatch.setattr("sudint_sat.reading.source.MAX_BYTES", 2**14)
    with pytest.raises(InputError, match="past the limit"):
        read_grids(workbook(path, A * 100))


@pytest.mark.parametrize(
    "junk", ["lorem ipsum dolor\n", "x", "0.1234,0.9876\n", "5550100422\n5319876671\n", "\n"]
)
def test_junk_is_refused_without_reading_it_all(junk):
    with pytest.raises(InputError) as refusal:
        read(junk * (2**20 // len(junk)) + "\n\n" + "[" * 40)
    assert "brackets" not in str(refusal.value)


def cyclic(n):
    return [[str((3 * r + c) % n + 1) for c in range(n)] for r in range(n)]


@pytest.mark.parametrize("n", [4, 25])
def test_r(n):
    ways = "m; as.data.frame(m); write.csv(m); write.csv2(m); write.table(m); list(m)"
    code = f"m <- outer(0:{n - 1}, 0:{n - 1}, function(r, c) (3 * r + c) %% {n} + 1); {ways}"
    text = process(program("Rscript", in_ci=False), "-e", code).stdout
    assert read(text, n) == [word(cyclic(n))] * 6


@pytest.mark.parametrize("mode", ["item", "json"])
def test_minizinc(mode):
    model = "array[0..4, 0..4] of var 1..5: x; solve satisfy;"
    model += "constraint forall(r, c in 0..4)(x[r, c] = (3 * r + c) mod 5 + 1);"
    run = process(program("minizinc", in_ci=False), "--output-mode", mode, "-", input=model)
    assert read(run.stdout, 5) == [word(cyclic(5))]


@pytest.mark.parametrize("style", ["one-line", "compact", "readable", "csv"])
def test_qqwing(style):
    solution = "".join(str((3 * r + r // 3 + c) % 9 + 1) for r in range(9) for c in range(9))
    options = "--solve", "--puzzle", "--stats", f"--{style}"
    run = process(program("qqwing", in_ci=False), *options, input=solution.replace("5", "."))
    file = parse_grids(run.stdout, "f")
    assert words(file) == [solution] and "1 puzzle skipped" in file.summary


def test_pandas():
    pandas = pytest.importorskip("pandas")
    for index in (None, list("wxyz"), [3, 1, 2, 0], pandas.date_range("2024-01-01", periods=4)):
        frame = pandas.DataFrame(np.array(A, int), index)
        split = frame.to_json(orient="split", date_format="iso")
        for text in (str(frame), frame.to_csv(), frame.to_html(), split):
            assert read(text) == [a]

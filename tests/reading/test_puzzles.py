"""Files of given cells are read as they are meant, or refused."""

import json
from random import Random

import pytest
from openpyxl import Workbook

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import parse_problem
from sudint_sat.reading.givens import parse_givens
from sudint_sat.reading.source import read_text

SUDOKU, SMALL = Board.sudoku(3, 3), Board.sudoku(2, 2)
PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"
SOLUTION = "534678912672195348198342567859761423426853791713924856961537284287419635345286179"
RULE = "+-------+-------+-------+"


def cut(text, width):
    return [text[i : i + width] for i in range(0, len(text), width)]


def rows(text, between="", blank=".", start="", end=""):
    cells = ([blank if cell == "." else cell for cell in row] for row in cut(text, 9))
    return "".join(f"{start}{between.join(row)}{end}\n" for row in cells)


def framed(text, rule=RULE):
    lines = ["| " + " | ".join(map(" ".join, cut(row, 3))) + " |" for row in cut(text, 9)]
    return "\n".join([rule, *(line for band in cut(lines, 3) for line in (*band, rule))])


def as_lists(text):
    return [
        [int(c) if c.isdigit() else None if c == "." else c for c in row] for row in cut(text, 9)
    ]


FORMS = {
    "one line": str,
    "zeros": lambda text: text.replace(".", "0"),
    "rows": rows,
    "spaced": lambda text: rows(text, " "),
    "underscores": lambda text: rows(text, " ", "_"),
    "dashes": lambda text: rows(text, "", "-"),
    "csv": lambda text: rows(text, ",", ""),
    "quoted csv": lambda text: rows(text, '","', "", '"', '"'),
    "tabs": lambda text: rows(text, "\t", ""),
    "markdown": lambda text: rows(text, " | ", " ", "| ", " |"),
    "html": lambda text: f"<table>{rows(text, '</td><td>', '', '<tr><td>', '</td></tr>')}</table>",
    "latex": lambda text: (
        "\\begin{array}{ccc}\n" + rows(text, " & ", "", "", r"\\") + "\\end{array}"
    ),
    "json": lambda text: json.dumps(as_lists(text)),
    "python": lambda text: f"puzzle = {as_lists(text)}",
    "framed": framed,
    "doubly framed": lambda text: framed(text, RULE.replace("-", "=")),
    "titled": lambda text: f"SUDOKU 12\nfrom the paper\n{rows(text)}# the end",
    "remark": lambda text: f"{text}  ED=7.1/1.2/1.2",
    "with its solution": lambda text: f"quizzes,solutions\n{text},{SOLUTION}",
    "labelled": lambda text: (
        "  A B C D E F G H I\n"
        + "".join(f"{i} {' '.join(row)}\n" for i, row in enumerate(cut(text, 9), 1))
    ),
}


def spelt(file):
    return "".join(file.symbols[d] if isinstance(d, int) else d or "." for d in file.demands)


def random_puzzle(rng):
    """Often with whole rows and columns empty."""
    kept = rng.sample(range(81), rng.choice([2, 5, 17, 40, 75]))
    marks = rng.choice(["", "", "=", "=!"])
    cells = (rng.choice([SOLUTION[c], *marks]) if c in kept else "." for c in range(81))
    return "".join(cells)[:-1] + "9"


@pytest.mark.parametrize("form", FORMS)
def test_a_form_of_puzzle(form):
    rng = Random(form)
    for text in [PUZZLE, *(random_puzzle(rng) for _ in range(12))]:
        for board in SUDOKU, None:
            file = parse_givens(FORMS[form](text), "f", board)
            assert (spelt(file), file.board, file.doubts) == (text, SUDOKU, []), FORMS[form](text)


@pytest.mark.parametrize("form", FORMS)
def test_a_puzzle_with_a_cell_or_a_row_too_few_or_too_many_is_refused(form):
    for text in PUZZLE[:-1], PUZZLE[:-9], PUZZLE + "1", PUZZLE + "." * 8 + "1":
        with pytest.raises(InputError, match=r"^f, line \d+: "):
            parse_givens(FORMS[form](text), "f", SUDOKU)


@pytest.mark.parametrize(
    ("text", "symbols", "cells", "remark"),
    [
        ("1000020000000004", "1234", "1....2.........4", None),
        ("1....2.........3", "1234", "1....2.........3", "the symbols are taken as 1 to 4"),
        ("0....2.........3", "0123", "0....2.........3", "so 0 is no blank"),
        ("0....2.........4", "1234", ".....2.........4", "so 0 is a blank too"),
        ("0123230110323210", "0123", "0123230110323210", None),
        ("1xxxx2xxxxxxxxx4", "1234", "1....2.........4", None),
        ("a....b.........D", "ABCD", "A....B.........D", None),
        ("w....o....r....d", "dorw", "w....o....r....d", "the symbols are taken as d o r w"),
        ("r1c1=1, r2c2=2\nr4c4=4", "1234", "1....2.........4", None),
        ("row,col,value\n1,1,4\n2,2,=", "1234", "4....=..........", "to count from 1"),
        ("row,col,value\n0,0,4\n1,1,!", "1234", "4....!..........", "to count from 0"),
        ("14!..\n..!..\n--!--\n..!..\n..!..", "1234", "14..............", "drawn lines"),
        ("................", "1234", "................", "every cell is read as a blank"),
    ],
)
def test_what_is_assumed_is_said(text, symbols, cells, remark):
    file = parse_givens(text, "f", SMALL)
    assert ("".join(file.symbols), spelt(file)) == (symbols, cells)
    said = file.doubts + file.notes
    assert any(remark in each for each in said) if remark else not said


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "found no puzzle"),
        ("\\setrow{4}{{},{},1,{}}", "this LaTeX is not read"),
        ("1..2\n.3..\n....\n..1.\n4...", "there are 5 rows"),
        ("1..2\n.3.\n....\n..1.", "line 2: a puzzle has 4 rows of 4 cells"),
        ("1..5............", "'5' at r1c4 is no blank, = or !, and none of the symbols 1 2 3 4"),
        ("1..x............", "'x' at r1c4"),
        ("easy 1..2............\n3..4............", "there are 2 puzzles"),
        ("12.............\n1234341221434321", "this line has 15"),
        ("Puzzle 12..............\n1...\n.2..\n....\n....", "a puzzle has 4 rows"),
        (
            "row,col,value\n1,1,1\n2,3,2 (from the hint)",
            "line 3: this is no row, column and symbol",
        ),
        ("row,col,value\n1,1,1\n1,1,2", "given twice"),
        ("row,col,value,given\n1,1,1,1\n2,2,2,1\n3,3,3,1\n4,4,4,1", "a list of clues needs"),
        ("[[1,0,0,2],[0,0,0,0],[0,3,0,0],[0,0,0,0]]'", "transposition"),
    ],
)
def test_a_refusal(text, cause):
    with pytest.raises(InputError) as error:
        parse_givens(text, "f", SMALL)
    assert cause in str(error.value)


def test_a_labelled_puzzle_is_not_taken_for_its_solution():
    file = parse_givens("Puzzle: 12..............\n1234341221434321", "f", SMALL)
    assert spelt(file) == "12.............." and "1 square (line 2) skipped" in file.notes[0]


def test_a_cube_and_two_digits():
    cube = parse_givens("layer one\n1.\n..\n\nlayer two\n.=\n!2", "f", Board(2).cube)
    assert cube.demands == (0, None, None, None, None, "=", "!", 1)
    large = parse_givens("12 10" + " ." * 142, "f", Board(12))
    assert large.demands[:3] == (11, 9, None)


def test_the_symbols_of_a_grid():
    assert parse_givens("0..1", "f", Board(2), ("0", "1")).demands == (0, None, None, 1)
    assert parse_givens("0..1", "f", Board(2), ("1", "2")).demands == (None, None, None, 0)


def test_with_an_identity_labels_give_the_order_of_the_symbols():
    group = parse_problem("latin:3+(xy)z=x(yz)").board
    file = parse_givens("* e x y\ne e x y\nx x . .\ny y . .", "f", group)
    assert (file.symbols, file.demands[:4]) == (("e", "x", "y"), (0, 1, 2, 1))
    with pytest.raises(InputError, match="label the rows and columns"):
        parse_givens("e p q\np . .\nq . .", "f", group)


def test_a_workbook_with_short_rows_and_another_sheet(tmp_path):
    book = Workbook()
    for cell, word in enumerate(PUZZLE):
        if word != ".":
            book.active.cell(1 + cell // 9, 1 + cell % 9, int(word))
    book.create_sheet("notes").cell(3, 1, "from the paper")
    book.save(tmp_path / "book.xlsx")
    assert spelt(parse_givens(*read_text(tmp_path / "book.xlsx"))) == PUZZLE


def test_a_word_in_a_row_is_named():
    with pytest.raises(InputError, match="line 1: 'unsure' at r1c5 is no blank"):
        parse_givens(rows(PUZZLE, ",", "").replace("7", "unsure", 1), "f", SUDOKU)

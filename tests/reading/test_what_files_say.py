"""Text that says how the cells are to be read: names, marks, labels and the syntax of JSON."""

import json
import pprint
from itertools import permutations
from random import Random

import pytest
from support import ROOT, assert_one_line
from writers import SPACED, beside, cayley, flat, lines, listed, padded, puzzle

from sudint_sat import compare
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.reading import parse_grids, parse_layout

ROWS = [list(row) for row in ("13425", "21543", "35214", "42351", "54132")]
"""No conjugate of it is the same square."""
CELLS = [(r, c, int(s)) for r, row in enumerate(ROWS, 1) for c, s in enumerate(row, 1)]
SHUFFLED = Random(0).sample(CELLS, len(CELLS))
SUDOKU = [[str((3 * r + r // 3 + c) % 9 + 1) for c in range(9)] for r in range(9)]


def read(text, board=None):
    file = parse_grids(text, "f", board)
    return [[file.symbols[s] for s in grid.square] for grid in file.grids]


@pytest.fixture
def in_the_folder(sudint, monkeypatch):
    monkeypatch.chdir(ROOT / "tests" / "inputs" / "commands")
    return sudint


@pytest.mark.parametrize(
    ("line", "t"),
    [
        ("compare json-indented-sorted-keys.json other4.txt", 4),
        ("compare heading-colpos-rowpos.csv other5.txt", 6),
        ("compare trial-gen-row-col-numbers.csv other5.txt", 6),
        ("compare cayley-same-group-two-orders.txt", 5),
        ("compare jigsaw9-pair.txt --type jigsaw9-puzzle-then-regions.txt", 5),
        ("compare matlab-columns-through-16.txt --type latin:16", 19),
        ("compare star-frames-side-by-side.txt", 81),
        ("query --grid cayley-c4xc2.csv latin:8 60", 60),
        ("query 2x2 8 --grid json-symbol-with-percent.json", 8),
        ("import 2 2 13 solver-stdout-binary-proof.drat --formula trade", 13),
    ],
)
def test_a_sample_file_is_read(line, t, in_the_folder):
    result = in_the_folder(f"{line} --json")
    assert (result.status, result.json["t"]) == (0, t)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("compare matlab-transposed.m", 'line 2: "]\'" is a transposition'),
        ("compare oa-four-rows.txt", "orthogonal array"),
        ("compare graeco-latin-two-digits.txt", "each cell holds two symbols"),
        ("compare oeis-e-one-square.seq other4.txt", "every line is a comment"),
        ("import latin:3+diagonals 7 cpsat-status-3.json", "says INFEASIBLE"),
    ],
)
def test_a_sample_file_is_refused_for_its_cause(line, cause, in_the_folder):
    assert_one_line(in_the_folder(line), 2, cause)


# Records ------------------------------------------------------------------------------------------


def table(records, between, before=""):
    return before + lines([list(records[0]), *([*map(str, r.values())] for r in records)], between)


RECORD_FORMS = {
    "CSV": lambda records: table(records, ","),
    "semicolons": lambda records: table(records, ";").replace(".", ","),
    "spaces": lambda records: table(records, "  "),
    "Markdown": lambda records: table(records, " | ").replace("\n", "\n--|--|--\n", 1),
    "numpy's header": lambda records: table(records, ",", before="# "),
    "JSON": json.dumps,
    "indented JSON": lambda records: json.dumps({"cells": records}, indent=2),
    "JSON lines": lambda records: "\n".join(map(json.dumps, records)),
    "keys in any order": lambda records: json.dumps(
        [dict(Random(i).sample([*each.items()], len(each))) for i, each in enumerate(records)]
    ),
    "by fields": lambda records: json.dumps({k: [r[k] for r in records] for k in records[0]}),
    "pandas split": lambda records: json.dumps(
        {"columns": [*records[0]], "data": [[*each.values()] for each in records]}
    ),
    "pprint": lambda records: pprint.pformat(records, width=20),
    "key=value": lambda records: lines([[f"{k}={v}" for k, v in r.items()] for r in records]),
}


@pytest.mark.parametrize("form", RECORD_FORMS)
@pytest.mark.parametrize("names", ["row col gen", "RowPos ColPos colour", "plot_row Column x"])
def test_the_names_decide_in_any_order(names, form):
    for order in permutations(range(3)):
        records = [
            {names.split()[i]: cell[i] for i in order} | {"yield": 0.5 + number}
            for number, cell in enumerate(SHUFFLED)
        ]
        assert read(RECORD_FORMS[form](records)) == [flat(ROWS)], order


@pytest.mark.parametrize(
    ("heading", "order"),
    [
        ("j,i,k", (1, 0, 2)),
        ("s,c,r", (2, 1, 0)),
        ("V1,V2,V3", (0, 1, 2)),
        ("value,Var2,Var1", (2, 1, 0)),
        ("position,treatment,row", (1, 2, 0)),
        ("Seed lot,Column No,Row No", (2, 1, 0)),
        ("0,1,2", (0, 1, 2)),
    ],
)
def test_other_names_that_settle_it(heading, order):
    body = lines([[str(cell[i]) for i in order] for cell in SHUFFLED], ",")
    assert read(f"{heading}\n{body}" if heading[0] != "0" else body) == [flat(ROWS)]


@pytest.mark.parametrize("form", ["CSV", "spaces", "numpy's header", "JSON", "indented JSON"])
@pytest.mark.parametrize("names", ["value x y", "car driver tyre", "a b row"])
def test_names_that_do_not_settle_it_are_quoted(names, form):
    records = [dict(zip(sorted(names.split()), cell)) for cell in SHUFFLED]
    with pytest.raises(InputError, match=f"`{' '.join(sorted(names.split()))}` do not tell"):
        read(RECORD_FORMS[form](records))


@pytest.mark.parametrize("title", ["My latin square", "# found on Monday", "Found by search"])
def test_a_title_of_three_words_names_no_fields(title):
    assert read(title + "\n" + lines([list(map(str, cell)) for cell in CELLS])) == [flat(ROWS)]


def test_the_symbol_is_the_field_that_makes_the_array_latin():
    records = [{"value": r * c % 5, "row": r, "block": r, "gen": s, "col": c} for r, c, s in CELLS]
    assert read(table(records, ",")) == [flat(ROWS)]
    with pytest.raises(InputError, match="no field of these records makes a latin square"):
        read(table([each | {"gen": each["col"]} for each in records], ","))


# Marks --------------------------------------------------------------------------------------------

LIST, MATLAB = listed(ROWS), f"[{'; '.join(map(' '.join, ROWS))}]"
MATRIX = "\\begin{pmatrix}\n" + lines(ROWS, " & ", after=r" \\") + "\n\\end{pmatrix}"


@pytest.mark.parametrize(
    "text",
    [
        f"B = {MATLAB}';",
        f"Bob's: {MATLAB}.'",
        f"B = {MATLAB};\nB = B';",
        f"B = {MATLAB};\n% turn it\nB = B';",
        f"B = {MATLAB}; B = B';",
        f"B = transpose({MATLAB})",
        f"np.array({LIST}).T",
        f"np.array({list(map(int, flat(ROWS)))}).reshape(5, 5).T",
        f"B = np.array({LIST})\nB = B.T",
        f"matrix({LIST}).transpose()",
        f"np.transpose(np.array({LIST}))",
        f"list(zip(*{LIST}))",
        f"TransposedMat( {LIST} );",
        f"B := {LIST};\nB := TransposedMat(B);",
        f"Transpose[{LIST.replace('[', '{').replace(']', '}')}]",
        f"t(matrix(c({', '.join(flat(ROWS))}), 5, byrow=TRUE))",
        f"{MATLAB}~",
        f"L = {LIST}\nL = list(map(list, zip(*L)))",
        f"np.column_stack({LIST})",
        f"permutedims({MATLAB})",
        f"{LIST} // Transpose",
        f"transpose {LIST}",
        *(f"${MATRIX}{mark}$" for mark in ("^T", "^{T}", r"^\top", r"^{\mathsf{T}}", "^t")),
    ],
    ids=lambda text: text[:8] + text[-12:],
)
def test_a_transposition_is_named(text):
    with pytest.raises(InputError, match="is a transposition"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        f"x = '{LIST}'",
        f"The transpose (see [1]) of A:\n{lines(ROWS)}",
        f">> B = B'\nB =\n{lines(ROWS)}",
        f"$A^T = {MATRIX}$",
        f"A = np.array({LIST})\nassert (A != A.T).any()",
        f"print({LIST})",
        f"Here is the transpose of A\n{LIST}",
        f"By (1)~and \\cite{{dd}}~we have $(AB)^T$ and $\\mathbf{{A}}^T = {MATRIX}$",
        f">>> frame.pivot(index=i).T\n{lines(ROWS)}",
    ],
    ids=lambda text: text[:12],
)
def test_what_transposes_nothing_is_read(text):
    assert read(text) == [flat(ROWS)]


def test_a_symmetric_square_is_its_own_transpose():
    assert read("[1 2 3; 2 3 1; 3 1 2]'") == [list("123231312")]


def bordered(order, between):
    rows = [["*", *order], *([a, *((a + b) % 5 for b in order)] for a in order)]
    return lines([list(map(str, row)) for row in rows], between)


@pytest.mark.parametrize("between", [" ", ","])
def test_labels_in_another_order_get_a_note(between, sudint, tmp_path):
    join = "\n\n".join
    usual, other = bordered([0, 1, 2, 3, 4], between), bordered([0, 2, 4, 1, 3], between)
    for found in compare(join([usual, other])), compare(usual, other):
        assert found.t == 5 and "compared by position" in found.notes[0] in found._repr_html_()
    assert (
        compare(join([other, other])).notes
        == compare(usual, lines(ROWS).replace("5", "0")).notes
        == []
    )
    (tmp_path / "f").write_text(join([usual, other]))
    result = sudint("compare f --json")
    assert "different orders" in result.err and result.json["notes"]


# Frames, remarks and other programs -------------------------------------------------------------


@pytest.mark.parametrize("frame", [name for name in SPACED if "frame" in name[1:]])
@pytest.mark.parametrize("gap", ["  ", "     "])
def test_frames_side_by_side_give_their_boxes(frame, gap):
    file = parse_grids(beside([SPACED[frame](SUDOKU)] * 2, gap), "f")
    assert (file.board.name, file.assumed, len(file.grids)) == ("3x3", False, 2)


@pytest.mark.parametrize("option", ["", "--from-zero"])
@pytest.mark.parametrize("t", [0, 1])
def test_our_drawing_of_the_least_pair_of_orders(t, option, sudint):
    assert compare(sudint(f"query latin:1,2 {t} {option}").out).t == t


@pytest.mark.parametrize(
    "remark", ["L[1][2] = 3, L[2][3] = 1", "L[1][2] = 3\nL[2][1] = 3", "r1c2=3"]
)
def test_a_few_assignments_are_remarks(remark):
    assert read(f"1 3 2\n3 2 1\n2 1 3\n{remark}\n") == [list("132321213")]


def test_the_steps_of_a_solution_are_remarks_but_half_a_square_is_not():
    steps = [f"r{r + 1}c{c + 1}={SUDOKU[r][c]}" for r in range(9) for c in range(9)]
    assert read(f"{lines(SUDOKU)}\n\n{' '.join(steps[::4])}") == [flat(SUDOKU)]
    with pytest.raises(InputError):
        read(f"{lines(SUDOKU)}\n\n{' '.join(steps[:60])}")


@pytest.mark.parametrize(
    "names",
    [
        "e g g^2 g^3 h gh g^2h g^3h",
        "1 r r^2 r^3 s rs r^2s r^3s",
        "e a a² a³ b ab a²b a³b",
        "e g g*g g*g*g h g*h g*g*h g*g*g*h",
    ],
)
@pytest.mark.parametrize("between", [" ", ",", "\t", "ruled"])
def test_the_table_of_a_group_of_order_8(names, between):
    name = names.split()
    rows = [[name[(a + b) % 4 + ((a ^ b) & 4)] for b in range(8)] for a in range(8)]
    text = lines([["", *name], *([a, *row] for a, row in zip(name, rows))], between)
    assert read(cayley(padded(rows), "*") if between == "ruled" else text, Board(8)) == [flat(rows)]


REGIONS = [[str(3 * (r // 3) + c // 3 + 1) for c in range(9)] for r in range(9)]
REGIONS[0][3], REGIONS[2][2] = "1", "2"


@pytest.mark.parametrize("blank", "-.0")
@pytest.mark.parametrize("between", [" ", ""])
@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_a_puzzle_and_its_regions_are_a_layout(blank, between, gap):
    clues = puzzle(SUDOKU, blank)
    clues[1] = [blank] * 7 + SUDOKU[1][7:]
    clues[4] = [blank] * 9 if between or blank != "-" else clues[4]
    for parts in (clues, REGIONS), (REGIONS, clues):
        text = "9 9\n" + gap.join(lines(part, between) for part in parts)
        assert parse_layout(text, "f") == Board.jigsaw(flat(REGIONS))


@pytest.mark.parametrize(("n", "last"), [(14, "Column 14"), (15, "Columns 14 and 15:")])
def test_a_wide_matrix_in_parts(n, last):
    rows = [[str((r - c) % n + 1) for c in range(n)] for r in range(n)]
    left, right = (
        lines([row[part] for row in rows], "   ", "  ") for part in (slice(13), slice(13, n))
    )
    text = f"A =\n\n  Columns 1 through 13\n\n{left}\n\n  {last}\n\n{right}\n\n"
    assert read(text + text.replace("A", "B"), Board(n)) == [flat(rows)] * 2


def test_rs_wide_matrix_in_parts():
    def part(columns):
        heading = "     " + " ".join(f"[,{c + 1}]" for c in columns)
        return heading + "\n" + lines([[row[c] for c in columns] for row in ROWS], " ", "[{1},] ")

    assert read(f"{part([0, 1, 2])}\n{part([3, 4])}\n") == [flat(ROWS)]


def test_sages_matrix_over_a_field_of_order_4():
    field = ["0", "1", "a", "a + 1"]
    rows = [[field[a ^ b] for b in (0, 2, 3, 1)] for a in range(4)]
    text = "# over GF(4)\n" + lines(
        [[cell.rjust(5) for cell in row] for row in rows], " ", "[", "]"
    )
    assert read(text) == [[cell.replace(" ", "") for cell in flat(rows)]]


@pytest.mark.parametrize("odd", ["x%", "a,b", "\\alpha", "#1", "[", 'say "x"', "//", "é", "1/2"])
@pytest.mark.parametrize("indent", [None, 1])
def test_any_string_is_a_symbol_in_json(odd, indent):
    rows = [[odd if cell == "1" else cell for cell in row] for row in ROWS]
    records = [{"s": rows[r - 1][c - 1], "c": c, "r": r} for r, c, _ in SHUFFLED]
    for value in rows, flat(rows), records, {"note": "50% done, #2 [draft", "mine": rows}:
        assert read(json.dumps(value, indent=indent)) == [flat(rows)]


def test_a_string_of_json_may_hold_lines():
    assert read(json.dumps({"solution": lines(ROWS)})) == [flat(ROWS)]


SECOND = [[str((2 * r + c) % 5) for c in range(5)] for r in range(5)]
RUNS = [[str(r), str(c), str((r + c) % 5), SECOND[r][c]] for r in range(5) for c in range(5)]


@pytest.mark.parametrize("runs", [RUNS, Random(0).sample(RUNS, 25)])
@pytest.mark.parametrize("write", [lines, listed, lambda rows: lines(rows, ",")])
def test_an_orthogonal_array_is_named(runs, write):
    for rows in runs, [list(field) for field in zip(*runs)]:
        with pytest.raises(InputError, match="orthogonal array"):
            read(write(rows))


@pytest.mark.parametrize("pair", ["{0}{1}", "({0},{1})", "({0}, {1})", "{0},{1}", "{0}/{1}"])
@pytest.mark.parametrize(("first", "second"), [("01234", "01234"), ("ABCDE", "αβγδε")])
def test_a_graeco_latin_square_is_named(pair, first, second):
    cells = [pair.format(first[int(a)], second[int(b)]) for _, _, a, b in RUNS]
    with pytest.raises(InputError, match="two symbols"):
        read("A pair\n" + lines([cells[i : i + 5] for i in range(0, 25, 5)]))


TRIPLES = lines([list(map(str, cell)) for cell in SHUFFLED])
BY_COLUMN = sorted(CELLS, key=lambda cell: cell[1])
ROMAN = ["", "I", "II", "III", "IV", "V"]
MORE_RECORDS = {
    "a list of columns": f"# columns: row, col, value\n{TRIPLES}",
    "a sentence": f"The columns are row, column and symbol.\n\n{TRIPLES}",
    "how they are sorted": f"# sorted by column, then row\n{TRIPLES}",
    "Octave's sparse matrix": "Compressed Column Sparse (rows = 5, cols = 5, nnz = 25)\n\n"
    + "\n".join(f"  ({r}, {c}) -> {s}" for r, c, s in BY_COLUMN),
    "numpy's records": f"array({[(c, r, s) for r, c, s in CELLS]},\n"
    "      dtype=[('col', '<i8'), ('row', '<i8'), ('value', '<i8')])",
    "a tibble": "     gen   row   col\n   <int> <int> <int>\n"
    + lines([[str(s), str(r), str(c)] for r, c, s in CELLS], "  ", "{1} "),
    "a title and units": "My field book\ngen,col,row\nno,east,north\n"
    + lines([[str(s), str(c), str(r)] for r, c, s in SHUFFLED], ","),
    "a field to a line": lines(
        [[name, *map(str, field)] for name, field in zip(["row", "col", "trt"], zip(*BY_COLUMN))],
        ",",
    ),
    "no field of numbers": "plot,row,col,s\n"
    + "\n".join(f"P{r}{c},R{r},C{c},'{s}'" for r, c, s in CELLS),
    "Roman numerals": "row,col,s\n" + "\n".join(f"{ROMAN[r]},{c},{s}" for r, c, s in SHUFFLED),
    "pandas' dictionary": str(
        {"index": list(range(25)), "columns": ["row", "col", "s"], "data": list(map(list, CELLS))}
    ),
}


@pytest.mark.parametrize("form", MORE_RECORDS)
def test_more_forms_of_records(form):
    assert read(MORE_RECORDS[form]) == [flat(ROWS)]


def test_two_stacked_squares_of_short_words_are_no_layout():
    text = "1: ab aa ac\n2: aa ac ab\n3: aa ac ab\n1: ab ac aa\n2: ac aa ab\n3: aa ab ac\nThe end\n"
    assert [square[:3] for square in read(text)] == [["ab", "aa", "ac"], ["ab", "ac", "aa"]]


def test_a_field_of_regions_is_the_layout():
    cells = [(r, c, REGIONS[r][c], SUDOKU[r][c]) for r in range(9) for c in range(9)]
    text = "row,col,region,value\n" + lines([list(map(str, cell)) for cell in cells], ",")
    assert parse_layout(text, "f") == Board.jigsaw(flat(REGIONS))


@pytest.mark.parametrize(
    "text",
    [
        f"np.array({flat(ROWS)}).reshape(5, 5, order='F')",
        json.dumps({"columns": ROWS}),
        "\n".join(f"col{c}: [{', '.join(row)}]" for c, row in enumerate(ROWS, 1)),
    ],
)
def test_lists_of_columns_are_not_taken_for_rows(text):
    with pytest.raises(InputError, match="column by column"):
        read(text)

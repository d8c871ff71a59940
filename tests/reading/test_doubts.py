"""Triples in their many spellings; and damage that must not pass for a title or another square."""

import json
from random import Random

import pytest
from writers import flat, lines, word

from sudint_sat.model.errors import InputError
from sudint_sat.reading import parse_grids, parse_layout

ROWS = [list(row) for row in ("13425", "21543", "35214", "42351", "54132")]
GRID = lines(ROWS)
TRIPLES = [(r, c, s) for r, row in enumerate(ROWS, 1) for c, s in enumerate(row, 1)]
SHUFFLED = Random(0).sample(TRIPLES, len(TRIPLES))
DAYS = ["", "Mon", "Tue", "Wed", "Thu", "Fri"]


def each(form, between="\n", triples=SHUFFLED):
    return between.join(form.format(r=r, c=c, s=s, day=DAYS[r]) for r, c, s in triples)


def read(text):
    file = parse_grids(text, "f")
    return [[file.symbols[s] for s in grid.square] for grid in file.grids]


FORMS = {
    "lines": each("{r} {c} {s}"),
    "blank lines": each("{r} {c} {s}", "\n\n"),
    "tuples": "T = {" + each("({r}, {c}, {s})", ", ") + "}",
    "facts": each("q({r},{c},{s})", " "),
    "assignments": each("L[{r}][{c}] = {s}"),
    "Mace4, cooked": each("*({r},{c}) = {s}."),
    "dictionary": "{" + each("({r}, {c}): {s}", ", ") + "}",
    "cell names": each("r{r}c{c}={s}", " "),
    "Matrix Market": "%%MatrixMarket matrix coordinate\n5 5 25\n" + each("{r} {c} {s}"),
    "orthogonal array": lines([list(map(str, field)) for field in zip(*TRIPLES)]),
    "columns first": "Column No,Row No,Treatment\n" + each("{c},{r},{s}"),
    "named in a comment": "# symbol col row\n" + each("{s} {c} {r}"),
    "sorted keys": json.dumps([{"col": c, "entry": int(s), "row": r} for r, c, s in SHUFFLED]),
    "named rows": "row,col,value\n" + each("{day},{c},{s}", triples=TRIPLES),
    "Mace4 with other functions": "function(f(_), [ 1, 2, 3, 4, 5 ]),\n"
    + "function(g(_), [ 2, 1, 3, 4, 5 ]),\n"
    + f"function(*(_,_), [\n{lines(ROWS, ', ', after=',')[:-1]} ])",
    "Markdown": lines(ROWS, " | ", "| ", " |").replace("\n", "\n|:-:|:-:|:-:|:-:|:-:|\n", 1),
    "HTML without end tags": f"<table>{lines(ROWS, '<td>', '<tr><td>')}</table>",
    "below a folder": f"C:\\data\\squares\\\n{GRID}",
    "an equation with its number": lines(ROWS, " ", "    ").replace(
        "    3 5 2 1 4", "L = 3 5 2 1 4  (3)"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_form_alone_and_between_two_others(form):
    assert read(FORMS[form]) == [flat(ROWS)]
    assert read(f"{GRID}\n\n{FORMS[form]}\n\n{GRID}") == [flat(ROWS)] * 3


LETTERS = lines(ROWS).translate(str.maketrans("12345", "abcde"))
DAMAGED = {
    "a lost column": lines([row[:-1] for row in ROWS]),
    "cut off in the second row": GRID[:14],
    "other symbols and a typo": LETTERS.replace("a", "q", 1),
    "triples cut off": each("{r} {c} {s}", triples=TRIPLES[:12]),
    "a triple lost": each("{r} {c} {s}", triples=TRIPLES[1:]),
    "an unknown notation": each("cell{r}{c} is {s}"),
    "a layout with a typo": "AABBB\nACCCB\nAACDB\nEECDD\nEEEDF",
    "a heading for a short row": "1 2 3 4 5\n" + GRID[:-2],
    "two squares in one list": "row,col,A,B\n" + each("{r},{c},{s},{s}"),
    "R by columns": f"matrix(\n  nrow=5, data=c({', '.join(flat(ROWS))}))",
    "MATLAB by columns": f"reshape([{' '.join(flat(ROWS))}], 5, 5)",
}


@pytest.mark.parametrize("damage", DAMAGED)
@pytest.mark.parametrize("parse", [parse_grids, parse_layout])
def test_what_may_be_a_square_is_not_skipped(damage, parse):
    with pytest.raises(InputError, match=r"f, line ([7-9]|1\d): "):
        parse(f"{GRID}\n\n{DAMAGED[damage]}\n", "f")


def test_no_square_of_order_2_is_made_of_a_fragment():
    with pytest.raises(InputError):
        read("1,2,3\n2,1,4\n3,4,1\n4,3,2")
    assert read("* | e a\n--+----\ne | e a\na | a e") == [list("eaae")]


def test_a_square_that_is_commented_out_stays_out():
    assert len(read(f"{word(ROWS)}\n#{word(ROWS)}\n{word(ROWS)}")) == 2


@pytest.mark.parametrize("after", [0, 3000])
def test_a_square_is_found_in_a_long_text(after):
    prose = "Nothing of note happened on this day of work.\n"
    assert read(prose * 3000 + GRID + "\n" + prose * after) == [flat(ROWS)]

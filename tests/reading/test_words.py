"""Any word can be a symbol, and keeps its spelling in what we write."""

import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from writers import cayley, flat, lines

from sudint_sat import compare
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.reading import parse_grids

NAMES = {
    "powers": ["e", "a", "a^2", "a^3", "a^4"],
    "dihedral": ["e", "r", "r2", "sr", "sr2"],
    "treatments": ["T1", "T2", "T3", "T4", "T5"],
    "two letters": ["aa", "ab", "ac", "ad", "ae"],
    "signs": ["0", "1", "-1", "i", "-i"],
    "indices": ["x_1", "x_2", "x_3", "x_4", "x_5"],
    "bits": ["000", "001", "010", "011", "100"],
    "hands": ["1L", "1R", "2L", "2R", "3L"],
    "greek": list("αβγδλ"),
    "transpositions": ["e", "(12)", "(13)", "(23)", "(123)"],
    "cycles": ["()", "(1,2)", "(1,3)", "(2,3)", "(1,2,3)"],
    "primes": ["e", "a", "a'", "b", "b'"],
    "products": ["e", "a", "b", "a*b", "b*a"],
}


def cyclic(names):
    return [names[r:] + names[:r] for r in range(len(names))]


def spelt(text):
    file = parse_grids(text, "f")
    return [[file.symbols[s] for s in grid.square] for grid in file.grids]


@pytest.mark.parametrize("write", [lines, lambda rows: cayley(rows, "*")])
@pytest.mark.parametrize("kind", NAMES)
def test_a_table_is_read_whole(kind, write):
    rows = cyclic(NAMES[kind])
    assert spelt(write(rows)) == [flat(rows)]


@pytest.mark.parametrize("kind", NAMES)
def test_lists_of_words(kind):
    rows = cyclic(NAMES[kind])
    found = compare(rows, [rows[1], rows[0], *rows[2:]])
    assert (found.t, found.valid, set(found.files[0].symbols)) == (15, True, set(rows[0]))


@pytest.mark.parametrize("format", ["text", "csv", "latex"])
@pytest.mark.parametrize("kind", NAMES)
def test_our_output_reads_back(kind, format, sudint):
    rows = cyclic(NAMES[kind])
    Path("grid").write_text(lines(rows), encoding="utf-8")
    first, second = spelt(sudint(f"query 15 --grid grid --format {format}").out)
    assert first == flat(rows) and sum(a == b for a, b in zip(first, second)) == 15


@pytest.mark.parametrize("kind", NAMES)
def test_the_spelling_is_text_in_data_and_pictures(kind, sudint):
    names = NAMES[kind]
    Path("grid").write_text(lines(cyclic(names)), encoding="utf-8")
    written = {f: sudint(f"query 25 --grid grid --format {f}").out for f in ("json", "svg", "csv")}
    assert set(json.loads(written["json"])["symbols"]) == set(names)
    texts = set(ElementTree.fromstring(written["svg"]).itertext())
    assert all(name in (texts if len(name) > 1 else "".join(texts)) for name in names)
    fields = {field for record in csv.reader(written["csv"].splitlines()) for field in record}
    assert {"'" + name if name[0] == "-" else name for name in names} <= fields


def test_the_cyclic_group_of_order_7_with_named_elements(sudint):
    names = ["e", "a", *(f"a^{i}" for i in range(2, 7))]
    Path("named").write_text(cayley(cyclic(names), "*"))
    Path("numbered").write_text(lines(cyclic(list("0123456"))))
    named, numbered = (
        sudint("spectrum --json --grid", name).json for name in ("named", "numbered")
    )
    assert named == numbered and named["board"] == "latin:7" and 3 in named["feasible"]


@pytest.mark.parametrize("row", range(6))
def test_a_damaged_table_is_not_cut_to_a_subgroup(row):
    names = ["e", "r", "r2", "s", "sr", "sr2"]
    rows = [[names[(i // 3 ^ j // 3) * 3 + (i + j) % 3] for j in range(6)] for i in range(6)]
    del rows[row][4]
    with pytest.raises(InputError, match=r"f, line \d+: "):
        spelt(cayley(rows, "*"))


def latex_array(cells):
    rows = (" & ".join(cells[i : i + 4]) for i in range(0, 16, 4))
    return "\\begin{array}{cccc}\n" + "\\\\\n".join(rows) + "\n\\end{array}"


@pytest.mark.parametrize(
    ("written", "symbols"),
    [
        (["a", r"\bar{a}", "e", r"\overline{e}"], ["a", "ā", "e", "ē"]),
        (["e", r"\hat a", r"\widetilde{a}", "a"], ["e", "â", "ã", "a"]),
        ([rf"\overline{{{residue}}}" for residue in range(4)], list("0123")),
    ],
)
def test_an_accent_that_tells_symbols_apart_is_kept(written, symbols):
    table = [r ^ c for r in range(4) for c in range(4)]
    file = parse_grids(latex_array([written[i] for i in table]), "f", Board(4))
    assert [file.symbols[s] for s in file.grids[0].square] == [symbols[i] for i in table]


def test_an_accent_on_a_few_cells_is_only_a_mark():
    cells = [r"\hat{1}", r"\hat{2}", *"34341221434321"]
    file = parse_grids(latex_array(cells), "f")
    assert "".join(file.symbols[s] for s in file.grids[0].square) == "1234341221434321"

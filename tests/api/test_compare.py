"""`compare` as a function, and the kinds of things that stand for a square or a layout."""

import sys
from pathlib import Path

import numpy as np
import pytest
from support import process

from sudint_sat import Comparison, InputError, compare, query, sample, spectrum

A, B = [[1, 2, 3], [2, 3, 1], [3, 1, 2]], [[1, 3, 2], [2, 1, 3], [3, 2, 1]]
KINDS = {
    "lists": lambda: A,
    "tuples": lambda: tuple(map(tuple, A)),
    "array": lambda: np.array(A),
    "floats": lambda: np.array(A, float),
    "rows of an array": lambda: list(np.array(A, np.uint8)),
    "flat": lambda: np.ravel(A),
    "generator": lambda: (iter(row) for row in A),
    "strings": lambda: ["123", "231", "312"],
    "word": lambda: "123231312",
    "slashes": lambda: "123/231/312",
    "text": lambda: "mine\n1 2 3\n2 3 1\n3 1 2",
    "address": lambda: "https://example.org/?p=123231312",
    "name of a file": lambda: "a.txt",
    "path": lambda: Path("a.txt"),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.txt").write_text("123|231|312")
    Path("132213321").write_text("123|231|312")


@pytest.mark.parametrize("kind", KINDS)
def test_what_stands_for_a_square(kind):
    found = compare(KINDS[kind](), B)
    assert isinstance(found, Comparison)
    assert (found.t, found.board, found.valid, found.problems) == (3, "latin:3", True, [])
    assert query("latin:3", 9, grid=KINDS[kind]()).squares == [A, A]
    assert spectrum("latin:3", grid=KINDS[kind]()).feasible == [0, 3, 9]


def test_it_reports_what_the_command_does(sudint):
    Path("b").write_text("1234|3412|2143|4321\n2134|3421|1243|4312")
    found, told = compare("b", board="latin:4"), sudint("compare b --type latin:4 --json").json
    assert (found.t, found.board, found.valid) == (told["t"], told["board"], told["valid"])
    assert found.trades == told["comparisons"][0]["trades"] and len(found.trades) == 2
    assert found.read == ["read b: 2 squares"] and not found.assumed


def test_many_squares():
    for found in (
        compare([A, B, A]),
        compare(A, B, A, board="latin:3"),
        compare(np.array([A, B]), A),
    ):
        assert (found.t, [pair.t for pair in found.pairs]) == (None, [9, 3])
    assert [pair.t for pair in compare(A, B, A, base=2).pairs] == [3, 3]
    assert compare(sample((2, 3), 2), board=(2, 3)).valid


@pytest.mark.parametrize("board", ["2x3", "3x2", "4x2"])
def test_boxes_that_the_order_leaves_open_are_those_that_fit(board):
    for found in (compare(*sample(board, 2)), compare(query(board, 12).squares)):
        assert (found.board, found.valid, found.assumed) == (board, True, True)
        assert f"taken as {board}" in found._repr_html_()


def test_squares_with_a_string_for_each_row():
    assert compare([["123", "231", "312"], ["132", "213", "321"]]).t == 3
    assert compare([["a b c", "b c a", "c a b"], ["a c b", "b a c", "c b a"]]).t == 3


@pytest.mark.parametrize("board", ["latin:5", "2x3", "2x2+1x4", "cages:AABABBCCC", "cube:3"])
def test_the_route_for_many_cells_finds_the_same(board, monkeypatch):
    squares = sample(board, 12)
    squares[3][0][0] = squares[3][0][1]

    def found():
        pairs = compare(squares, board=board).pairs
        return [(pair.t, pair.trades, list(pair.problems())) for pair in pairs]

    one_by_one = found()
    monkeypatch.setattr("sudint_sat.studies.comparison.MANY_CELLS", 1)
    assert found() == one_by_one and sum(bool(problems) for *_, problems in one_by_one) == 1


def test_a_square_that_is_not_valid_is_reported():
    found = compare("123231321", A)
    assert (found.t, found.valid) == (7, False)
    assert "argument 1 is not valid on latin:3: column 2 repeats" in found.problems[0]


@pytest.mark.parametrize("format", ["text", "csv", "json", "latex"])
def test_our_own_two_orders_read_back(format, sudint):
    found = compare(sudint(f"query 2x2,2x3 9 --format {format}").out + "\n")
    assert (found.board, found.t, found.valid) == ("2x2,2x3", 9, True)


@pytest.mark.parametrize(
    ("squares", "cause"),
    [
        ((), "give two squares"),
        ((A,), "holds one square"),
        ((A, "missing.txt"), "no such file"),
        ((A, "x"), "no such file"),
        ((A, "out/123231312.txt"), "no such file"),
        ((A, Path("123231312")), "cannot read 123231312"),
        ((A, "132213321"), "both a square and the name of a file"),
        ((A, "123|231|31"), "no such file, and as text, .*cells"),
        ((A, [[1, 2, 3], *B]), "argument 2 is not square: it has 4 rows of 3 cells"),
        ((A, [[1, 2, 3], [2, 3], [3, 1, 2]]), "3 rows of 2 or 3 cells"),
        ((A, [[1, 2, 3], [2, None, 1], [3, 1, 2]]), "puzzle"),
        ((A, [[1, 2, 3], 2, [3, 1, 2]]), "a symbol where a row belongs"),
        ((A, [set(row) for row in A]), "a set is neither"),
        ((A, np.array(A) / 2), "argument 2"),
        ((A, [["$a$", "<i>"], ["<i>", "$a$"]]), r"argument 2: '\$a\$' is not a symbol"),
        ((A, [["dark red", "blue", "tan"]] * 3), "'dark red' is not a symbol"),
        ((sample("latin:6", 2),), "box shape of order 6 is ambiguous"),
        ((A, 123231312), "must be rows of symbols"),
        ((A, "12|21", A), "argument 2 has order 2"),
    ],
)
def test_refusals(squares, cause):
    with pytest.raises(InputError, match=cause):
        compare(*squares)


@pytest.mark.parametrize(
    "layout", [["AAB", "ABB", "CCC"], np.array([[0, 0, 1], [0, 1, 1], [2, 2, 2]]), "AAB\nABB\nCCC"]
)
def test_a_layout_stands_for_a_board(layout):
    assert spectrum(layout).board == compare(A, A, board=layout).board == "cages:AABABBCCC"
    assert spectrum([[0, 1], [1, 0]]).board == "cages:ABBA"


def test_neither_numpy_nor_the_reader_is_loaded_early():
    code = (
        "import sys, sudint_sat; print('sudint_sat.reading' in sys.modules);"
        "print(sudint_sat.compare('123231312', '231312123').t, 'numpy' in sys.modules)"
    )
    assert process(sys.executable, "-c", code).stdout.split() == ["False", "0", "False"]


class Integer:
    """A whole number as Sage has it: no `int`, but one for any purpose."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value


@pytest.mark.parametrize("number", [int, np.int64, np.uint8, Integer])
def test_other_kinds_of_integer_mean_the_same(number):
    two, three = number(2), number(3)
    assert query((two, three), number(20), squares=two, seed=three).board == "2x3"
    for shapes in ((two, three), (three, two)), np.array([[2, 3], [3, 2]]):
        with pytest.raises(InputError, match="write two box shapes as a name"):
            spectrum(shapes)


def test_sages_matrices_over_any_ring():
    """It runs with the packages passagemath-combinat, -modules, -flint and -pari."""
    sage = pytest.importorskip("sage.all__sagemath_modules")
    latin = pytest.importorskip("sage.combinat.matrices.latin")
    x = sage.polygen(sage.ZZ)
    alphabets = [list(sage.GF(q, "a")) for q in (4, 5, 9)]
    alphabets += [[ring(i) for i in range(5)] for ring in (sage.ZZ, sage.QQ, sage.RDF, sage.CC)]
    alphabets += [[sage.QQ(i) / 2 for i in range(5)], [x**i - 1 for i in range(5)]]
    for symbols in alphabets:
        n = len(symbols)
        one = sage.matrix([[symbols[(r + c) % n] for c in range(n)] for r in range(n)])
        other = one.with_swapped_rows(0, 1)
        for pair in (one, other), (list(one), other.rows()), (one.str(), other.str()):
            found = compare(*pair, board=f"latin:{n}")
            assert (found.t, found.valid) == (n * n - 2 * n, True), symbols
    square = latin.back_circulant(5)
    assert compare([square, latin.forward_circulant(5)]).t == 5
    assert query(sage.vector([1, 5]), sage.ZZ(25), grid=square).squares[0][1] == [2, 3, 4, 5, 1]
    with pytest.raises(InputError, match="puzzle"):
        compare(square, latin.LatinSquare(5))

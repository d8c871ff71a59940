from random import Random

import brute
import pytest
from support import SUDINT, assert_one_line, not_on_windows, process

from sudint_sat.model.board import Board
from sudint_sat.studies.comparison import connected_trades

BASE, OTHER = "1234|3412|2143|4321", "2134|3421|1243|4312"


@pytest.fixture
def write(tmp_path):
    return lambda **files: [
        (tmp_path / name).write_bytes(text.encode()) for name, text in files.items()
    ]


def test_two_trades(sudint, write):
    write(a=BASE, b=OTHER)
    found = sudint("compare a b --json").json
    assert (found["valid"], found["t"]) == (True, 8)
    assert found["comparisons"][0]["trades"][0] == [[1, 1], [1, 2], [3, 1], [3, 2]]
    assert "connected trades (2): a has 4 cells, b has 4 cells" in sudint("compare a b").out


def test_each_connected_trade_can_be_made_alone():
    rng, squares = Random(0), brute.squares(brute.boards("2x2")[0])
    for a, b in (rng.sample(squares, 2) for _ in range(300)):
        trades = connected_trades(Board.sudoku(2, 2), a, b)
        assert sum(map(len, trades)) == 16 - brute.agreement([a, b], "2x2")
        for trade in trades:
            assert tuple(b[c] if c in trade else a[c] for c in range(16)) in squares


def test_an_invalid_square_is_exit_1(sudint, write):
    write(a=BASE, b="1234|2341|3412|4123")
    result = sudint("compare a b --type 2x2")
    assert result.status == 1 and "b is not valid on 2x2: box 1 repeats the symbol 2" in result.out
    assert sudint("compare a b --json").json["valid"] is False
    assert sudint("compare a b --type latin:4").status == 0


def test_labels_are_checked_against_the_base(sudint, write):
    write(many=f"8: {OTHER}\n12: 2134|3412|1243|4321\n16: {BASE}\n")
    result = sudint("compare many")
    assert result.status == 0 and "every label holds" in result.out
    result = sudint("compare many --base 1 --json")
    assert [each["t"] for each in result.json["comparisons"]] == [16, 12, 8]
    assert result.status == 1 and "is labelled 8, but agrees in 16" in result.json["problems"][0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a zero", "write both with the same symbols"),
        ("a", "holds one square"),
        ("a puzzle", "puzzle"),
        ("six six", "ambiguous"),
        ("a three", "for two orders give --type latin:N,M"),
        ("a a --base 3", "--base must be between 1 and 2"),
    ],
)
def test_refusals(line, cause, sudint, write):
    six = "123456|456123|231564|564231|312645|645312"
    write(
        a=BASE,
        zero=BASE.replace("4", "0"),
        puzzle=BASE.replace("4", "."),
        six=six,
        three="123|231|312",
    )
    assert_one_line(sudint(f"compare {line}"), 2, cause)


def test_the_drawing_in_one_file_settles_the_boxes_of_both(sudint, write):
    write(
        drawn=sudint("sample 3 2").out, bare=sudint("sample 3 2 --format csv").out.split("\n\n")[1]
    )
    found = sudint("compare bare drawn --json").json
    assert (found["board"], found["t"]) == ("3x2", 36)


def test_two_orders_in_two_files(sudint, write):
    write(small="123|231|312", large=BASE)
    assert sudint("compare small large --type latin:3,4 --json").json["t"] == 5


def test_standard_input(tmp_path, write):
    write(a=BASE)
    assert (
        "agree in 8 of 16" in process(*SUDINT, "compare", "-", tmp_path / "a", input=OTHER).stdout
    )


@pytest.mark.parametrize("format", ["text", "svg"])
@not_on_windows("it has no such names")
def test_a_file_name_stays_text(format, sudint, write):
    name = "<script>\x1b[2J&"
    write(**{"a": BASE, name: OTHER})
    out = sudint(f"compare --format {format} a", name).out
    assert "\x1b" not in out and ("&lt;script&gt;" if format == "svg" else "<script>") in out

"""Cage layouts."""

import json

import pytest

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.reading import parse_layout, read_layout

ROWS = ["AABBB", "ACCCB", "AACDB", "EECDD", "EEEDD"]
BOARD = Board.jigsaw("".join(ROWS))
NUMBERS = [[ord(letter) - ord("A") for letter in row] for row in ROWS]


@pytest.mark.parametrize(
    "text",
    [
        "\n".join(ROWS),
        "Cages\n" + "\r\n\r\n".join(ROWS).lower(),
        "\n".join(ROWS).replace("A", "a", 1),
        "".join(ROWS),
        "|".join(ROWS),
        "# five cages\n" + "\n".join(map(" ".join, ROWS)),
        "\n".join(",".join(str(number + 8) for number in row) for row in NUMBERS),
        "\n".join("".join(map(str, row)) for row in NUMBERS),
        json.dumps(NUMBERS),
        json.dumps({"cages": ROWS}),
    ],
)
def test_forms(tmp_path, text):
    (tmp_path / "layout").write_text(text, encoding="utf-16")
    assert read_layout(tmp_path / "layout") == BOARD


@pytest.mark.parametrize(
    "rows", [["AB", "BA"], ["AAAA", "BBBB", "CCCC", "DDDD"], ["111", "222", "333"]]
)
def test_disconnected_cages_and_whole_rows(rows):
    assert parse_layout("\n".join(rows), "f") == Board.jigsaw("".join(rows))


def test_a_cage_of_the_wrong_size_is_named():
    with pytest.raises(InputError, match=r"f, line 2: .*cage A has 4, cage B has 6"):
        parse_layout("\n" + "\n".join(ROWS).replace("AAB", "ABB"), "f")


def test_a_layout_is_one_array():
    with pytest.raises(InputError, match="line 4: a second array"):
        parse_layout("AB\nBA\n\nAA\nBB", "f")

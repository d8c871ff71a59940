"""Results draw themselves in a notebook."""

from html.parser import HTMLParser

import brute
import pytest
from support import not_on_windows

from sudint_sat import InputError, SudintError, compare, query, sample, spectrum


class Shown(HTMLParser):
    def __init__(self, result):
        super().__init__()
        self.source, self.tags, self.text = result._repr_html_(), [], ""
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    ("question", "words", "drawn"),
    [
        ({"board": (2, 3), "t": 30}, "feasible: two squares on 2x3 agree in exactly 30", True),
        ({"board": "cube:3", "t": 9}, "layer 3", True),
        ({"board": "2x2,2x3", "t": 3}, "3 of 16 cells", True),
        ({"board": (3, 3), "t": 76}, "infeasible: no two squares", False),
        ({"board": (3, 3), "t": 76, "engine": "walk"}, "reason: the walk", False),
        ({"board": (10, 10), "t": 77}, "too large to draw", False),
    ],
)
def test_an_answer(question, words, drawn):
    shown = Shown(query(**question))
    assert words in shown.text and ("svg" in shown.tags) == drawn and len(shown.source) < 20_000


def test_a_spectrum_is_told_in_ranges():
    found = spectrum((6, 6))
    assert "feasible={0-1290, 1292, 1296}, infeasible={1291, 1293-1295}" in repr(found)
    shown = Shown(found)
    assert "feasible: {0–1290, 1292, 1296}" in shown.text and "svg" in shown.tags
    assert len(shown.source) < 3000


def test_samples_are_those_of_the_command(sudint):
    squares = sample((2, 3), 3, seed=4)
    assert squares == sudint("sample 2 3 --count 3 --seed 4 --json").json["squares"]
    for rows in squares:
        assert brute.is_valid([s - 1 for row in rows for s in row], brute.boards("2x3")[0])


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        (("2x2", 0), InputError, "the count must be between"),
        (("2x2", 1.5), InputError, "whole number"),
        (("latin:2,3",), InputError, "two orders"),
        (("cages:AAABACBBCCDBCDDD",), SudintError, "found no square"),
    ],
)
def test_what_cannot_be_sampled(arguments, error, cause):
    with pytest.raises(error, match=cause):
        sample(*arguments)


@pytest.mark.parametrize("count", [2, 30])
@not_on_windows("it has no such names")
def test_a_comparison_keeps_the_users_text_as_text(count, tmp_path):
    path = tmp_path / "<b>&<script>"
    path.write_text("123231321\n" + "123231312\n" * (count - 1))
    shown = Shown(compare(path))
    assert "<b>&<script>" in shown.text and "script" not in shown.tags
    assert "is not valid" in shown.text and ("svg" in shown.tags) == (count == 2)
    assert ("agree in 7 of 9 cells" if count == 2 else "more lines") in shown.text


def test_a_refusal_is_shown_without_a_traceback_and_names_the_keyword():
    with pytest.raises(InputError) as refusal:
        query((2, 2), 4, engine="best")
    first, second = refusal.value._render_traceback_()
    assert first.startswith("InputError: --engine must be") and "argument `engine`" in second

"""A command that works, but may not do what was meant, says so. Others say nothing."""

import pytest


@pytest.mark.parametrize(
    ("line", "hints"),
    [
        ("query 9x9 76", ["shape of a box", "order 81", "write 3 3"]),
        ("query 9 9 76", ["order 81", "write 3 3"]),
        ("query 6x6 20", ["order 36", "write 2 3"]),
        ("encode 4x4 12 --out f.cnf", ["order 16", "write 2 2"]),
        ("query 4,6 3", ["boxes 4x6", "latin:4,6"]),
        ("query 3 3 70 --format svg --out pair.svg", ["will hold JSON", "> pair.svg"]),
        ("spectrum 2 2 --out table.tex", ["will hold JSON", "> table.tex"]),
    ],
)
def test_a_likely_mistake_still_works_and_gets_a_hint(line, hints, sudint):
    result = sudint(line)
    assert result.status == 0 and result.err.count("\n") == 1
    assert all(hint in result.err for hint in hints), result.err


@pytest.mark.parametrize(
    "line",
    [
        "query 3x3 7",
        "query 4 4 12",
        "query 9x9 6000",
        "query cages:ABBA 2",
        "query 3 3 70 --format svg --out c.json",
        "query 3 3 70 --out certificate",
    ],
)
def test_a_plain_request_gets_none(line, sudint):
    result = sudint(line)
    assert (result.status, result.err) == (0, "")


@pytest.mark.parametrize("words", [["3,3"], ["(3,3)"], ["(3, 3)"], ["(3,", "3)"], ["3,", "3"]])
def test_the_papers_notation_for_a_type(words, sudint):
    assert sudint("query", *words, 76) == sudint("query 3 3 76")

"""`show` and `load`: a saved result comes back as it was found, and only if it is right."""

import pytest
from support import ALL_FIXTURES, assert_one_line

from sudint_sat import InputError, InvalidError, check, load, query, spectrum

FORMATS = ["text", "json", "csv", "latex", "svg"]
QUESTIONS = [
    "query 2 3 20",
    "query 3 3 76",
    "query latin:3,5 4",
    "query cube:3 9",
    "query 2 3 9 --squares 3",
    "query 2 3 9 --squares 3 --common",
    "spectrum 2 2",
    "spectrum cages:AABABBCCC",
    "spectrum 2 3 --partners",
]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("question", QUESTIONS)
def test_it_prints_what_the_question_printed(question, format, sudint):
    style = f"--format {format} --from-zero"
    asked = sudint(f"{question} {style} --out c.json.xz")
    assert asked.out and sudint(f"show c.json.xz {style}") == asked


@pytest.mark.parametrize("format", ["text", "json"])
def test_the_values_that_l_misses_are_saved_with_their_evidence(format, sudint, tmp_path):
    (tmp_path / "klein").write_text("1234 2143 3412 4321")
    asked = sudint("spectrum latin:4 --grid klein --partners --out c.json --format", format)
    shown = sudint("show c.json --format", format)
    if format == "json":
        assert shown.json["missed"] == asked.json["missed"] == [1, 3, 9]
    else:
        assert shown.out == asked.out and "L misses {1, 3, 9}" in shown.out
    of_l, of_the_board = check(tmp_path / "c.json")
    assert {1, 3, 9} <= set(of_l.infeasible) & set(of_the_board.feasible)
    assert sudint("show c.json 9").out.startswith(
        "infeasible: no two squares on latin:4, the first"
    )


@pytest.mark.parametrize("command", ["query latin:3 1", "spectrum latin:3"])
def test_json_says_that_a_verdict_is_about_a_grid(command, sudint, tmp_path):
    (tmp_path / "g").write_text("123 231 312")
    asked = sudint(f"{command} --grid g --json --out c.json").json
    assert asked["has_grid"] and sudint("show c.json --json").json["has_grid"]
    assert not sudint(f"{command} --json").json["has_grid"]


@pytest.mark.parametrize(("board", "t"), [("latin:3", 3), ("2x2", 8), ("2x3", 20), ("2x5", 31)])
@pytest.mark.parametrize("option", ["", "--grid g"])
def test_compare_reads_a_querys_json_as_just_its_pair(board, t, option, sudint, tmp_path):
    sudint(f"sample {board} --out g")
    (tmp_path / "pair").write_text(sudint(f"query {board} {t} {option} --json").out)
    assert sudint("compare pair --json").json["t"] == t


def test_two_questions_on_one_board_are_not_told_apart_by_board(sudint, tmp_path):
    sudint("spectrum 2 2 --out a.json")
    sudint("spectrum 2 2 --squares 3 --out b.json")
    (tmp_path / "c.json").write_text("".join((tmp_path / f"{x}.json").read_text() for x in "ab"))
    assert_one_line(sudint("show c.json 4"), 2, "a line of its own")


@pytest.mark.parametrize("t", [0, 37, 95, 96, 100])
def test_one_value_of_a_spectrum(t, sudint):
    sudint("spectrum 2 5 --out c.json")
    assert sudint(f"show c.json {t}") == sudint(f"query 2 5 {t}")


def test_a_value_that_the_file_does_not_decide_is_unknown(sudint):
    sudint("query 3 3 70 --out c.json")
    result = sudint("show c.json 71 --json")
    assert (result.status, result.json["verdict"]) == (3, "unknown")
    assert "no evidence" in result.json["reason"]


def test_a_wrong_certificate_shows_nothing(sudint, tmp_path):
    sudint("query 3 3 76 --out c.json")
    path = tmp_path / "c.json"
    path.write_text(path.read_text().replace("76,76", "75,75"))
    result = sudint("show c.json")
    assert_one_line(result, 1, "c.json")
    assert not result.out
    with pytest.raises(InvalidError):
        load(path)


def test_a_file_about_several_boards(sudint, tmp_path):
    sudint("spectrum 2 2 --out a.json")
    sudint("spectrum latin:3 --out b.json")
    (tmp_path / "c.json").write_text("".join((tmp_path / f"{x}.json").read_text() for x in "ab"))
    assert [each["board"] for each in sudint("show c.json --json").json["spectra"]] == [
        "2x2",
        "latin:3",
    ]
    assert_one_line(sudint("show c.json 3"), 2, "choose one with --board")
    assert_one_line(sudint("show c.json --board 3x3"), 2, "none is about 3x3")
    assert sudint("show c.json 3 --board latin:3") == sudint("query latin:3 3")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("show c.json 17", "between 0 and 16"),
        ("show c.json x", "T must be a whole number"),
        ("show c.json --partners", "spectrum BOARD --partners"),
        ("show c.json 3 --partners", "leave out T"),
        ("show .", "is a folder"),
        ("show gone.json", "cannot read gone.json"),
        ("compare c.json", "sudint show"),
    ],
)
def test_refusals(line, cause, sudint):
    sudint("query 2 2 15 --out c.json")
    assert_one_line(sudint(line), 2, cause)


@pytest.mark.parametrize("line", ["query 2 2 12 --json", "spectrum 2 2 --partners"])
def test_show_says_which_files_it_reads(line, sudint, tmp_path):
    (tmp_path / "f").write_text(sudint(line).out)
    assert_one_line(sudint("show f"), 1, "what --out writes")


def test_compare_on_a_witness_points_to_show(sudint):
    sudint("query 2 2 12 --out c.json")
    result = sudint("compare c.json --type 2x2")
    assert "sudint show" in result.out + result.err


@pytest.mark.parametrize("path", ALL_FIXTURES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_released_certificates_load_whole(path):
    claims, spectra = check(path), load(path)
    assert {t for claim in claims for t in claim.feasible} == {
        t for each in spectra for t in each.feasible
    }
    for each in spectra:
        for verdict in ("feasible", "infeasible"):
            for t in getattr(each, verdict)[-3:]:
                assert each.answer(t).verdict == verdict and each.answer(t).explanation


def test_a_spectrum_and_its_file_answer_as_a_query_does(tmp_path):
    found = spectrum((2, 5))
    found.save(tmp_path / "c.json")
    [loaded] = load(tmp_path / "c.json")
    for t in (0, 41, 95, 96):
        asked = query((2, 5), t)
        for answer in (found.answer(t), loaded.answer(t)):
            assert (answer.verdict, answer.squares) == (asked.verdict, asked.squares)
            assert answer.explanation == asked.explanation
    for wrong in (101, -1, "3"):
        with pytest.raises(InputError):
            found.answer(wrong)

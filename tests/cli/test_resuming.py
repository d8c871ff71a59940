"""`spectrum --out` saves as it goes, and a later run starts from what the file decides."""

import shutil
import signal

import brute
import pytest
from support import ROOT, not_on_windows

from sudint_sat import InputError, InvalidError, check, load, query, spectrum
from sudint_sat.cli import keeping
from sudint_sat.methods.run import Run
from sudint_sat.solve import engines

PAPER = ROOT / "certificates" / "davies-dukes" / "2x3.json"
SEARCHED = "2x2+diagonals"
"""A board on which no construction gives L."""


def decided(path):
    return {t for each in load(path)[:1] for t in (*each.feasible, *each.infeasible)}


@pytest.fixture
def asked(monkeypatch):
    """The values that were open at the start of each search."""
    starts = []
    in_rounds = engines.in_rounds

    def noting(run, methods):
        starts.extend([set(run.open)] if run.open and run.options.engine == "auto" else [])
        in_rounds(run, methods)

    monkeypatch.setattr(engines, "in_rounds", noting)
    return starts


@pytest.mark.parametrize("file", ["c.json", "c.json.xz"])
def test_only_the_rest_is_searched(file, sudint, asked):
    assert (
        sudint(f"spectrum latin:4+diagonals --squares 4 --engine construct --out {file}").status
        == 3
    )
    before = decided(file)
    result = sudint(f"spectrum latin:4+diagonals --squares 4 --json --out {file}")
    assert f"resuming from {file}, which decides {len(before)} of the 17 values" in result.err
    assert asked == [set(range(17)) - before]
    assert (result.status, result.json["feasible"]) == (0, [0, 16]) and len(decided(file)) == 17


@pytest.mark.parametrize("weaker", ["--engine walk", "--timeout 0.001"])
def test_a_weaker_run_loses_nothing(weaker, sudint, tmp_path):
    whole = sudint("spectrum 2 2 --json --out c.json")
    content = (tmp_path / "c.json").read_bytes()
    assert sudint(f"spectrum 2 2 {weaker} --json --out c.json")[:2] == whole[:2]
    assert (tmp_path / "c.json").read_bytes() == content


@not_on_windows("it has no SIGTERM to handle")
def test_stopped_twice_by_sigterm_and_finished_by_a_third_run(sudint, monkeypatch):
    line, report, sizes = "spectrum 2 3 --engine sat --json --out c.json", Run.report, [0]

    def stop_after_news(run):
        if len(run.values - run.open) > sizes[-1]:
            signal.raise_signal(signal.SIGTERM)

    monkeypatch.setattr(Run, "report", stop_after_news)
    for _ in range(2):
        assert sudint(line).status == 143
        sizes.append(len(decided("c.json")))
    monkeypatch.setattr(Run, "report", report)
    assert sudint(line).json["infeasible"] == [31, 33, 34, 35]
    assert 0 < sizes[1] < sizes[2] < len(decided("c.json")) == 37


def test_fresh_starts_again(sudint):
    sudint("spectrum 2 2 --out c.json")
    result = sudint("spectrum 2 2 --engine walk --fresh --out c.json")
    assert (result.status, result.err, check("c.json")[0].infeasible) == (3, "", [])


def test_a_query_replaces_a_spectrum(sudint, tmp_path):
    sudint("spectrum 2 2 --out c.json")
    assert sudint("query 2 2 8 --out c.json").err == ""
    assert decided("c.json") == {8} and len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize("other", ["2x2", "latin:4 --squares 3", "latin:4 --grid g"])
def test_another_question_lends_no_value(other, sudint, tmp_path, asked):
    (tmp_path / "g").write_text("1234 2143 3412 4321")
    sudint(f"spectrum {other} --out c.json")
    result = sudint("spectrum latin:4 --json --out c.json")
    assert "another question" in result.err and asked[-1] == set(range(17))
    assert set(result.json["feasible"]) == brute.spectrum("latin:4") and len(load("c.json")) == 1


def test_the_unfinished_search_of_another_question_is_kept(sudint, tmp_path):
    sudint("spectrum 2x2+diagonals --engine construct --out c.json")
    unfinished = (tmp_path / "c.json").read_bytes()
    assert "kept as c.json~" in sudint("spectrum 2 2 --out c.json").err
    assert (tmp_path / "c.json~").read_bytes() == unfinished and check("c.json")[0].squares == 2


def test_a_better_square_l_leaves_the_earlier_list_in_the_file(sudint, tmp_path):
    (tmp_path / "g").write_text("1234 4321 2143 3412")
    given = sudint("spectrum 2x2+windoku --grid g --partners --json --out c.json").json
    better = sudint("spectrum 2x2+windoku --partners --json --out c.json").json
    assert len(better["partners"]) > len(given["partners"])
    assert given["grid"] in [claim.grid for claim in check("c.json")]
    assert sudint("show c.json --json").json == better


def test_a_false_certificate_is_not_believed_and_not_lost(sudint, tmp_path):
    sudint("query 2 2 15 --out c.json")
    forged = (tmp_path / "c.json").read_text().replace("15,15", "12,12")
    (tmp_path / "c.json").write_text(forged)
    with pytest.raises(InvalidError):
        spectrum("2x2", start="c.json")
    result = sudint("spectrum 2 2 --json --out c.json")
    assert "cannot resume from c.json: certificate 1" in result.err and "c.json~" in result.err
    assert 12 in result.json["feasible"] and (tmp_path / "c.json~").read_text() == forged


def test_the_credit_and_the_other_questions_of_a_file_stay(sudint, tmp_path):
    shutil.copy(PAPER, tmp_path / "c.json")
    with open(tmp_path / "c.json", "a") as file:
        file.write(PAPER.with_name("2x2.json").read_text())
    before = check("c.json")
    assert sudint("spectrum 2 3 --out c.json").status == 0
    resumed, other = check("c.json")
    assert (resumed.note, resumed.infeasible, other) == (
        before[0].note,
        [31, 33, 34, 35],
        before[1],
    )


@pytest.mark.parametrize("board", ["2x2", SEARCHED])
def test_a_list_of_partners_resumes_with_its_square(board, sudint):
    first = sudint(f"spectrum {board} --partners --engine walk --json --out c.json")
    second = sudint(f"spectrum {board} --partners --json --out c.json")
    assert (first.status, second.status) == (3, 0) and "resuming" in second.err
    assert second.json["grid"] == first.json["grid"]
    assert all(each in second.json["partners"] for each in first.json["partners"])
    assert sudint("show c.json --json").json == second.json


@pytest.mark.parametrize(
    "line", ["2x2", "2x2 --engine walk", f"{SEARCHED} --partners --engine sat"]
)
def test_the_file_is_written_during_the_search(line, sudint, monkeypatch):
    sizes, save = [], keeping.save

    def save_and_look(path, *certificates, note):
        save(path, *certificates, note=note)
        sizes.append(len(decided(path)))

    monkeypatch.setattr(keeping, "save", save_and_look)
    sudint(f"spectrum {line} --out seldom.json")
    assert len(sizes) == 1
    monkeypatch.setattr(keeping, "SAVE_SECONDS", -1)
    sudint(f"spectrum {line} --out often.json")
    assert sizes[1] < sizes[-1] == sizes[0] and check("often.json") == check("seldom.json")


def test_a_failure_to_save_does_not_end_the_search(sudint, monkeypatch):
    failures, save = [InputError("cannot write c.json")], keeping.save

    def fail_once(*arguments, note):
        if failures:
            raise failures.pop()
        save(*arguments, note=note)

    monkeypatch.setattr(keeping, "save", fail_once)
    monkeypatch.setattr(keeping, "SAVE_SECONDS", -1)
    result = sudint("spectrum 2 2 --out c.json")
    assert result.status == 0 and "the search goes on" in result.err
    assert len(decided("c.json")) == 17


@pytest.mark.parametrize("options", ["", "--partners"])
@pytest.mark.parametrize(("fault", "status"), [(KeyboardInterrupt, 130), (MemoryError, 2)])
def test_a_search_that_is_cut_short_is_saved(fault, status, options, sudint, monkeypatch):
    in_rounds = engines.in_rounds

    def construct_and_fail(run, _methods):
        in_rounds(run, engines.ENGINES["construct"].methods)
        if run.open:
            raise fault

    monkeypatch.setattr(engines, "in_rounds", construct_and_fail)
    result = sudint(f"spectrum latin:10+diagonals {options} --json --out c.json")
    assert result.status == status and result.json["unknown"] and result.json["reason"]
    assert check("c.json")[0].feasible == result.json["feasible"] != []


def test_the_certificate_is_written_before_it_is_drawn(sudint, monkeypatch):
    seen = []
    monkeypatch.setattr("sudint_sat.cli.asking.show_answer", lambda *_: seen.append(decided("c")))
    sudint("query 2 2 8 --out c")
    assert seen == [{8}]


def test_python_starts_from_a_result_or_a_file(tmp_path, asked):
    partial = spectrum("2x2", engine="walk")
    partial.save(tmp_path / "c.json")
    for start in partial, tmp_path / "c.json", str(tmp_path / "c.json"), load(tmp_path / "c.json"):
        found = spectrum("2x2", start=start)
        assert asked.pop() == set(partial.unknown) and not found.unknown
        assert found.answer(8).squares == partial.answer(8).squares
    assert spectrum("2x2", engine="walk", start=query("2x2", 15)).infeasible == [15]
    listed = spectrum(SEARCHED, partners=True)
    assert spectrum(SEARCHED, partners=True, engine="walk", start=listed) == listed


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ({"board": "latin:4"}, "is about 2x2, and this question is about latin:4"),
        ({"squares": 3}, "about 2x2 --squares 3"),
        ({"partners": True}, "about 2x2 --grid GRID"),
        ({"start": [0, 1]}, "not a list"),
        ({"start": "gone.json"}, "cannot read gone.json"),
    ],
)
def test_python_refuses_a_start_that_is_of_no_use(question, cause):
    with pytest.raises(InputError, match=cause):
        spectrum(**{"board": "2x2", "start": spectrum("2x2"), **question})

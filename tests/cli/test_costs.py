"""The work of a command follows the size of its input, or has a limit that the user is told of."""

import json
import os
import sys
import tracemalloc
from itertools import count

import pytest
from atlas import questions_in
from support import ROOT, assert_one_line, not_on_windows, process

from sudint_sat import check, checker, query
from sudint_sat.evidence import certificate as certificates
from sudint_sat.solve import as_lrat

LARGEST_TOP = 2048**2
FAR_BELOW_A_LIST_OF_ALL_VALUES = 2 * LARGEST_TOP
"""In bytes. A list takes eight for each entry."""


@pytest.mark.parametrize(
    "line", ["report c.json", "show c.json", "show c.json --format svg", "show c.json --format csv"]
)
def test_undecided_values_take_no_room(line, sudint, tmp_path):
    for d in 1, 2:
        query("latin:2048", LARGEST_TOP - d).save(tmp_path / f"{d}.json")
    (tmp_path / "c.json").write_text("".join(path.read_text() for path in tmp_path.iterdir()))
    tracemalloc.start()
    try:
        result = sudint(line)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    shown = str(questions_in(tmp_path / "report.html")) if "report" in line else result.out
    assert str(LARGEST_TOP - (2 if "report" in line else 3)) in shown
    assert peak < FAR_BELOW_A_LIST_OF_ALL_VALUES


def test_a_value_that_many_steps_attain_is_copied_once(sudint, tmp_path, monkeypatch):
    sudint("query latin:2 4 --out c.json")
    document = json.loads((tmp_path / "c.json").read_text())
    document["chains"][0]["steps"] = [[4, [], None, None]] * 1000
    (tmp_path / "c.json").write_text(json.dumps(document))
    copies, replay = [], certificates.replay

    class Counted(list):
        def __iter__(self):
            copies.append(self)
            return super().__iter__()

    def counted_replay(chain):
        return ((t, list(map(Counted, squares))) for t, squares in replay(chain))

    monkeypatch.setattr(certificates, "replay", counted_replay)
    assert sudint("show c.json").out.startswith("feasible") and len(copies) == 2


@pytest.fixture
def pigeonhole(sudint):
    sudint("spectrum latin:3 --squares 4 --out c.json")
    assert check("c.json")[0].infeasible == list(range(9))


def test_export_tries_few_values_unless_it_is_given_time(pigeonhole, sudint, monkeypatch):
    for module in "solve.as_lrat", "cli.exporting":
        monkeypatch.setattr(f"sudint_sat.{module}.MAX_UNTIMED_VALUES", 3)
    result = sudint("export c.json --out few")
    assert_one_line(result, 0, "only 3 are tried without --timeout SECONDS: 6, namely t in {0")
    assert len(os.listdir("few")) == 2 * 3
    assert sudint("export c.json --out all --timeout 300").err == ""
    assert len(os.listdir("all")) == 2 * 9


def test_the_untimed_limit_spares_no_value_of_a_search_by_the_checker():
    most = checker.MAX_ENUMERATED_CELLS + 1, checker.MAX_GROWN, checker.MAX_SHAPE_CELLS
    assert max(most) <= as_lrat.MAX_UNTIMED_VALUES


def test_export_keeps_to_its_time_and_writes_the_stored_proofs(pigeonhole, sudint, monkeypatch):
    monkeypatch.setattr("sudint_sat.cli.exporting.monotonic", count(step=10).__next__)
    sudint("query 2 2 15 --out stored.json")
    result = sudint("export c.json stored.json --out p --timeout 5")
    assert_one_line(result, 0, "as the time limit was reached: 9, namely")
    assert sorted(os.listdir("p")) == ["bitrade-d1.cnf", "bitrade-d1.lrat"]
    assert_one_line(sudint("export c.json --out p --timeout 0"), 2, "must be a positive number")


@pytest.mark.parametrize("format", ["svg", "latex"])
@pytest.mark.parametrize(
    "line",
    [
        "spectrum 8 8 --partners",
        "spectrum latin:33 --partners --out c.json",
        "query latin:725 0",
        "query latin:600 0 --squares 3",
        "sample latin:40 --count 1000",
        "import latin:725 0 model",
    ],
)
def test_a_huge_picture_is_refused_before_any_work(line, format, sudint, monkeypatch):
    for work in "engines.Run", "sampling.sampled", "exchange.import_output":
        monkeypatch.setattr(f"sudint_sat.solve.{work}", None)
    assert_one_line(sudint(f"{line} --format {format}"), 2, "limit of 1,048,576 cells")
    assert not os.listdir()


@pytest.mark.parametrize("line", ["show pair", "show list", "compare two"])
def test_the_limit_holds_for_squares_from_a_file(line, sudint, tmp_path, monkeypatch):
    sudint("query 2 2 8 --out pair")
    sudint("spectrum 2 2 --partners --out list")
    sudint("sample 2 2 --count 2 --out two")
    monkeypatch.setattr("sudint_sat.drawing.MAX_PICTURE_CELLS", 31)
    assert_one_line(sudint(f"{line} --format svg"), 2, "limit of 31 cells")
    assert sudint(f"{line} --format csv").status == 0


def test_a_gap_of_a_huge_board_is_still_drawn(sudint):
    assert "infeasible" in sudint(f"query latin:2048 {LARGEST_TOP - 5} --format svg").out


@not_on_windows("it has no pseudo-terminals")
def test_progress_needs_nothing_installed():
    script = """
from sudint_sat.cli import progress
progress.QUIET_SECONDS = -1
with progress.progress_bar("files checked") as tell:
    tell(3, 7)
"""
    screen, terminal = os.openpty()
    ran = process(
        sys.executable, "-S", "-c", script, cwd=ROOT, capture_output=False, stderr=terminal
    )
    shown = os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
    assert ran.returncode == 0 and shown.startswith(b"files checked 3/7 ")
    assert shown.endswith(b" \r")

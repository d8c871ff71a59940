"""Status 1 is for wrong evidence alone, and a closed pipe is no cause for a message."""

import os
import subprocess
import sys

import pytest
from support import FIXTURES, ROOT, SUDINT, assert_one_line, not_on_windows, process

from sudint_sat import check


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def buffered(*words, **streams):
    env = os.environ | {"PYTHONUNBUFFERED": ""}
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return process(*SUDINT, *words, capture_output=False, env=env, **streams)


@pytest.mark.parametrize(
    "line",
    [
        "--help",
        pytest.param("encode 2 2 5 --out /dev/stdout", marks=not_on_windows("it has no /dev")),
    ],
)
def test_a_closed_pipe_is_quiet(line, closed_pipe):
    result = buffered(*line.split(), stdout=closed_pipe)
    assert (result.returncode, result.stderr) == (141, "")


def test_the_certificate_is_written_though_the_pipe_is_closed(closed_pipe, tmp_path):
    result = buffered("query", 2, 2, 4, "--out", tmp_path / "c.json", stdout=closed_pipe)
    assert (result.returncode, result.stderr) == (141, "")
    assert check(tmp_path)[0].feasible == [4]


def test_a_complaint_that_nobody_reads_keeps_its_status(closed_pipe, sudint, monkeypatch):
    assert buffered("query", stderr=closed_pipe).returncode == 2
    monkeypatch.setattr(sys, "stderr", None)
    assert sudint("query") == (2, "", "")


@pytest.mark.parametrize("kind", [KeyError, AssertionError, EOFError, OSError, RecursionError])
def test_an_internal_error_is_called_ours(kind, sudint, monkeypatch):
    def fail(*_):
        raise kind("two\nlines")

    monkeypatch.setattr("sudint_sat.cli.exporting.load", fail)
    result = sudint("export --out p", FIXTURES / "trade.json")
    assert_one_line(result._replace(err=result.err.lstrip()), 70, "this is a bug in sudint-sat")
    monkeypatch.setenv("SUDINT_TRACEBACK", "1")
    assert "in fail\n" in sudint("export --out p", FIXTURES / "trade.json").err


def test_our_own_wrong_evidence_is_our_bug(sudint, monkeypatch):
    monkeypatch.setattr(
        "sudint_sat.constructions.stored_basis.replay", lambda _: [(20, [[0] * 36] * 2)]
    )
    result = sudint("query 2 3 20")
    assert_one_line(result, 70, "the checker refused our own evidence")
    assert result.out == ""


def test_a_missing_library_is_named():
    result = process(sys.executable, "-S", "-m", "sudint_sat", "--version", cwd=ROOT)
    assert_one_line(result, 2, "No module named 'typer'")


def test_an_unknown_option(sudint):
    assert_one_line(sudint("table --nope"), 2, "No such option: --nope")

"""On a terminal, tables and sentences keep to its width. In a pipe, nothing is cut."""

import re
import sys

import pytest

LAYOUT = "cages:" + "".join(
    "ABCDEF"[row // 2 * 2 + column // 3] for row in range(6) for column in range(6)
)


@pytest.fixture
def terminal(sudint, monkeypatch):
    def run(line, columns):
        with monkeypatch.context() as patched:
            patched.setattr(sys.stdout, "isatty", lambda: True)
            patched.setenv("NO_COLOR", "1")
            patched.setenv("COLUMNS", str(columns))
            return sudint(line).out

    return run


def numbers(text):
    return sorted(re.findall(r"\d+", text))


@pytest.mark.parametrize("columns", [50, 80])
@pytest.mark.parametrize(
    "line", ["spectrum 3 3 --squares 3", "table --max-n 9 --squares 3", "query 3 3 76"]
)
def test_everything_fits_and_no_number_is_lost(line, columns, terminal, sudint):
    shown, piped = terminal(line, columns), sudint(line).out
    assert max(map(len, shown.splitlines())) <= columns < max(map(len, piped.splitlines()))
    assert numbers(shown) == numbers(piped)


def test_a_layouts_name_is_cut_only_on_a_terminal(terminal, sudint):
    line = f"spectrum {LAYOUT} --engine construct"
    heading, row = sudint(line).out.splitlines()[:2]
    assert heading.startswith("board") and row.startswith(LAYOUT)
    assert LAYOUT not in terminal(line, 80).split("\n\n")[0]


def test_a_long_search_shows_its_round_and_how_to_stop(sudint, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr("sudint_sat.cli.progress.QUIET_SECONDS", 0)
    monkeypatch.setattr("sudint_sat.cli.progress.ADVICE_SECONDS", 0)
    monkeypatch.setenv("TERM", "xterm")
    shown = sudint("spectrum 2 3 --engine sat").err
    assert re.search(r"round 1, open \{\d", shown) and "Ctrl-C" in shown and "--timeout" in shown

"""The theorem on three squares: its constructions, its basis, its table and its page."""

import json
import re
from functools import partial
from random import Random

import brute
import pytest
from atlas import questions_in
from support import ROOT, assert_one_line

from sudint_sat import checker, query
from sudint_sat.basis import several_squares
from sudint_sat.basis.cycle_switches import consecutive_values
from sudint_sat.basis.small_trades import anywhere, moved_trades, with_few_symbols
from sudint_sat.basis.unions import completed, from_known_trades
from sudint_sat.constructions.routes import constructions_for
from sudint_sat.constructions.short_steps import short_steps
from sudint_sat.constructions.stored_basis import STORED_BASIS, known_squares
from sudint_sat.evidence.certificate import load
from sudint_sat.evidence.chains import replay
from sudint_sat.model.board import Board
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.model.theorems import THREE_SQUARES
from sudint_sat.reading import parse_spectra
from sudint_sat.search.local.completion import any_square
from sudint_sat.search.models.cnf import SatSolver

BASIS = partial(known_squares, STORED_BASIS)
EXCEPTIONS, THREE_WAY_GAPS = THREE_SQUARES.exceptions, THREE_SQUARES.gaps


def missed(board):
    """The numbers of differing cells that no construction reaches."""
    each, top = constructions_for(Problem(board, 3), BASIS), board.size
    return {top - t for t in range(top + 1) if all(f.recipe(t) is None for f in each)}


@pytest.mark.parametrize("n", [*range(8, 36), 63, 64, 127, 128])
def test_latin_squares_miss_only_the_gaps(n):
    assert missed(Board(n)) == set(THREE_WAY_GAPS)


@pytest.mark.parametrize(("h", "w"), [(2, 8), (8, 2), (9, 3), (2, 17), (7, 8), (7, 5), (4, 2)])
def test_types_miss_only_the_gaps_and_their_exceptions(h, w):
    exceptions = EXCEPTIONS.get((min(h, w), max(h, w)), ())
    assert missed(Board.sudoku(h, w)) == {*THREE_WAY_GAPS, *exceptions}


def test_a_transposed_type_has_the_same_exceptions():
    yes, no = (query((4, 3), 144 - d, squares=3, engine="construct") for d in (19, 17))
    squares = [[symbol - 1 for row in square for symbol in row] for square in yes.squares]
    assert (brute.agreement(squares, "4x3"), no.verdict) == (125, "infeasible")


def test_a_chain_in_short_steps_is_valid_and_short():
    chain = constructions_for(Problem(Board.sudoku(2, 9), 3), BASIS)[0].chain(range(243))
    assert all(brute.agreement(squares, "2x9") == t for t, squares in replay(chain))
    assert len(chain["steps"]) == 242 and sum(len(step[1]) for step in chain["steps"]) < 242 * 25


def test_switching_counts_up():
    [first] = any_square(Board(9), SatSolver(), 0, 1).squares
    found = consecutive_values(first, short_steps(9), Random(0))
    assert [brute.agreement(squares, "latin:9") for squares in found] == list(range(16))


@pytest.mark.parametrize(("name", "d"), [("2x3", 18), ("latin:8", 21)])
def test_a_trade_is_found_first(name, d):
    problem = Problem(parse_problem(name).board, 3)
    t = problem.top - d
    for squares in anywhere(problem, t, 1), next(filter(None, with_few_symbols(problem, t, 1))):
        assert brute.agreement(squares, name) == t


def test_no_trade_is_found_for_an_exception():
    problem = Problem(Board.sudoku(2, 3), 3)
    assert not anywhere(problem, 36 - 17, 1) and not any(with_few_symbols(problem, 36 - 17, 1))


def test_a_trade_moves_to_a_larger_type():
    small, large = Board.sudoku(3, 5), Board.sudoku(5, 5)
    trades = moved_trades(large, [(small, BASIS(Problem(small, 3)).squares(225 - 17))])
    assert brute.agreement(completed(large, trades, SatSolver(), Random(0)), "5x5") == 625 - 17


@pytest.mark.parametrize(("d", "parts"), [(21, [9, 12]), (24, [12]), (9 + 3 * 16, [9])])
def test_a_sum_of_trades(d, parts):
    board = Board.sudoku(4, 4)
    each = constructions_for(Problem(board, 3), BASIS)
    known = [next(f.squares(256 - e) for f in each if f.recipe(256 - e)) for e in parts]
    squares = from_known_trades(board, d, known, SatSolver(), Random(0), effort=10)
    assert brute.agreement(squares, "4x4") == 256 - d


def test_a_board_of_the_basis_is_found_again(in_place, monkeypatch):
    [stored] = load(STORED_BASIS / "2x3-k3.json.xz")
    found = several_squares.find_squares(Problem(Board.sudoku(2, 3), 3), STORED_BASIS, 1)
    assert found.feasible == stored.feasible
    monkeypatch.setitem(EXCEPTIONS, (2, 2), (9,))
    with pytest.raises(UndecidedError, match=r"nothing was found for t = \{1\}"):
        several_squares.find_squares(Problem(Board.sudoku(2, 2), 3), STORED_BASIS, 0)


def test_the_table_and_its_report(sudint, tmp_path, in_place):
    result = sudint("table --squares 3 --max-n 6 --out t")
    assert result.status == 0 and "2x3 misses {17, 19}, which latin squares" in result.out
    [path] = (tmp_path / "t").glob("*.json.xz")
    claims = [each["claim"] for each in checker.read_certificates(str(path))]
    assert [c["board"] for c in claims] == ["2x2", "2x3", "latin:4", "latin:6"]
    assert {(c["kind"], c["squares"]) for c in claims} == {("spectrum", 3)}
    again = sudint("table --squares 3 --max-n 4 --json --expect t/table-k3.csv")
    assert (again.status, again.json["types"][0]["board"]) == (0, "2x2")
    assert_one_line(sudint("table --max-n 4 --expect t/table-k3.csv"), 2, "for 2 squares")
    assert sudint("report t").status == 0
    marked = {each["label"]: each["latinOnly"] for each in questions_in(tmp_path / "report.html")}
    assert {label.split()[0]: values for label, values in marked.items() if values} == {
        "2x2": [1],
        "2x3": [17, 19],
    }


def test_a_table_that_contradicts_the_theorem_fails(sudint, monkeypatch):
    monkeypatch.setitem(EXCEPTIONS, (2, 2), (9,))
    assert_one_line(sudint("table --squares 3 --max-n 4"), 1, "on three squares at t = {1}")


@pytest.mark.parametrize(
    ("line", "cause"),
    [("--squares 5", "2, 3 or 4 squares"), ("--squares 3 --basis .", "--out . --squares 3` makes")],
)
def test_a_table_is_refused(line, cause, sudint):
    assert_one_line(sudint(f"table {line}"), 2, cause)


def test_the_results_page_lists_the_stored_exceptions():
    stored, table = {}, ROOT / "certificates" / "three-squares" / "table-k3.csv"
    for name, top, _, infeasible, unknown in parse_spectra(table.read_text()):
        assert not unknown
        if values := [t for t in infeasible if top - t not in THREE_WAY_GAPS]:
            stored[name.split()[0]] = [[top - t for t in reversed(values)], values]
    page = (ROOT / "docs/mathematics/results.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| \((\d),(\d)\) \| ([\d, ]+) \| ([\d, ]+) \|", page, re.MULTILINE)
    assert {f"{h}x{w}": json.loads(f"[[{d}], [{t}]]") for h, w, d, t in rows} == stored

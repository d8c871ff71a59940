"""The theorem on four squares: its constructions, its proofs, its table and its page."""

import re
from functools import partial

import brute
import pytest
from support import ROOT, assert_one_line

from sudint_sat import check, query, spectrum
from sudint_sat.basis.several_squares import with_its_proofs
from sudint_sat.constructions.routes import constructions_for
from sudint_sat.constructions.stored_basis import STORED_BASIS, known_squares
from sudint_sat.evidence.certificate import load
from sudint_sat.evidence.chains import replay
from sudint_sat.families.several_squares.large_proofs import SECONDS
from sudint_sat.methods import stored as stored_proofs
from sudint_sat.model.board import Board
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import members
from sudint_sat.model.theorems import FOUR_SQUARES
from sudint_sat.reading import parse_spectra

BASIS = partial(known_squares, STORED_BASIS)
NO_TRADE = set(range(1, 27)) - {16, 20, 23, 24, 25}


def missed(h, w):
    """The numbers of differing cells that no construction reaches."""
    problem = Problem(Board.sudoku(h, w), 4)
    each, top = constructions_for(problem, BASIS), problem.top
    return {top - t for t in range(top + 1) if not any(f.reaches(t) for f in each)}


def flat(answer):
    return [[symbol - 1 for row in square for symbol in row] for square in answer.squares]


@pytest.mark.parametrize("h", range(1, 12))
def test_small_types_miss_only_the_gaps_and_their_exceptions(h):
    for w in range(max(h, 6 // h), 12):
        assert missed(h, w) == {*NO_TRADE, *FOUR_SQUARES.exceptions.get((h, w), ())}, (h, w)


@pytest.mark.parametrize(
    "sides", [*((1, n) for n in [*range(12, 34), 47, 48, 95]), (2, 12), (13, 2), (3, 17), (12, 12)]
)
def test_a_side_of_12_leaves_no_exception(sides):
    assert missed(*sides) == NO_TRADE


@pytest.mark.parametrize(("h", "w"), [(4, 5), (5, 5), (6, 6), (8, 5)])
def test_a_chain_around_a_subsquare_is_valid(h, w):
    problem = Problem(Board.sudoku(h, w), 4)
    values = {0, 1, 2, 77, 78, *range(problem.top - 44, problem.top + 1, 4)}
    chain = constructions_for(problem, BASIS)[0].chain(values)
    visited = [t for t, squares in replay(chain) if brute.agreement(squares, problem.name) == t]
    assert sorted(visited) == sorted(values - {problem.top - d for d in NO_TRADE})


@pytest.mark.parametrize(("name", "d"), [("11x11", 33), ("7x4", 29), ("5x5", 400), ("3x3", 43)])
def test_a_query_needs_no_solver(name, d):
    h, w = map(int, name.split("x"))
    answer = query(name, (h * w) ** 2 - d, squares=4, engine="construct")
    assert brute.agreement(flat(answer), name) == (h * w) ** 2 - d


def test_a_subsquare_is_explained_with_its_own_numbers():
    text = query((5, 5), 225, squares=4).explanation
    inside, _, _, around, rest = map(int, re.findall(r"\d+", text))
    assert "type 2x5" in text and (inside + around, around % 25, rest) == (400, 0, 225)


@pytest.mark.parametrize(
    ("name", "t"),
    [("3x3", 80), ("3x3", 55), ("latin:50", 2478), ("3x4", 124), ("4x3", 124), ("1x7", 20)],
)
def test_a_stored_refutation_needs_no_solver(name, t, caplog):
    assert query(name, t, squares=4, engine="construct").verdict == "infeasible"
    assert query(name, t, squares=4).verdict == "infeasible" and not caplog.text


def test_a_large_proof_is_announced_and_made(sudint, caplog):
    result = sudint("query 3 3 53 --squares 4 --out c.json")
    assert result.status == 0 and result.out.startswith("infeasible")
    assert re.fullmatch(r"sudint: we expect t = 53 to be infeasible; .* 1 s .*now\n", result.err)
    assert check("c.json")[0].infeasible == [53]
    assert query("4x2", 31, squares=4).verdict == "infeasible" and "expect t = 31" in caplog.text


def test_the_table_of_exceptions_is_no_verdict(monkeypatch, in_place):
    answer = query("3x3", 40, squares=4, engine="construct")
    assert answer.verdict == "unknown" and "we expect t = 40" in answer.reason
    assert query("3x3", 40, squares=4, timeout=0.3).verdict == "unknown"
    monkeypatch.setitem(FOUR_SQUARES.exceptions, (2, 3), (24,))
    wrongly_listed = query("2x3", 12, squares=4, engine="sat")
    assert brute.agreement(flat(wrongly_listed), "2x3") == 12


def test_a_search_agrees_with_the_basis():
    searched, stored = (spectrum("latin:6", squares=4, engine=e) for e in ("sat", "construct"))
    assert (searched.feasible, searched.unknown, stored.unknown) == (stored.feasible, [], [])


@pytest.mark.parametrize("k", range(4, 17))
def test_too_few_cells_are_refuted_with_no_solver(k):
    top, least = 20**2, k * k
    found = {
        d: query("4x5", top - d, squares=k, engine="construct")
        for d in (1, least - 1, least + k - 1)
    }
    assert {each.verdict for each in found.values()} == {"infeasible"}
    assert query("latin:20", top - least, squares=k, engine="construct").verdict != "infeasible"


@pytest.mark.parametrize(("k", "d"), [*((5, d) for d in (31, 32, 33, 37, 38)), (6, 52), (8, 73)])
def test_five_or_more_squares_miss_small_distances_at_any_order(k, d):
    answer = query("10x10", 100**2 - d, squares=k)
    assert f"form {'an' if k == 8 else 'a'} {k}-way trade" in answer.explanation
    assert (
        answer.verdict == "infeasible" and f"No {k}-way trade has {d} cells" in answer.explanation
    )


def test_a_window_that_is_too_small_needs_no_proof_from_a_solver(sudint, tmp_path):
    (tmp_path / "empty.drat").touch()
    assert sudint("import 3 3 64 empty.drat --squares 4 --formula window").out.startswith("infeas")
    with_room = sudint("import 3 3 60 empty.drat --squares 4 --formula window")
    assert_one_line(with_room, 2, "neither a model nor a proof")


def test_a_board_of_the_basis_is_found_again(in_place, monkeypatch):
    problem, [stored] = Problem(Board.sudoku(2, 3), 4), load(STORED_BASIS / "2x3-k4.json.xz")
    found = with_its_proofs(problem, STORED_BASIS, 1)
    assert (found.feasible, found.infeasible) == (stored.feasible, stored.infeasible)
    monkeypatch.setitem(FOUR_SQUARES.exceptions, (2, 3), (24,))
    with pytest.raises(UndecidedError, match="no proof for t = 12"):
        with_its_proofs(Problem(Board.sudoku(3, 2), 4), STORED_BASIS, 0)


@pytest.fixture
def two_proofs_left_out(monkeypatch, in_place):
    """A basis in which two of the proofs for 2x3 count as too large."""
    own, left_out = stored_proofs.own_refutations, {("2x3", 1), ("2x3", 3)}

    def without_two(folder, problem):
        return {t: r for t, r in own(folder, problem).items() if (problem.name, t) not in left_out}

    monkeypatch.setattr(stored_proofs, "own_refutations", without_two)


def test_the_table_makes_large_proofs_and_resumes(sudint, tmp_path, two_proofs_left_out):
    line = "table --squares 4 --max-n 6 --out t"
    quick = sudint(f"{line} --no-prove --json")
    assert (quick.status, quick.json["types"][1]["unknown"]) == (3, [1, 3])
    assert "leave out --no-prove" in quick.err
    (tmp_path / "t" / "table-k4.csv").rename("partial.csv")
    assert sudint(f"{line} --no-prove --expect partial.csv").status == 3
    first = sudint(line)
    assert sudint(f"{line} --no-prove") == (0, first.out, "")
    assert sudint(f"{line} --expect partial.csv").status == 0
    assert first.status == 0 and "They agree with the theorem on four squares" in first.out
    assert "we expect 2 values" in first.err and sudint(line) == (0, first.out, "")
    one, other = sorted((tmp_path / "t" / "large-proofs").iterdir())
    one.write_bytes(other.read_bytes())  # a true certificate, of another value
    again = sudint(line)
    assert again.out == first.out and re.search("from 1 proof .*\n.*expect 1 value ", again.err)
    assert sorted(claim.infeasible for claim in check(one.parent)) == [[1], [3]]


def test_a_table_that_contradicts_the_theorem_fails(sudint, monkeypatch):
    monkeypatch.setitem(FOUR_SQUARES.exceptions, (2, 2), (16,))
    assert_one_line(sudint("table --squares 4 --max-n 4"), 1, "on four squares at t = {0}")


def test_the_page_lists_the_exceptions_and_says_which_are_stored():
    page = (ROOT / "docs/mathematics/four-squares.md").read_text(encoding="utf-8")
    listed = {}
    for h, w, *columns in re.findall(r"^\| \((\d+),(\d+)\) \|([^|]*)\|([^|]*)\|$", page, re.M):
        runs = (re.findall(r"(\d+)(?:–(\d+))?", column) for column in columns)
        stored, large = (members([int(a), int(b or a)] for a, b in each) for each in runs)
        listed[int(h), int(w)] = set(stored), set(large)
    assert listed == {
        sides: (set(distances) - SECONDS.get(sides, {}).keys(), set(SECONDS.get(sides, {})))
        for sides, distances in FOUR_SQUARES.exceptions.items()
    }
    table = ROOT / "certificates" / "four-squares" / "table-k4.csv"
    for name, top, _, infeasible, unknown in parse_spectra(table.read_text()):
        sides = tuple(map(int, name.split()[0].split("x")))
        found = {top - t for t in infeasible} - NO_TRADE, {top - t for t in unknown}
        assert found == listed.get(sides, (set(), set()))

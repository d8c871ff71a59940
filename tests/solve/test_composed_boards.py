"""Boards of several parts: their names, and every engine against brute force."""

from functools import cache
from itertools import permutations, product

import brute
import numpy as np
import pytest
from support import CPSAT, ROOT, assert_one_line

from sudint_sat import InputError, check, compare, query, sample, spectrum
from sudint_sat.model.problem import parse_problem
from sudint_sat.studies import comparison
from tools.directions import WINDOKU

RIGID, DISJOINT = "cages:AAAABBBCBDDCDDCC", "cages:ABABCDCDABABCDCD"
PENTOMINOES = "cages:AAABBAACBBDCCCBDDCEEDDEEE"
SCATTERED = "cages:ABCDEABBFBEAEEBCDEAAFCAFDDCEFDCBDCFF"
SMALL = [f"latin:{n}+diagonals" for n in range(1, 6)]
SMALL += ["2x2+diagonals", f"2x2+{RIGID}", f"{RIGID}+{DISJOINT}", f"2x2+{DISJOINT}+diagonals"]
SMALL += [f"{PENTOMINOES}+diagonals"]
ORDER_6 = ["latin:6+diagonals", "2x3+diagonals", "2x3+3x2+diagonals", f"2x3+{SCATTERED}"]


@cache
def all_squares(name):
    """Those with the first row in order, and all of them."""
    n, _ = board = brute.boards(name)[0]
    normal = np.array(brute.squares(board, tuple(range(n))), np.int8).reshape(-1, n * n)
    return normal, np.array(list(permutations(range(n))), np.int8)[:, normal].reshape(-1, n * n)


def values_of(name, firsts):
    return {t for first in firsts for t in np.unique((all_squares(name)[1] == first).sum(axis=1))}


@cache
def truth(name):
    return values_of(name, all_squares(name)[0])


@pytest.mark.parametrize(
    ("name", "canonical"),
    [
        ("diagonals+3x3", "3x3+diagonals"),
        ("3 × 3 + Diagonals", "3x3+diagonals"),
        ("latin:6+2x3+2x3", "2x3"),
        ("latin:6+diagonals+diagonals", "latin:6+diagonals"),
        ("cages:xyyx+latin:2+cages:1221", "cages:ABBA"),
        ("cages:1122+1x2+cube:2", "cube:1x2+cages:AABB"),
        ("cages:++--", "cages:AABB"),
    ],
)
def test_each_board_has_one_name(name, canonical):
    assert parse_problem(name).name == canonical


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("diagonals", "the diagonals need a board"),
        ("3x3+diagonal", "'diagonal' is neither a file nor a part"),
        ("latin:9+gone.txt", "'gone.txt' is neither a file nor a part"),
        ("3x3+", "no part beside it"),
        ("3x3+latin:x", "'latin:x' is not a part"),
        ("3x3+cages:AABB", "3x3 has order 9 and cages:AABB has order 2"),
        ("2x2+cages:AAAB", "every cage needs 2 cells"),
        ("2x2,3x3+diagonals", "two orders take no further units"),
        ("2x2+diagonals,3x3", "two orders are written"),
    ],
)
def test_a_bad_name_is_refused_with_its_cause(name, cause, sudint):
    assert_one_line(sudint(f"query {name} 0"), 2, cause)


def test_twelve_parts_and_no_more():
    shapes = [f"{h}x{2048 // h}" for h in (2**i for i in range(12))]
    assert len(parse_problem("+".join(shapes)).board.boxes) == 12
    with pytest.raises(InputError, match="at most 12 parts, not 13"):
        parse_problem("+".join([*shapes, "diagonals"]))


def test_a_file_is_a_part_and_is_not_overwritten(sudint, tmp_path):
    text = (ROOT / "docs" / "windoku.txt").read_text()
    for file in "windoku.txt", "x+y.txt":
        (tmp_path / file).write_text(text)
        assert sudint(f"query 3x3+{file} 81 --json").json["board"] == WINDOKU.name
        assert_one_line(sudint(f"query 3x3+{file} 81 --out {file}"), 2, "would overwrite")
        assert (tmp_path / file).read_text() == text


@pytest.mark.parametrize("name", SMALL + ORDER_6)
def test_the_default_engine_against_brute_force(name):
    found = spectrum(name)
    assert (set(found.feasible), found.unknown) == (truth(name), [])


@pytest.mark.parametrize("engine", ["sat", CPSAT])
@pytest.mark.parametrize("name", [*SMALL, "2x3+diagonals"])
def test_the_solvers_against_brute_force(name, engine):
    found = spectrum(name, engine=engine)
    assert (set(found.feasible), found.unknown) == (truth(name), [])


@pytest.mark.parametrize("name", ["2x2+diagonals", "latin:5+diagonals", *ORDER_6[:2]])
def test_the_walk_keeps_every_unit(name):
    board = brute.boards(name)[0]
    squares = [[s - 1 for row in rows for s in row] for rows in sample(name, 20)]
    assert all(brute.is_valid(square, board) for square in squares)
    assert len(set(map(tuple, squares))) > 10
    assert {0, len(squares[0])} < set(spectrum(name, engine="walk").feasible) <= truth(name)


@pytest.mark.parametrize("name", ["2x2+diagonals", "latin:5+diagonals", *ORDER_6[:2]])
def test_a_grid_against_brute_force(name, monkeypatch):
    """Without the enumeration, growth and the grid's automorphisms decide the small distances."""
    monkeypatch.setattr("sudint_sat.methods.enumeration.MAX_ORDER", 0)
    grid, n = all_squares(name)[1][-1], brute.boards(name)[0][0]
    found = spectrum(name, grid=grid.reshape(n, n))
    assert (set(found.feasible), found.unknown) == (values_of(name, [grid]), [])
    assert "growth" in {entry["by"] for entry in found._certificate.refutations}


@pytest.mark.parametrize("common", [False, True])
@pytest.mark.parametrize("name", ["latin:4+diagonals", f"2x2+{DISJOINT}", "cube:3+cages:AAABBBCCC"])
def test_three_squares_against_brute_force(name, common):
    found = spectrum(name, squares=3, common=common)
    assert (set(found.feasible), found.unknown) == (brute.spectrum(name, 3, not common), [])


@pytest.fixture(params=["graph", "arrays"])
def either_comparison(request, monkeypatch):
    if request.param == "arrays":
        monkeypatch.setattr(comparison, "MANY_CELLS", 0)


def test_compare_joins_trades_along_a_diagonal(either_comparison):
    pair = "1234 3412 4321 2143".replace(" ", "|"), "3214 1432 4123 2341".replace(" ", "|")
    assert len(compare(*pair, board="2x2").trades) == 2
    assert len(compare(*pair, board="2x2+diagonals").trades) == 1


@pytest.mark.parametrize(
    ("square", "board", "fault"),
    [
        ("231|123|312", "latin:3+diagonals", "the main diagonal repeats the symbol 2 (at r1c1 and"),
        ("132|321|213", "latin:3+diagonals", "the antidiagonal repeats the symbol 2 (at r1c3 and"),
        ("12|21", "cages:AABB+cages:ABBA", "layout 2's cage B repeats the symbol 2"),
    ],
)
def test_compare_names_the_broken_unit(square, board, fault, either_comparison):
    found = compare(square, square, board=board)
    assert not found.valid and fault in found.problems[0]


@pytest.mark.parametrize("format", ["text", "json", "csv", "latex"])
@pytest.mark.parametrize(
    ("name", "t"),
    [
        (f"{WINDOKU.name}+diagonals", 45),
        (f"{RIGID}+cages:AAAABBBBCCCCDDDD", 8),
        ("cube:4+diagonals", 32),
    ],
)
def test_what_is_printed_reads_back_on_its_board(name, t, format, sudint, tmp_path):
    printed = sudint(f"query {name} {t} --format {format} --out pair.json").out
    found = compare(printed)
    assert (found.board, found.t, found.valid) == (name, t, True)
    assert [claim.board for claim in check(tmp_path / "pair.json")] == [name]


def test_a_board_line_is_never_read_in_part():
    pair = "1234|3412|2143|4321\n" * 2
    assert not compare(f"board: 2x2 + diagonals\n{pair}").valid
    for line, cause in [
        ("2x2+windows.txt", "cannot name a file"),
        ("2x2, diagonals", "speaks of diagonals"),
        ("2x2 with both diagonals", "speaks of diagonals"),
        ("diagonals", "speaks of diagonals"),
    ]:
        with pytest.raises(InputError, match=cause):
            compare(f"board: {line}\n{pair}")


def test_drawn_diagonals_are_not_dropped_with_the_heading(sudint):
    drawing = sudint("sample 2x2+diagonals --count 2").out.partition("\n")[2]
    with pytest.raises(InputError, match="this marks diagonals"):
        compare(drawing)
    assert compare(drawing, board="2x2+diagonals").valid


ROWS = "A A A A\nB B B C\nB D D C\nD D C C\n"
CELLS = "0 1 2 3\n4 5 6 8\n7 11 14 15\n9 10 12 13\n"


@pytest.mark.parametrize(
    ("text", "board", "note"),
    [
        (f"board: 2x2+diagonals\n{ROWS}", f"2x2+{RIGID}+diagonals", ""),
        (f"board: latin:4+diagonals\n{CELLS}", f"{RIGID}+diagonals", ""),
        (f"board: latin:4\n{ROWS}", RIGID, ""),
        (f"board: 2x2\n{CELLS}", RIGID, "`board:` line skipped"),
        ("board: 2x2\n# # . .\n", "2x2", "adds no cages"),
    ],
)
def test_a_layout_file_with_a_board_line_loses_neither(text, board, note, sudint, tmp_path):
    (tmp_path / "file.txt").write_text(text)
    result = sudint("query file.txt 15 --json")
    assert (result.json["board"], bool(result.err)) == (board, bool(note)) and note in result.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("board: 2x2\n- - - -\n- A A -\n- A A -\n- - - -\n", "the windows of Windoku are +windoku"),
        ("board: 2x2\n", "but no cages"),
        (f"{ROWS}\nA B A B\nC D C D\nA B A B\nC D C D\n", "a second array"),
        ("1 2 3 4  A A A A\n3 4 1 2  B B B C\n2 1 4 3  B D D C\n4 3 2 1  D D C C\n", "beside it"),
        (f"{ROWS}+diagonals\n", "this marks diagonals"),
    ],
)
def test_a_part_is_one_whole_layout(text, cause, sudint, tmp_path):
    (tmp_path / "file.txt").write_text(text)
    assert_one_line(sudint("query 2x2+file.txt 15"), 2, cause)


@pytest.mark.parametrize("words", ["2x2 + diagonals", "2x2 +diagonals", "2,2+diagonals"])
def test_the_ways_to_type_a_name(words, sudint):
    assert sudint(f"query {words} 16 --json").json["board"] == "2x2+diagonals"


def test_sudoku_x_is_not_9x9(sudint):
    assert "write 3x3+diagonals" in sudint("query 9x9+diagonals 0").err


def test_two_box_shapes_are_not_taken_for_a_layout():
    with pytest.raises(InputError, match="write two box shapes as a name"):
        query(((2, 2), (7, 7)), 3)
    assert query([[1, 1], [2, 2]], 0).board == "cages:AABB"


def test_the_pictures_show_the_diagonals(sudint):
    def drawn(name, format):
        return sudint(f"query {name} 16 --format {format}").out

    for format, sign, count in ("text", "╲", 8), ("latex", "underline", 16), ("svg", "M0 0L", 2):
        assert (drawn("2x2+diagonals", format).count(sign), drawn("2x2", format).count(sign)) == (
            count,
            0,
        )


def test_an_outside_proof_is_for_its_own_board(sudint):
    assert query("2x2+diagonals", 12).verdict != query("2x2", 12).verdict
    sudint("query 2x2+diagonals 12 --engine sat --out gap.json")
    sudint("export gap.json --out proofs")
    proof = "proofs/2x2+diagonals-t12.lrat"
    assert sudint(f"import 2x2+diagonals 12 {proof}").out.startswith("infeasible")
    assert sudint(f"import 2x2 12 {proof}").status == 1


def test_windoku_is_a_part(sudint, tmp_path):
    of_the_manual = sudint("query 81 --json --type", f"3x3+{ROOT / 'docs' / 'windoku.txt'}").json
    assert sudint("query 3x3+windoku 81 --json").json["board"] == of_the_manual["board"]
    assert_one_line(sudint("spectrum windoku"), 2, "the usual Windoku is 3x3+windoku")
    assert_one_line(sudint("spectrum 2x3+windoku"), 2, "an order that is a square")


@pytest.mark.parametrize("k", [2, 3, 4])
def test_the_windows_are_units_at_every_square_order(k):
    board, lines = parse_problem(f"Windoku+{k}x{k}").board, range(k)
    for top, left in product(range(1, k * k - 1, k + 1), repeat=2):
        assert [(top + r) * k * k + left + c for r in lines for c in lines] in board.units


def test_the_other_cages_of_windoku_remove_no_square():
    centre = [5, 6, 9, 10]
    with_window = [
        s for s in brute.squares(brute.boards("latin:4")[0]) if len({s[c] for c in centre}) == 4
    ]
    units = parse_problem("latin:4+windoku").board.units
    assert with_window and all(len({s[c] for c in u}) == 4 for s in with_window for u in units)


def test_a_users_file_named_windoku_is_still_read(sudint, tmp_path):
    (tmp_path / "windoku").write_text("AAAB ACBB CCDB CDDD")
    result = sudint("query 2x2+windoku 16 --json")
    assert result.json["board"] == "2x2+cages:AAABACBBCCDBCDDD" and "the file" in result.err

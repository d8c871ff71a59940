"""The refutation by shapes, against naive listings and against the stored witnesses."""

from itertools import combinations, combinations_with_replacement, permutations, product

import brute
import numpy as np
import pytest
from support import ROOT

from sudint_sat import checker
from sudint_sat.model.board import Board
from sudint_sat.model.symmetries import board_symmetries
from sudint_sat.reading import parse_spectra


@pytest.mark.parametrize(("name", "h", "w"), [("latin:3", 1, 3), ("latin:4", 1, 4), ("2x2", 2, 2)])
def test_against_brute_force(name, h, w):
    top = (h * w) ** 2
    found = {top - d for d in range(1, top + 1) if checker.has_trade(h, w, d)}
    assert found | {top} == brute.spectrum(name, 3)


def test_against_all_squares_of_type_2x3():
    """The first square runs over one of each orbit, and the others over all 28,200,960."""
    [board] = checker.read_boards("2x3", 1)
    listed = list(checker.all_squares(board))
    firsts = checker.representatives(board, listed, board_symmetries(Board.sudoku(2, 3)))
    masks, orders = np.array(listed, np.uint64), np.array(list(permutations(range(6))))
    assert (len(listed) * 720, len(firsts)) == (28_200_960, 49)
    distances = set()
    for first in np.array(firsts, np.uint64):
        meet = np.bitwise_count(first[:, None, None] & masks.T.copy())  # symbol, symbol, square
        most = np.minimum(meet.max(axis=0).sum(axis=0), meet.max(axis=1).sum(axis=0))
        near = np.flatnonzero(most >= 36 - 19)  # no relabelling brings the others so near
        meet = np.ascontiguousarray(meet[:, :, near])
        agreements = sum(meet[s][orders[:, s]] for s in range(6))
        hits = np.flatnonzero((agreements >= 36 - 19) & (agreements < 36))
        order, square = np.divmod(hits, len(near))
        partners = np.take_along_axis(masks[near[square]], orders[order], axis=1)
        agreed = np.bitwise_or.reduce(partners & first, axis=1)
        by_cells = np.argsort(agreed)
        agreed, partners = agreed[by_cells], partners[by_cells]
        for gap in range(1, np.unique(agreed, return_counts=True)[1].max()):
            shared = np.bitwise_or.reduce(partners[gap:] & partners[:-gap], axis=1)
            triples = shared[(shared == agreed[gap:]) & (shared == agreed[:-gap])]
            distances.update((36 - np.bitwise_count(triples)).tolist())
    assert distances == {9, 18} == {d for d in range(1, 20) if checker.has_trade(2, 3, d)}


@pytest.mark.parametrize("name", ["2x3", "2x4", "3x3", "3x4", "4x4"])
def test_no_stored_witness_is_refuted(name):
    table = parse_spectra((ROOT / "certificates/three-squares/table-k3.csv").read_text())
    [(_, top, feasible, *_)] = [row for row in table if row[0] == f"{name} --squares 3"]
    problem = checker.read_problem(name, 3, "distinct", None)
    values = [t for t in feasible if 0 < top - t <= checker.MAX_SHAPE_CELLS]
    assert values
    for t in values:
        with pytest.raises(checker.Rejected, match=r"there is (such )?a trade"):
            checker.check_shapes(problem, {t}, None)


def least_form(rows, width):
    moved = (
        sorted(sum((row >> c & 1) << to for c, to in enumerate(order)) for row in rows)
        for order in permutations(range(width))
    )
    return tuple(min(moved))


@pytest.mark.parametrize(("d", "width"), [(12, 4), (13, 4), (15, 4), (17, 4), (15, 5), (17, 5)])
def test_every_shape_is_listed(d, width):
    rows = [row for row in range(2**width) if row.bit_count() >= 3]
    every = {
        least_form(shape, width)
        for height in range(3, d // 3 + 1)
        for shape in combinations_with_replacement(rows, height)
        if sum(map(int.bit_count, shape)) == d
        and all(sum(row >> c & 1 for row in shape) >= 3 for c in range(width))
    }
    assert every and every == {least_form(shape, width) for shape in checker.shapes_of(d, width)}


@pytest.mark.parametrize("rows", [[15] * 4, [31, 30, 29, 23, 15], [31, 28, 26, 7, 7, 21]])
def test_every_pattern_is_listed(rows):
    choices = [[(), *combinations([c for c in range(5) if row >> c & 1], 3)] for row in rows]
    every = [
        sum(1 << 8 * r + c for r, columns in enumerate(choice) for c in columns)
        for choice in product(*choices)
        if {sum(c in columns for columns in choice) for c in range(5)} in ({3}, {0, 3})
    ]
    assert every and sorted(checker.patterns_in(rows, 8)) == sorted(every)


@pytest.mark.parametrize(
    ("n", "size", "used"), [(6, 2, 6), (6, 3, 4), (6, 2, 3), (4, 1, 3), (4, 4, 3)]
)
def test_every_grouping_is_listed(n, size, used):
    def told_apart(groups):
        return frozenset(frozenset(line for line in group if line < used) for group in groups)

    cuts = ([order[i : i + size] for i in range(0, n, size)] for order in permutations(range(n)))
    ways = checker.groupings(n, size, used)
    assert set(map(told_apart, ways)) == set(map(told_apart, cuts))
    assert all(sorted(map(len, way)) == [size] * (n // size) for way in ways)

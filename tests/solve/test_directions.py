"""The kinds of claim that go beyond the paper."""

from itertools import permutations

import brute
import numpy as np
import pytest
from checker_cases import edited

from sudint_sat import checker, spectrum


@pytest.mark.parametrize(
    ("name", "count", "common"),
    [
        ("cube:3", 2, False),
        ("cube:3", 3, False),
        ("latin:4", 3, False),
        ("2x2", 3, False),
        ("2x2", 3, True),
    ],
)
def test_against_brute_force(name, count, common):
    found = spectrum(name, squares=count, common=common)
    assert (set(found.feasible), found.unknown) == (brute.spectrum(name, count, not common), [])


@pytest.mark.parametrize("name", ["cube:4", "cube:2x2"])
def test_cubes_of_order_4_against_a_comparison_of_all_pairs(name):
    """Cubes are stacked from layers here, which is not how the checker lists them."""
    layers = np.array(
        brute.squares(brute.boards("latin:4" if name == "cube:4" else "2x2")[0]), np.int8
    )
    apart = (layers[:, None] != layers[None]).all(axis=2)
    stacks = np.arange(len(layers))[:, None]
    for _ in range(3):
        stack, layer = np.nonzero(apart[stacks].all(axis=1))
        stacks = np.column_stack([stacks[stack], layer])
    assert name != "cube:4" or len(stacks) == 55_296
    meet, seen = (layers[:, None] == layers[None]).sum(axis=2).astype(np.uint8), np.zeros(65, bool)
    # The first cube is relabelled so that its first row is in order, and has its layers sorted.
    is_normal = (layers[stacks[:, 0], :4] == range(4)) & (layers[stacks, 0] == range(4))
    for first in stacks[is_normal.all(axis=1)]:
        seen[sum(meet[layer][stacks[:, z]] for z, layer in enumerate(first))] = True
    found = spectrum(name)
    assert (found.feasible, found.unknown) == (np.flatnonzero(seen).tolist(), [])


def test_double_boxes_against_brute_force_from_one_grid():
    n, partial = 6, brute.squares(brute.boards("2x3+3x2")[0], start=tuple(range(6)))
    assert len(list(checker.all_squares(checker.read_boards("2x3+3x2", 2)[0]))) == len(partial)
    others, grid = np.array(partial), np.array(partial[0])
    truth = {
        t
        for p in permutations(range(n))
        for t in (others == np.array(p)[grid]).sum(axis=1).tolist()
    }
    found = spectrum("2x3+3x2", grid=grid.reshape(n, n))
    assert (set(found.feasible), found.unknown) == (truth, [])


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("three-squares", "squares", 2),
        ("three-squares", "squares", 4),
        ("three-squares", "mode", "common"),
        ("three-squares", "board", "latin:4"),
        ("common", "mode", "distinct"),
        ("common", "squares", 2),
        ("double-boxes", "board", "2x3+3x3"),
        ("double-boxes", "board", "2x4+4x2"),
        ("witness", "board", "2x3+3x2"),
        ("witness", "board", "3x2"),
        ("cube", "board", "cube:4"),
        ("cube", "board", "latin:3"),
        ("cube-trade", "board", "latin:8"),
        ("two-orders", "board", "latin:2,4"),
        ("two-orders", "board", "latin:2"),
        ("enumeration", "board", "latin:5"),
    ],
)
def test_an_altered_claim_is_rejected(name, key, value):
    with pytest.raises(checker.Rejected):
        checker.check_certificate(edited(name, f"claim.{key}", value))

from collections import Counter
from random import Random

import brute
import pytest

from sudint_sat.methods.options import Options
from sudint_sat.model.problem import parse_problem
from sudint_sat.model.theorems import upsilon
from sudint_sat.search.local.markov import Walker
from sudint_sat.solve.engines import solve
from sudint_sat.solve.sampling import sampled

CHI_SQUARE_575 = range(470, 690)
"""The central 99.9% of the χ² distribution with 575 degrees of freedom."""


def chi_square(samples):
    counts, expected = Counter(map(tuple, samples)), len(samples) / 576
    everything = brute.squares(brute.boards("latin:4")[0])
    assert len(everything) == 576
    return int(sum((counts[square] - expected) ** 2 / expected for square in everything))


def test_samples_of_order_4_are_uniform():
    assert chi_square(sampled(parse_problem("latin:4"), 576 * 10, seed=0)) in CHI_SQUARE_575


@pytest.mark.parametrize(("moves", "uniform"), [(30, True), (1, False)])
def test_the_jacobson_matthews_move_alone_is_uniform_given_time(moves, uniform):
    walker = Walker(parse_problem("latin:4").board, Random(1))
    square, samples = list(brute.squares(brute.boards("latin:4")[0])[0]), []
    for _ in range(576 * 8):
        for _ in range(moves):
            walker.jacobson_matthews(square)
        samples.append(tuple(square))
    assert (chi_square(samples) in CHI_SQUARE_575) == uniform


@pytest.mark.parametrize(
    "name", ["latin:1", "latin:7", "3x3", "2x3+3x2", "cube:3", "cages:AABABBCCC"]
)
def test_samples_are_valid_and_seeded(name, sudint):
    a, b, c = (sudint(f"sample {name} --count 9 --json --seed {seed}").json for seed in (4, 4, 5))
    assert a == b and (a != c or name == "latin:1") and len(a["squares"]) == 9
    for square in a["squares"]:
        assert brute.is_valid([s - 1 for row in square for s in row], brute.boards(name)[0])


def test_one_square_has_a_partner_for_every_value():
    found = solve(parse_problem("3x3"), range(82), Options("walk")).certificate
    assert found.feasible == upsilon(9) and not found.infeasible
    assert len({tuple(first) for first, _ in found.witnesses(range(82)).values()}) == 1

import signal
import subprocess
import sys
from collections import Counter
from functools import cache

import brute
import numpy as np
import pytest
from support import SUDINT, wait_until

from sudint_sat.model.board import Board
from sudint_sat.model.theorems import upsilon
from sudint_sat.studies.tilings import Tilings

PENTADOKU = "AABBBCAAABCCDDBCCEDDEEEED"
"""The layout of the paper's figure."""


def turned(cages):
    n = int(len(cages) ** 0.5)
    rows = [cages[i : i + n] for i in range(0, n * n, n)]
    for _ in range(4):
        rows = list(zip(*rows[::-1]))
        yield from (
            Board.jigsaw([c for row in each for c in row]).cages for each in (rows, rows[::-1])
        )


@cache
def listed(n):
    tilings = Tilings(n)
    return tilings, np.array(list(tilings.every()))


@pytest.mark.parametrize(("n", "count"), list(enumerate([1, 2, 10, 117, 4006, 451206], 1)))
def test_tilings_are_counted_as_in_oeis_a172477(n, count):
    """The orbits of the listed classes are disjoint, and together hold every tiling."""
    tilings, every = listed(n)
    assert len(every) == count
    if n < 6:
        orbits = [set(turned(board.cages)) for board in tilings.up_to_symmetry(False)]
        assert sum(map(len, orbits)) == len(set().union(*orbits)) == count


def test_order_6_has_as_many_classes_as_burnside_says():
    tilings, every = listed(6)
    cages = np.unique(every)
    numbers = np.sort(np.searchsorted(cages, every))  # of each tiling's cages
    to, fixed = list(range(36)), 0
    for step in range(8):  # four turns, a reflection, and four turns more
        to = [c % 6 * 6 + (c // 6 if step == 4 else 5 - c // 6) for c in to]
        images = sum((cages >> cell & 1) << to[cell] for cell in range(36))
        fixed += (np.sort(images[numbers]) == cages[numbers]).all(axis=1).sum()
    assert fixed == 8 * len(tilings.up_to_symmetry(False))


def test_the_pentadoku_figures_of_the_paper(sudint):
    tilings = sudint("census 5 --distinct --json").json["tilings"]
    missing = [upsilon(5) - set(each["feasible"]) for each in tilings]
    kinds = Counter(
        "empty" if gaps == upsilon(5) else "full" if not gaps else gaps <= {1, 14, 16, 17, 18}
        for gaps in missing
    )
    assert kinds == {"empty": 4, "full": 58, True: 44, False: 1}
    [rigid] = [each for each in tilings if each["feasible"] == [0, 5, 10, 15, 25]]
    assert rigid["cages"] in turned(PENTADOKU) and not any(each["unknown"] for each in tilings)


def test_order_4_against_brute_force(sudint):
    tilings = sudint("census 4 --json").json["tilings"]
    assert len(tilings) == 22
    for each in tilings:
        assert set(each["feasible"]) == brute.spectrum("cages:" + each["cages"])
        assert sorted(each["feasible"] + each["infeasible"]) == list(range(17))


def test_a_sample_of_order_7_is_seeded(sudint):
    a, b, c = (sudint(f"census 7 --sample 2 --seed {s} --json").json["tilings"] for s in (1, 1, 2))
    assert a == b != c and [len(each["cages"]) for each in a] == [49, 49]


def test_a_killed_census_goes_on_without_repeating_work(sudint, tmp_path):
    line, folder = "census 5 --sample 400 --json --out work", tmp_path / "work"
    with subprocess.Popen([*SUDINT, *line.split()], stdout=subprocess.DEVNULL) as running:
        wait_until(lambda: list(folder.glob("*.xz")))
        running.kill()
    assert running.returncode == (1 if sys.platform == "win32" else -signal.SIGKILL)
    finished = {path: path.stat().st_ino for path in folder.glob("*.xz")}
    result = sudint(line).json
    assert result["resumed"] == 16 * len(finished) < len(result["tilings"]) == 400
    assert finished == {path: path.stat().st_ino for path in finished}


def test_a_damaged_or_foreign_batch_is_made_again(sudint, tmp_path):
    first = sudint("census 5 --distinct --json --out work").json
    a, b, c, *_ = sorted((tmp_path / "work").iterdir())
    a.write_bytes(a.read_bytes()[:-30])
    b.write_bytes(c.read_bytes())
    second = sudint("census 5 --distinct --json --out work").json
    assert second["tilings"] == first["tilings"] and second["resumed"] == 107 - 32

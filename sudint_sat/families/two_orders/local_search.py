"""Witnesses for two orders: a pair at the counting bound, then down from it in small steps.

A solver is slow to find its own way to the bound, so it is told what a pair there looks like.
It sees only the boxes that the corner meets, as any filling of those extends to a square.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import chain
from random import Random

from sudint_sat.evidence.chains import Found
from sudint_sat.families.two_orders.counting import best_bound, boxes_met, gains
from sudint_sat.families.two_orders.extension import extend_boxes
from sudint_sat.model.board import BLANK, Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.local.stepping import steps
from sudint_sat.search.models.region import Region, whole
from sudint_sat.search.models.solver import Solver

BOUND_CONFLICTS, STEP_CONFLICTS = 50_000, 2000
MAX_FAILURES = 72
"""After so many failed steps in a row, the missing values are given up."""
SPREAD = 1
OLD_SYMBOLS, MAX_NEW_SYMBOLS = 3, 2
"""How many symbols a step places anew, of the smaller square's and of the others."""

# Steps grow bolder as they fail. After so many failures:
FAILURES_PER_SYMBOL = 4  # one more old symbol is placed anew, up to MAX_MORE_SYMBOLS
FAILURES_FOR_BOTH = 2  # the smaller square may change too
MAX_MORE_SYMBOLS = 5


def pair_at_bound(problem: Problem, solver: Solver, effort: int) -> list[Square] | None:
    """A pair that meets the bound: old symbols take every gain and no loss, and all agree.

    Of the larger square it fills only the boxes that the corner meets, or that have a gain or loss.
    """
    small, large = problem.boards
    n, m, region = small.n, large.n, whole(problem, 0)
    old, new, either = range(n), range(n, m), range(m)
    gain, cells = gains(n, large, best_bound(n, large)), set(chain(*_rectangle(problem)))
    boxes = large.units[:m] if large.is_latin else large.units[2 * m :]
    cells.update(cell for box in boxes if any(gain[c] for c in box) for cell in box)
    choices = {c: old if gain[c] > 0 else new if gain[c] < 0 else either for c in sorted(cells)}
    free = [region.free[0], choices]
    tight = replace(region, free=free, compared=(), differing=0, agreeing_if_old=region.compared)
    return solver.solve(tight, BOUND_CONFLICTS * effort).squares


def _rectangle(problem: Problem) -> list[range]:
    """The cells of the boxes that the corner meets, row by row."""
    m, (height, width) = problem.board.n, boxes_met(problem.boards[0].n, problem.board)
    return [range(r * m, r * m + width) for r in range(height)]


def _cut_down(problem: Problem, pair: list[Square]) -> list[Square]:
    inside = set(chain(*_rectangle(problem)))
    return [pair[0], [s if cell in inside else BLANK for cell, s in enumerate(pair[1])]]


def _extended(problem: Problem, pair: list[Square]) -> list[Square]:
    rows, board = [pair[1][row.start : row.stop] for row in _rectangle(problem)], problem.board
    return [pair[0], extend_boxes(rows, *board.box_shape)]


def pairs_by_steps(
    problem: Problem, start: list[Square], solver: Solver, seed: str, values: Collection[int]
) -> Found:
    """Pairs for the values. Each step, down or up, leaves from one of the nearest known pairs."""
    rng = Random(f"descent {seed}")
    known, n = {problem.agreement(start): _cut_down(problem, start)}, problem.boards[0].n

    def step(pair: list[Square], t: int, failures: int) -> Found:
        now, reach = problem.agreement(pair), rng.randint(1, 2 * n)  # two symbols' cells
        goal = min(max(t, now - reach), now + reach)
        old_symbols = OLD_SYMBOLS + failures // FAILURES_PER_SYMBOL % (MAX_MORE_SYMBOLS + 1)
        symbols = _symbols(problem, pair, goal < now, old_symbols, rng)
        both = problem.grid is None and failures >= FAILURES_FOR_BOTH
        region = _step(problem, pair, symbols, both, now - goal)
        squares = solver.solve(region, STEP_CONFLICTS).squares
        return {goal: squares} if squares else {}

    for failures in steps(known, values, step, rng, SPREAD):
        if failures == MAX_FAILURES:
            break
    return {t: _extended(problem, known[t]) for t in values if t in known}


def _symbols(
    problem: Problem, squares: list[Square], down: bool, wanted: int, rng: Random
) -> list[int]:
    """Some old symbols, from cells that could take the step, and perhaps some new ones."""
    (small, large), (n, m) = squares, (board.n for board in problem.boards)
    useful = [small[a] for a, b in zip(*problem.shared) if (small[a] == large[b]) == down]
    old = dict.fromkeys(rng.sample(useful, min(wanted, len(useful))) + rng.sample(range(n), n))
    new = rng.sample(range(n, m), min(m - n, rng.randint(0, MAX_NEW_SYMBOLS)))
    return [*old][:wanted] + new


def _step(
    problem: Problem, squares: list[Square], symbols: Sequence[int], both: bool, drop: int
) -> Region:
    """Place these symbols anew in the larger square, or in both, to lose `drop` agreements."""
    small, large = squares
    old = [symbol for symbol in symbols if symbol < problem.boards[0].n]
    free: list[dict[int, Sequence[int]]] = [
        {cell: old for cell, symbol in enumerate(small) if both and symbol in old},
        {cell: symbols for cell, symbol in enumerate(large) if symbol in symbols},
    ]
    compared = [(a, b) for a, b in zip(*problem.shared) if small[a] in old and b in free[1]]
    differing = sum(small[a] != large[b] for a, b in compared) + drop
    return Region(problem.boards, squares, free, compared, differing)

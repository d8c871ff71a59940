"""What is stored for two orders, and the audit's checks of it against two-orders.md."""

from collections.abc import Iterator, Mapping
from itertools import combinations, product
from math import isqrt, prod
from pathlib import Path

from sudint_sat.drawing import SpectrumRow
from sudint_sat.families.two_orders.corners import (
    PROVED_FROM,
    diagonals_reach,
    largest,
    prolongation_reaches,
)
from sudint_sat.families.two_orders.counting import best_bound, boxes_met
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from tools.stored import BASIS, CERTIFICATES

TWO_ORDERS, SMALL_CASES = CERTIFICATES / "two-orders", BASIS / "two-orders" / "small-cases.json.xz"
STORED_ORDER = 9
LEAST_BOXES_MET = 4
"""A corner that lies in neither one stack nor one band meets two of each."""
EXCEPTION = ("latin:2,3", 2)
"""The one board and value within the bound that is not attained."""


def pairs(order: int, smaller_order: int | None = None) -> list[Problem]:
    """Every two boards of different orders up to this one: latin, or Sudoku either way round."""
    boards = [Board(n) for n in range(1, order + 1)]
    boards += [Board.sudoku(h, w) for h, w in product(range(2, order), repeat=2) if h * w <= order]
    smaller = [board for board in boards if board.n <= (smaller_order or order)]
    return [Problem(b, inner=a) for a, b in product(smaller, boards) if a.n < b.n]


def searched_pairs(most_cells: int) -> list[Problem]:
    """The pairs that no theorem settles, and whose corner meets at most so many cells of boxes."""
    return [
        problem
        for problem in pairs(most_cells // LEAST_BOXES_MET, isqrt(most_cells))
        if not _is_proved(*problem.boards)
        if prod(boxes_met(problem.boards[0].n, problem.board)) <= most_cells
    ]


def _is_proved(small: Board, large: Board) -> bool:
    if large.is_latin:
        return small.is_latin or large.n >= 2 * small.n
    return small.n <= max(large.box_shape)


def small_cases() -> Iterator[tuple[Problem, list[int]]]:
    """The values of latin pairs that neither construction reaches."""
    for k, n in combinations(range(1, PROVED_FROM), 2):
        values = (t for t in range(largest(n, k) + 1) if not diagonals_reach(n, k, t))
        if left := [t for t in values if not prolongation_reaches(n, k, t)]:
            yield Problem(Board(n + k), inner=Board(n)), left


def by_the_rule(problem: Problem) -> list[int]:
    """The spectrum that the theorem, or with boxes the conjecture, gives."""
    bound = best_bound(problem.boards[0].n, problem.board).most
    return [t for t in range(bound + 1) if (problem.name, t) != EXCEPTION]


def file_of(problem: Problem) -> Path:
    return TWO_ORDERS / f"{problem.slug}.json.xz"


def faults(rows: Mapping[Path, list[SpectrumRow]]) -> Iterator[str]:
    for problem in pairs(STORED_ORDER):
        file = file_of(problem)
        found = [(row.name, row.feasible, row.unknown) for row in rows.get(file, [])]
        if found != [(problem.name, by_the_rule(problem), [])]:
            yield f"{file} is not the whole spectrum of {problem.name}, as the rule gives it"
    attained = {row.name: set(row.feasible) for row in rows.get(SMALL_CASES, [])}
    for problem, values in small_cases():
        needed = set(values) & set(by_the_rule(problem))
        if lacking := needed - attained.get(problem.name, set()):
            yield f"{SMALL_CASES} lacks t = {min(lacking)} for {problem.name}"

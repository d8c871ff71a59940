"""What is stored for two orders, and the audit's checks of it against docs/two-orders.md."""

from collections.abc import Iterator, Mapping
from itertools import combinations, product
from pathlib import Path

from sudint_sat.drawing import SpectrumRow
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.solve.kinds.two_orders.corners import (
    PROVED_FROM,
    diagonals_reach,
    largest,
    prolongation_reaches,
)
from sudint_sat.solve.kinds.two_orders.counting import best_bound
from tools.stored import BASIS, CERTIFICATES

TWO_ORDERS, SMALL_CASES = CERTIFICATES / "two-orders", BASIS / "two-orders" / "small-cases.json.xz"
STORED_ORDER = 9
EXCEPTION = ("latin:2,3", 2)
"""The one board and value within the bound that is not attained."""


def pairs(order: int) -> list[Problem]:
    """Every two boards of different orders up to this one: latin, or Sudoku either way round."""
    boards = [Board(n) for n in range(1, order + 1)]
    boards += [Board.sudoku(h, w) for h, w in product(range(2, order), repeat=2) if h * w <= order]
    return [Problem(b, inner=a) for a, b in product(boards, repeat=2) if a.n < b.n]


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

"""The spectra of results.md and partitions.md, and the check that all are stored."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from pathlib import Path

from sudint_sat.drawing import SpectrumRow
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem, parse_problem
from tools.stored import DIRECTIONS

MAX_PAIRED_ORDER, MAX_DIAGONAL_ORDER = 24, 9
ALL_SHAPES_ORDERS = (12, 16, 18)
"""Those up to 24 with more than two shapes, but for 20 and 24, whose proofs are slow to check."""
WINDOKU = parse_problem("3x3+windoku").board


def box_shapes(n: int) -> tuple[tuple[int, int], ...]:
    """All but the rows and the columns."""
    return tuple((h, n // h) for h in range(2, n) if n % h == 0)


def pairs_of_shapes(n: int) -> list[Board]:
    return [Board(n, pair) for pair in combinations(box_shapes(n), 2)]


def problems() -> Iterator[Problem]:
    for n in range(MAX_PAIRED_ORDER + 1):
        yield from map(Problem, pairs_of_shapes(n))
    yield from (Problem(Board(n, box_shapes(n))) for n in ALL_SHAPES_ORDERS)
    yield from (Problem(Board(n, diagonals=True)) for n in range(1, MAX_DIAGONAL_ORDER + 1))
    yield from map(parse_problem, ["2x2+diagonals", "2x3+diagonals", "2x4+diagonals"])
    yield from (parse_problem("3x3+diagonals"), Problem(WINDOKU))
    yield from map(parse_problem, ["cube:2", "cube:3", "cube:4", "cube:2x2"])
    for name in ["latin:3", "latin:4", "latin:5"]:
        yield replace(parse_problem(name), square_count=3)


def file_of(problem: Problem) -> Path:
    return DIRECTIONS / f"{'3x3+windoku' if problem.board == WINDOKU else problem.slug}.json.xz"


def faults(rows: Mapping[Path, list[SpectrumRow]]) -> Iterator[str]:
    for problem in problems():
        found = [(row.name, row.unknown) for row in rows.get(file_of(problem), [])]
        if found != [(problem.title, [])]:
            yield f"{file_of(problem)} is not the whole spectrum of {problem.title}"

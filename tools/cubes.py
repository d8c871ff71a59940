"""The certificates of cubes.md, and the check that they say what that page does."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from sudint_sat.drawing import SpectrumRow
from sudint_sat.families.cubes.routes import BASIS_CUBE_TYPES, BASIS_CUBES
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import UNMET_AT_ORDER_5, two_cubes
from tools import order_5
from tools.stored import CUBES

OPEN_VALUES = sorted(order_5.BOARD.size - d for d in UNMET_AT_ORDER_5)
CLASSES_FILE = CUBES / "main-classes-of-order-5.json.xz"


def problems() -> list[Problem]:
    """Order 5, and those on which the proof rests. The smaller ones are with the `directions`."""
    orders = map(Board, range(order_5.N, BASIS_CUBES + 1))
    types = (Board.sudoku(h, w) for h, w in BASIS_CUBE_TYPES if h * w > order_5.N)
    return [Problem(board.cube) for board in (*orders, *types)]


def file_of(problem: Problem) -> Path:
    return CUBES / f"{problem.slug}.json.xz"


def left_open(problem: Problem) -> list[int]:
    return OPEN_VALUES if problem.board == order_5.BOARD else []


def faults(rows: Mapping[Path, list[SpectrumRow]]) -> Iterator[str]:
    for problem in problems():
        stored = rows.get(file_of(problem), [])
        found = [(row.name, set(row.feasible), sorted(row.unknown)) for row in stored]
        if found != [(problem.title, two_cubes(problem.board.n), left_open(problem))]:
            yield f"{file_of(problem)} is not the spectrum of {problem.title} in cubes.md"


def class_faults(claims: Iterable[tuple[Problem, SpectrumRow]]) -> Iterator[str]:
    """Given the checked claims of CLASSES_FILE."""
    cubes = [
        problem.grid
        for problem, row in claims
        if problem.grid
        and replace(problem, grid=None) == Problem(order_5.BOARD)
        and set(row.infeasible) >= set(OPEN_VALUES)
    ]
    if left_out := order_5.left_out(cubes):
        yield f"{CLASSES_FILE} leaves out a main class, that of {min(left_out)}"

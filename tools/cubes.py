"""The certificates of cubes.md, and the check that they say what that page does."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from sudint_sat.drawing import SpectrumRow
from sudint_sat.families.cubes.routes import BASIS_CUBE_TYPES, BASIS_CUBES
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import two_cubes
from tools.stored import CUBES

FIRST_ORDER = 5


def problems() -> list[Problem]:
    """Order 5, and those on which the proof rests. The smaller ones are with the `directions`."""
    orders = map(Board, range(FIRST_ORDER, BASIS_CUBES + 1))
    types = (Board.sudoku(h, w) for h, w in BASIS_CUBE_TYPES if h * w > FIRST_ORDER)
    return [Problem(board.cube) for board in (*orders, *types)]


def file_of(problem: Problem) -> Path:
    return CUBES / f"{problem.slug}.json.xz"


def faults(rows: Mapping[Path, list[SpectrumRow]]) -> Iterator[str]:
    for problem in problems():
        stored = rows.get(file_of(problem), [])
        found = [(row.name, set(row.feasible), sorted(row.unknown)) for row in stored]
        if found != [(problem.title, two_cubes(problem.board.n), [])]:
            yield f"{file_of(problem)} is not the spectrum of {problem.title} in cubes.md"

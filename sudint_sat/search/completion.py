"""Completing one square on a board, a few rows at a time."""

from collections.abc import Mapping
from random import Random

from sudint_sat.model.board import Board
from sudint_sat.search.region import BLANK, Backend, Outcome, Region

VARIABLES_AT_ONCE = 1500
CONFLICTS = 5000


def complete(
    board: Board, given: Mapping[int, int], backend: Backend, rng: Random, effort: int = 1
) -> Outcome:
    """A random square with the given symbols. A dead end takes back ever more rows."""
    n, rows = board.n, board.size // board.n
    stride = max(1, VARIABLES_AT_ONCE // n**2)
    square, done, back = [given.get(cell, BLANK) for cell in range(board.size)], 0, 0
    while done < rows:
        start, stop = max(0, done - back), min(rows, done + stride)
        cells = rng.sample(range(start * n, stop * n), (stop - start) * n)
        free = {cell: rng.sample(range(n), n) for cell in cells if cell not in given}
        outcome = backend(Region([board], [square], [free]), CONFLICTS * effort)
        if outcome.squares:
            square, done, back = outcome.squares[0], stop, 0
        elif start == 0:
            return outcome
        else:
            back = max(1, 2 * back)
    return Outcome([square])

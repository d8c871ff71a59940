"""A line on standard error for a command that works, but may not do what was meant."""

import re
from math import isqrt
from pathlib import Path

from sudint_sat.cli.terminal import as_argument, complain
from sudint_sat.model.problem import Problem, is_board_name

NEWSPAPER_ORDER = 9
LEAST_MISTAKEN_SIDE = 4
"""Nobody who writes 2x2 or 3x3 means a grid of that size."""
DRAWING_SUFFIXES = {".csv", ".tex", ".svg", ".txt", ".pdf", ".png", ".html"}


def about_the_board(
    name: str | None, words: list[str] | None, problem: Problem, t: int = 0
) -> None:
    """For the board of this name, the arguments as they were typed, and any value asked for."""
    board = problem.board
    for identity in board.identities:
        if "=" in identity and "e" in identity:
            complain(f"in {identity}, e stands for every symbol, as each letter does")
    if name is None or problem.grid or problem.given or problem.inner:
        return
    if board.has_latin_cages and not is_board_name(name):
        file = name if board.is_jigsaw else "FILE"
        taken = "is taken as a cage layout" if board.is_jigsaw else "has a latin square as a layout"
        complain(f"{name} {taken}; to fix the first square, use --grid {file}")
    if len(board.boxes) != 1 or not board.proper_boxes or board.dimension == 3 or board.cages:
        return
    h, w = board.box_shape
    looks_like_a_size = h == NEWSPAPER_ORDER or (is_board_name(name) and name in (words or ()))
    if h == w >= LEAST_MISTAKEN_SIDE and looks_like_a_size and t <= h * w:
        advice = _board_of_order(h)
        if board.diagonals:
            advice = f"{advice.replace(' ', 'x')}+diagonals"
        complain(
            f"{h}x{w} is the shape of a box, so these squares have order {board.n}; "
            f"for a grid of {h} rows and {h} columns, write {advice}"
        )
    elif h != w and re.fullmatch(r"\d+, ?\d+", name):
        complain(f"{name} is taken as boxes {board.name}; two orders are written latin:{h},{w}")


def about_the_formula(problem: Problem, formula: str) -> None:
    """Three of the formulas are about the board alone."""
    if problem.is_constrained and formula in ("support", "trade", "window"):
        complain(
            f"the {formula} formula leaves out identities and given cells: a proof of it settles "
            "this question, but a model may not"
        )


def about_the_output(out: Path | None, format: str) -> None:
    """`--out` takes the certificate, whatever `--format` says."""
    if out is None or out.suffix in (".json", ".xz"):
        return
    if out.suffix.lower() in DRAWING_SUFFIXES or format not in ("text", "json"):
        complain(
            f"--out writes the certificate, so {out} will hold JSON; to keep what is printed, "
            f"write > {as_argument(out)} in place of --out"
        )


def _board_of_order(n: int) -> str:
    """The one whose boxes are nearest to square.

    >>> _board_of_order(9), _board_of_order(12), _board_of_order(5)
    ('3 3', '3 4', 'latin:5')
    """
    h = max(side for side in range(1, isqrt(n) + 1) if n % side == 0)
    return f"{h} {n // h}" if h > 1 else f"latin:{n}"

"""Store the squares that Davies and Dukes print, each with its label as a claim to be checked.

    python -m tools.paper davies-dukes.tex

The source of the paper is at arXiv:2604.21156, and is not in this repository.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from sudint_sat.evidence.certificate import certify
from sudint_sat.evidence.chains import witness
from sudint_sat.evidence.saving import save
from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.reading import Grid, parse_grids
from tools.stored import PAPER

CREDIT = (
    "Squares by J. S. Davies and P. J. Dukes, "
    "Intersection numbers of Sudoku latin squares, arXiv:2604.21156."
)
_ARRAY = re.compile(
    r"\bL(?:_\{?(\d+)\}?)?=(?:\\small|\\tiny|\s)*(\\begin\{array\}\{\|.*?\\end\{array\})", re.DOTALL
)
_LIST = re.compile(r"\(h,w\)=\((\d),(\d)\)\$\\\\\n((?:\d+: .*\n)+)")


def labelled_squares(tex: str) -> Iterator[tuple[int, Grid, Grid]]:
    """Each label, with the base square L and the labelled one. L itself is labelled n²."""
    base = None
    for label, array in _ARRAY.findall(tex):
        [grid] = parse_grids(array, "the paper").grids
        base = grid if base is None or not label else base
        yield int(label or grid.board.size), base, grid
    for h, w, lines in _LIST.findall(tex):
        grids = parse_grids(lines, "the paper", Board.sudoku(int(h), int(w))).grids
        yield from ((grid.label, grids[-1], grid) for grid in grids if grid.label is not None)


def main(source: Path) -> None:
    found = list(labelled_squares(source.read_text(encoding="utf-8")))
    for board in dict.fromkeys(grid.board for *_, grid in found):
        chains = [
            witness("printed by Davies and Dukes", t, [base.square, grid.square])
            for t, base, grid in found
            if grid.board == board
        ]
        save(PAPER / f"{board.name}.json", certify(Problem(board), chains, note=CREDIT))
        print(f"{board.name}: {len(chains)} labels hold")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))

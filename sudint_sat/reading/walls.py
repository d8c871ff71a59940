"""The cages that a drawing shows by its walls, whatever its cells hold."""

import re
from collections import Counter
from itertools import product

from sudint_sat.model.board import CAGE_LETTERS
from sudint_sat.reading.cells import STROKE

_WALL = re.compile(r"[|+=#!\u2500-\u257f]|(?<![\w.] )-(?!\w)|--")
_THIN = "─│┄┆╌┊╎-|"
"""Where every cell is ruled, these lines part the cells and not the cages."""
_FRAMED = re.compile(r"\s*[|+#\u2500-\u257f].*[|+#\u2500-\u257f]\s*")
_MAX_SIZE = 40 * len(CAGE_LETTERS) ** 2
"""The characters of the largest layout, with roomy cells."""


def walled_cages(text: str) -> list[str] | None:
    """A name for each cell's cage, if the walls enclose n regions of n cells."""
    drawing = [line.rstrip() for line in text.split("\n") if _FRAMED.fullmatch(line)]
    if len(drawing) < 4 or len(set(map(len, drawing))) > 1 or len("".join(drawing)) > _MAX_SIZE:
        return None
    left, right = len(drawing[0]) - len(drawing[0].lstrip()), len(drawing[0]) - 1
    inner = range(1, len(drawing) - 1)
    unruled = [y for y in inner if not STROKE.search(drawing[y])]
    for ignored, rows in product(("", _THIN), (unruled, inner[::2])):
        n, region = len(rows), _regions(drawing, left, ignored)
        columns = [left + round((c + 0.5) * (right - left) / n) for c in range(n)]
        cages = [region.get(place, "") for place in product(rows, columns)]
        if n > 1 and "" not in cages and set(Counter(cages).values()) == {n}:
            return cages
    return None


def _regions(drawing: list[str], left: int, ignored: str) -> dict[tuple[int, int], str]:
    """For each place inside the frame that is no wall, a name for the region that it lies in."""
    import networkx as nx

    plane = nx.grid_2d_graph(range(1, len(drawing) - 1), range(left + 1, len(drawing[0]) - 1))
    for y, line in enumerate(drawing):
        walls = (x for wall in _WALL.finditer(line) for x in range(*wall.span()))
        plane.remove_nodes_from((y, x) for x in walls if line[x] not in ignored)
    parts = enumerate(nx.connected_components(plane))
    return {place: str(number) for number, part in parts for place in part}

"""The automorphisms of a board: moves of its cells that keep the units, and any grid's classes.

Call each unit, and each symbol's set of cells in the grid, a *line*. A row meets a column, and a
unit meets a symbol's line, in just one cell. So the images of a few cells force all the others,
and plain backtracking is quick.
For the table of Z5 it takes 2 ms; networkx's VF2++, which lists the whole group, takes 9 s.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, permutations, product
from typing import NamedTuple

from sudint_sat.model.board import NO_UNIT, Board

GUESSES = 5000
"""A grid that is almost symmetric could take for ever. Some automorphisms are then missed."""
MAX_KIND_ORDERS = 24
"""The ways to exchange the kinds of box, cage and diagonal that are tried: all, for four kinds."""


class PartialMap(NamedTuple):
    """The images of some cells, and of the lines through them."""

    cells: dict[int, int]
    lines: dict[int, int]


def automorphisms(board: Board, grid: Sequence[int] | None) -> list[list[int]]:
    """Generators, each as the image of every cell. The checker tests them before it uses them.

    >>> automorphisms(Board(2), [0, 1, 1, 0])
    [[1, 0, 3, 2], [2, 3, 0, 1], [0, 2, 1, 3]]
    """
    kinds = range(len(board.kinds))
    axes, others = kinds[: board.dimension], kinds[board.dimension :]
    orders = (
        a + b for a, b in product(permutations(axes), islice(permutations(others), MAX_KIND_ORDERS))
    )
    straight, *turned = (_Backtracking(board, grid, order) for order in orders)
    nothing = PartialMap({}, {})
    found = straight.generators(nothing)
    return found + [to for each in turned if (to := next(each.completions(nothing), None))]


class _Backtracking:
    """Automorphisms that take the i-th kind of unit to the kind numbered `order[i]`."""

    def __init__(self, board: Board, grid: Sequence[int] | None, order: Sequence[int]) -> None:
        self.guesses, self.size = GUESSES, board.size
        symbols = grid or [NO_UNIT] * board.size
        names = [list(enumerate(held)) for held in zip(*board.kinds.values(), symbols)]
        numbers = {name: i for i, name in enumerate(sorted(set().union(*names)))}
        no_units = {number for (_, unit), number in numbers.items() if unit == NO_UNIT}
        self.through = [tuple(numbers[name] for name in of_cell) for of_cell in names]
        """The lines through each cell: one of each kind, and its symbol's last."""
        self.lines: list[list[int]] = [[] for _ in numbers]
        """The cells of each line. Those off a diagonal count as one, which forces no image."""
        self.turned = [(*(lines[kind] for kind in order), lines[-1]) for lines in self.through]
        """The same, in the order in which they are the images of another cell's lines."""
        for cell, lines in enumerate(self.through):
            for line in lines:
                self.lines[line].append(cell)
        self.meeting = {
            pair: cell
            for cell, lines in enumerate(self.through)
            for pair in permutations(set(lines) - no_units, 2)
            if lines[-1] in pair or set(pair) <= set(lines[: board.dimension])
        }
        """The cell of each two lines that share only one: a symbol and a unit, or two axes."""

    def generators(self, fixed: PartialMap) -> list[list[int]]:
        """Of the group that fixes these cells: the next cell's stabiliser, then its orbit."""
        if len(fixed.cells) == self.size:
            return []
        cell, images = self._choices(fixed)
        found = self.generators(self._extended(fixed, cell, cell) or fixed)
        orbit = {cell}
        for image in images:
            moved = None if image in orbit else self._extended(fixed, cell, image)
            if moved and (to := next(self.completions(moved), None)):
                found.append(to)
                while fresh := {each[c] for each in found for c in orbit} - orbit:
                    orbit |= fresh
        return found

    def completions(self, partial: PartialMap) -> Iterator[list[int]]:
        if len(partial.cells) == self.size:
            yield [partial.cells[cell] for cell in range(self.size)]
            return
        cell, images = self._choices(partial)
        for image in images:
            self.guesses -= 1
            if self.guesses < 0:
                return
            if longer := self._extended(partial, cell, image):
                yield from self.completions(longer)

    def _choices(self, partial: PartialMap) -> tuple[int, Sequence[int]]:
        """A cell without an image, on a line that has one if possible; and where it may go."""
        cells, lines = partial
        unmapped = ((c, line) for line in lines for c in self.lines[line] if c not in cells)
        cell, line = next(unmapped, (0, None))
        return cell, range(self.size) if line is None else self.lines[lines[line]]

    def _extended(self, partial: PartialMap, cell: int, image: int) -> PartialMap | None:
        """With this image and all that it forces, unless that is a contradiction."""
        cells, lines = dict(partial.cells), dict(partial.lines)
        taken, waiting = set(lines.values()), [(cell, image)]
        for cell, image in waiting:
            cells[cell] = image
            for line, target in zip(self.through[cell], self.turned[image]):
                if line in lines or target in taken:
                    if lines.get(line) != target:
                        return None
                    continue
                if len(self.lines[line]) != len(self.lines[target]):
                    return None
                lines[line] = target
                taken.add(target)
                waiting += (
                    (other, self.meeting[target, lines[crossing]])
                    for other in self.lines[line]
                    for crossing in self.through[other]
                    if other not in cells and (target, lines.get(crossing)) in self.meeting
                )
        return PartialMap(cells, lines)

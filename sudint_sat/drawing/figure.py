"""What is to be drawn, worked out once for all formats."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from string import ascii_lowercase
from typing import NamedTuple

from sudint_sat.model.board import Board, Demand, Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.text import printable

VERDICTS = ("feasible", "infeasible", "unknown")
HEADINGS = ("board", "cells", *VERDICTS)
MAJOR, MINOR = 2, 1
"""The weights of lines: the frame and the first partition into boxes or cages, then any others."""


class SpectrumRow(NamedTuple):
    """One line of a table of spectra; t runs from 0 to `top`."""

    name: str
    top: int
    feasible: Collection[int]
    infeasible: Collection[int]
    unknown: Collection[int]

    @property
    def sets(self) -> tuple[Collection[int], ...]:
        return self.feasible, self.infeasible, self.unknown

    @property
    def by_verdict(self) -> dict[str, list[int]]:
        return dict(zip(VERDICTS, map(sorted, self.sets)))

    def fields(self, dash: str) -> list[str]:
        return [one_line(self.name), str(self.top), *(braces(s, dash) for s in self.sets)]


class Panel(NamedTuple):
    """One n by n array: a square, or a layer of a cube."""

    caption: str
    n: int
    cells: Sequence[str]
    marks: dict[int, int | None]
    """The cells where the squares differ, each with the number of its trade if it has one."""
    regions: list[list[int]]
    """For each partition whose borders are drawn, the part that each cell lies in."""
    outside: Sequence[int] = ()
    """The cells that a smaller square does not cover."""
    cages: Sequence[int] = ()
    """The cage of each cell in the first layout, if there is one."""
    diagonals: bool = False
    given: Mapping[int, Demand] = {}
    """The cells that have a given symbol, = or !."""

    def brackets(self, cell: int) -> str:
        """Round ones for a given symbol, square ones for = or !, and none for a free cell."""
        if cell not in self.given:
            return ""
        return "()" if isinstance(self.given[cell], int) else "[]"

    def diagonals_through(self, cell: int) -> tuple[bool, bool]:
        """Whether the main diagonal is a unit through the cell, and whether the other is."""
        r, c = divmod(cell, self.n)
        return self.diagonals and r == c, self.diagonals and r + c == self.n - 1

    def left(self, r: int, c: int) -> int:
        """The weight of the line on the left of a cell; c may be n."""
        return self._between(r * self.n + c, 1) if 0 < c < self.n else MAJOR

    def above(self, r: int, c: int) -> int:
        """The weight of the line above a cell; r may be n."""
        return self._between(r * self.n + c, self.n) if 0 < r < self.n else MAJOR

    def _between(self, cell: int, step: int) -> int:
        """The weight of the line between this cell and the one `step` before it; 0 for none."""
        for i, parts in enumerate(self.regions):
            if parts[cell] != parts[cell - step]:
                return MAJOR if i == 0 else MINOR
        return 0


class Figure(NamedTuple):
    """Any number of squares of one problem; none shows the empty board, or its given cells."""

    problem: Problem
    squares: Sequence[Square]
    title: str = ""
    captions: Sequence[str] = ()
    symbols: Sequence[str] | None = None
    """How the symbols 0..n-1 are spelt; by default 1..n."""
    trades: Sequence[Sequence[int]] = ()
    """The cells of each connected trade, numbered as in the first square."""
    marked: bool = True
    """False for squares that are not being compared."""

    def differences(self) -> dict[int, int | None]:
        """The first square's cells where not all squares agree, each with its trade."""
        if not self.marked:
            return {}
        trade = {cell: i for i, cells in enumerate(self.trades) for cell in cells}
        views = ([s[cell] for cell in self._compared(i)] for i, s in enumerate(self.squares))
        return {cell: trade.get(cell) for cell, held in enumerate(zip(*views)) if len({*held}) > 1}

    def key(self, for_symbols: str, for_marks: str) -> str:
        """Those of the two phrases that the given cells call for."""
        kinds = {isinstance(demand, int) for demand in self.given_cells().values()}
        phrases = {True: for_symbols, False: for_marks}
        return "; ".join(phrase for is_symbol, phrase in phrases.items() if is_symbol in kinds)

    def given_cells(self) -> dict[int, Demand]:
        """The first square's cells that have a given symbol, = or !."""
        return {cell: each for cell, each in enumerate(self.problem.given) if each is not None}

    def panels(self) -> list[list[Panel]]:
        """The layers of each square."""
        symbols = spelt(self.symbols, self.problem.board.n)
        if not self.squares:
            return self._puzzle(symbols) if self.problem.given else self._without_symbols()
        differences = self.differences()
        return [self._layers(i, symbols, differences) for i in range(len(self.squares))]

    def _compared(self, i: int) -> Sequence[int]:
        """The compared cells of square i. Squares past the first lie on one board."""
        return self.problem.shared[min(i, 1)]

    def _empty(self, board: Board) -> Panel:
        """One layer. Its lines are those of each partition, and last of a smaller square."""
        n, small, regions = board.n, self.problem.boards[0].n, list(board.regions)
        cages, outside = regions[len(board.boxes)] if board.cages else [], []
        if n > small:
            regions.append([int(r < small and c < small) for r in range(n) for c in range(n)])
            outside = [cell for cell, inside in enumerate(regions[-1]) if not inside]
        return Panel("", n, "." * n**2, {}, regions, outside, cages, board.diagonals)

    def _puzzle(self, symbols: list[str]) -> list[list[Panel]]:
        """The given cells, on the board of the first square. Each cell has a word of its own."""
        words = [symbols[s] if isinstance(s, int) else s or "." for s in self.problem.given]
        board, cells = self.problem.boards[0], list(range(len(words)))
        return Figure(
            Problem(board), [cells], "", ["the given cells"], words, marked=False
        ).panels()

    def _without_symbols(self) -> list[list[Panel]]:
        """The board with the letters of its cages: once for each layout."""
        board, caption = self.problem.board, one_line("".join(self.captions[:1]))
        if not board.cages:
            return [[self._empty(board)._replace(caption=caption)]]
        panels = ((each, self._empty(replace(board, cages=each))) for each in board.layouts)
        return [[panel._replace(caption=caption, cells=layout)] for layout, panel in panels]

    def _layers(self, i: int, symbols: list[str], differ: dict[int, int | None]) -> list[Panel]:
        board, compared = self.problem.boards[min(i, 1)], self._compared(i)
        size = board.n**2
        caption = f"square {i + 1}" if len(self.squares) > 1 else ""
        caption = one_line(self.captions[i]) if i < len(self.captions) else caption
        empty, panels = self._empty(board), []
        given = {compared[cell]: demand for cell, demand in self.given_cells().items()}
        for start in range(0, board.size, size):
            layer = f"layer {start // size + 1}" if board.dimension == 3 else ""
            cells = [symbols[s] for s in self.squares[i][start : start + size]]
            captions = ", ".join(filter(None, [caption, layer]))
            own = {cell - start: given[cell] for cell in given if start <= cell < start + size}
            panels.append(empty._replace(caption=captions, cells=cells, marks={}, given=own))
        for cell, trade in differ.items():
            panel, within_panel = divmod(compared[cell], size)
            panels[panel].marks[within_panel] = trade
        return panels


class PartnerList(NamedTuple):
    """The grid L of a problem, and for some t a square that agrees with it in t cells."""

    problem: Problem
    partners: dict[int, Square]
    notes: Sequence[str] = ()
    """Sentences about the values that have no partner."""
    symbols: Sequence[str] | None = None

    @property
    def grid(self) -> Square:
        return list(self.problem.grid or ())

    @property
    def others(self) -> dict[int, Square]:
        """The partners but L itself, which is listed last."""
        grid = self.grid
        return {t: square for t, square in self.partners.items() if square != grid}

    def in_one_line(self, spelling: Callable[[str], str] = str) -> list[tuple[int | None, str]]:
        """Each t with its square in the paper's form, `012|120|201`. Long symbols need spaces.

        L is last. A smaller L is not its own partner, and so has no t.
        """
        problem, symbols = self.problem, spelt(self.symbols, self.problem.board.n)
        between = "" if all(len(symbol) == 1 for symbol in symbols) else " "
        symbols = list(map(spelling, symbols))

        def written(square: Square, n: int) -> str:
            words = list(map(symbols.__getitem__, square))
            return "|".join(between.join(words[i : i + n]) for i in range(0, len(words), n))

        last = None if problem.inner else problem.top, written(self.grid, problem.boards[0].n)
        return [*((t, written(each, problem.board.n)) for t, each in self.others.items()), last]

    def panels(self, caption: Callable[[int], str]) -> list[list[Panel]]:
        """The layers of each partner, with the cells marked that differ from L; then those of L."""
        grid, figure = self.grid, partial(Figure, self.problem, symbols=self.symbols)
        pairs = (figure([grid, each], captions=["", caption(t)]) for t, each in self.others.items())
        return [pair.panels()[1] for pair in pairs] + figure([grid], captions=["L"]).panels()


def spelt(symbols: Sequence[str] | None, n: int) -> list[str]:
    """The symbols 0..n-1 as they are drawn."""
    return [one_line(symbol) for symbol in symbols or map(str, range(1, n + 1))]


def trade_name(number: int | None) -> str:
    """The letters that stand for a trade in every format.

    >>> [trade_name(number) for number in (0, 25, 26, None)]
    ['a', 'z', 'aa', '']
    """
    if number is None or number < 0:
        return ""
    rounds, letter = divmod(number, len(ascii_lowercase))
    return trade_name(rounds - 1) + ascii_lowercase[letter]


def one_line(text: str) -> str:
    """A user's text without line breaks, control codes or anything else unprintable."""
    return printable(" ".join(text.split()))

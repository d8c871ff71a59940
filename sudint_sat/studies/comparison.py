"""A user's squares side by side: are they valid, where do they agree, by what trades do they differ."""

from dataclasses import dataclass

import networkx as nx

from sudint_sat.model.board import Board, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.reading import Grid, GridFile, fault, require_same_symbols


@dataclass(frozen=True)
class Named:
    """A square of a file, with its name in messages."""

    name: str
    grid: Grid
    fault: str | None


@dataclass(frozen=True)
class Comparison:
    problem: Problem
    pair: tuple[Named, Named]
    t: int
    label: int | None
    """The value of t that the file states."""
    trades: list[list[int]]

    @property
    def valid(self) -> bool:
        return not any(each.fault for each in self.pair)

    @property
    def label_holds(self) -> bool:
        return self.label in (None, self.t)


def connected_trades(board: Board, a: Square, b: Square) -> list[list[int]]:
    """The differing cells, in the smallest parts that can each be exchanged alone.

    A symbol that leaves one cell of a unit enters another, and that joins the two cells.

    >>> connected_trades(Board(2), [0, 1, 1, 0], [1, 0, 0, 1])
    [[0, 1, 2, 3]]
    """
    cells = [cell for cell in range(board.size) if a[cell] != b[cell]]
    graph = nx.empty_graph(cells)
    for unit in board.partitions.values():
        leaves = {(unit[cell], a[cell]): cell for cell in cells}
        graph.add_edges_from((cell, leaves[unit[cell], b[cell]]) for cell in cells)
    return sorted(sorted(part) for part in nx.connected_components(graph))


def compare_files(files: list[GridFile], base: int | None) -> list[Comparison]:
    """Every square against one: the one numbered `base`, or else the last."""
    for other in files[1:]:
        require_same_symbols(files[0], other)
    squares = [
        Named(_name(file, number, grid), grid, fault(grid, file.symbols))
        for file in files
        for number, grid in enumerate(file.grids, 1)
    ]
    if len(squares) < 2:
        raise InputError(f"{files[0].source} holds one square; name a second file to compare it to")
    if base is not None and not 1 <= base <= len(squares):
        raise InputError(f"--base must be between 1 and {len(squares)}, not {base}")
    fixed = squares[-1 if base is None else base - 1]
    # The base is compared with itself only if it has a label to check.
    return [_compare(s, fixed) for s in squares if s is not fixed or s.grid.label is not None]


def _name(file: GridFile, number: int, grid: Grid) -> str:
    if len(file.grids) == 1:
        return file.source
    return f"{file.source}, square {number} (line {grid.line})"


def _compare(one: Named, base: Named) -> Comparison:
    first, second = sorted((one, base), key=lambda each: each.grid.board.n)
    small, board = first.grid.board, second.grid.board
    problem = Problem(board, inner=None if small == board else small.n)
    a, b = first.grid.square, second.grid.square
    splits = problem.inner is None and not (first.fault or second.fault)
    trades = connected_trades(board, a, b) if splits else []
    return Comparison(problem, (first, second), problem.agreement([a, b]), one.grid.label, trades)

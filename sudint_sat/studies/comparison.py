"""A user's squares side by side: their validity, their agreement, and their trades."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from sudint_sat.drawing import Figure
from sudint_sat.model.board import NO_UNIT, Board, Demand, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.text import counted
from sudint_sat.reading import Grid, GridFile, fault, parse_grids, require_same_symbols
from sudint_sat.reading.boards import UnknownBoxes
from sudint_sat.reading.faults import explained_fault, unmet_demands
from sudint_sat.reading.givens import parse_givens

MANY_CELLS = 20_000
"""From here on, numpy saves more time than it takes to load."""


@dataclass(frozen=True)
class Named:
    """A square of a file, with its name in messages."""

    name: str
    grid: Grid
    fault: str | None


@dataclass(frozen=True, repr=False)
class Pair:
    """One square against the base."""

    square: Named
    base: Named
    trade_cells: list[list[int]] = field(default_factory=list)
    """The connected trades, if both squares are valid and of one order."""
    given: tuple[Demand, ...] = ()
    unmet: Sequence[str] = ()
    """The ways in which the two are not as given."""

    def __repr__(self) -> str:
        return f"Pair(names={self.names}, t={self.t}, valid={self.valid})"

    @property
    def both(self) -> list[Named]:
        """The two, with the smaller one first if their orders differ."""
        is_larger = self.square.grid.board.n > self.base.grid.board.n
        return [self.base, self.square] if is_larger else [self.square, self.base]

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.both]

    @cached_property
    def problem(self) -> Problem:
        small, board = (each.grid.board for each in self.both)
        return Problem(board, inner=None if small == board else small, given=self.given)

    @cached_property
    def t(self) -> int:
        return self.problem.agreement([each.grid.square for each in self.both])

    @property
    def label(self) -> int | None:
        """The value of t that the file states."""
        return self.square.grid.label

    @property
    def valid(self) -> bool:
        return not (self.square.fault or self.base.fault or self.unmet)

    @property
    def has_reordered_labels(self) -> bool:
        """Whether the two give their rows, or their columns, the same labels in another order."""
        sides = zip(self.square.grid.border, self.base.grid.border)
        return any(a != b and len(a) == len(set(a)) and sorted(a) == sorted(b) for a, b in sides)

    @property
    def trades(self) -> list[list[list[int]]]:
        """Each trade's cells, as coordinates from 1: the layer in a cube, the row, the column."""
        return [list(map(list, trade)) for trade in self._places()]

    def _places(self) -> list[list[tuple[int, ...]]]:
        places = _coordinates(self.problem.board.n, self.problem.board.dimension)
        return [list(map(places.__getitem__, trade)) for trade in self.trade_cells]

    def as_json(self) -> dict[str, Any]:
        facts = {"squares": self.names, "valid": self.valid, "t": self.t, "label": self.label}
        return facts | {"trades": self._places()}

    @property
    def headline(self) -> str:
        return f"the squares agree in {self.t} of {self.problem.top} cells"

    @property
    def line(self) -> str:
        """The result as one line among many."""
        claim = {None: "", self.t: ", as labelled"}.get(self.label, ", mislabelled")
        trades = f"trades: {len(self.trade_cells)}" if self.valid else "not valid"
        return f"{self.square.name}: t = {self.t}{claim}; {trades}"

    def problems(self) -> Iterator[str]:
        for each in self.both:
            if each.fault:
                yield f"{each.name} is not valid on {each.grid.board.name}: {each.fault}"
        yield from self.unmet
        if self.label not in (None, self.t):
            yield f"{self.square.name} is labelled {self.label}, but agrees in {self.t} cells"


@dataclass(frozen=True, repr=False)
class Comparison:
    """What `compare` finds. A square that is not valid is still compared: see `valid`."""

    files: list[GridFile]
    pairs: list[Pair]
    assumptions: Sequence[str] = ()
    """About any given cells."""

    def __repr__(self) -> str:
        t = f"t={self.t}" if len(self.pairs) == 1 else f"pairs=<{len(self.pairs)}>"
        return f"Comparison(board={self.board!r}, {t}, valid={self.valid})"

    def with_given(self, puzzle: tuple[str, str]) -> "Comparison":
        """The same, where each pair must also be as this text asks. It comes with its name."""
        board, symbols = self.pairs[0].problem.boards[0], self.files[-1].symbols
        file = parse_givens(*puzzle, board, symbols[: board.n])
        pairs = []
        for pair in self.pairs:
            problem, squares = (
                replace(pair.problem, given=file.demands),
                [each.grid.square for each in pair.both],
            )
            unmet = list(unmet_demands(problem, squares, pair.names, symbols))
            pairs.append(replace(pair, given=problem.given, unmet=unmet))
        remarks = [f"{file.source}: {remark}" for remark in file.doubts + file.notes]
        return Comparison(self.files, pairs, remarks)

    @property
    def board(self) -> str:
        return self.pairs[0].problem.name

    @property
    def t(self) -> int | None:
        """The number of cells in which two squares agree; None if there are several `pairs`."""
        return self.pairs[0].t if len(self.pairs) == 1 else None

    @property
    def trades(self) -> list[list[list[int]]] | None:
        return self.pairs[0].trades if len(self.pairs) == 1 else None

    @property
    def valid(self) -> bool:
        return all(pair.valid for pair in self.pairs)

    @property
    def assumed(self) -> bool:
        """Whether the board was guessed, as it was neither given nor drawn."""
        return all(file.assumed for file in self.files)

    @cached_property
    def problems(self) -> list[str]:
        """Each square that is not valid, and each label that does not hold."""
        return list(dict.fromkeys(line for pair in self.pairs for line in pair.problems()))

    @property
    def read(self) -> list[str]:
        """What was read from each source, and what was skipped."""
        return list(dict.fromkeys(f"read {file.source}: {file.summary}" for file in self.files))

    @property
    def headline(self) -> str:
        first, *others = self.pairs
        return f"each against {first.base.name}, on {self.board}" if others else first.headline

    @property
    def verdict(self) -> list[str]:
        if self.problems:
            return self.problems
        valid = "every square is valid" + (" and as given" if self.pairs[0].given else "")
        unlabelled = [pair.square.name for pair in self.pairs if pair.label is None]
        if len(unlabelled) == len(self.pairs):
            return [valid]
        lines = [f"{valid}, and every label holds"]
        if unlabelled:
            count = counted(len(unlabelled), "square")
            lines.append(f"no label such as `17:` was read for {count}, from {unlabelled[0]}")
        return lines

    @property
    def doubt_about_the_base(self) -> str | None:
        """A sign that the squares were meant to be compared with another one."""
        base, top = self.pairs[0].base, self.pairs[0].problem.top
        if base.grid.label not in (None, top):
            return (
                f"all are compared with {base.name}, which is itself labelled {base.grid.label}; "
                "L must be the last square, or be named by --base"
            )
        titles = [grid.title for file in self.files for grid in file.grids]
        if len(self.pairs) > 1 and titles.count("L") == 1 and base.grid.title != "L":
            number = titles.index("L") + 1
            return f"square {number} is called L; to compare with it, give --base {number}"
        return None

    @property
    def notes(self) -> list[str]:
        """Signs that the squares were meant to be compared in another way."""
        notes = [self.doubt_about_the_base, *self.assumptions]
        if pair := next((each for each in self.pairs if each.has_reordered_labels), None):
            notes.append(
                f"{' and '.join(pair.names)} have their labels in different orders; the cells are "
                "compared by position, and not by label"
            )
        return list(filter(None, notes))

    def figure(self, title: str = "") -> Figure:
        """The first pair."""
        pair, symbols = self.pairs[0], self.files[-1].symbols
        squares = [each.grid.square for each in pair.both]
        return Figure(pair.problem, squares, title, pair.names, symbols, pair.trade_cells)

    def _repr_html_(self) -> str:
        from sudint_sat.drawing import html

        lines = self.verdict + self.notes
        if any(file.noteworthy for file in self.files):
            lines += self.read
        if self.assumed:
            lines.append(f"No board was given, so it is taken as {self.board}.")
        if len(self.pairs) > 1:
            return html.squares(self.headline, lines + [pair.line for pair in self.pairs], None)
        return html.squares(f"{self.headline}, on {self.board}", lines, self.figure())


def compare_texts(
    texts: Sequence[tuple[str, str]],
    stated: Problem | None = None,
    base: int | None = None,
    may_guess: bool = False,
) -> Comparison:
    """Compare the squares of some texts, each of which comes with its name in messages."""
    try:
        files = _on_one_board(texts, stated)
    except UnknownBoxes as error:
        if not may_guess or not (files := _on_valid_boxes(texts, error.n)):
            raise
    return Comparison(files, _against_one(files, base, bool(stated and stated.inner)))


def connected_trades(board: Board, a: Square, b: Square) -> list[list[int]]:
    """The differing cells, in the smallest parts that can each be exchanged alone.

    A symbol that leaves one cell of a unit enters another, and that joins the two cells.

    >>> connected_trades(Board(2), [0, 1, 1, 0], [1, 0, 0, 1])
    [[0, 1, 2, 3]]
    """
    import networkx as nx

    cells = [cell for cell in range(board.size) if a[cell] != b[cell]]
    graph = nx.empty_graph(cells)
    for unit in board.kinds.values():
        inside = [cell for cell in cells if unit[cell] != NO_UNIT]
        leaves = {(unit[cell], a[cell]): cell for cell in inside}
        graph.add_edges_from((cell, leaves[unit[cell], b[cell]]) for cell in inside)
    return sorted(sorted(part) for part in nx.connected_components(graph))


def _on_one_board(texts: Sequence[tuple[str, str]], stated: Problem | None) -> list[GridFile]:
    """Read the files. A board that only one of them draws or names holds for both."""
    if stated:  # with two orders, the smaller square's file comes first
        boards: Sequence[Board | Problem] = (
            stated.boards if len(texts) == 2 else [stated] * len(texts)
        )
        return [parse_grids(*text, board) for text, board in zip(texts, boards)]
    read, errors = [], []
    for text in texts:
        try:
            read.append(parse_grids(*text))
        except InputError as error:  # another file may settle it
            errors.append(error)
    shown = [file for file in read if not file.assumed]
    if len({file.board for file in shown}) > 1:
        names = " and ".join(f"{file.source} on {file.board.name}" for file in shown)
        raise InputError(f"the files are on different boards, {names}; choose one with --type")
    if errors and not shown:
        raise errors[0]
    if len(shown) in (0, len(texts)):
        return read
    return [parse_grids(*text, shown[0].board) for text in texts]


def _on_valid_boxes(texts: Sequence[tuple[str, str]], n: int) -> list[GridFile]:
    """Read the files with the first box shape on which every square is valid, if there is one."""
    for h in (h for h in range(2, n) if n % h == 0):
        files = [parse_grids(*text, Board.sudoku(h, n // h)) for text in texts]
        if not any(fault(grid, file.symbols) for file in files for grid in file.grids):
            return [replace(file, assumed=True) for file in files]
    return []


def _against_one(files: list[GridFile], base: int | None, two_orders: bool) -> list[Pair]:
    """Every square against one: the one numbered `base`, or else the last."""
    n = files[0].board.n
    if not two_orders and (other := next((f for f in files if f.board.n != n), None)):
        orders = " and ".join(
            f"{file.source} has order {file.board.n}" for file in (files[0], other)
        )
        hint = "give --type latin:N,M or --type A,B, such as 2x3,3x3, the smaller file first"
        raise InputError(f"{orders}; for two orders {hint}")
    for other in files[1:]:
        require_same_symbols(files[0], replace(other, symbols=other.symbols[:n]))
    squares = [square for file in files for square in _named(file)]
    if len(squares) < 2:
        _, _, skipped = files[0].summary.partition("; ")
        held = f"one square ({skipped})" if skipped and files[0].noteworthy else "one square"
        raise InputError(f"{files[0].source} holds {held}; name a second one to compare it to")
    if base is not None and not 1 <= base <= len(squares):
        raise InputError(f"--base must be between 1 and {len(squares)}, not {base}")
    fixed = squares[-1 if base is None else base - 1]
    # The base is compared with itself only if it has a label to check.
    others = [s for s in squares if s is not fixed or s.grid.label is not None]
    board, square = fixed.grid.board, fixed.grid.square
    fit = [s for s in others if not (s.fault or fixed.fault) and s.grid.board.n == board.n]
    if len(fit) * board.size < MANY_CELLS:
        found = [connected_trades(board, s.grid.square, square) for s in fit]
    else:
        from sudint_sat.studies.differences import trades_against

        found = trades_against(board, [s.grid.square for s in fit], square)
    trades = dict(zip(map(id, fit), found))
    return [Pair(other, fixed, trades.get(id(other), [])) for other in others]


def _named(file: GridFile) -> list[Named]:
    board, squares = file.board, [grid.square for grid in file.grids]
    known_valid = [False] * len(squares)
    are_many = len(squares) * board.size >= MANY_CELLS and set(map(len, squares)) == {board.size}
    if are_many and not board.identities:
        from sudint_sat.studies.differences import are_valid

        known_valid = are_valid(board, squares)
    return [
        Named(_name(file, number, grid), grid, None if is_valid else explained_fault(grid, file))
        for number, (grid, is_valid) in enumerate(zip(file.grids, known_valid), 1)
    ]


@lru_cache(maxsize=1)
def _coordinates(n: int, dimension: int) -> list[tuple[int, ...]]:
    return list(product(range(1, n + 1), repeat=dimension))


def _name(file: GridFile, number: int, grid: Grid) -> str:
    if len(file.grids) == 1:
        return file.source
    return f"{file.source}, square {number} (line {grid.line})"

"""Files of squares."""

from dataclasses import dataclass
from pathlib import Path

from sudint_sat.model.board import Board, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.text import printable
from sudint_sat.reading import boards
from sudint_sat.reading.sketches import Sketch, sketches
from sudint_sat.reading.source import Misread, naming, read_text, tidy
from sudint_sat.reading.symbols import in_order, listed, symbols_of


@dataclass(frozen=True)
class Grid:
    """One square of a file. It is complete, but may be invalid: see `fault`."""

    square: Square
    label: int | None
    """The number before a colon: an intersection number that the file claims."""
    line: int
    title: str
    board: Board


@dataclass(frozen=True)
class GridFile:
    source: str
    grids: list[Grid]
    symbols: tuple[str, ...]
    """The user's spellings of the symbols 0..n-1."""
    board: Board
    assumed: bool
    """Whether the board was neither stated nor drawn."""


def read_grids(path: str | Path, board: Board | None = None) -> GridFile:
    """The squares in a file; "-" is standard input."""
    return parse_grids(*read_text(path), board)


def parse_grids(text: str, source: str, board: Board | None = None) -> GridFile:
    """The squares in a text, on the given board or else on the one that the text implies.

    >>> file = parse_grids("3: abc|bca|cab", "example")
    >>> file.board.name, file.symbols, file.grids[0].label, file.grids[0].square
    ('latin:3', ('a', 'b', 'c'), 3, [0, 1, 2, 1, 2, 0, 2, 0, 1])
    """
    with naming(source):
        text = tidy(text)
        problem = _stated(text, board)
        found = sketches(text, min(2, problem.boards[0].n) if problem else 2)
        _require_orders(found, problem)
        known = problem.board if problem else boards.drawn(found)
        board = known or boards.natural(found[0])
        symbols = _symbols(found, board.n)
        return GridFile(source, _grids(found, board, symbols), symbols, board, known is None)


def _stated(text: str, board: Board | None) -> Problem | None:
    if board is None:
        return boards.named(text)
    try:
        named = boards.named(text)
    except Misread:  # the caller's board settles it
        named = None
    return named if named and named.board == board else Problem(board)


def _require_orders(found: list[Sketch], problem: Problem | None) -> None:
    orders = {board.n for board in problem.boards} if problem else {found[0].n}
    for sketch in found:
        if sketch.n not in orders:
            other = f"the board {problem.name[:30]}" if problem else "the first"
            cause = f"this square has order {sketch.n}, but {other} has order {max(orders)}"
            raise Misread(sketch.line, cause)


def _symbols(found: list[Sketch], n: int) -> tuple[str, ...]:
    used: set[str] = set()
    spelt: dict[str, str] = {}
    for sketch in found:
        own = symbols_of(sketch.cells, sketch.n, sketch.line_of)
        if len(used | own) > n:
            here, before = (listed(in_order(s, len(s))) for s in (own, used))
            cause = f"this square has the symbols {here}, but those before it have {before}"
            raise Misread(sketch.line, cause)
        used |= own
        for word in dict.fromkeys(sketch.cells):
            spelt.setdefault(word.upper(), word)
    return tuple(spelt.get(symbol, symbol) for symbol in in_order(used, n))


def _grids(found: list[Sketch], board: Board, symbols: tuple[str, ...]) -> list[Grid]:
    number = {symbol.upper(): i for i, symbol in enumerate(symbols)}
    layers = board.size // board.n**2
    if len(found) % layers:
        cause = f"a cube of order {board.n} has {layers} layers, but this has {len(found) % layers}"
        raise Misread(found[-(len(found) % layers)].line, cause)
    grids = []
    for i in range(0, len(found), layers):
        first = found[i]
        square = [number[word.upper()] for layer in found[i : i + layers] for word in layer.cells]
        if max(square) >= first.n:
            cause = f"the smaller square must use the symbols {listed(symbols[: first.n])}"
            raise Misread(first.line, cause)
        own = board if first.n == board.n else Board(first.n)
        grids.append(Grid(square, first.rows[0].label, first.line, first.rows[0].title, own))
    return grids


def require_same_symbols(a: GridFile, b: GridFile) -> None:
    """Refuse to guess which symbol of one file is which of the other."""
    if [s.upper() for s in a.symbols] != [s.upper() for s in b.symbols]:
        raise InputError(
            printable(
                f"{a.source} has the symbols {listed(a.symbols)}, but {b.source} has "
                f"{listed(b.symbols)}; write both with the same symbols"
            )
        )


def fault(grid: Grid, symbols: tuple[str, ...]) -> str | None:
    """Why the square is not valid on its board, or None if it is.

    >>> file = parse_grids("abc|bca|cbb", "example")
    >>> fault(file.grids[0], file.symbols)
    'row 3 repeats the symbol b (at r3c2 and r3c3)'
    """
    board = grid.board
    for kind, units in board.partitions.items():
        seen = bytearray(board.size)
        for cell, (unit, symbol) in enumerate(zip(units, grid.square)):
            if seen[unit * board.n + symbol]:
                twin = next(c for c in range(cell) if (units[c], grid.square[c]) == (unit, symbol))
                name = board.cages[cell] if kind == "cage" else unit % board.n + 1
                if board.dimension == 3:
                    pillar = f"at {_place(Board(board.n), unit)}"
                    name = pillar if kind == "pillar" else f"{name} of layer {unit // board.n + 1}"
                where = f"{_place(board, twin)} and {_place(board, cell)}"
                return f"{kind} {name} repeats the symbol {symbols[symbol]} (at {where})"
            seen[unit * board.n + symbol] = 1
    return None


def _place(board: Board, cell: int) -> str:
    n = board.n
    layer = f"layer {cell // (n * n) + 1} " if board.dimension == 3 else ""
    return f"{layer}r{cell // n % n + 1}c{cell % n + 1}"

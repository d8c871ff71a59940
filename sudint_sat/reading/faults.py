"""Why a square or a puzzle that was read is not valid."""

from collections.abc import Iterator, Sequence
from itertools import product

from sudint_sat import checker
from sudint_sat.model.board import (
    AGREES,
    ANTIDIAGONAL,
    BLANK,
    CAGE_LETTERS,
    DIFFERS,
    MAIN_DIAGONAL,
    NO_UNIT,
    Board,
    Square,
)
from sudint_sat.model.problem import Problem
from sudint_sat.model.text import in_words, listed
from sudint_sat.reading.grids import Grid, GridFile
from sudint_sat.reading.symbols import is_latin


def fault(grid: Grid, symbols: Sequence[str]) -> str | None:
    """Why the square is not valid on its board, or None if it is.

    >>> from sudint_sat.reading import parse_grids
    >>> file = parse_grids("abc|bca|cbb", "example")
    >>> fault(file.grids[0], file.symbols)
    'row 3 repeats the symbol b (at r3c2 and r3c3)'
    """
    board, square = grid.board, grid.square
    return _repeat(board, square, symbols) or _broken_identity(board, square, symbols)


def clash(problem: Problem, symbols: Sequence[str]) -> str | None:
    """Two clues that put one symbol into a unit twice, if there are any."""
    for board, square in zip(problem.boards[:2], problem.clued_squares()):
        if cause := _repeat(board, square, symbols):
            return cause
    return None


def unmet_demands(
    problem: Problem, squares: Sequence[Square], names: Sequence[str], symbols: Sequence[str]
) -> Iterator[str]:
    """Each way in which the first so many squares are not as given. One alone meets = and !."""
    for cell, demand in enumerate(problem.given):
        held = [square[cells[cell]] for square, cells in zip(squares, problem.shared)]
        where = place(problem.boards[0], cell)
        if isinstance(demand, int):
            for name, symbol in zip(names, held):
                if symbol != demand:
                    yield f"{where} is given as {symbols[demand]}, but {name} has {symbols[symbol]}"
        elif held[1:] and demand == (DIFFERS if len(set(held)) == 1 else AGREES):
            verb = "agree" if demand == DIFFERS else "differ"
            yield f"{where} is given as {demand}, but {in_words(names)} {verb} there"


def _repeat(board: Board, square: Square, symbols: Sequence[str]) -> str | None:
    for kind, units in board.kinds.items():
        seen = bytearray(board.size)
        for cell, (unit, symbol) in enumerate(zip(units, square)):
            if unit == NO_UNIT or symbol == BLANK:
                continue
            if seen[unit * board.n + symbol]:
                twin = next(c for c in range(cell) if (units[c], square[c]) == (unit, symbol))
                name = _unit_name(board, kind, cell)
                where = f"{place(board, twin)} and {place(board, cell)}"
                return f"{name} repeats the symbol {symbols[symbol]} (at {where})"
            seen[unit * board.n + symbol] = 1
    return None


def _broken_identity(board: Board, square: Square, symbols: Sequence[str]) -> str | None:
    for equation in checker.equations(board.identities):
        identity = checker.read_identity(equation, board.n)
        for values in product(range(board.n), repeat=identity.letters):
            a, b = (checker.evaluate(side, values, square, board.n) for side in identity.sides)
            if a != b:
                letters = dict.fromkeys(filter(str.isalpha, equation))
                case = in_words(f"{letter} = {symbols[s]}" for letter, s in zip(letters, values))
                return f"{equation} fails for {case}: its sides are {symbols[a]} and {symbols[b]}"
    return None


def _unit_name(board: Board, kind: str, cell: int) -> str:
    """That of this kind through the cell."""
    n, unit = board.n, board.kinds[kind][cell]
    if kind == "pillar":
        return f"pillar at {place(Board(n), unit)}"
    if kind in (MAIN_DIAGONAL, ANTIDIAGONAL):
        name = f"the {kind}"
    else:
        name = f"{kind} {CAGE_LETTERS[unit % n] if kind.endswith('cage') else unit % n + 1}"
    return f"{name} of layer {cell // n**2 + 1}" if board.dimension == 3 else name


def explained_fault(grid: Grid, file: GridFile) -> str | None:
    """The fault, with advice if it lies only in boxes that the file never asked for."""
    cause, n = fault(grid, file.symbols), grid.board.n
    if cause and "fails for" in cause and not any(grid.border) and not file.symbols[0].isdecimal():
        return f"{cause}; with no labels, the rows are taken in the order {listed(file.symbols)}"
    if cause and file.assumed and is_latin(list(map(str, grid.square)), n):
        advice = f"the square is latin, so --type latin:{n} fits"
        return f"{cause}; the {grid.board.name} boxes were only assumed, and {advice}"
    return cause


def place(board: Board, cell: int) -> str:
    """The name of a cell, such as r1c2."""
    n = board.n
    layer = f"layer {cell // (n * n) + 1} " if board.dimension == 3 else ""
    return f"{layer}r{cell // n % n + 1}c{cell % n + 1}"

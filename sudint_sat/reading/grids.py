"""Files of squares."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from sudint_sat.model.board import Board, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.text import counted, listed, printable
from sudint_sat.reading import boards
from sudint_sat.reading.account import Skipped, is_noteworthy, summary
from sudint_sat.reading.cells import Array, Border
from sudint_sat.reading.junk import require_some_square
from sudint_sat.reading.layouts import IS_PUZZLE, cage_board, cages_apart
from sudint_sat.reading.leftovers import could_be_line_by_line
from sudint_sat.reading.refusals import require_no_orthogonal_array
from sudint_sat.reading.source import Misread, naming, read_text, tidy
from sudint_sat.reading.squares import arrays_in
from sudint_sat.reading.symbols import BLANK, blanks, case_matters, in_order, repeats

_MOST_GIVENS = 3 / 4
"""An invalid square that keeps this share of a puzzle's givens was meant as its solution."""
_MAX_TITLE = 200
_PARTNER = re.compile(r"partner for t = (\d{1,8})\b")
"""The title that `spectrum --partners` writes in CSV, where a label would be a cell."""
_CERTIFICATE = re.compile(r'(?s).{,200}"format"\s*:\s*"sudint-certificate"')  # near its start
_SHOW = "`sudint show FILE [T]` checks it and prints its squares"


@dataclass(frozen=True)
class Grid:
    """One square of a file. It is complete, but may be invalid: see `fault`."""

    square: Square
    label: int | None
    """The number before a colon: an intersection number that the file claims."""
    line: int
    title: str
    board: Board
    border: Border = ((), ())


@dataclass(frozen=True)
class GridFile:
    source: str
    grids: list[Grid]
    symbols: tuple[str, ...]
    """The user's spellings of the symbols 0..n-1."""
    board: Board
    assumed: bool
    """Whether the board was neither stated nor drawn."""
    summary: str = ""
    """What was read and what was skipped, such as "3 squares; 3 puzzles skipped"."""
    noteworthy: bool = False
    """Whether the file holds more than squares, titles, comments and frames."""


def read_grids(path: str | Path, board: Board | Problem | None = None) -> GridFile:
    """The squares in a file; "-" is standard input."""
    return parse_grids(*read_text(path), board)


def parse_grids(text: str, source: str, board: Board | Problem | None = None) -> GridFile:
    """The squares in a text, on the given board or else on the one that the text implies.

    >>> file = parse_grids("3: abc|bca|cab", "example")
    >>> file.board.name, file.symbols, file.grids[0].label, file.grids[0].square
    ('latin:3', ('a', 'b', 'c'), 3, [0, 1, 2, 1, 2, 0, 2, 0, 1])
    """
    is_certificate = bool(_CERTIFICATE.match(text))
    try:
        file = _parsed(text, source, board)
    except InputError:
        if not is_certificate:
            raise
        raise InputError(f"{source} is a certificate, not a file of squares; {_SHOW}") from None
    if is_certificate:  # the squares that start its chains are written out, and the others are not
        note = f"{file.summary}; it is a certificate, and may hold more: {_SHOW}"
        return replace(file, summary=note, noteworthy=True)
    return file


def _parsed(text: str, source: str, board: Board | Problem | None) -> GridFile:
    with naming(source):
        require_some_square(text := tidy(text))
        problem = _stated(text, board)
        orders = {each.n for each in problem.boards} if problem else ()
        found, titles, skipped = arrays_in(boards.without_own_layouts(text), orders)
        require_no_orthogonal_array(found)
        found, layouts = cages_apart(found)
        found = _without_puzzles(found, skipped)
        cages = cage_board(layouts) if layouts else None
        problem = problem or (Problem(cages) if cages else None)
        _require_orders(found, problem)
        known = problem.board if problem else boards.drawn(found)
        problem = problem or Problem(known or boards.natural(found[0], source))
        alphabets = {(frozenset(array.cells), array.n) for array in found}
        key = str if any(case_matters(*each) for each in alphabets) else str.upper
        symbols = _symbols(found, problem.board.n, key)
        if problem.board.identities:
            symbols = _as_labelled(found, symbols)
        grids = _grids(found, titles, problem, symbols, key)
    if set("".join(symbols)) == {"0", "1"} and re.search(r"\b00+\b", text):  # bits, not numbers
        symbols = tuple(symbol.zfill(max(map(len, symbols))) for symbol in symbols)
    if cages and cages != known:
        skipped["cage layout"] += [layout.line for layout in layouts]
    read = counted(len(grids), "square")
    if cages and cages == known:
        read += " with a cage layout"
    if is_in_doubt := not skipped["frame line"] and could_be_line_by_line(found):
        read += f", read as {problem.board.n} arrays side by side, not as one on each line"
    noteworthy = is_noteworthy(skipped) or bool(cages) or is_in_doubt
    return GridFile(
        source, grids, symbols, problem.board, known is None, summary(read, skipped), noteworthy
    )


def _stated(text: str, board: Board | Problem | None) -> Problem | None:
    if not isinstance(board, Board):
        return board or boards.named(text)
    try:
        named = boards.named(text)
    except Misread:  # the caller's board settles it
        named = None
    return named if named and named.board == board else Problem(board)


def _without_puzzles(found: list[Array], skipped: Skipped) -> list[Array]:
    """The complete arrays. Any other must be the puzzle of one, or it may be a damaged square."""
    squares: list[Array] = []
    puzzles = []
    for array in found:
        if empty := blanks(array.cells, array.n):
            puzzles.append((array, empty, len(squares)))
        else:
            squares.append(array)
    for rank, (puzzle, empty, place) in enumerate(puzzles):
        near = (squares[i] for i in (place, place - 1, rank) if 0 <= i < len(squares))
        if not any(_solves(square, puzzle, empty) for square in near):
            cell = next(i for i, word in enumerate(puzzle.cells) if word in empty)
            blank = puzzle.cells[cell]
            cause = IS_PUZZLE if blank == BLANK else f"{IS_PUZZLE} ({blank} is read as a blank)"
            unsolved = ", and none beside it is its solution" if squares else ""
            raise Misread(puzzle.line_of(cell), cause + unsolved)
        skipped["puzzle"].append(puzzle.line)
    return squares


def _solves(square: Array, puzzle: Array, empty: set[str]) -> bool:
    """Whether it keeps the givens, or nearly does and will be reported as not valid."""
    givens = [a.upper() == b.upper() for a, b in zip(puzzle.cells, square.cells) if a not in empty]
    if len(givens) == puzzle.n**2 - 1 and puzzle.cells[-1] == BLANK:
        return False  # a square that has lost a cell, before a full stop
    is_near = sum(givens) >= _MOST_GIVENS * len(givens)
    return square.n == puzzle.n and is_near and (all(givens) or repeats(square.cells, square.n) > 0)


def _require_orders(found: list[Array], problem: Problem | None) -> None:
    orders = {board.n for board in problem.boards} if problem else {found[0].n}
    for array in found:
        if array.n not in orders:
            other = f"the board {problem.name[:30]}" if problem else "the first"
            cause = f"this square has order {array.n}, but {other} has order {max(orders)}"
            raise Misread(array.line, cause)


def _symbols(found: list[Array], n: int, key: Callable[[str], str]) -> tuple[str, ...]:
    spelt, seen = dict[str, str](), set[str]()
    for array in found:
        if seen.issuperset(array.cells):
            continue
        seen.update(array.cells)
        own = {key(word): word for word in reversed(dict.fromkeys(array.cells))}
        if len(own | spelt) > n:
            here, before = (listed(in_order(set(s), len(s))) for s in (own, spelt))
            cause = f"this square has the symbols {here}, but those before it have {before}"
            raise Misread(array.line, cause)
        spelt = own | spelt
    return tuple(spelt.get(symbol, symbol) for symbol in in_order(set(spelt), n))


def _as_labelled(found: list[Array], symbols: tuple[str, ...]) -> tuple[str, ...]:
    """The symbols in the order of any labels. An identity has the i-th symbol name the i-th row."""
    tables = [a for a in found if all(sorted(side) == sorted(symbols) for side in a.border)]
    labels = [(array, side) for array in tables for side in array.border]
    for array, side in labels:
        if side != labels[0][1]:
            cause = "for an identity, all rows and columns need their labels in one order"
            raise Misread(array.line, cause)
    return labels[0][1] if labels else symbols


def _grids(
    found: list[Array],
    titles: dict[int, str],
    problem: Problem,
    symbols: tuple[str, ...],
    key: Callable[[str], str],
) -> list[Grid]:
    board, numbers = problem.board, {key(symbol): i for i, symbol in enumerate(symbols)}
    number = {word: numbers[key(word)] for word in set().union(*(array.cells for array in found))}
    layers = board.size // board.n**2
    if len(found) % layers:
        cause = f"a cube of order {board.n} has {layers} layers, but this has {len(found)}"
        raise Misread(found[-(len(found) % layers)].line, cause)
    grids = []
    for i in range(0, len(found), layers):
        first = found[i]
        square = [number[word] for layer in found[i : i + layers] for word in layer.cells]
        if first.n < board.n and max(square) >= first.n:
            cause = f"the smaller square must use the symbols {listed(symbols[: first.n])}"
            raise Misread(first.line, cause)
        own = board if first.n == board.n else problem.boards[0]
        top, *below = first.lines[:2]
        label = None if below and below[0].label is not None else top.label
        title = " ".join(titles.get(top.number, "")[:_MAX_TITLE].split()).strip(",;:= '\"")
        if label is None and (partner := _PARTNER.match(title)):
            label = int(partner[1])
        grids.append(Grid(square, label, first.line, printable(title), own, first.border))
    return grids


def require_same_symbols(a: GridFile, b: GridFile) -> None:
    """Refuse to guess which symbol of one file is which of the other."""
    key = str if case_matters(a.symbols, len(a.symbols)) else str.upper
    if list(map(key, a.symbols)) != list(map(key, b.symbols)):
        ours, theirs = listed(a.symbols), listed(b.symbols)
        cause = f"{a.source} has the symbols {ours}, but {b.source} has {theirs}"
        raise InputError(printable(f"{cause}; write both with the same symbols, in one order"))

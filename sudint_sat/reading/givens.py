"""Files of given cells: the board and the symbols of a puzzle, and what it asks of each cell."""

from collections.abc import Sequence
from string import ascii_uppercase, digits
from typing import NamedTuple

from sudint_sat.model.board import Board, Demand
from sudint_sat.model.text import counted, listed, quoted
from sudint_sat.reading import boards
from sudint_sat.reading.account import is_noteworthy, summary
from sudint_sat.reading.cells import Array
from sudint_sat.reading.faults import place
from sudint_sat.reading.layouts import cage_board, cages_apart
from sudint_sat.reading.puzzles import MARKS, puzzle_arrays
from sudint_sat.reading.source import Misread, naming, tidy
from sudint_sat.reading.symbols import (
    BLANK,
    BLANK_UNLESS_SYMBOL,
    blanks,
    case_matters,
    in_order,
    repeats,
)


class GivenFile(NamedTuple):
    source: str
    board: Board
    demands: tuple[Demand, ...]
    symbols: tuple[str, ...]
    """The user's spellings of the symbols 0..n-1."""
    assumed: bool
    """Whether the board was neither stated nor drawn."""
    doubts: list[str]
    """What was assumed, where another reading would ask another question."""
    notes: list[str]
    """What else was assumed or skipped."""


def parse_givens(
    text: str, source: str, board: Board | None = None, symbols: Sequence[str] = ()
) -> GivenFile:
    """The one puzzle in a text. Any symbols are those of a grid, which it must use too.

    >>> parse_givens("1.=|...|..!", "example").demands
    (0, None, '=', None, None, None, None, None, '!')
    """
    with naming(source):
        text = tidy(text)
        if not board and (named := boards.named(text)):
            board = named.boards[0]
        found, skipped, doubts = puzzle_arrays(boards.without_own_layouts(text), board)
        found, layouts = cages_apart(found)
        known = board or (cage_board(layouts) if layouts else boards.drawn(found[:1]))
        if board and layouts and cage_board(layouts).cages not in board.layouts:
            skipped["cage layout"] += [layout.line for layout in layouts]
        board = known or boards.natural(found[0], source)
        if board.dimension == 2 and (puzzles := [a for a in found if blanks(a.cells, a.n)]):
            skipped["square"] += [array.line for array in found if array not in puzzles]
            found = puzzles
        _require_one(found, board)
        cells = [cell for layer in found for cell in layer.cells]
        cells = cells if case_matters(symbols or cells, board.n) else list(map(str.upper, cells))
        alphabet, assumption = (list(symbols), "") if symbols else _alphabet(cells, board.n)
        demands = _demands(cells, alphabet, board, found)
    notes = [summary("1 puzzle", skipped)] if is_noteworthy(skipped) else []
    if assumption:  # unless 0 may be a blank, or a symbol names a row, it only changes the spelling
        (doubts if "0" in cells or board.identities else notes).append(assumption)
    return GivenFile(source, board, demands, tuple(alphabet), known is None, doubts, notes)


def _require_one(found: list[Array], board: Board) -> None:
    for array in found:
        if array.n != board.n:
            cause = f"this array has order {array.n}, but {board.name[:30]} has order {board.n}"
            raise Misread(array.line, cause)
    if len(found) != (layers := board.size // board.n**2):
        wanted = f"a cube of order {board.n} has {layers}" if layers > 1 else "give just one puzzle"
        raise Misread(found[-1].line, f"the input has {counted(len(found), 'array')}; {wanted}")


def _alphabet(cells: list[str], n: int) -> tuple[list[str], str]:
    """The symbols in their order, and what was assumed if others would do as well.

    Zeros are blanks if they repeat in a line and nothing else is a blank, or if they would be a
    symbol too many.

    >>> _alphabet([*"1000"], 2), _alphabet([*"0..."], 2)[0]
    ((['1', '2'], ''), ['0', '1'])
    """
    words, signs = set(cells) - {BLANK, *MARKS}, digits + ascii_uppercase
    from_1 = [list(map(str, range(1, n + 1))), list(signs[1 : n + 1]), list(ascii_uppercase[:n])]
    from_0 = [list(map(str, range(n))), list(signs[:n])]
    has_other_blanks = BLANK in cells or "-1" in words
    zeros_repeat = repeats(cells, n, set(cells) - {"0"})
    zeros_are_blanks = "0" in words and zeros_repeat and not has_other_blanks
    usual = from_1 if zeros_are_blanks else from_0 + from_1 if "0" in words else from_1 + from_0
    fitting = [each for each in usual if len(each) == n and words - BLANK_UNLESS_SYMBOL <= {*each}]
    if not fitting:
        own = words - blanks(cells, n)
        if len(own) > n or not all(word.isalnum() and not word.isdecimal() for word in own):
            return max(usual, key=lambda each: (len(each) == n, len(words & {*each}))), ""
        fitting = [in_order(own, n)]
        return fitting[0], f"the symbols are taken as {listed(fitting[0])}, in this order"
    chosen = fitting[0]
    taken = f"the symbols are taken as {chosen[0]} to {chosen[-1]}"
    if "0" in words & {*chosen}:
        is_sure = len({*cells}) == n and cells.count("0") * n == len(cells)  # a whole square
        return chosen, "" if is_sure else f"{taken}, so 0 is no blank; write . for a blank"
    if "0" in words and has_other_blanks:
        return chosen, f"{taken}, so 0 is a blank too"
    may_be_from_0 = words and "0" not in words and any(each in from_0 for each in fitting)
    return chosen, taken if may_be_from_0 and chosen not in from_0 else ""


def _demands(
    cells: list[str], symbols: list[str], board: Board, layers: list[Array]
) -> tuple[Demand, ...]:
    meaning: dict[str, Demand] = dict.fromkeys({BLANK, *BLANK_UNLESS_SYMBOL})
    meaning |= MARKS | {symbol.upper(): i for i, symbol in enumerate(symbols)}
    meaning |= {symbol: i for i, symbol in enumerate(symbols)}
    for cell, word in enumerate(cells):
        if word not in meaning:
            layer, within_layer = divmod(cell, board.n**2)
            raise Misread(
                layers[layer].line_of(within_layer),
                f"{quoted(word)} at {place(board, cell)} is no blank, = or !, and none of the "
                f"symbols {listed(symbols)}",
            )
    return tuple(map(meaning.__getitem__, cells))

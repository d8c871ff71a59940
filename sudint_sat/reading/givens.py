"""Files of given cells: the board and the symbols of a puzzle, and what it asks of each cell."""

from collections.abc import Sequence
from itertools import groupby
from string import ascii_lowercase, ascii_uppercase, digits
from typing import NamedTuple

from sudint_sat.model.board import Board, Demand
from sudint_sat.model.text import counted, listed, quoted
from sudint_sat.reading import boards
from sudint_sat.reading.account import is_noteworthy, summary
from sudint_sat.reading.cells import Array
from sudint_sat.reading.containers import NEXT_SHEET
from sudint_sat.reading.faults import place
from sudint_sat.reading.layouts import cage_board, cages_apart
from sudint_sat.reading.puzzles import MARKS, find_puzzle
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
        text = boards.without_own_layouts(text)
        found, skipped, in_doubt = find_puzzle(
            _padded(text) if _is_workbook(source) else text, board
        )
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
        labels = found[0].border[0] if board.identities else ()
        if not symbols and {*labels, BLANK, *MARKS} >= set(cells) and labels:
            symbols = labels
            in_doubt += (f"the symbols are taken as the labels {listed(labels)}",)
        alphabet, assumption = (list(symbols), "") if symbols else _alphabet(cells, board)
        if labels and sorted(labels) == sorted(alphabet) and list(labels) != alphabet:
            raise Misread(found[0].line, f"the labels must be in the order {listed(alphabet)}")
        demands = _demands(cells, alphabet, board, found)
    doubts, notes = list(in_doubt), [summary("1 puzzle", skipped)] if is_noteworthy(skipped) else []
    if all(demand is None for demand in demands):
        doubts.append("every cell is read as a blank")
    elif _is_workbook(source) and set(cells[: board.n]) == {BLANK}:
        doubts.append("its empty first row is taken as a row of the puzzle")
    if assumption:  # unless 0 may be a blank, or a symbol names a row, it only changes the spelling
        (doubts if "0" in cells or board.identities else notes).append(assumption)
    return GivenFile(source, board, demands, tuple(alphabet), known is None, doubts, notes)


def _is_workbook(source: str) -> bool:
    return source.lower().endswith((".xlsx", ".xlsm"))


def _padded(text: str) -> str:
    """A workbook's text, with the empty cells at the end of each row put back."""
    padded = list[str]()
    for is_between, group in groupby(text.split("\n"), NEXT_SHEET.__eq__):
        lines = list(group)
        tabs = 0 if is_between else max(line.count("\t") for line in lines)
        padded += (line + "\t" * (tabs - line.count("\t")) for line in lines)
    return "\n".join(padded)


def _require_one(found: list[Array], board: Board) -> None:
    for array in found:
        if array.n != board.n:
            cause = f"this array has order {array.n}, but {board.name[:30]} has order {board.n}"
            raise Misread(array.line, cause)
    if len(found) != (layers := board.size // board.n**2):
        wanted = f"a cube of order {board.n} has {layers}" if layers > 1 else "give just one puzzle"
        raise Misread(found[-1].line, f"the input has {counted(len(found), 'array')}; {wanted}")


def _alphabet(cells: list[str], board: Board) -> tuple[list[str], str]:
    """The symbols in their order, and what was assumed if others would do as well.

    Zeros are blanks if they repeat in a line and nothing else is a blank, or if they would be a
    symbol too many.

    >>> _alphabet([*"1000"], Board(2)), _alphabet([*"0..."], Board(2))[0]
    ((['1', '2'], ''), ['0', '1'])
    """
    n, is_lower_case = board.n, "".join(cells).islower()
    cells = cells if is_lower_case or case_matters(cells, n) else list(map(str.upper, cells))
    letters = ascii_lowercase if is_lower_case else ascii_uppercase
    from_1 = [
        list(map(str, range(1, n + 1))),
        list((digits + letters)[1 : n + 1]),
        list(letters[:n]),
    ]
    from_0 = [list(map(str, range(n))), list((digits + letters)[:n])]
    words, has_other_blanks = set(cells) - {BLANK, *MARKS}, BLANK in cells or "-1" in cells
    zeros_are_blanks = repeats(cells, n, set(cells) - {"0"}) and not has_other_blanks
    usual = from_1 if zeros_are_blanks else from_0 + from_1 if "0" in words else from_1 + from_0
    fitting = [each for each in usual if len(each) == n and words - _blanks(cells) <= {*each}]
    if not fitting:
        own = words - blanks(cells, n)
        if len(own) > n or not all(word.isalnum() and not word.isdecimal() for word in own):
            return max(usual, key=lambda each: (len(each) == n, len(words & {*each}))), ""
        if board.identities:
            raise Misread(
                1, f"label the rows and columns, to show which one {quoted(min(own))} names"
            )
        return in_order(own, n), f"the symbols are taken as {listed(in_order(own, n))}"
    chosen = fitting[0]
    taken = f"the symbols are taken as {chosen[0]} to {chosen[-1]}"
    if "0" in words & {*chosen}:
        is_whole_square = len({*cells}) == n and cells.count("0") * n == len(cells)
        return chosen, "" if is_whole_square else f"{taken}, so 0 is no blank; write . for a blank"
    if "0" in words and has_other_blanks:
        return chosen, f"{taken}, so 0 is a blank too"
    if board.identities and chosen[0].isalpha():
        return chosen, f"the rows and columns are taken to stand for {chosen[0]} to {chosen[-1]}"
    may_be_from_0 = words and "0" not in words and any(each in from_0 for each in fitting)
    return chosen, taken if may_be_from_0 and chosen not in from_0 else ""


def _blanks(cells: list[str]) -> set[str]:
    """The words that are blanks unless they are symbols. Beside dots, an x would mean more."""
    return {BLANK, *BLANK_UNLESS_SYMBOL} - ({"x", "X"} if BLANK in cells else set())


def _demands(
    cells: list[str], symbols: list[str], board: Board, layers: list[Array]
) -> tuple[Demand, ...]:
    meaning: dict[str, Demand] = dict.fromkeys(_blanks(cells)) | MARKS
    for case in str.upper, str.lower, str:  # the very spelling has the last word
        meaning |= {case(symbol): i for i, symbol in enumerate(symbols)}
    for cell, word in enumerate(cells):
        if word not in meaning:
            layer, within_layer = divmod(cell, board.n**2)
            raise Misread(
                layers[layer].line_of(within_layer),
                f"{quoted(word)} at {place(board, cell)} is no blank, = or !, and none of the "
                f"symbols {listed(symbols)}",
            )
    return tuple(map(meaning.__getitem__, cells))

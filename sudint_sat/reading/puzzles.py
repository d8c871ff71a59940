"""Finding the array of a puzzle, which may have = and ! among its cells.

A puzzle may have too few symbols to be found as a latin array, and elsewhere = and ! draw lines. So
it is first read by its shape alone. Only if that fails does the text go to the finder of squares.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from math import isqrt

from sudint_sat.model.board import AGREES, DIFFERS, Board
from sudint_sat.model.text import counted
from sudint_sat.reading.account import Skipped
from sudint_sat.reading.cells import WORD, Array, Line, lines_of
from sudint_sat.reading.junk import require_some_square
from sudint_sat.reading.notations import plain_text, without_comments
from sudint_sat.reading.plain import plain_arrays
from sudint_sat.reading.refusals import require_no_transposition, require_readable
from sudint_sat.reading.source import Misread
from sudint_sat.reading.squares import BEYOND_CHANCE, arrays_in
from sudint_sat.reading.symbols import BLANK, counts_up

MARKS = {"≡": AGREES, "≠": DIFFERS}
"""What stands for each mark while the text is cut into words."""
_AS_WORDS = str.maketrans({mark: word for word, mark in MARKS.items()})
_FRAME_LINE = re.compile(r"(?m)^(?=.*(?:\+|---|[─━═]))[-+=!|:* \t\u2500-\u257f]+$")
_ASSIGNMENT = re.compile(r"""(?m)^ *[A-Za-z_]\w* *:?= *(?=[\[({"']|[a-zA-Z.]{5,}\()""")
_TITLE = re.compile("[a-z]{2}")
_CLUE_HEADING = re.compile(r"(?im)^\W*row\W+col(umn)?\W+\w+\W*$")
_LEAST_IN_ONE_WORD = 16
"""A shorter word with a remark beside it may be anything."""


def puzzle_arrays(text: str, board: Board | None) -> tuple[list[Array], Skipped, list[str]]:
    """The arrays in tidy text, with keys of `MARKS` for marks; what is skipped, and assumed."""
    bare = _ASSIGNMENT.sub("", without_comments(text)[0])
    require_readable(bare)
    marked = _FRAME_LINE.sub(lambda line: re.sub("[=!]", "-", line[0]), bare).translate(_AS_WORDS)
    lines = _lines(marked)
    if _CLUE_HEADING.search(text):
        return _from_clues([line for line in lines if not _is_title(line)], board)
    for each in _lines(_with_empty_fields(marked)), lines:
        for rows, skipped in _ways_to_find_rows(each):
            if found := _by_shape(rows, board):
                require_no_transposition(text, found)
                return found, skipped, []
    rows = [line for line in lines if not _is_title(line)]
    has_marks = any(mark in line.text for line in rows for mark in MARKS)
    try:
        require_some_square(text)
        found, _, skipped = arrays_in(text, [board.n] if board else [])
    except Misread:
        raise _no_array(rows, board, has_marks) from None
    if not board and found[0].n < BEYOND_CHANCE:  # it may be a mere part of a damaged puzzle
        raise _no_array(rows, board, has_marks)
    return found, skipped, ["= and ! are taken as drawn lines, not as cells"] if has_marks else []


def _lines(text: str) -> list[Line]:
    return lines_of(plain_text(text))[0]


def _is_title(line: Line) -> bool:
    return any(map(_TITLE.search, line.cells))


def _with_empty_fields(text: str) -> str:
    """A spreadsheet's rows, with a blank in each empty cell, even of an empty row or column."""
    if "[" in text or not (sign := next((sign for sign in "\t,;" if sign in text), None)):
        return text
    rows = (line.split(sign) if sign in line else [line or " "] for line in text.split("\n"))
    return "\n".join(
        sign.join(field if len(row) == 1 or field.strip('" ') else BLANK for field in row)
        for row in rows
    )


def _ways_to_find_rows(lines: list[Line]) -> Iterator[tuple[list[Line], Skipped]]:
    """All the lines; then less any titles; then less a remark, a heading, or labels too."""
    yield lines, Skipped(list)
    rows = [line for line in lines if not _is_title(line)]
    skipped = Skipped(list, title=[line.number for line in lines if _is_title(line)])
    yield rows, skipped
    for line in lines:
        longest, *others = sorted(line.words, key=len, reverse=True)
        is_alone = rows in ([], [line]) and all(len(word) < _LEAST_IN_ONE_WORD for word in others)
        if is_alone and len(longest) >= _LEAST_IN_ONE_WORD:
            yield [_with_words(line, [longest])], Skipped(list, remark=[line.number])
    if len(rows) > 2 and counts_up(rows[0].cells[1:]):
        heading, *rows = rows
        yield rows, Skipped(list, skipped, label=[heading.number])
    if len(rows) > 1 and counts_up([row.cells[0] for row in rows]):
        unlabelled = [_with_words(row, row.words[1:]) for row in rows]
        yield unlabelled, Skipped(list, skipped, label=[row.number for row in rows])


def _with_words(line: Line, words: list[str]) -> Line:
    return replace(line, text=" ".join(words)).cut(WORD)


def _by_shape(rows: list[Line], board: Board | None) -> list[Array]:
    """The layers of the one puzzle that these lines are, if they are one."""
    if not rows:
        return []
    words, characters = len(rows[0].cells), len(rows[0].characters)
    in_one_line = [isqrt(words), isqrt(characters)] if isqrt(words) > 1 else [isqrt(characters)]
    layers = board.size // board.n**2 if board else 1
    for n in [board.n] if board else in_one_line if len(rows) == 1 else [len(rows)]:
        copies = [replace(row).cut(WORD) for row in rows]  # as a reading uses up its lines
        if len(found := plain_arrays(copies, [n], lambda cells, n: True)) == layers:
            return found
    return []


def _from_clues(rows: list[Line], board: Board | None) -> tuple[list[Array], Skipped, list[str]]:
    """A line for each clue, with its row, its column and its symbol."""
    if not rows or not board or board.dimension == 3:
        raise Misread(1, "a list of clues needs a line for each, and a named board that is no cube")
    n, cells = board.n, [BLANK] * board.size
    places = {word for row in rows for word in row.cells[:2]}
    numbers = {str(i + ("0" not in places)): i for i in range(n)}
    for row in rows:
        *place, symbol = row.cells
        if len(place) != 2 or not numbers.keys() >= set(place):
            raise Misread(row.number, f"this is no row, column and symbol of order {n}")
        if cells[cell := numbers[place[0]] * n + numbers[place[1]]] != BLANK:
            raise Misread(row.number, "this cell is given twice")
        cells[cell] = symbol
    assumed = [] if places & {"0", str(n)} else ["rows and columns are taken to count from 1"]
    return [Array(n, cells, rows[:1])], Skipped(list), assumed


def _no_array(rows: list[Line], board: Board | None, has_marks: bool) -> Misread:
    if not rows:
        return Misread(1, "found no puzzle: the input is empty, or all words")
    n, widths = board.n if board else len(rows), [_width(row) for row in rows]
    odd = next((row for row, width in zip(rows, widths) if width != n), rows[0])
    wanted = f"{board.size // n} rows of {n} cells" if board else "n rows of n cells"
    seen = f"there are {counted(len(rows), 'row')}, and this one has {_width(odd)}"
    seen = seen if rows[1:] else f"this line has {widths[0]}"
    marks = "; = and ! count as cells, so draw no lines with them" if has_marks else ""
    cause = f"a puzzle has {wanted}, or all of them in one line, but {seen}"
    return Misread(odd.number, cause + marks)


def _width(row: Line) -> int:
    """The number of its cells, which are its words if those are all as short as symbols."""
    are_symbols = all(len(cell) <= len("10") for cell in row.cells)
    return len(row.cells) if are_symbols else len(row.characters)

"""Finding the array of a puzzle, which may have = and ! among its cells.

A puzzle may have too few symbols to be found as a latin array, and elsewhere = and ! draw lines. So
it is read by its shape: as a list of clues, as rows, or as one long word. The finder of squares
comes last, and is believed only if it finds a puzzle and leaves no cell over.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from math import isqrt
from typing import NamedTuple

from sudint_sat.model.board import AGREES, DIFFERS, Board
from sudint_sat.reading.account import Skipped
from sudint_sat.reading.cells import WORD, Array, Border, Line, lines_of
from sudint_sat.reading.junk import LONG
from sudint_sat.reading.notations import plain_text, without_comments
from sudint_sat.reading.plain import plain_arrays
from sudint_sat.reading.refusals import require_no_transposition, require_readable
from sudint_sat.reading.source import BREAK, Misread, line_at
from sudint_sat.reading.squares import BEYOND_CHANCE, arrays_in
from sudint_sat.reading.symbols import BLANK, blanks, counts_up

MARKS = {"≡": AGREES, "≠": DIFFERS}
"""What stands for each mark while the text is cut into words."""
_AS_WORDS = str.maketrans({mark: word for word, mark in MARKS.items()})
_FRAME_LINE = re.compile(r"(?m)^(?=.*(?:\+|---|[─━═]))[-+=!|:* \t\u2500-\u257f]+$")
_NAME = re.compile(
    r"""(?m)^ *[A-Za-z_]\w* *:?= *(?=[\[({"']|[a-zA-Z.]{5,}\()|(?<=[a-z]{2})=(?=[\d.]{16})"""
)
"""What a program assigns the puzzle to."""
_DASH_AMONG_SYMBOLS = re.compile(r"[\d=!] ?-(?!1\b)|- ?[2-9=!]|-1\d|- 1|--1")
"""And not only the blank that is written -1."""
_TYPESET_ROW = re.compile(r"\\setrow|\\begin\{sudoku")
"""These packages of LaTeX put more on a line than its cells."""
_WORDY = re.compile("[a-z]{2}|^[A-Z]{4,}$")
_MANY_CELLS = 12
"""A title has fewer digits and dots. A word with so many may be a puzzle in one line."""
_USUAL_SYMBOL_LENGTH, _MAX_SYMBOL_LENGTH = 2, 8
_CLUE_FIELDS = 3
_MAX_ORDER_UNSPACED = 62
"""The digits and the letters of both cases."""
_MAX_LENGTH = 5 * LONG
_SPEAKS_OF_CLUES = re.compile(
    r"""(?im)^.{,12}\brow\W+(\w+\W+)?col(umn)?\b.*[,:"\t]|^\W*row\W+col(umn)?\b"""
)
_CLUE_HEADING = re.compile(
    r"(?i)\W*row\W+col(umn)?\W+(symbol|val(ue)?|digit|num(ber)?|entry|clue)\W*"
)
_CLUE_FORMS = (
    "a list of clues needs a named board that is no cube, and is either all like r1c2=3, or has "
    "the heading row,column,symbol and then a line for each clue"
)
_NAMED_CLUE = re.compile(r"(?i)\br(\d+)c(\d+) *= *([^\s,;]+)")


class Puzzle(NamedTuple):
    arrays: list[Array]
    """With keys of `MARKS` for any marks. A solution or a cage layout may be among them."""
    skipped: Skipped
    doubts: tuple[str, ...] = ()


def find_puzzle(text: str, board: Board | None) -> Puzzle:
    """The arrays in tidy text, if one puzzle is all that it can be meant as."""
    if len(text) > _MAX_LENGTH:
        raise Misread(1, f"a file of one puzzle has at most {_MAX_LENGTH:,} characters")
    bare = _NAME.sub(" ", without_comments(text)[0])
    require_readable(bare)
    if sign := _TYPESET_ROW.search(bare):
        raise Misread(line_at(bare, sign.start()), "this LaTeX is not read; write plain rows")
    if _SPEAKS_OF_CLUES.search(bare) or _NAMED_CLUE.search(bare):
        return _from_clues(bare, board)
    readings = [lines_of(each)[0] for each in _with_all_blanks(bare, is_named=bool(board))]
    for lines in readings:
        for rows, skipped, border in _ways_to_find_rows(lines):
            if found := _by_shape(rows, board):
                require_no_transposition(text, found)
                return Puzzle([array._replace(border=border) for array in found], skipped)
    lines = readings[-1]
    if puzzle := _in_one_word(lines, board) or _by_the_finder(text, lines, board):
        return puzzle
    _, words = _long_words(lines)
    rows = [line for line in lines if not _is_title(line)]
    raise _no_array(words if len(words) == 1 and len(rows) <= 2 else rows, board)


def _with_all_blanks(text: str, is_named: bool) -> Iterator[str]:
    """Plain lines with a dot for each dash or empty field; then without, if that is safe.

    Without, an empty row or column may be lost, which shows only on a named board.
    """
    if BLANK not in text and _DASH_AMONG_SYMBOLS.search(text):
        yield _plain(re.sub(r"(?m)^[^+\n]*$", lambda row: row[0].replace("-", BLANK), text))
    text = _plain(text)
    if sign := next((sign for sign in "\t,;|" if re.search(f'[{sign}][" ]*[{sign}]', text)), None):
        yield re.sub(f"[^\n{BREAK}]+", lambda row: _with_empty_fields(row[0], sign), text)
    if is_named or not sign:
        yield text


def _plain(text: str) -> str:
    """Without other programs' syntax, and with a word for each = or ! that is not in a frame."""
    unframed = _FRAME_LINE.sub(lambda line: re.sub("[=!]", "-", line[0]), text)
    return plain_text(unframed.translate(_AS_WORDS))


def _with_empty_fields(row: str, sign: str) -> str:
    fields = (row.strip().removeprefix("|").removesuffix("|") if sign == "|" else row).split(sign)
    if len(fields) == 1 or _FRAME_LINE.fullmatch(row):
        return row
    return " ".join(field if WORD.search(field) else field + BLANK for field in fields)


def _is_title(line: Line) -> bool:
    """Whether it has a word, and is not a row with a word in it, nor a puzzle with a name."""
    has_word = any(_WORDY.search(cell) for cell in line.cells)
    is_row = sum(len(cell) == 1 for cell in line.cells) >= BEYOND_CHANCE
    return has_word and not is_row and len(re.findall(r"[\d.≡≠]", line.text)) < _MANY_CELLS


def _ways_to_find_rows(lines: list[Line]) -> Iterator[tuple[list[Line], Skipped, Border]]:
    """All the lines; then less any titles; then less the labels of the columns, and of the rows."""

    def are_labels(words: list[str]) -> bool:
        return len(words) > 1 and BLANK not in words and counts_up(words)

    yield lines, Skipped(list), ((), ())
    rows = [line for line in lines if not _is_title(line)]
    skipped = Skipped(list, title=[line.number for line in lines if _is_title(line)])
    yield rows, skipped, ((), ())
    names = [row.cells[0] for row in rows[1:]]
    heading = rows[0].cells[-len(names) :] if names else []
    is_table = heading == names and BLANK not in names and len({*names}) == len(names) > 1
    if is_table or (len(heading) == len(names) and are_labels(heading)):
        skipped["label"].append(rows.pop(0).number)
        yield rows, skipped, ((), ())
    if is_table or are_labels([row.cells[0] for row in rows]):
        unlabelled = [_with_words(row, row.words[1:]) for row in rows]
        skipped["label"] += [row.number for row in rows]
        yield unlabelled, skipped, (tuple(names), tuple(heading)) if is_table else ((), ())


def _with_words(line: Line, words: list[str]) -> Line:
    return replace(line, text=" ".join(words)).cut(WORD)


def _by_shape(rows: list[Line], board: Board | None) -> list[Array]:
    """The layers of the one puzzle that these lines are, if they are one."""
    if not rows:
        return []
    if board:
        orders = [board.n]
    elif len(rows) > 1:
        orders = [len(rows)] if len(rows) <= max(_MAX_ORDER_UNSPACED, len(rows[0].cells)) else []
    else:
        orders = [n for n in map(isqrt, (len(rows[0].cells), len(rows[0].characters))) if n > 1]
    for n in orders:
        copies = [replace(row).cut(WORD) for row in rows]  # as a reading uses up its lines
        found = plain_arrays(
            copies, [n], lambda cells, n: max(map(len, cells)) <= _MAX_SYMBOL_LENGTH
        )
        if len(found) == (board.size // board.n**2 if board else 1):
            return found
    return []


def _long_words(lines: list[Line]) -> tuple[list[Line], list[Line]]:
    """Each word that may be a whole array, as a line of its own; and those that have blanks."""
    long = [
        _with_words(line, [word])
        for line in lines
        for word in line.words
        if len(re.findall(r"[\d.≡≠]", word)) >= _MANY_CELLS
    ]
    return long, [each for each in long if re.search("[0.≡≠]", each.text)]


def _in_one_word(lines: list[Line], board: Board | None) -> Puzzle | None:
    """The one long word with blanks, among titles, remarks and any solution."""
    long, puzzles = _long_words(lines)
    with_long_words = {each.index for each in long}
    others = [line for line in lines if line.index not in with_long_words]
    if not (all(map(_is_title, others)) and (found := _by_shape(puzzles[:1], board))):
        return None
    if len(puzzles) > 1:
        raise Misread(puzzles[1].number, f"there are {len(puzzles):,} puzzles; give just one")
    solutions = [each.number for each in long if each not in puzzles]
    return Puzzle(found, Skipped(list, square=solutions, remark=[] if solutions else [1]))


def _by_the_finder(text: str, lines: list[Line], board: Board | None) -> Puzzle | None:
    """Here = and ! draw lines, so they must stand alike in many lines, if anywhere."""
    marks = [re.sub("[^≡≠]", " ", line.text).rstrip() for line in lines if not _is_title(line)]
    has_marks = any(marks)
    if any(marks.count(each) == 1 for each in filter(None, marks)):
        return None
    try:
        found, _, skipped = arrays_in(text, [board.n] if board else [])
    except Misread:
        return None
    is_whole = not any(skipped[what] for what in ("label", "remark", "stray row"))
    used = Counter(line.number for line in {line for array in found for line in array.lines})
    below = (line for line in lines if line.number >= min(used) and not _is_title(line))
    rows = Counter(line.number for line in below if re.search(r"[\w.]", line.text))
    is_whole = is_whole and rows <= used and all(w.number in used for w in _long_words(lines)[1])
    orders = {array.n for array in found}
    has_order = orders == {board.n} if board else min(orders) >= BEYOND_CHANCE
    if is_whole and has_order and any(blanks(array.cells, array.n) for array in found):
        return Puzzle(found, skipped, ("= and ! are taken as drawn lines",) if has_marks else ())
    return None


def _from_clues(text: str, board: Board | None) -> Puzzle:
    """Each clue has its row, its column and its symbol."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if has_heading := bool(_CLUE_HEADING.fullmatch(lines[0][1])):
        clues = [(number, WORD.findall(line.translate(_AS_WORDS))) for number, line in lines[1:]]
    else:
        clues = [
            (number, list(each)) for number, line in lines for each in _NAMED_CLUE.findall(line)
        ]
    is_rest_empty = has_heading or not _NAMED_CLUE.sub("", text).strip(" \n,;")
    if not (board and board.dimension == 2 and clues and is_rest_empty):
        raise Misread(lines[0][0], _CLUE_FORMS)
    n, cells = board.n, [BLANK] * board.size
    places = {word for _, words in clues for word in words[:2]}
    first = 0 if has_heading and "0" in places else 1
    index = {str(first + i): i for i in range(n)}
    for number, words in clues:
        if len(words) != _CLUE_FIELDS or not index.keys() >= set(words[:2]):
            raise Misread(number, f"this is no row, column and symbol of order {n}")
        row, column, symbol = words
        if cells[cell := index[row] * n + index[column]] != BLANK:
            raise Misread(number, "this cell is given twice")
        cells[cell] = symbol.translate(_AS_WORDS)
    is_sure = not has_heading or str(n) in places
    doubts = () if is_sure else (f"rows and columns are taken to count from {first}",)
    return Puzzle([Array(n, cells, [Line(0, clues[0][0], "")])], Skipped(list), doubts)


def _no_array(rows: list[Line], board: Board | None) -> Misread:
    if not rows:
        return Misread(1, "found no puzzle: the input is empty, or has no row of cells")
    n = board.n if board else len(rows)
    odd = next((row for row in rows if _width(row) != n), rows[0])
    wanted = f"{board.size // n} rows of {n} cells" if board else "n rows of n cells"
    seen = f"this line has {_width(odd)}"
    if rows[1:]:
        seen = f"there are {len(rows)} rows" + (f", and {seen}" if _width(odd) != n else "")
    cause = f"a puzzle has {wanted}, or all of them in one line, but {seen}"
    has_marks = any(mark in row.text for row in rows for mark in MARKS)
    return Misread(odd.number, cause + (", with each = and ! as a cell" if has_marks else ""))


def _width(row: Line) -> int:
    """The number of its cells, which are its words if most are as short as symbols."""
    symbols = sum(len(cell) <= _USUAL_SYMBOL_LENGTH for cell in row.cells)
    return len(row.cells) if 2 * symbols > len(row.cells) else len(row.characters)

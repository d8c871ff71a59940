"""Telling the rows of a grid from the lines drawn between them, comments and prose."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import isqrt

from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.text import printable
from sudint_sat.reading.source import MAX_LINES, MAX_ORDER, Line, Misread
from sudint_sat.reading.symbols import spelling

BROKEN = -1
"""The weight of a horizontal line that has gaps, as the border of a cage does."""

_QUOTES = "\"'`‘’“”„"
_SEPARATORS = str.maketrans(dict.fromkeys(",;&" + _QUOTES, " "))
_COMMENT = re.compile(r"#|%|//")
_LABEL = re.compile(r"(\d{1,9})\s*+:\s*+")
_BAR = re.compile(r"[|/¦│┃║┆┊╎]")
_BARS = re.compile(r"([|/¦│┃║┆┊╎:]+)")
_RULE = re.compile(r"[-–—=+|:.'*,;~\s\u2500-\u257f]*+")
_STROKE = re.compile(r"[-–—][-–—+ ]|==|[+\u2500-\u257f]")
_COMPACT = re.compile(r"[\w.*?·-]++")
_LONG_WORD = re.compile(r"(?<![\w.|*?-])(?<!cages:)[\w.|*?-]{16,}")
_ERROR_CELL = re.compile(r"(?<![^,;\t])(#?N/A|#[A-Z/0]{3,5}[!?])(?![^,;\t])")
_EMPTY_CELL = re.compile(r"^[,;]|[,;\t][ \"']*+[,;\t]|[|│║] ++[|│║]")


@dataclass(slots=True)
class Row:
    """A line that may belong to a grid, with what stands above it."""

    line: int
    words: list[str]
    bars: dict[int, int] = field(default_factory=dict)
    """The weight, 1 or 2, of the vertical line before each word that has one."""
    text: str = ""
    wordy: bool = False
    """Whether some word has several characters, with a letter among them."""
    label: int | None = None
    title: str = ""
    rule: int = 0
    """The weight of the horizontal line above."""
    after_prose: bool = False
    after_gap: bool = False

    @property
    def framed(self) -> bool:
        return 0 in self.bars

    @property
    def has_empty_cell(self) -> bool:
        return _EMPTY_CELL.search(self.text) is not None


def rows(lines: Iterable[Line]) -> Iterator[Row]:
    above, count = Row(0, []), 0
    for number, whole in lines:
        count += 1
        if count > MAX_LINES:
            raise Misread(number, f"the input is past the limit of {MAX_LINES:,} lines")
        if ("#" in whole or "/" in whole) and (error := _ERROR_CELL.search(whole)):
            raise Misread(number, f"the spreadsheet cell {error[0]} is not a symbol")
        text, *comment = (part.strip() for part in _COMMENT.split(whole, maxsplit=1))
        if not text.translate(_SEPARATORS).strip():
            above.after_gap = True
            above.title = "".join(comment) or above.title
            continue
        if _RULE.fullmatch(text) and (_STROKE.search(text) or not text.strip("|: ")):
            above.rule = _weight(text) or above.rule
            continue
        label = _LABEL.match(text)
        data = text[label.end() :] if label else text
        if label:
            above.label, above.after_prose = int(label[1]), True
        if row := _row(number, data):
            row.label, row.rule = above.label, above.rule
            row.after_prose, row.after_gap = above.after_prose, above.after_gap
            row.title = _title(row.title or above.title)
            yield row
            above = Row(0, [])
        elif data.translate(_SEPARATORS).strip():
            above = Row(0, [], title=whole, after_prose=True)


def _title(text: str) -> str:
    title = " ".join(text[:200].split()).strip(",;:= " + _QUOTES)
    return "" if title.startswith(("board:", "(end of ")) else printable(title)


def _weight(rule: str) -> int:
    if not re.search("[-–—=─━═┄╌]", rule):
        return 0
    if re.search(r"[+|│├┤┼┌┐└┘┬┴] {2}", rule):
        return BROKEN
    return 2 if re.search("[=━═]", rule) else 1


def _row(number: int, text: str) -> Row | None:
    row = _split(number, text)
    distinct = set(row.words)
    others = {word for word in distinct if spelling(word) is None}
    if len(distinct) > MAX_ORDER + 1 and not others:
        raise Misread(number, f"this row is past the limit of order {MAX_ORDER}")
    if not others:
        return row if distinct else None
    if sum(map(len, others)) > MAX_CELLS:
        raise Misread(number, f"this line is past the limit of order {MAX_ORDER}")
    row.wordy = any(re.search(r"[^\W\d_]", word) for word in others)
    if squares := [word for word in _LONG_WORD.findall(text) if _is_one_line_square(word)]:
        title = _LONG_WORD.sub(lambda m: "" if _is_one_line_square(m[0]) else m[0], text)
        if any(map(str.isalnum, title)):
            row = _split(number, " ".join(squares))
            row.title = title
        return row
    even = len(set(map(len, distinct))) == 1 or not row.wordy or (row.bars and " " not in text)
    if even and all(map(_COMPACT.fullmatch, distinct)):
        return row
    # A row with a slip in it is still a row, so that the slip can be named.
    slips = sum(word in others for word in row.words)
    is_remark = row.words[0] in others and (slips > 1 or re.search("[:={]", text))
    return row if 3 * slips <= len(row.words) and not is_remark else None


def _split(number: int, text: str) -> Row:
    row, spaced = Row(number, [], text=text), text.translate(_SEPARATORS)
    parts = _BARS.split(spaced) if _BAR.search(spaced) else [spaced]
    for i, part in enumerate(parts):
        if i % 2:
            row.bars[len(row.words)] = 2 if len(part) > 1 or part in "┃║" else 1
        else:
            row.words += part.split()
    return row


def _is_one_line_square(word: str) -> bool:
    """Whether a long word is a square, or so full of digits that it must be a damaged one."""
    cells = word.replace("|", "")
    n = isqrt(len(cells))
    if n * n == len(cells) and 3 <= len(set(cells.upper())) <= n + 1:
        return True
    return sum(map(str.isdigit, cells)) >= max(30, 0.9 * len(cells))

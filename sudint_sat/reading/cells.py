"""Lines cut into cells, and the arrays that are made of them."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, Self

from sudint_sat.reading.source import BREAK, JOIN, MAX_LINES, Misread
from sudint_sat.reading.symbols import BLANK, BLANK_SIGNS, spelling

TAKEN = "\0"
"""Replaces each character of a cell that has gone into an array."""
BARS = "|/!:¦│┃║┆┊╎"
PARTING = rf"""\s,;&=<>"'`‘’“”„\[\](){{}}⎛-⎦{BARS}\u2500-\u257f"""
WORD = re.compile(f"({TAKEN}+|[^{TAKEN}{PARTING}]+)")
CHARACTER = re.compile(f"([^{PARTING}])")
STROKE = re.compile(r"[-–—][-–—+]|[-–—] [-–—]|\+-|:-[:|]|==|[─━═┄╌]")
_RULE = re.compile(rf"[-–—+.*~{PARTING}]*")
_ROW_WITH_DASHES = re.compile(r"(?m)^(?=.*- -)(?=.*\d)[-\d ]+$")
"""Of a puzzle. As many spaced dashes are then an empty row, and no drawn line."""
_CLAIM_OR_R_INDEX = re.compile(r"\s*(?:(\d{1,8}) *:(?!\d\d:)|\[\d+\] +(?=[\w\"]))")
Border = tuple[tuple[str, ...], tuple[str, ...]]
"""The labels of an array's rows, and of its columns."""
_ONE_BLANK = str.maketrans(dict.fromkeys(BLANK_SIGNS, BLANK))
_DELIMITER = re.compile("[,;\t]")
_EMPTY = re.compile('(?<![^,;\t])[" ]*(?![^,;\t])')


@dataclass(eq=False)
class Line:
    """A line that holds words. `gaps[i]` stands before `words[i]`, which means `cells[i]`."""

    index: int
    number: int
    text: str
    label: int | None = None
    rule: str = ""  # the horizontal line that is drawn above
    paragraph: int = 0

    def cut(self, cell: re.Pattern[str]) -> Self:
        parts = cell.split(self.text)
        self.cell, self.words, self.gaps = cell, parts[1::2], parts[::2]
        self.cells = list(map(spelling, self.words))
        return self

    @property
    def is_free(self) -> bool:
        """Whether no array has taken any of its cells."""
        return TAKEN not in self.text

    @property
    def characters(self) -> str:
        return "".join(self.words).translate(_ONE_BLANK)


class Array(NamedTuple):
    """An n by n array as it was written: a square, a puzzle or a cage layout."""

    n: int
    cells: Sequence[str]
    lines: Sequence[Line]
    gaps: Sequence[list[str]] = ()  # between its cells, on each of its lines
    column: int = 0
    border: Border = ((), ())

    @property
    def line(self) -> int:
        return self.lines[0].number

    def line_of(self, cell: int) -> int:
        return self.lines[cell * len(self.lines) // len(self.cells)].number


def taken(lines: list[Line], found: list[Array]) -> list[Array]:
    """The arrays. If there are any, they use up the lines."""
    for line in lines if found else ():
        line.text, line.words, line.cells = TAKEN, [TAKEN], [TAKEN]
    return found


def runs(cells: Sequence[str], symbols: Collection[str]) -> list[range]:
    """The places of the longest runs of cells that are all among the symbols."""
    marks = bytes(map(symbols.__contains__, cells))
    return [range(*run.span()) for run in re.finditer(b"\1+", marks)]


def lines_of(text: str, word: re.Pattern[str] = WORD) -> tuple[list[Line], int]:
    """The lines that hold words, and the number of those that are only drawn."""
    lines: list[Line] = []
    label, rule, paragraph, drawn = None, "", 0, 0
    empty_rows = {("-",) * len(row.split()) for row in _ROW_WITH_DASHES.findall(text)}
    for number, part in _with_empty_cells(_numbered(text)):
        if STROKE.search(part) and _RULE.fullmatch(part) and tuple(part.split()) not in empty_rows:
            rule, drawn = part, drawn + 1
            continue
        if before := _CLAIM_OR_R_INDEX.match(part):
            label, part = int(before[1]) if before[1] else None, part[before.end() :]
        if word.search(part):
            lines.append(Line(len(lines), number, part, label, rule, paragraph).cut(word))
            label, rule = None, ""
        else:
            paragraph += 1
    return lines, drawn


def _numbered(text: str) -> Iterator[tuple[int, str]]:
    if text.count("\n") > MAX_LINES:
        raise Misread(MAX_LINES + 1, f"the input is past the limit of {MAX_LINES:,} lines")
    number = 1
    for whole in text.split("\n"):
        for part in whole.split(BREAK):
            if part.strip(JOIN) or not part:
                yield number + len(part) - len(part.lstrip(JOIN)), part.replace(JOIN, "")
            number += part.count(JOIN)
        number += 1


def _with_empty_cells(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """A spreadsheet's rows, with a blank in each empty cell of a column that is in use."""
    for delimiters, group in groupby(lines, lambda line: _DELIMITER.findall(line[1])):
        rows = list(group)
        if len(delimiters) > 1 and len(rows) > 1 and any(_EMPTY.search(s) for _, s in rows):
            table = [[part.strip('" ') for part in _DELIMITER.split(text)] for _, text in rows]
            used = [any(column[1:]) for column in zip(*table)]
            for i, parts in enumerate(table):
                if 0 < sum(map(bool, parts)) < sum(used):
                    filled = (BLANK if use and not part else part for part, use in zip(parts, used))
                    rows[i] = rows[i][0], delimiters[0].join(filled)
        yield from rows

"""An exact parser for records with a row, a column and a symbol. Other fields are passed over."""

import re
from itertools import accumulate, groupby

from sudint_sat.model.text import listed
from sudint_sat.reading.cells import WORD, Array, Line, taken
from sudint_sat.reading.names import CAGE, Names, called, for_fields, order_in_prose, row_and_column
from sudint_sat.reading.source import Misread
from sudint_sat.reading.symbols import in_order, is_nearly_latin, spelling

Record = list[str]
SEVERAL_SQUARES = "these records hold several squares, as an orthogonal array does; list each alone"
_TRIPLE = 3
_MAX_HEADINGS = 5  # the two lines above a list, and in it a title, the names and their units
_TYPOS = 2
"""A field with up to this many values too many is a damaged square, and not a measurement."""
_ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_TITLE = r"^[#%/](?! ?\w \w )|[A-Z].* [a-z]|(?i:square|sudoku|grid|triple|\b(?:by|of|in|my|the)\b)"
"""A comment or a phrase. If its words do not settle the fields, they were not meant as names."""


def from_triples(lines: list[Line], source: str) -> list[Array]:
    """Take every list whose records name each cell once. The source still has its comments."""
    found, records = [], {line: _records(line) for line in lines}
    order, line_above = order_in_prose(source), ["", "", *source.split("\n")]
    for width, group in groupby(lines, lambda line: len(records[line][0])):
        run = list(group)
        numbered = [(line, record) for line in run for record in records[line]]
        has_field_a_line = order_in_prose(" ".join(line.cells[0] for line in run[:width]))
        if len(run) < width and (has_field_a_line or (len(run) == _TRIPLE and _is_grouped(run[0]))):
            numbered = [(run[0], list(each)) for each in zip(*(line.cells for line in run))]
        headings = line_above[run[0].number - 1 : run[0].number + 1][::-1]  # the nearest first
        while len(numbered) > _TRIPLE and len(headings) < _MAX_HEADINGS and _is_heading(numbered):
            line, first = numbered[0]
            headings.insert(0, line.text if first == line.cells else " ".join(first))
            numbered = [each for each in numbered if each[1] != first]
        if len(numbered) > _TRIPLE <= len(numbered[0][1]):
            heading = max(headings or [""], key=lambda text: bool(order_in_prose(text)))
            found += taken(run, _squares(numbered, heading, order))
    return found


def _is_grouped(line: Line) -> bool:
    """Whether equal cells stand together, as in the line 0 0 0 1 1 1 of an orthogonal array."""
    return len(list(groupby(line.cells))) == len(set(line.cells)) < len(line.cells) // 2


def _is_heading(records: list[tuple[Line, Record]]) -> bool:
    """Whether the first record names the fields, or counts the others as in Matrix Market."""
    first = records[0][1]
    others = {word for _, record in records if record != first for word in record}
    are_names = not any(map(str.isdecimal, first)) and len({*first} - others) > len(first) / 2
    is_title = first[0].isalpha() and records[1][1][0].isdecimal()
    return are_names or is_title or first[-1] == str(len(records) - 1)


def _records(line: Line) -> list[Record]:
    """What stands in brackets, if that is always a triple. Otherwise the line is one record."""
    groups = [list(map(spelling, WORD.findall(each))) for each in _BRACKETED.findall(line.text)]
    return groups if set(map(len, groups)) == {_TRIPLE} else [line.cells]


def _names(heading: str, line: Line, record: Record) -> tuple[Names, bool]:
    """The heading's name for each field of this record, and whether it may be a title instead."""
    for sign in "\t;,|":
        if 0 < heading.count(sign) == line.text.count(sign) and record == line.cells:
            names = [name.strip("\"'#()[] ") for name in heading.split(sign)]
            places = accumulate(gap.count(sign) for gap in line.gaps[:-1])
            return dict(enumerate(names[k] for k in places)), bool(re.match(r"#.*\w \w", heading))
    words = WORD.findall(heading.lstrip("#"))
    unnamed = len(record) - len(words)  # R gives the numbers of the rows no name
    aligned = dict(enumerate(words, unnamed)) if unnamed in (0, 1) else {}
    return aligned, bool(re.search(_TITLE, heading))


def _squares(records: list[tuple[Line, Record]], heading: str, order: str) -> list[Array]:
    """The squares, if three or more fields take n values, and two of them name no cell twice."""
    values = [list(dict.fromkeys(field)) for field in zip(*(record for _, record in records))]
    sizes = list(map(len, values))
    n = min((size for size in sizes if size > 2 and sizes.count(size) > 1), default=0)
    fields = [i for i, size in enumerate(sizes) if 0 < n <= size <= n + _TYPOS]
    are_rows = len(fields) > _TRIPLE and all(len(set(each[-n:])) == n for _, each in records)
    if len(fields) < _TRIPLE or are_rows:
        return []
    headed, may_be_title = _names(heading, *records[0])
    keys: Names = {i + 1: values[i][0] for i, size in enumerate(sizes) if size == 1}  # as in row=1
    headed, keys = for_fields(headed, fields), for_fields(keys, fields)
    named = row_and_column(headed) or row_and_column(keys)
    if not (place := named or _by_position(fields, values, order)):
        return []
    row, column = place
    found: list[Array] = []
    for start in range(0, len(records), n * n):
        top, _ = records[start]
        held = {(each[row], each[column]): each for _, each in records[start : start + n * n]}
        # Two columns of stacked squares hold only unequal pairs, and one more if a row is wrong.
        if not found and (len(held) <= n * (n - 1) + 1 or sizes[row] + sizes[column] > 2 * n):
            return []
        if not named and (names := keys if may_be_title else headed or keys):
            cause = f"the names `{listed([*names.values()])}` do not tell the row from the column"
            raise Misread(top.number, f"{cause}; call those two fields `row` and `column`")
        if len(held) < n * n:
            raise Misread(top.number, f"these triples fill {len(held)} of {n * n} cells")
        in_place = [held[r, c] for r in _in_turn(values[row]) for c in _in_turn(values[column])]
        arrays = [[each[i] for each in in_place] for i in fields if i not in place]
        if len(arrays) > 1:
            if not named and len(records) > n * n:  # squares with labels, such as a cube's layers
                return []
            arrays = [cells for cells in arrays if is_nearly_latin(cells, n)]
        if len(arrays) != 1:
            cause = SEVERAL_SQUARES if arrays else "no field of these records makes a latin square"
            raise Misread(top.number, f"{cause} {listed([*(headed or keys).values()])}".strip())
        cages = [[each[i] for each in in_place] for i in called(CAGE, headed or keys)]
        found += [Array(n, cells, [top]) for cells in arrays + [c for c in cages if c != arrays[0]]]
    return found


def _by_position(fields: list[int], values: list[list[str]], order: str) -> tuple[int, int] | None:
    """The row and the column come first, unless prose gives an order, or one field is words."""
    words = [i for i in fields if not all(map(str.isdecimal, values[i]))]
    if len(words) == 1 and "s" not in order and words[0] != fields[-1]:
        if order:  # named rows, or symbols under an unknown heading
            return None
        fields = sorted(fields, key=words.__contains__)
    field = dict(zip(dict.fromkeys(order + "rcs"), fields))
    return field["r"], field["c"]


def _in_turn(names: list[str]) -> list[str]:
    """Numbers and letters have an order. Other names, such as weekdays, come as they are listed."""
    if set(names) <= set(_ROMAN):
        return sorted(names, key=_ROMAN.index)
    have_order = all(len(name) == 1 or name[-1].isdecimal() for name in names)
    return in_order(names, len(names)) if have_order else names

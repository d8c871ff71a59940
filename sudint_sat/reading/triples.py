"""An exact parser for lists of triples (row, column, symbol). Other fields are passed over."""

import re
from itertools import groupby

from sudint_sat.reading.cells import WORD, Array, Line, taken
from sudint_sat.reading.source import Misread
from sudint_sat.reading.symbols import in_order, spelling

Record = list[str]
_TRIPLE = 3
_TYPOS = 2
"""A field with up to this many values too many is a damaged square, and not a measurement."""
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_ROLE = re.compile(
    r"(?i)\b(?:(?P<r>r|rows?)\b|(?P<c>c|cols?|columns?)\b"
    r"|(?P<s>s\b|sym|val|entr|digit|letter|trt|treat|variet))"
)


def field_order(text: str) -> str:
    """The order in which a heading names the fields. A sentence about rows is no heading.

    >>> [field_order(s) for s in ("# column, row and digit", "value;r;c", "each column and row")]
    ['cr', 'src', '']
    """
    for phrase in re.split(r"\n| (?:in|at|of|is|and|or) ", text):
        roles = "".join(dict.fromkeys(role.lastgroup or "" for role in _ROLE.finditer(phrase)))
        if "r" in roles and "c" in roles:
            return roles
    return ""


def from_triples(lines: list[Line], order: str) -> list[Array]:
    """Take every list whose records name each cell once."""
    found, records = [], {line: _records(line) for line in lines}
    for width, group in groupby(lines, lambda line: len(records[line][0])):
        run = list(group)
        numbered = [(line, record) for line in run for record in records[line]]
        if len(run) == _TRIPLE < width and _is_grouped(run[0].cells):  # an orthogonal array
            numbered = [(run[0], list(each)) for each in zip(*(line.cells for line in run))]
        if len(numbered[0][1]) >= _TRIPLE < len(numbered):
            heading = numbered[0][1] if _is_heading(numbered) else None
            numbered = [each for each in numbered if each[1] != heading]
            found += taken(run, _squares(numbered, order))
    return found


def _is_grouped(cells: list[str]) -> bool:
    """Whether equal cells stand together, as in 0 0 0 1 1 1 2 2 2."""
    return len(list(groupby(cells))) == len(set(cells)) < len(cells) // 2


def _is_heading(records: list[tuple[Line, Record]]) -> bool:
    """Whether the first record names the fields, or counts the others as in Matrix Market."""
    first = records[0][1]
    others = {word for _, record in records if record != first for word in record}
    are_names = not any(map(str.isdecimal, first)) and not others.issuperset(first)
    is_title = first[0].isalpha() and records[1][1][0].isdecimal()
    return are_names or is_title or first[-1] == str(len(records) - 1)


def _records(line: Line) -> list[Record]:
    """What stands in brackets, if that is always a triple. Otherwise the line is one record."""
    groups = [list(map(spelling, WORD.findall(each))) for each in _BRACKETED.findall(line.text)]
    return groups if set(map(len, groups)) == {_TRIPLE} else [line.cells]


def _squares(records: list[tuple[Line, Record]], order: str) -> list[Array]:
    """The squares, if just three fields take n values, and two of them name no cell twice."""
    values = [list(dict.fromkeys(field)) for field in zip(*(record for _, record in records))]
    sizes = list(map(len, values))
    n = min((size for size in sizes if size > 2 and sizes.count(size) > 1), default=0)
    fields = [i for i, size in enumerate(sizes) if 0 < n <= size <= n + _TYPOS]
    are_rows = len(fields) > _TRIPLE and all(len(set(each[-n:])) == n for _, each in records)
    if len(fields) < _TRIPLE or are_rows:
        return []
    named = [i for i in fields if not all(map(str.isdecimal, values[i]))]
    if len(named) == 1 and "s" not in order and named[0] != fields[-1]:
        if order:  # named rows, or symbols under an unknown heading
            return []
        fields.sort(key=named.__contains__)
    field = dict(zip(dict.fromkeys(order + "rcs"), fields))
    row, column, symbol = field["r"], field["c"], field["s"]
    found: list[Array] = []
    for start in range(0, len(records), n * n):
        part = records[start : start + n * n]
        held = {(record[row], record[column]): record[symbol] for _, record in part}
        # Two columns of stacked squares hold only unequal pairs, and one more if a row is wrong.
        if not found and (len(held) <= n * (n - 1) + 1 or sizes[row] + sizes[column] > 2 * n):
            return []
        if len(held) < n * n:
            raise Misread(part[0][0].number, f"these triples fill {len(held)} of {n * n} cells")
        if len(fields) > _TRIPLE:
            if len(records) > n * n:  # squares with labels, such as the layers of a cube
                return []
            raise Misread(part[0][0].number, "these records hold several squares; list each alone")
        cells = [held[r, c] for r in _in_turn(values[row]) for c in _in_turn(values[column])]
        found.append(Array(n, cells, [part[0][0]]))
    return found


def _in_turn(names: list[str]) -> list[str]:
    """Numbers and letters have an order. Other names, such as weekdays, come as they are listed."""
    have_order = all(len(name) == 1 or name[-1].isdecimal() for name in names)
    return in_order(names, len(names)) if have_order else names

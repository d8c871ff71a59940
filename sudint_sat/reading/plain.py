"""Exact parsers for the plain forms, in which the shape alone tells where each cell is."""

import json
import re
from collections.abc import Container, Sequence
from itertools import accumulate, chain, pairwise, product
from math import isqrt

from sudint_sat.reading.cells import TAKEN, Array, Line, taken
from sudint_sat.reading.rows import is_evenly_parted, stand_apart
from sudint_sat.reading.source import Misread
from sudint_sat.reading.symbols import Fits, is_latin, is_nearly_latin

_ROWS_START = re.compile(r"\[\s*\[(?=\s*[-\d])")
Table = list[Sequence[str]]


def from_json(text: str) -> list[Array]:
    """The squares of a JSON text that holds them as rows of integers, and has no room for more.

    Those of `spectrum --partners --json` are each partner with its value, and then L.
    """
    try:
        value = json.loads(text)
        if is_list := isinstance(value, dict) and "partners" in value:
            listed = [(each["t"], each["square"]) for each in value["partners"]]
            if "grid" in value and (not listed or listed[-1][1] != value["grid"]):
                listed.append((None, value["grid"]))
        else:
            squares = value.pop("squares") if isinstance(value, dict) else value
            listed = [(None, s) for s in (squares if type(squares[0][0]) is list else [squares])]
        starts = [start.end() for start in _ROWS_START.finditer(text)]
        breaks = accumulate(text.count("\n", *span) for span in pairwise([0, *starts]))
        layers = [_layers(rows, Line(0, 1 + k, "", t)) for (t, rows), k in zip(listed, breaks)]
    except (ValueError, LookupError, TypeError, RecursionError):
        return []
    if is_list and (not all(layers) or len(layers) < len(listed)):
        raise Misread(1, "a partner or grid must be n rows of n whole numbers, with a whole t")
    found = list(chain(*layers))
    orders = {len(set(chain(*(each.cells for each in found)))), *(each.n for each in found)}
    has_room = isinstance(value, dict) and len(str(value)) >= min(orders) ** 2
    is_whole = all(layers) and len(starts) == len(listed) == len(found) and len(orders) == 1
    return found if is_list or (is_whole and not has_room) else []


def _layers(rows: list[list[int]], top: Line) -> list[Array]:
    """A square, or the layers of a cube; none unless all its cells and its label are integers."""
    n, numbers = len(rows[0]), list(chain(*rows))
    names = {number: str(number) for number in set(numbers)}
    are_integers = {*map(type, [*names, top.label or 0])} == {int}
    if {*map(len, rows)} != {n} or len(rows) not in (n, n * n) or not are_integers:
        return []
    cells = list(map(names.__getitem__, numbers))
    return [Array(n, cells[i : i + n * n], [top]) for i in range(0, len(cells), n * n)]


def one_to_a_line(text: str) -> list[Array]:
    """The squares of a text that is only lines of n² characters, each with the same n symbols."""
    rows = text.rstrip("\n").split("\n")
    symbols = set(rows[0])
    n = len(symbols)
    if n > 2 and rows[0].isalnum() and all(len(s) == n * n and set(s) == symbols for s in rows):
        return [Array(n, row, [Line(i, i + 1, row)]) for i, row in enumerate(rows)]
    return []


def plain_arrays(lines: list[Line], orders: Container[int], fits: Fits) -> list[Array]:
    """Take the lines if they are wholly a stack of rows, or each one or more whole squares."""
    if any(not line.is_free for line in lines):
        return []
    tables: list[Table] = [[line.characters for line in lines], [line.cells for line in lines]]
    even = [table for table in tables if len(set(map(len, table))) == 1]
    readings = [form(lines, table, orders) for table in even for form in (_stacked, _line_by_line)]
    for test, found in product((is_latin, fits), filter(None, readings)):
        if all(test(array.cells, array.n) for array in found):
            return taken(lines, found)
    return []


def _stacked(lines: list[Line], table: Table, orders: Container[int]) -> list[Array]:
    n, found = len(table[0]), []
    for top in range(0, len(lines), n) if n in orders and len(lines) % n == 0 else ():
        own, cells = lines[top : top + n], [cell for row in table[top : top + n] for cell in row]
        found.append(Array(n, cells, own, [_gaps(line, n) for line in own]))
    return found


def _line_by_line(lines: list[Line], table: Table, orders: Container[int]) -> list[Array]:
    """The squares of the largest order that fill the lines."""
    width, found = len(table[0]), []
    n = next((n for n in range(isqrt(width), 1, -1) if n in orders and width % (n * n) == 0), 0)
    for line, row in zip(lines, table) if n else ():
        gaps = _gaps(line, width)
        for start in range(0, width, n * n):
            inner = gaps[start : start + n * n - 1]
            cells = row[start : start + n * n]
            if any(inner) and (not is_evenly_parted(inner) or stand_apart(inner, n)):
                return []
            has_short_words = not inner[0] and any(inner[: n - 1])
            if has_short_words and not is_nearly_latin(cells, n):  # they are symbols, such as T1
                return []
            found.append(Array(n, cells, [line], [inner], start))
    return found


def _gaps(line: Line, count: int) -> list[str]:
    """What stands between the cells, which are the words or else the characters."""
    if len(line.words) == count:
        return line.gaps[1:-1]
    gaps = []
    for word, after in zip(line.words, line.gaps[1:]):
        gaps += [""] * (len(word) - 1) + [after]
    return gaps[:-1]


def single_cells(lines: list[Line]) -> list[Array]:
    """Take the squares of order 1: a 0 or a 1 on a line with no other word."""
    found = []
    for line in lines:
        cells = [cell for cell in line.cells if TAKEN not in cell]
        if set(cells) in ({"0"}, {"1"}) or len(lines) == len(line.characters) == 1:
            found += taken([line], [Array(1, [cell], [line]) for cell in cells])
    return found

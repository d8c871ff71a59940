"""Cutting text into square arrays of symbols, before any board or alphabet is known."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, chain
from math import isqrt

from sudint_sat.reading.groups import groups
from sudint_sat.reading.latex import is_latex, latex_lines
from sudint_sat.reading.lists import has_lists, list_lines
from sudint_sat.reading.panels import unstacked
from sudint_sat.reading.rows import Row, rows
from sudint_sat.reading.source import MAX_ORDER, Misread, numbered, quoted
from sudint_sat.reading.symbols import BLANK, PUZZLE, spelling


@dataclass(slots=True)
class Sketch:
    """An n by n array as it was written."""

    n: int
    cells: list[str]
    rows: list[Row]
    """The lines that hold it: one for each of its rows, or fewer."""

    @property
    def line(self) -> int:
        return self.rows[0].line

    def line_of(self, cell: int) -> int:
        return self.rows[cell * len(self.rows) // len(self.cells)].line


def sketches(text: str, least: int = 2) -> list[Sketch]:
    """The arrays in tidy text. Beside others, those below the least order are page numbers."""
    if is_latex(text):
        lines = latex_lines(text)
    elif has_lists(text):
        lines = list_lines(text)
    else:
        lines = unstacked(numbered(text))
    found = [sketch for group in groups(rows(lines)) for sketch in _cut(group)]
    if not found:
        cause = "found no square: expected n rows of n symbols, or a whole square on one line"
        raise Misread(1, cause if text.strip() else "the input is empty")
    return [sketch for sketch in found if sketch.n >= least] or found


def _cut(group: list[Row]) -> Iterator[Sketch]:
    group = _without_headings(group)
    chunk = _commonest(len(word) for row in group[:99] for word in row.words[:99])
    if _is_compact(group):
        group = [_by_character(row) for row in group]
    for row in group:
        _spell(row)
    n = _order(group, chunk)
    if n > MAX_ORDER:
        raise Misread(group[0].line, f"order {n} is past the limit of order {MAX_ORDER}")
    for row in group:
        _require_whole_rows(row, n)
    held: list[Row] = []
    size = 0
    for row in group:
        if held and size + len(row.words) > n * n:
            raise _incomplete(held, n)
        held.append(row)
        size += len(row.words)
        if size % (n * n) == 0:
            cells = [word for part in held for word in part.words]
            yield from (Sketch(n, cells[i : i + n * n], held) for i in range(0, size, n * n))
            held, size = [], 0
    if held:
        raise _incomplete(group, n)


def _commonest(values: Iterable[int]) -> int:
    return Counter(values).most_common(1)[0][0]


def _without_headings(group: list[Row]) -> list[Row]:
    """The rows without a line of column names, or a short title, and without row numbers."""
    first, rest = group[0], group[1:]
    width = len(group[-1].words)
    if len(rest) < 2 or any(len(row.words) != width for row in rest):
        return group
    margin = [row.words[0] for row in rest]
    if len(rest) == width - 1 == len(first.words) and _counts(first.words) and _counts(margin):
        rest = [
            replace(row, words=row.words[1:], bars={i - 1: w for i, w in row.bars.items()})
            for row in rest
        ]
    elif len(rest) % width or width == 1 or (len(first.words) == width and not _heads(first, rest)):
        return group
    return [replace(rest[0], title=first.title or first.text, label=first.label), *rest[1:]]


def _heads(first: Row, rest: list[Row]) -> bool:
    """Whether a row as long as the others is a title, or names the columns in other symbols."""
    if first.wordy and spelling(first.words[-1]) and not spelling(first.words[0]):
        return not rest[0].wordy
    return _counts(first.words) and not set(first.words) <= {w for row in rest for w in row.words}


def _counts(words: list[str]) -> bool:
    """Whether the words run 0 1 2, 1 2 3 or a b c."""
    ranks = [int(w) if w.isdecimal() and len(w) < 5 else ord(w[0]) for w in words]
    return ranks == list(range(ranks[0], ranks[0] + len(ranks)))


def _is_compact(group: list[Row]) -> bool:
    """Whether each character is a cell, as in 534|678|912, rather than each word."""
    words = Counter(chain.from_iterable(row.words for row in group))
    spelt = [(spelling(word), count) for word, count in words.items()]
    total = words.total()
    if 2 * sum(count for symbol, count in spelt if symbol is None) > total:
        return True
    if any(len(symbol) == 1 for symbol, _ in spelt if symbol) and len(set(map(len, words))) > 1:
        return False
    if all(len(row.bars) >= len(row.words) - 1 and " " not in row.text for row in group):
        return True
    symbols = len({symbol for symbol, _ in spelt})
    if all(len(symbol) == 1 for symbol, _ in spelt if symbol) and len(group[0].words) > 1:
        return False
    return 2 * symbols >= 3 * len(group[0].words) or 3 * total < 2 * symbols**2


def _by_character(row: Row) -> Row:
    starts = [0, *accumulate(map(len, row.words))]
    bars = {start: row.bars.get(i, 0) + 1 for i, start in enumerate(starts[:-1]) if i}
    return replace(row, words=list("".join(row.words)), bars=bars)


def _spell(row: Row) -> None:
    symbols = [symbol for symbol in map(spelling, row.words) if symbol]
    if len(symbols) < len(row.words):
        word = next(word for word in row.words if not spelling(word))
        raise Misread(row.line, f"{quoted(word)} is not a symbol (a number or a single letter)")
    if BLANK in symbols:
        raise Misread(row.line, PUZZLE)
    row.words = symbols


def _order(group: list[Row], chunk: int) -> int:
    """The length of a line, unless the symbols are so few that a line holds several rows."""
    width = _commonest(len(row.words) for row in group)
    symbols = len({word.upper() for row in group for word in set(row.words)})
    roots = [isqrt(size) for size in (width, chunk) if isqrt(size) ** 2 == size]
    if len(group) == 1 or width > 2 * symbols + 2:
        roots.append(round(width**0.5))
    fits = [width, *(n for n in [*roots, chunk] if n > 1)]
    n = min(fits, key=lambda n: abs(n - symbols))
    return width if len(group) == width and (n != symbols or n < 3) else n


def _require_whole_rows(row: Row, n: int) -> None:
    count = len(row.words)
    if count % n:
        if row.has_empty_cell and count < n:
            raise Misread(row.line, PUZZLE)
        what, size = ("square", n * n) if 2 * count > n * n + n else ("row", n)
        raise Misread(row.line, f"{count} cells here, but a {what} of order {n} has {size}")
    inner = [i for i in row.bars if 0 < i < count]
    if count > n and inner and (n % inner[0] or any(i % inner[0] for i in inner)):
        raise Misread(row.line, f"the rows on this line do not all have {n} cells")


def _incomplete(group: list[Row], n: int) -> Misread:
    """The complaint about a square with too few rows or too many, placed by the blank lines."""
    if n < len(group) < 2 * n and 2 * sum(row.has_empty_cell for row in group) > n:
        return Misread(group[0].line, PUZZLE)
    heights: dict[int, int] = {}
    for row in group:
        if row.after_gap or not heights:
            start = row.line
        heights[start] = heights.get(start, 0) + len(row.words) // n
    if max(heights.values()) < n:
        heights = {group[0].line: sum(heights.values())}
    line, height = next((line, height) for line, height in heights.items() if height % n)
    return Misread(line, f"a square with rows of {n} cells needs {n} rows, but this has {height}")

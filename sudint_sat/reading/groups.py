"""Gathering rows that belong together, and leaving out titles that only look like rows."""

from collections.abc import Iterable, Iterator
from math import isqrt

from sudint_sat.reading.rows import Row
from sudint_sat.reading.symbols import spelling


def groups(rows: Iterable[Row]) -> Iterator[list[Row]]:
    """Runs of rows written alike; each holds one square or several."""
    title, label = "", None
    for run in _runs(rows):
        if _is_prose(run):
            title, label = run[-1].text.strip(",;: \t\"'"), run[0].label
            continue
        first = run[0]
        first.title = first.title or title
        first.label = label if first.label is None else first.label
        title, label = "", None
        yield run


def _runs(rows: Iterable[Row]) -> Iterator[list[Row]]:
    run: list[Row] = []
    for row in rows:
        if run and (row.after_prose or _repeats_heading(run, row) or not _alike(run[-1], row)):
            yield run
            run = []
        run.append(row)
    if run:
        yield run


def _repeats_heading(run: list[Row], row: Row) -> bool:
    """Whether the run is one square below a heading, and the row is the next square's heading."""
    is_apart = row.after_gap and len(run) == len(row.words) + 1 and not run[1].after_gap
    return is_apart and (row.wordy or row.words == run[0].words)


def _alike(a: Row, b: Row) -> bool:
    if a.bars and b.bars and not (a.framed or b.framed):  # perhaps one long line, wrapped
        return True
    if a.text.endswith("|") and not a.framed:
        return True
    if a.framed != b.framed or (b.after_gap and len(a.words) != len(b.words)):
        return False
    if not any(row.wordy or len(row.words) == 1 for row in (a, b)):
        return True
    if len(a.words) != len(b.words):
        return False
    if len(a.words) > 2 and _mostly_cells(a) and _mostly_cells(b):
        return True
    x, y = "".join(a.words), "".join(b.words)
    if abs(len(x) - len(y)) > 2:
        return False
    same_look = (x.isalpha(), x.istitle()) == (y.isalpha(), y.istitle())
    both, either = set(x.upper()) & set(y.upper()), set(x.upper()) | set(y.upper())
    return (same_look and len(x) == len(y)) or 2 * len(both) > len(either)


def _mostly_cells(row: Row) -> bool:
    return 2 * sum(spelling(word) is not None for word in row.words) > len(row.words)


def _is_prose(run: list[Row]) -> bool:
    """Whether the run has too few characters to be a square on the symbols that it shows."""
    first = run[0]
    if len(run) > 1 and not all(row.wordy for row in run):
        return False
    text = "".join(word for row in run for word in row.words).upper()
    size, symbols = len(text), len(set(text))
    if len(run) > 1 or size >= 25 or (first.label is not None and not first.wordy):
        return first.wordy and 2 * size < symbols**2
    if size == symbols**2 or (len(first.words) == 1 and first.framed):
        return False
    nearly_square = size in (9, 16) and symbols <= isqrt(size) + 1
    return first.wordy or not (nearly_square or (size > 12 and symbols <= 5))

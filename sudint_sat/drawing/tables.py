"""Columns of text that keep to the width of a terminal."""

from collections.abc import Container, Sequence
from itertools import zip_longest
from textwrap import wrap

Lines = Sequence[Sequence[str]]

GAP = "  "


def table(lines: Lines, width: int | None, numeric: Container[int] = ()) -> str:
    """The widest columns are narrowed until it fits, and their text goes on below.

    The `numeric` columns are aligned on the right.

    >>> print(table([["t", "set"], ["12", "{1, 3, 5, 7}"]], width=12, numeric={0}), end="")
     t  set
    12  {1, 3,
        5, 7}
    """
    widths = natural_widths(lines)
    if width:
        widths = fitted_widths(widths, width)
    aligners = [str.rjust if column in numeric else str.ljust for column in range(len(widths))]
    text = []
    for line in lines:
        for fields in zip_longest(*map(_wrapped, line, widths), fillvalue=""):
            aligned = (align(f, room) for align, f, room in zip(aligners, fields, widths))
            text.append(GAP.join(aligned).rstrip() + "\n")
    return "".join(text)


def fitted_widths(widths: Sequence[int], width: int) -> list[int]:
    """The widths of columns, with the widest narrowed until the table has this width."""
    widths = list(widths)
    while _total(widths) > width and max(widths) > 1:
        widths[widths.index(max(widths))] -= 1
    return widths


def fits(lines: Lines, width: int) -> bool:
    return _total(natural_widths(lines)) <= width


def natural_widths(lines: Lines) -> list[int]:
    """The width that each column needs for its longest field."""
    return [max(map(len, column)) for column in zip(*lines)]


def _total(widths: list[int]) -> int:
    return sum(widths) + len(GAP) * (len(widths) - 1)


def _wrapped(field: str, room: int) -> list[str]:
    return [field] if len(field) <= room else wrap(field, room, break_on_hyphens=False)

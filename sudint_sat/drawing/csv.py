"""Comma-separated values. The cells stay bare numbers, and comment lines say the rest."""

import re
from collections.abc import Iterable, Iterator, Sequence

from sudint_sat.drawing.figure import (
    HEADINGS,
    Figure,
    Panel,
    PartnerList,
    SpectrumRow,
    one_line,
    trade_name,
)


def squares(figure: Figure) -> str:
    lines = [*_comment(one_line(figure.title)), *_comment(f"board: {figure.problem.name}")]
    lines += _arrays(figure.panels())
    places: dict[int | None, list[str]] = {}
    for cell, trade in figure.differences().items():
        places.setdefault(trade, []).append(_place(figure, cell))
    if places or figure.problem.given:
        lines.append("")
    given: dict[str, list[str]] = {}
    for cell, demand in figure.given_cells().items():
        name = "given symbols" if isinstance(demand, int) else f"given as {demand}"
        given.setdefault(name, []).append(_place(figure, cell))
    for name, cells in given.items():
        lines += _comment(f"{name}: {' '.join(cells)}")
    for trade, cells in places.items():
        name = "differ" if trade is None else f"trade {trade_name(trade)}"
        lines += _comment(f"{name}: {' '.join(cells)}")
    return "\n".join(lines) + "\n"


def partners(listed: PartnerList) -> str:
    notes = f"board: {listed.problem.name}", *listed.notes
    lines = [line for note in notes for line in _comment(note)]
    return "\n".join([*lines, *_arrays(listed.panels("partner for t = {}".format))]) + "\n"


def spectra(rows: Sequence[SpectrumRow]) -> str:
    return "".join(_record(row) + "\n" for row in [HEADINGS, *(row.fields("-") for row in rows)])


def _arrays(squares: list[list[Panel]]) -> Iterator[str]:
    for layers in squares:
        for panel in layers:
            n = panel.n
            yield from ["", *_comment(panel.caption)]
            yield from (_record(panel.cells[i : i + n]) for i in range(0, n * n, n))


def _place(figure: Figure, cell: int) -> str:
    board = figure.problem.boards[0]
    layer, within_layer = divmod(cell, board.n**2)
    r, c = divmod(within_layer, board.n)
    place = f"r{r + 1}c{c + 1}"
    return f"l{layer + 1}{place}" if board.dimension == 3 else place


def _comment(text: str) -> list[str]:
    return [_field(f"# {text}")] if text else []


def _record(fields: Iterable[str]) -> str:
    return ",".join(map(_field, fields))


def _field(text: str) -> str:
    """The text as a field that no spreadsheet takes for a formula, or splits at a semicolon."""
    if text.startswith(("=", "+", "-", "@", "'")):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if re.search('[,;"]', text) else text

"""Pictures on a white card of their own, without ids or styles, so that any page can hold many."""

from collections.abc import Iterator, Sequence
from html import escape

from sudint_sat.drawing.figure import (
    MAJOR,
    MINOR,
    Figure,
    Panel,
    SpectrumRow,
    one_line,
    trade_name,
)
from sudint_sat.model.ranges import runs

_INK, _FAINT_INK = "#1f2937", "#6b7280"
_CELL_LINE_COLOUR, _MINOR_LINE_COLOUR, _OUTSIDE_COLOUR = "#d1d5db", "#2563eb", "#eef0f3"
_TRADE_COLOURS = (
    "#fcd34d",
    "#93c5fd",
    "#86efac",
    "#f9a8d4",
    "#c4b5fd",
    "#fdba74",
    "#5eead4",
    "#d9f99d",
)
_VERDICT_COLOURS = {"feasible": "#2a9d8f", "infeasible": "#c1121f", "unknown": "#cbd5e1"}
_FIRST_CAGE_HUE = 205

# Lengths are in pixels.
_CELL, _MARGIN, _GAP, _LINE_HEIGHT = 28, 12, 20, 22
_TEXT_BASELINE, _SYMBOL_BASELINE = 13, 19
"""From the top of a line of text, and from the top of a cell."""
_PAGE_WIDTH = 900
"""Squares that would pass it go below, but two always stand side by side."""
_STRIP_WIDTH, _STRIP_HEIGHT, _LABEL_GAP, _LEGEND_STEP = 560, 16, 8, 110
_LEAST_RUN_WIDTH = 1.5
"""So that one value among many shows in a strip."""
_MARK_INSET = 3
"""Leaves the colour of a cage visible around the colour of a trade."""
_SYMBOL_FONT_SIZE = 15
_WORD_ROOM = 34
"""The font size times the characters of a bold word that still fits its cell."""
_LETTER = 8
"""A generous width for one character of a caption."""
_FIRST_WIDE_CHARACTER = "\u2e80"
"""The East Asian scripts start here, and take the width of two letters."""


def squares(figure: Figure) -> str:
    title, layers = one_line(figure.title), figure.panels()
    is_cube = figure.problem.board.dimension == 3
    groups = layers if is_cube else [[panel for (panel,) in layers]]  # each starts a new line
    has_captions = any(panel.caption for group in groups for panel in group)
    caption_height = _LINE_HEIGHT if has_captions else 0
    parts, y, right = [], _MARGIN, _MARGIN + _length(title)
    if title:
        parts.append(_text(_MARGIN, _MARGIN + 12, title, ' font-weight="600"'))
        y += _LINE_HEIGHT + 2
    step_down = caption_height + figure.problem.board.n * _CELL + _GAP
    for group in groups:
        x = _MARGIN
        for i, panel in enumerate(group):
            width = max(panel.n * _CELL, _length(panel.caption))
            if i >= 2 and x + width > _PAGE_WIDTH:
                x, y = _MARGIN, y + step_down
            if panel.caption:
                parts.append(_text(x, y + _TEXT_BASELINE, panel.caption, f' fill="{_FAINT_INK}"'))
            inside = "".join(_panel(panel, tinted=bool(figure.problem.board.cages)))
            parts.append(f'<g transform="translate({x} {y + caption_height})">{inside}</g>')
            right = max(right, x + width)
            x += width + _GAP
        y += step_down
    return _card(right + _MARGIN, y - _GAP + _MARGIN, title or figure.problem.name, parts)


def spectra(rows: Sequence[SpectrumRow]) -> str:
    left = 2 * _MARGIN + max((_length(one_line(row.name)) for row in rows), default=0)
    after_strip = left + _STRIP_WIDTH + _LABEL_GAP
    parts = []
    for i, (verdict, colour) in enumerate(_VERDICT_COLOURS.items()):
        x = left + _LEGEND_STEP * i
        parts.append(f'<path d="M{x} {_MARGIN}h12v12h-12z" fill="{colour}"/>')
        parts.append(_text(x + 18, _MARGIN + 11, verdict))
    for i, row in enumerate(rows, 1):
        y = _MARGIN + _LINE_HEIGHT * i
        baseline = y + _TEXT_BASELINE
        parts.append(_text(left - _MARGIN, baseline, one_line(row.name), ' text-anchor="end"'))
        parts.append(_text(after_strip, baseline, f"0–{row.top}", f' fill="{_FAINT_INK}"'))
        parts += _strip(row, left, y)
    right = after_strip + max((_length(f"0–{row.top}") for row in rows), default=0)
    height = 2 * _MARGIN + _LINE_HEIGHT * len(rows) + _STRIP_HEIGHT
    return _card(right + _MARGIN, height, "spectra", parts)


def _strip(row: SpectrumRow, left: int, y: int) -> Iterator[str]:
    value_width, by_verdict = _STRIP_WIDTH / (row.top + 1), row.by_verdict
    for verdict in ("feasible", "unknown", "infeasible"):  # the rare ones are drawn on top
        for first, last in runs(by_verdict[verdict]):
            width = max((last - first + 1) * value_width, _LEAST_RUN_WIDTH)
            x = left + min(first * value_width, _STRIP_WIDTH - width)
            values = f"{first}&#8211;{last}" if last > first else first
            yield (
                f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="{_STRIP_HEIGHT}" '
                f'fill="{_VERDICT_COLOURS[verdict]}"><title>{verdict}: {values}</title></rect>'
            )


def _card(width: int, height: int, title: str, parts: list[str]) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="system-ui,sans-serif" '
        f'font-size="13" fill="{_INK}"><title>{_escape(title)}</title>'
        f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>{"".join(parts)}</svg>\n'
    )


def _escape(text: str) -> str:
    return escape(text).encode("ascii", "xmlcharrefreplace").decode()


def _length(text: str) -> int:
    return sum(2 * _LETTER if c >= _FIRST_WIDE_CHARACTER else _LETTER for c in text)


def _text(x: int | str, y: int, text: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}"{attributes}>{_escape(text)}</text>'


def _panel(panel: Panel, tinted: bool) -> Iterator[str]:
    n, side = panel.n, panel.n * _CELL
    if tinted:
        lightness = 95 if panel.marks else 90  # paler behind marks
        for cage in range(n):
            cells = [cell for cell, part in enumerate(panel.regions[0]) if part == cage]
            hue = _FIRST_CAGE_HUE + cage * 360 // n
            yield _patches(n, cells, 0, f"hsl({hue},65%,{lightness}%)")
    if panel.outside:
        yield _patches(n, panel.outside, 0, _OUTSIDE_COLOUR)
    colours: dict[str, list[int]] = {}
    for cell, trade in panel.marks.items():
        colours.setdefault(_TRADE_COLOURS[(trade or 0) % len(_TRADE_COLOURS)], []).append(cell)
    inset = _MARK_INSET if tinted else 0
    yield from (_patches(n, cells, inset, colour) for colour, cells in colours.items())
    cell_lines = "".join(f"M{i} 0v{side}M0 {i}h{side}" for i in range(_CELL, side, _CELL))
    yield f'<path d="{cell_lines}" stroke="{_CELL_LINE_COLOUR}"/>'
    if len(panel.regions) > 1:
        dashed = f'stroke="{_MINOR_LINE_COLOUR}" stroke-width="1.5" stroke-dasharray="4 3"'
        yield f'<path d="{_borders(panel, MINOR)}" {dashed}/>'
    solid = f'stroke="{_INK}" stroke-width="2" stroke-linecap="square"'
    yield f'<path d="{_borders(panel, MAJOR)}" {solid}/>'
    size = min(_SYMBOL_FONT_SIZE, _WORD_ROOM // max(1, *map(len, panel.cells)))
    yield f'<g text-anchor="middle" font-size="{size}">{"".join(_symbols(panel))}</g>'


def _patches(n: int, cells: Sequence[int], inset: int, colour: str) -> str:
    side = _CELL - 2 * inset
    corners = ((cell % n * _CELL + inset, cell // n * _CELL + inset) for cell in cells)
    path = "".join(f"M{x} {y}h{side}v{side}h-{side}z" for x, y in corners)
    return f'<path d="{path}" fill="{colour}"/>'


def _borders(panel: Panel, weight: int) -> str:
    n = panel.n
    path: list[str] = []
    for i in range(n + 1):
        path += (
            f"M{a} {i * _CELL}H{b}"
            for a, b in _spans([panel.above(i, j) for j in range(n)], weight)
        )
        path += (
            f"M{i * _CELL} {a}V{b}" for a, b in _spans([panel.left(j, i) for j in range(n)], weight)
        )
    return "".join(path)


def _spans(weights: list[int], weight: int) -> list[tuple[int, int]]:
    found = runs(i for i, other in enumerate(weights) if other == weight)
    return [(first * _CELL, (last + 1) * _CELL) for first, last in found]


def _symbols(panel: Panel) -> Iterator[str]:
    n = panel.n
    for r in range(n):
        y, singles = r * _CELL + _SYMBOL_BASELINE, {}
        for c in range(n):
            x, word = c * _CELL + _CELL // 2, panel.cells[r * n + c]
            if r * n + c in panel.marks:
                yield _text(x, y, word, ' font-weight="700"')
                if trade := trade_name(panel.marks[r * n + c]):
                    yield _text(x + 12, y - 10, trade, ' font-size="8" text-anchor="end"')
            elif len(word) == 1 and word.isascii() and word.isalnum():
                singles[str(x)] = word
            elif word != ".":
                yield _text(x, y, word)
        if singles:  # one element places them all
            yield _text(" ".join(singles), y, "".join(singles.values()))

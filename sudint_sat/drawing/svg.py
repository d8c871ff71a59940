"""Pictures on a white card of their own, without ids or styles, so that any page can hold many."""

from collections.abc import Iterator, Sequence
from html import escape

from sudint_sat.drawing.figure import (
    HEADINGS,
    MAJOR,
    MINOR,
    Figure,
    Panel,
    SpectrumRow,
    one_line,
    trade_name,
)
from sudint_sat.model.ranges import runs

_INK, _FAINT, _HAIR, _SECOND = "#1f2937", "#6b7280", "#d1d5db", "#2563eb"
_TRADES = ("#fcd34d", "#93c5fd", "#86efac", "#f9a8d4", "#c4b5fd", "#fdba74", "#5eead4", "#d9f99d")
_OUTSIDE = "#eef0f3"
_VERDICTS = ("#2a9d8f", "#c1121f", "#cbd5e1")
_CELL, _MARGIN, _GAP, _LINE, _PAGE, _STRIP = 28, 12, 20, 22, 900, 560
_WORD_ROOM = 34
"""The font size times the characters of a bold word that still fits its cell."""
_LETTER = 8
"""A generous width for one character of a caption."""


def squares(figure: Figure) -> str:
    title, layers = one_line(figure.title), figure.panels()
    is_cube = figure.problem.board.dimension == 3
    shelves = layers if is_cube else [[panel for (panel,) in layers]]
    head = _LINE * any(panel.caption for shelf in shelves for panel in shelf)
    parts = [_text(_MARGIN, _MARGIN + 12, title, ' font-weight="600"')] if title else []
    y, right = _MARGIN + (_LINE + 2) * bool(title), _MARGIN + _length(title)
    side = figure.problem.board.n * _CELL
    for shelf in shelves:
        x = _MARGIN
        for i, panel in enumerate(shelf):
            width = max(panel.n * _CELL, _length(panel.caption))
            if i > 1 and x + width > _PAGE:
                x, y = _MARGIN, y + head + side + _GAP
            if panel.caption:
                parts.append(_text(x, y + 13, panel.caption, f' fill="{_FAINT}"'))
            inside = "".join(_panel(panel, tinted=bool(figure.problem.board.cages)))
            parts.append(f'<g transform="translate({x} {y + head})">{inside}</g>')
            right, x = max(right, x + width), x + width + _GAP
        y += head + side + _GAP
    return _card(right + _MARGIN, y - _GAP + _MARGIN, title or figure.problem.name, parts)


def spectra(rows: Sequence[SpectrumRow]) -> str:
    left = 2 * _MARGIN + max((_length(one_line(row.name)) for row in rows), default=0)
    parts = []
    for i, (verdict, colour) in enumerate(zip(HEADINGS[2:], _VERDICTS)):
        parts.append(f'<path d="M{left + 110 * i} {_MARGIN}h12v12h-12z" fill="{colour}"/>')
        parts.append(_text(left + 110 * i + 18, _MARGIN + 11, verdict))
    for i, row in enumerate(rows, 1):
        y = _MARGIN + _LINE * i
        parts.append(_text(left - _MARGIN, y + 13, one_line(row.name), ' text-anchor="end"'))
        parts.append(_text(left + _STRIP + 8, y + 13, f"0–{row.top}", f' fill="{_FAINT}"'))
        parts += _strip(row, left, y)
    right = left + _STRIP + 8 + max((_length(f"0–{row.top}") for row in rows), default=0)
    return _card(right + _MARGIN, 2 * _MARGIN + _LINE * len(rows) + 16, "spectra", parts)


def _strip(row: SpectrumRow, left: int, y: int) -> Iterator[str]:
    unit = _STRIP / (row.top + 1)
    # The rare verdicts come last and keep a least width, so that one value among many shows.
    for verdict in (0, 2, 1):
        for first, last in runs(row.sets[verdict]):
            width = max((last - first + 1) * unit, 1.5)
            x = left + min(first * unit, _STRIP - width)
            values = f"{first}&#8211;{last}" if last > first else first
            title = f"<title>{HEADINGS[2 + verdict]}: {values}</title>"
            yield (
                f'<rect x="{x:.1f}" y="{y}" width="{width:.1f}" height="16" '
                f'fill="{_VERDICTS[verdict]}">{title}</rect>'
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
    return sum(2 * _LETTER if c >= "\u2e80" else _LETTER for c in text)


def _text(x: int | str, y: int, text: str, attributes: str = "") -> str:
    return f'<text x="{x}" y="{y}"{attributes}>{_escape(text)}</text>'


def _panel(panel: Panel, tinted: bool) -> Iterator[str]:
    n, side = panel.n, panel.n * _CELL
    if tinted:
        for cage in range(n):
            cells = [cell for cell, part in enumerate(panel.regions[0]) if part == cage]
            yield _patches(
                n, cells, 0, f"hsl({cage * 360 // n + 205},65%,{95 if panel.marks else 90}%)"
            )
    if panel.outside:
        yield _patches(n, panel.outside, 0, _OUTSIDE)
    colours: dict[str, list[int]] = {}
    for cell, trade in panel.marks.items():
        colours.setdefault(_TRADES[(trade or 0) % len(_TRADES)], []).append(cell)
    yield from (_patches(n, cells, 3 * tinted, colour) for colour, cells in colours.items())
    hairs = "".join(f"M{i} 0v{side}M0 {i}h{side}" for i in range(_CELL, side, _CELL))
    yield f'<path d="{hairs}" stroke="{_HAIR}"/>'
    if len(panel.regions) > 1:
        dashed = f'stroke="{_SECOND}" stroke-width="1.5" stroke-dasharray="4 3"'
        yield f'<path d="{_borders(panel, MINOR)}" {dashed}/>'
    solid = f'stroke="{_INK}" stroke-width="2" stroke-linecap="square"'
    yield f'<path d="{_borders(panel, MAJOR)}" {solid}/>'
    size = min(15, _WORD_ROOM // max(1, *map(len, panel.cells)))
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
        y, singles = r * _CELL + 19, {}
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

"""Squares, with their boxes or cages, and the cells in which they differ."""

from collections.abc import Iterator, Sequence

from sudint_sat.drawing.figure import (
    MAJOR,
    MINOR,
    Figure,
    Panel,
    PartnerList,
    one_line,
    trade_name,
)
from sudint_sat.drawing.svg.card import (
    FAINT_INK,
    INK,
    LINE_HEIGHT,
    MARGIN,
    TEXT_BASELINE,
    card,
    heading_parts,
    length,
    text,
)
from sudint_sat.model.parts import with_short_layouts
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import runs

_CELL_LINE_COLOUR, _MINOR_LINE_COLOUR, _OUTSIDE_COLOUR = "#d1d5db", "#2563eb", "#eef0f3"
_DIAGONAL_COLOUR = "#be123c"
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
_FIRST_CAGE_HUE = 205

# Lengths are in pixels.
_CELL, _GAP = 28, 20
_SYMBOL_BASELINE = 19
"""From the top of a cell."""
_PAGE_WIDTH = 900
"""Squares that would pass it go below, but two always stand side by side."""
_MARK_INSET = 3
"""Leaves the colour of a cage visible around the colour of a trade."""
_RING_RADIUS = 11
"""A ring marks a given cell."""
_SYMBOL_FONT_SIZE = 15
_WORD_ROOM = 34
"""The font size times the characters of a bold word that still fits its cell."""


def squares(figure: Figure) -> str:
    key = (
        [figure.key("ringed: given symbols", "dotted: given as = or !")]
        if figure.problem.given and figure.squares
        else []
    )
    return _page(figure.problem, [one_line(figure.title), *key], figure.panels())


def partners(listed: PartnerList) -> str:
    name = with_short_layouts(listed.problem.name)
    title = f"Squares on {name} that agree with L, the last, in exactly t cells"
    return _page(listed.problem, [title, *listed.notes], listed.panels("t = {}".format))


def _page(problem: Problem, heading: Sequence[str], layers: list[list[Panel]]) -> str:
    is_cube = problem.board.dimension == 3
    groups = layers if is_cube else [[panel for (panel,) in layers]]  # each starts a new line
    has_captions = any(panel.caption for group in groups for panel in group)
    caption_height = LINE_HEIGHT if has_captions else 0
    parts, right, y = heading_parts(heading)
    step_down = caption_height + problem.board.n * _CELL + _GAP
    for group in groups:
        x = MARGIN
        for i, panel in enumerate(group):
            width = max(panel.n * _CELL, length(panel.caption))
            if i >= 2 and x + width > _PAGE_WIDTH:
                x, y = MARGIN, y + step_down
            if panel.caption:
                parts.append(text(x, y + TEXT_BASELINE, panel.caption, f' fill="{FAINT_INK}"'))
            inside = "".join(_panel(panel))
            parts.append(f'<g transform="translate({x} {y + caption_height})">{inside}</g>')
            right = max(right, x + width)
            x += width + _GAP
        y += step_down
    return card(right + MARGIN, y - _GAP + MARGIN, heading[0] or problem.name, parts)


def blank(panel: Panel) -> dict[str, str]:
    """The picture without its symbols: what lies under the marks, and what lies over them."""
    return {"under": "".join(_tints(panel, pale=True)), "over": "".join(_lines(panel))}


def _panel(panel: Panel) -> Iterator[str]:
    yield from _tints(panel, pale=bool(panel.marks))
    colours: dict[str, list[int]] = {}
    for cell, trade in panel.marks.items():
        colours.setdefault(_TRADE_COLOURS[(trade or 0) % len(_TRADE_COLOURS)], []).append(cell)
    inset = _MARK_INSET if panel.cages else 0
    yield from (_patches(panel.n, cells, inset, colour) for colour, cells in colours.items())
    yield from _lines(panel)
    size = min(_SYMBOL_FONT_SIZE, _WORD_ROOM // max(1, *map(len, panel.cells)))
    yield f'<g text-anchor="middle" font-size="{size}">{"".join(_symbols(panel))}</g>'


def _tints(panel: Panel, pale: bool) -> Iterator[str]:
    """The colours of the cages, and of the cells that a smaller square does not cover."""
    n, lightness = panel.n, 95 if pale else 90
    for cage in sorted(set(panel.cages)):
        cells = [cell for cell, part in enumerate(panel.cages) if part == cage]
        hue = _FIRST_CAGE_HUE + cage * 360 // n
        yield _patches(n, cells, 0, f"hsl({hue},65%,{lightness}%)")
    if panel.outside:
        yield _patches(n, panel.outside, 0, _OUTSIDE_COLOUR)


def _lines(panel: Panel) -> Iterator[str]:
    """Those between the cells, around the given ones, along the diagonals and around the units."""
    n, side = panel.n, panel.n * _CELL
    cell_lines = "".join(f"M{i} 0v{side}M0 {i}h{side}" for i in range(_CELL, side, _CELL))
    yield f'<path d="{cell_lines}" stroke="{_CELL_LINE_COLOUR}"/>'
    for cell, demand in panel.given.items():
        centre = f'cx="{cell % n * _CELL + _CELL // 2}" cy="{cell // n * _CELL + _CELL // 2}"'
        dashes = "" if isinstance(demand, int) else ' stroke-dasharray="2 3"'
        yield f'<circle {centre} r="{_RING_RADIUS}" fill="none" stroke="{FAINT_INK}"{dashes}/>'
    if panel.diagonals:
        faint = f'stroke="{_DIAGONAL_COLOUR}" stroke-width="5" stroke-opacity=".22"'
        yield f'<path d="M0 0L{side} {side}M0 {side}L{side} 0" {faint}/>'
    if len(panel.regions) > 1:
        dashed = f'stroke="{_MINOR_LINE_COLOUR}" stroke-width="1.5" stroke-dasharray="4 3"'
        yield f'<path d="{_borders(panel, MINOR)}" {dashed}/>'
    solid = f'stroke="{INK}" stroke-width="2" stroke-linecap="square"'
    yield f'<path d="{_borders(panel, MAJOR)}" {solid}/>'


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
                yield text(x, y, word, ' font-weight="700"')
                if trade := trade_name(panel.marks[r * n + c]):
                    yield text(x + 12, y - 10, trade, ' font-size="8" text-anchor="end"')
            elif len(word) == 1 and word.isascii() and word.isalnum():
                singles[str(x)] = word
            elif word != ".":
                yield text(x, y, word)
        if singles:  # one element places them all
            yield text(" ".join(singles), y, "".join(singles.values()))

"""Drawings for a terminal."""

from collections.abc import Sequence
from itertools import zip_longest

from sudint_sat.drawing.figure import (
    HEADINGS,
    MAJOR,
    Figure,
    Panel,
    PartnerList,
    SpectrumRow,
    one_line,
    trade_name,
)
from sudint_sat.drawing.tables import fits, table
from sudint_sat.model.parts import with_short_layouts

_GAP = 3
"""Spaces between squares that stand side by side."""
_COLOURS = (31, 34, 32, 35, 36, 33)
"""The ANSI codes of red, blue, green, magenta, cyan and yellow, for one trade after another."""
# By whether the vertical and the horizontal line are double. The place of a character in its string
# says which arms it has, in four binary digits: up, down, left, right.
_JOINTS = {
    (False, False): " ───│┌┐┬│└┘┴│├┤┼",
    (False, True): " ═══│╒╕╤│╘╛╧│╞╡╪",
    (True, False): " ───║╓╖╥║╙╜╨║╟╢╫",
    (True, True): " ═══║╔╗╦║╚╝╩║╠╣╬",
}
_DIAGONAL_SIGNS = {
    (False, False): "  ",
    (True, False): "`╲",
    (False, True): "'╱",
    (True, True): '"╳',
}
"""What stands before a symbol, by the diagonals through its cell: in ASCII, and in Unicode."""
_PLAIN_SIGNS = str.maketrans("×–—−", "x---")
_LEGEND = "The square after each t agrees in exactly t cells with L, which is the last."

Block = list[tuple[str, int]]
"""Lines, each with its width on the screen, which colour codes do not add to."""


def squares(figure: Figure, colour: bool, unicode: bool, width: int) -> str:
    layers = figure.panels()
    marks = [trade for panels in layers for panel in panels for trade in panel.marks.values()]
    mark_width = max((1 + len(trade_name(trade)) for trade in set(marks)), default=0)
    blocks = [[_block(p, mark_width, colour, unicode) for p in panels] for panels in layers]
    if figure.problem.board.dimension == 2:
        blocks = [[block for (block,) in blocks]]
    groups = [group for together in blocks for group in _wrapped(together, width)]
    heading = filter(
        None, [_showable(one_line(figure.title), unicode), f"board: {figure.problem.name}"]
    )
    return "\n\n".join(["\n".join(heading), *map(_side_by_side, groups)]) + "\n"


def spectra(rows: Sequence[SpectrumRow], unicode: bool, width: int | None) -> str:
    """A line for each. A single one that is too wide is turned, to a line for each heading."""
    lines = [HEADINGS, *([_showable(f, unicode) for f in row.fields("–")] for row in rows)]
    if width and len(rows) == 1:
        lines[1] = list(map(with_short_layouts, lines[1]))
        if not fits(lines, width):
            return table(list(zip(*lines)), width)
    return table(lines, width, numeric={HEADINGS.index("cells")})


def partners(listed: PartnerList) -> str:
    """As in the paper's appendix: a square to a line, after its value."""
    lines = [f"# {note}" for note in (f"board: {listed.problem.name}", _LEGEND, *listed.notes)]
    lines += (
        f"\n{square}" if t is None else f"{t}: {square}" for t, square in listed.in_one_line()
    )
    return "\n".join(lines) + "\n"


def _showable(text: str, unicode: bool) -> str:
    if unicode or text.isascii():
        return text
    return text.translate(_PLAIN_SIGNS).encode("ascii", "backslashreplace").decode()


def _block(panel: Panel, mark_width: int, colour: bool, unicode: bool) -> Block:
    n = panel.n
    words = [_showable(word, unicode) for word in panel.cells]
    size = max(map(len, words)) + bool(panel.given)  # with any opening bracket
    words = [panel.brackets(cell)[:1] + word for cell, word in enumerate(words)]
    has_starred_bracket = any(cell in panel.marks for cell in panel.given)
    mark_width = mark_width + has_starred_bracket or int(bool(panel.given))
    # Only the gaps in which some line runs take up room.
    columns = {c for c in range(n + 1) if any(panel.left(r, c) for r in range(n))}
    # A space or a diagonal stands before a symbol, and after it room for marks or before a line.
    after = [mark_width or int(panel.diagonals or c + 1 in columns) for c in range(n)]
    widths = [1 + size + room for room in after]
    lines = []
    for r in range(n + 1):
        if any(panel.above(r, c) for c in range(n)):
            parts = [_stroke(panel, panel.above(r, c), unicode) * widths[c] for c in range(n)]
            joints = {c: _joint(panel, r, c, unicode) for c in columns}
            lines.append("".join(joints.get(c, "") + part for c, part in enumerate([*parts, ""])))
        if r < n:
            parts = [
                _DIAGONAL_SIGNS[panel.diagonals_through(r * n + c)][unicode]
                + _cell(panel, r * n + c, words[r * n + c].rjust(size), widths[c] - 1, colour)
                for c in range(n)
            ]
            bars = {c: _bar(panel, panel.left(r, c), unicode) for c in columns}
            lines.append("".join(bars.get(c, "") + part for c, part in enumerate([*parts, ""])))
    caption = _showable(panel.caption, unicode)
    return [(caption, len(caption)), *((line, len(lines[0])) for line in lines)]


def _cell(panel: Panel, cell: int, word: str, width: int, colour: bool) -> str:
    closing = panel.brackets(cell)[1:]
    if cell not in panel.marks:
        return (word + closing).ljust(width)
    trade = panel.marks[cell]
    word += "*" + trade_name(trade) + closing
    code = _COLOURS[(trade or 0) % len(_COLOURS)]
    painted = f"\x1b[1;{code}m{word}\x1b[0m" if colour else word
    return painted + " " * (width - len(word))


def _is_double(panel: Panel, weight: int) -> bool:
    return weight == MAJOR and len(panel.regions) > 1


def _stroke(panel: Panel, weight: int, unicode: bool) -> str:
    if not weight:
        return " "
    single, double = ("─", "═") if unicode else ("-", "=")
    return double if _is_double(panel, weight) else single


def _bar(panel: Panel, weight: int, unicode: bool) -> str:
    if not weight:
        return " "
    if not unicode:
        return "|" if weight == MAJOR else ":"
    return "║" if _is_double(panel, weight) else "│"


def _joint(panel: Panel, r: int, c: int, unicode: bool) -> str:
    up = panel.left(r - 1, c) if r else 0
    down = panel.left(r, c) if r < panel.n else 0
    left = panel.above(r, c - 1) if c else 0
    right = panel.above(r, c) if c < panel.n else 0
    arms = (8 if up else 0) + (4 if down else 0) + (2 if left else 0) + (1 if right else 0)
    joint = _JOINTS[_is_double(panel, max(up, down)), _is_double(panel, max(left, right))][arms]
    return joint if unicode else {" ": " ", "─": "-", "│": "|"}.get(joint, "+")


def _width(block: Block) -> int:
    return max(width for _, width in block)


def _wrapped(blocks: list[Block], width: int) -> list[list[Block]]:
    """The blocks in groups that fit side by side."""
    groups: list[list[Block]] = []
    used = 0
    for block in blocks:
        if not groups or used + _width(block) > width:
            groups.append([])
            used = 0
        groups[-1].append(block)
        used += _width(block) + _GAP
    return groups


def _side_by_side(group: list[Block]) -> str:
    widths = [_width(block) + _GAP for block in group]
    lines = (
        "".join(text + " " * (width - used) for (text, used), width in zip(parts, widths)).rstrip()
        for parts in zip_longest(*group, fillvalue=("", 0))
    )
    return "\n".join(filter(None, lines))

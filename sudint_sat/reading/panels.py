"""Framed drawings that stand side by side, rewritten one below the other."""

import re
from collections.abc import Iterable, Iterator

from sudint_sat.reading.source import Line

_TOP = re.compile(r"[┌╔┏+][-=─═━][-=+─═━┬╤╥╦┯┳]*+[┐╗┓]?")
_FRAMED = re.compile(r"\s*+[|+\u2500-\u257f].*[|+\u2500-\u257f]\s*+")


def unstacked(lines: Iterable[Line]) -> Iterator[Line]:
    """The lines, with each drawing whole and below its own caption."""
    above: Line = (1, "")
    starts: list[int] = []
    panels: list[list[Line]] = []
    for number, text in lines:
        if panels and _FRAMED.fullmatch(text):
            _share(panels, starts, (number, text))
            continue
        for panel in panels:
            yield from panel
        panels = []
        starts = [] if _FRAMED.fullmatch(above[1]) else _starts(text)
        if len(starts) < 2:
            yield above
            above = number, text
            continue
        panels = [[] for _ in starts]
        if all(not above[1][start - 2 : start].strip() for start in starts[1:]):
            _share(panels, starts, above)
        else:
            yield above
        _share(panels, starts, (number, text))
        above = number, ""
    for panel in panels:
        yield from panel
    yield above


def _starts(text: str) -> list[int]:
    """The column at which each frame starts, if the line is the top of some frames."""
    if not _TOP.match(text.lstrip()) or _TOP.sub("", text).strip():
        return []
    return [top.start() for top in _TOP.finditer(text)]


def _share(panels: list[list[Line]], starts: list[int], line: Line) -> None:
    number, text = line
    for i, start in enumerate(starts):
        if start >= len(text):
            break
        end = starts[i + 1] if i + 1 < len(starts) else None
        panels[i].append((number, text[start if i else 0 : end]))

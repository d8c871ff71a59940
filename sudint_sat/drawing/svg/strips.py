"""Spectra: each is a strip over an axis of t, with a label above every run that is not feasible."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import NamedTuple

from sudint_sat.drawing.figure import VERDICTS, SpectrumRow, one_line
from sudint_sat.drawing.svg.card import (
    FAINT_INK,
    LINE_HEIGHT,
    MARGIN,
    TEXT_BASELINE,
    card,
    heading_parts,
    length,
    text,
)
from sudint_sat.model.parts import with_short_layouts
from sudint_sat.model.ranges import runs

_COLOURS = {"feasible": "#2a9d8f", "infeasible": "#c1121f", "unknown": "#cbd5e1"}
_LABEL_COLOURS = {"infeasible": _COLOURS["infeasible"], "unknown": FAINT_INK}
_CENTRED = ' text-anchor="middle"'

# Lengths are in pixels.
_WIDTH, _HEIGHT = 560, 16
"""Of a strip. It is wider if its labels need the room."""
_LEAST_RUN_WIDTH = 1.5
"""So that one value among many shows."""
_LABEL_GAP, _POINTER_HEIGHT, _TICK_HEIGHT, _LEAST_TICK_GAP = 8, 10, 4, 56
_ABOVE_STRIP = TEXT_BASELINE + _POINTER_HEIGHT + _TICK_HEIGHT
_ROW_HEIGHT = _ABOVE_STRIP + _HEIGHT + _TICK_HEIGHT + LINE_HEIGHT
_SWATCH, _LEGEND_STEP = 12, 110


class _Run(NamedTuple):
    first: int
    last: int
    verdict: str

    @property
    def label(self) -> str:
        return f"{self.first}–{self.last}" if self.last > self.first else str(self.first)

    @property
    def room(self) -> int:
        return length(self.label) + _LABEL_GAP


def spectra(rows: Sequence[SpectrumRow], heading: Sequence[str] = ()) -> str:
    names = [one_line(row.name) for row in rows]
    if len(rows) == 1:  # the name needs no column, and need not tell it from others
        heading, names = heading or [with_short_layouts(names[0])], [""]
    parts, right, y = heading_parts(heading)
    left = 2 * MARGIN + max(map(length, names), default=0)
    width = max([_WIDTH, *(sum(run.room for run in _labelled_runs(row)) for row in rows)])
    parts += _legend(rows, left, y)
    y += LINE_HEIGHT
    for row, name in zip(rows, names):
        strip = _Strip(row, left, y + _ABOVE_STRIP, width)
        parts.append(text(left - MARGIN, strip.y + TEXT_BASELINE, name, ' text-anchor="end"'))
        parts += [*strip.colours(), *strip.labels(), *strip.axis()]
        y += _ROW_HEIGHT
    right = max([right, *(left + width + length(f"{row.top} t") for row in rows)])
    return card(right + MARGIN, y + MARGIN, heading[0] if heading else "spectra", parts)


def _runs(row: SpectrumRow, verdicts: Sequence[str]) -> list[_Run]:
    by_verdict = dict(zip(VERDICTS, row.sets))
    return [_Run(a, b, verdict) for verdict in verdicts for a, b in runs(by_verdict[verdict])]


def _labelled_runs(row: SpectrumRow) -> list[_Run]:
    return sorted(_runs(row, list(_LABEL_COLOURS)))


def _legend(rows: Sequence[SpectrumRow], left: int, y: int) -> Iterator[str]:
    shown = [name for i, name in enumerate(_COLOURS) if any(row.sets[i] for row in rows)]
    for x, verdict in zip(count(left, _LEGEND_STEP), shown):
        swatch = f"M{x} {y + TEXT_BASELINE}h{_SWATCH}v-{_SWATCH}h-{_SWATCH}z"
        yield f'<path d="{swatch}" fill="{_COLOURS[verdict]}"/>'
        yield text(x + _SWATCH + _LABEL_GAP, y + TEXT_BASELINE, verdict)


@dataclass(frozen=True)
class _Strip:
    row: SpectrumRow
    left: int
    y: int
    width: int

    @cached_property
    def _value_width(self) -> float:
        return self.width / (self.row.top + 1)

    def _middle(self, first: int, last: int) -> float:
        return round(self.left + (first + last + 1) / 2 * self._value_width, 1)

    def colours(self) -> Iterator[str]:
        """Values that were not asked for stay white, within the frame."""
        frame = f"M{self.left} {self.y}h{self.width}v{_HEIGHT}h-{self.width}z"
        yield f'<path d="{frame}" fill="none" stroke="{_COLOURS["unknown"]}"/>'
        for run in _runs(self.row, ("feasible", "unknown", "infeasible")):  # the rare ones on top
            width = max((run.last - run.first + 1) * self._value_width, _LEAST_RUN_WIDTH)
            x = self.left + min(run.first * self._value_width, self.width - width)
            values = run.label.replace("–", "&#8211;")
            yield (
                f'<rect x="{x:.1f}" y="{self.y}" width="{width:.1f}" height="{_HEIGHT}" '
                f'fill="{_COLOURS[run.verdict]}"><title>{run.verdict}: {values}</title></rect>'
            )

    def labels(self) -> Iterator[str]:
        """Each stands above its run, as nearly as its neighbours allow, and points at it."""
        labelled, edge, starts = _labelled_runs(self.row), float(self.left), []
        for run in labelled:
            starts.append(max(edge, self._middle(run.first, run.last) - run.room / 2))
            edge = starts[-1] + run.room
        edge = self.left + self.width
        for run, start in zip(reversed(labelled), reversed(starts)):
            edge = min(start, edge - run.room)
            x, colour = round(edge + run.room / 2, 1), _LABEL_COLOURS[run.verdict]
            pointer = (
                f"M{x} {self.y - _POINTER_HEIGHT}L{self._middle(run.first, run.last)} {self.y}"
            )
            yield f'<path d="{pointer}" stroke="{colour}"/>'
            baseline = self.y - _POINTER_HEIGHT - _TICK_HEIGHT
            yield text(x, baseline, run.label, f'{_CENTRED} fill="{colour}"')

    def axis(self) -> Iterator[str]:
        """Ticks at round values, and at the top."""
        top, y = self.row.top, self.y + _HEIGHT
        steps = (digit * 10**power for power in count() for digit in (1, 2, 5))
        least_gap = 0 if self._value_width > length(f"{top} ") else _LEAST_TICK_GAP
        step = next(step for step in steps if step * self._value_width >= least_gap)
        rounds = [t for t in range(0, top, step) if (top - t) * self._value_width >= least_gap]
        for t in [*rounds, top]:
            x = self._middle(t, t)
            yield f'<path d="M{x} {y}v{_TICK_HEIGHT}" stroke="{FAINT_INK}"/>'
            yield text(
                x, y + _TICK_HEIGHT + TEXT_BASELINE, str(t), f'{_CENTRED} fill="{FAINT_INK}"'
            )
        after = self.left + self.width + _LABEL_GAP
        yield text(after, self.y + TEXT_BASELINE, "t", ' font-style="italic"')

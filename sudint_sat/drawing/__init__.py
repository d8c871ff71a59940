"""Squares and spectra as text, CSV, LaTeX and SVG. Each format is imported when first used."""

from collections.abc import Sequence
from typing import Literal

from sudint_sat.drawing.figure import Figure, PartnerList, SpectrumRow, trade_name

__all__ = [
    "DEFAULT_WIDTH",
    "Figure",
    "Format",
    "PartnerList",
    "SpectrumRow",
    "draw",
    "draw_partners",
    "draw_spectra",
    "trade_name",
]

Format = Literal["text", "csv", "latex", "svg"]
DEFAULT_WIDTH = 100
"""The columns that text may fill when it does not go to a terminal."""


def draw(
    figure: Figure,
    format: Format,
    *,
    colour: bool = False,
    unicode: bool = True,
    width: int = DEFAULT_WIDTH,
) -> str:
    """The figure, ending in a newline. The keywords describe the terminal, so concern only text."""
    if format == "text":
        from sudint_sat.drawing import text

        return text.squares(figure, colour, unicode, width)
    if format == "csv":
        from sudint_sat.drawing import csv

        return csv.squares(figure)
    if format == "latex":
        from sudint_sat.drawing import latex

        return latex.squares(figure)
    from sudint_sat.drawing import svg

    return svg.squares(figure)


def draw_partners(listed: PartnerList, format: Format) -> str:
    """One square and its partners, ending in a newline."""
    from sudint_sat.drawing import csv, latex, svg, text

    ways = {
        "text": text.partners,
        "csv": csv.partners,
        "latex": latex.partners,
        "svg": svg.partners,
    }
    return ways[format](listed)


def draw_spectra(
    rows: Sequence[SpectrumRow],
    format: Format,
    *,
    unicode: bool = True,
    width: int | None = None,
    heading: Sequence[str] = (),
) -> str:
    """A table of spectra, ending in a newline. Text keeps to a width; pictures take a heading."""
    if format == "text":
        from sudint_sat.drawing import text

        return text.spectra(rows, unicode, width)
    if format == "csv":
        from sudint_sat.drawing import csv

        return csv.spectra(rows)
    if format == "latex":
        from sudint_sat.drawing import latex

        return latex.spectra(rows, heading)
    from sudint_sat.drawing import svg

    return svg.spectra(rows, heading)

"""Squares and spectra as text, CSV, LaTeX and SVG. Each format is imported when first used."""

from collections.abc import Sequence
from typing import Literal

from sudint_sat.drawing.figure import Figure, PartnerList, SpectrumRow, trade_name
from sudint_sat.model.errors import InputError

__all__ = [
    "DEFAULT_WIDTH",
    "PICTURES",
    "Figure",
    "Format",
    "PartnerList",
    "SpectrumRow",
    "draw",
    "draw_partners",
    "draw_spectra",
    "require_drawable",
    "trade_name",
]

Format = Literal["text", "csv", "latex", "svg", "fragment", "one-line"]
"""The last two are LaTeX for \\input: any drawing, and a list with a square to a line."""
PICTURES = ("latex", "svg", "fragment", "one-line")
MAX_PICTURE_CELLS = 32**4
"""In all the squares of one picture, which then takes some 50 MB as SVG, or 1,000 pages."""
DEFAULT_WIDTH = 100
"""The columns that text may fill when it does not go to a terminal."""


def require_drawable(cells: int, format: str) -> None:
    """Refuse a picture whose squares have so many cells that nobody could look at it."""
    if format in PICTURES and cells > MAX_PICTURE_CELLS:
        raise InputError(
            f"these squares have {cells:,} cells, past the limit of {MAX_PICTURE_CELLS:,} cells "
            "for SVG and LaTeX; use --format csv or --json"
        )


def draw(
    figure: Figure,
    format: Format,
    *,
    colour: bool = False,
    unicode: bool = True,
    width: int = DEFAULT_WIDTH,
) -> str:
    """The figure, ending in a newline. The keywords describe the terminal, so concern only text."""
    require_drawable(sum(map(len, figure.squares)), format)
    if format == "text":
        from sudint_sat.drawing import text

        return text.squares(figure, colour, unicode, width)
    if format == "csv":
        from sudint_sat.drawing import csv

        return csv.squares(figure)
    if format in ("latex", "fragment"):
        from sudint_sat.drawing import latex

        return latex.squares(figure, as_fragment=format == "fragment")
    from sudint_sat.drawing import svg

    return svg.squares(figure)


def draw_partners(listed: PartnerList, format: Format) -> str:
    """One square and its partners, ending in a newline."""
    from sudint_sat.drawing import csv, latex, svg, text

    ways = {
        "text": text.partners,
        "csv": csv.partners,
        "latex": latex.partners,
        "fragment": latex.partners,
        "one-line": latex.partners_in_lines,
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
    if format in ("latex", "fragment"):
        from sudint_sat.drawing import latex

        return (latex.spectra if format == "latex" else latex.spectra_fragment)(rows, heading)
    from sudint_sat.drawing import svg

    return svg.spectra(rows, heading)

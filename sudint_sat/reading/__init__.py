"""Squares, cage layouts and tables of spectra, read as people save and paste them.

A file becomes text (`source`); LaTeX, lists and side-by-side drawings become plain lines (`latex`,
`lists`, `panels`); lines become rows (`rows`), and rows become square arrays (`sketches`).
"""

from sudint_sat.reading.grids import (
    Grid,
    GridFile,
    fault,
    parse_grids,
    read_grids,
    require_same_symbols,
)
from sudint_sat.reading.layouts import parse_layout, read_layout
from sudint_sat.reading.spectra import parse_spectra

__all__ = [
    "Grid",
    "GridFile",
    "fault",
    "parse_grids",
    "parse_layout",
    "parse_spectra",
    "read_grids",
    "read_layout",
    "require_same_symbols",
]

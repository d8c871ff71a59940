"""Squares, puzzles, cage layouts and tables of spectra, read as people save and paste them.

A square is found by what it is, an array that is latin, and not by how its lines look:

    containers, source            clean text out of bytes
    junk, refusals                texts that have no square, or whose cells would be misread
    json_text, notations, latex   plain lines out of other programs' syntax
    cells, symbols                each line cut into cells, and what a cell stands for
    plain, triples, names         1. exact parsers for the plain forms, valid or not
    alphabets, rows, finder       2. latin arrays in any other text
    leftovers                     3. the rule for all that remains, which refuses when in doubt
    squares, account              those three parts in order, and what they skipped
    grids, faults, layouts, walls what the arrays mean, and on which of the `boards`
    puzzles, givens               an array with blanks and marks, and what it asks of each cell

`cpsat_answers` stands apart: it reads what CP-SAT gives back, for `import`.
"""

from sudint_sat.reading.faults import fault
from sudint_sat.reading.grids import Grid, GridFile, parse_grids, read_grids, require_same_symbols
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

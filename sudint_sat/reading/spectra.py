"""Tables of spectra, as text, CSV or LaTeX."""

import re

from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.ranges import members
from sudint_sat.model.text import quoted
from sudint_sat.reading.source import Misread, naming, tidy

Spectrum = tuple[str, int, list[int], list[int], list[int]]
"""A board's name, its number of cells, and the feasible, infeasible and unknown values."""

MAX_VALUES = 8 * MAX_CELLS
_HEADER = re.compile(r"board\W+cells\W+feasible\W+infeasible\W+unknown", re.IGNORECASE)
_GAP = r"""[\s,;&"\\]"""
_SET = rf"{_GAP}*\{{([^{{}}]*)\}}"
_VALUES = re.compile(rf"{_GAP}(\d{{1,9}}){_SET * 3}{_GAP}*$")
_DAMAGED_ROW = re.compile(rf"\d{_GAP}+\{{[^{{}}]*\}}{_GAP}+\{{")
_RUN = re.compile(r"(\d{1,9})(?:\s*(?:--?|–)\s*(\d{1,9}))?")
_ESCAPE = re.compile(r"\\texttt\{\\symbol\{(\d{1,3})\}\}|\\([#$%&])|(?:\\allowbreak)?\{\}")


def parse_spectra(text: str, source: str = "table") -> list[Spectrum]:
    """The rows of a table of spectra.

    >>> parse_spectra('board,cells,feasible,infeasible,unknown\\nlatin:2,4,"{0, 4}",{1-3},{}')
    [('latin:2', 4, [0, 4], [1, 2, 3], [])]
    """
    with naming(source):
        text = re.sub(r"\\(?:raggedright|ttfamily|tabularnewline)\b", "", tidy(text))
        header = _HEADER.search(text)
        if not header:
            raise Misread(1, "found no heading board, cells, feasible, infeasible, unknown")
        table: list[Spectrum] = []
        room = MAX_VALUES
        for number, line in enumerate(text.split("\n"), 1):
            if values := _VALUES.search(line):
                top = int(values[1])
                sets = [_runs(values[i], top, number) for i in (2, 3, 4)]
                room -= sum(last - first + 1 for runs in sets for first, last in runs)
                if room < 0:
                    raise Misread(number, f"the table is past the limit of {MAX_VALUES:,} values")
                feasible, infeasible, unknown = map(members, sets)
                name = _name(line[: values.start()].strip(), header[0])
                table.append((name, top, feasible, infeasible, unknown))
            elif _DAMAGED_ROW.search(line):
                raise Misread(number, "a row needs a name, a number of cells and three sets")
        return table


def _runs(text: str, top: int, line: int) -> list[tuple[int, int]]:
    runs = []
    for part in filter(None, (part.strip("\\ ") for part in text.split(","))):
        run = _RUN.fullmatch(part)
        if not run or not int(run[1]) <= int(run[2] or run[1]) <= top:
            raise Misread(line, f"{quoted(part)} is not a value or a run within 0 to {top}")
        runs.append((int(run[1]), int(run[2] or run[1])))
    return runs


def _name(field: str, header: str) -> str:
    if "&" in header:
        field = field.removesuffix("&").strip()
        return _ESCAPE.sub(lambda m: chr(int(m[1])) if m[1] else m[2] or "", field)
    if "," in header or ";" in header:
        field = field.rstrip(",;")
        if field.startswith('"'):
            field = field[1:-1].replace('""', '"')
        return re.sub("^'(?=[-=+@'])", "", field)
    return field

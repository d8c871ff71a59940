"""The page: a strip for each spectrum, and a gallery for each census."""

import json
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from sudint_sat.drawing import Figure, SpectrumRow, draw
from sudint_sat.model.board import Board
from sudint_sat.model.parts import with_short_layouts
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.version import __version__
from sudint_sat.report.entries import Entry, is_layout
from sudint_sat.studies.census import grouped

GALLERY_SIZE = 108
"""The layouts that are drawn for one order: room for all 107 Pentadoku tilings."""
MAGNIFIED, MAGNIFIED_FOR_MORE = {2: 16, 3: 24}, 44
"""By the number of squares, how many of the highest values get a strip that shows the gaps."""
SECTIONS = (
    "Sudoku types",
    "Latin squares",
    "Three Sudoku squares",
    "Three latin squares",
    "Four Sudoku squares",
    "Four latin squares",
    "Several partitions",
    "Beyond the paper",
    "Identities",
    "Given cells",
    "Given squares",
)
"""In the order of the page."""


def page(entries: Sequence[Entry]) -> str:
    spectra = sorted((e for e in entries if not is_layout(e.problem)), key=_order_on_page)
    layouts: dict[int, dict[str, SpectrumRow]] = {}
    for entry in entries:
        if is_layout(entry.problem):
            layouts.setdefault(entry.problem.board.n, {})[entry.row.name] = entry.row
    sections = (part for n in sorted(layouts) for part in _census(n, list(layouts[n].values())))
    decided = sum(len(e.row.feasible) + len(e.row.infeasible) for e in entries)
    latin: dict[Problem, set[int]] = {}
    for entry in spectra:
        if entry.problem.board.is_latin:
            latin.setdefault(entry.problem, set()).update(entry.row.feasible)
    resources = files(__package__)
    return Template(resources.joinpath("page.html").read_text("utf-8")).substitute(
        style=resources.joinpath("page.css").read_text("utf-8"),
        script=resources.joinpath("page.js").read_text("utf-8"),
        lead=f"{decided:,} values from {len(entries):,} certificates, all accepted by the checker",
        data=json.dumps([_data(entry, latin) for entry in spectra]).replace("<", "\\u003c"),
        census="\n".join(sections),
        version=__version__,
    )


def _section(entry: Entry) -> str:
    problem, board = entry.problem, entry.problem.board
    if problem.given:
        return "Given cells"
    if board.identities:
        return "Identities"
    if entry.note or problem.grid:
        return "Given squares"
    number = None if problem.common else {3: "Three", 4: "Four"}.get(problem.square_count)
    if number and (board.is_latin or _is_sudoku(problem)):
        return f"{number} {'Sudoku' if board.boxes else 'latin'} squares"
    if problem.square_count == board.dimension == 2 and len(board.parts) > 1:
        return "Several partitions"
    if problem.square_count > 2 or problem.inner or not board.is_ordinary:
        return "Beyond the paper"
    return "Sudoku types" if board.boxes else "Latin squares"


def _is_sudoku(problem: Problem) -> bool:
    return problem.board.is_ordinary and bool(problem.board.boxes) and not problem.inner


def _order_on_page(entry: Entry) -> tuple[Any, ...]:
    problem, board = entry.problem, entry.problem.board
    kind = problem.square_count, bool(problem.inner), board.dimension
    return (
        SECTIONS.index(_section(entry)),
        kind,
        board.identities,
        board.n,
        board.boxes,
        problem.top,
    )


def _data(entry: Entry, latin: dict[Problem, set[int]]) -> dict[str, Any]:
    """`latin` has the values that the page's latin squares attain, to mark where boxes cost one."""
    problem = entry.problem
    attained = latin.get(replace(problem, board=Board(problem.board.n)), set())
    return {
        "section": _section(entry),
        "board": shlex.quote(problem.name),
        "label": with_short_layouts(problem.title),
        "options": problem.title.removeprefix(problem.name),
        "top": problem.top,
        "note": f"{entry.note} {problem.legend}".strip(),
        "spans": entry.spans,
        "magnified": MAGNIFIED.get(problem.square_count, MAGNIFIED_FOR_MORE),
        "latinOnly": sorted(attained & set(entry.row.infeasible)) if _is_sudoku(problem) else [],
        "pictures": entry.pictures,
    }


def _census(n: int, rows: list[SpectrumRow]) -> Iterator[str]:
    groups = grouped(rows)
    yield f"<section><h2>Jigsaw layouts of order {n}</h2>"
    yield f"<details><summary>{len(rows):,} layouts in these certificates, by what they miss"
    yield "</summary><table><tr><th>layouts<th>missing"
    yield from (f"<tr><td>{len(group):,}<td>{escape(key)}" for key, group in groups.items())
    yield "</table></details>"
    shown = sorted(rows, key=lambda row: (not row.feasible, len(row.feasible)))[:GALLERY_SIZE]
    if len(shown) < len(rows):
        yield f"<p>The {len(shown)} with the fewest values, among those that have a square.</p>"
    yield '<div class="gallery">'
    for row in shown:
        picture = draw(Figure(parse_problem(row.name), []), "svg")
        caption = braces(row.feasible) if row.feasible or row.unknown else "no square"
        if row.unknown:
            caption += f"; unknown {braces(row.unknown)}"
        command = f"<code>sudint spectrum {escape(row.name)}</code>"
        yield f"<figure>{picture}<figcaption>{caption}{command}</figcaption></figure>"
    yield "</div></section>"

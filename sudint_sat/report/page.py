"""The page: a section for each family, the data of the questions, and the scripts."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

from sudint_sat.model.board import Board
from sudint_sat.model.problem import Problem
from sudint_sat.model.text import counted
from sudint_sat.model.version import __version__
from sudint_sat.report import galleries
from sudint_sat.report.entries import MAX_DRAWN_CELLS, Entry, packed
from sudint_sat.report.families import FAMILIES, JIGSAWS, NOTED, Family, family_of
from sudint_sat.report.questions import Question, gathered

SCRIPTS = ("elements", "evidence", "squares", "strips", "galleries", "address", "answer", "page")
"""Each uses only those before it."""


def page(entries: Mapping[Path, Sequence[Entry]], verified: bool = False) -> str:
    """The HTML for the entries of these files, which the verified checker may have accepted."""
    questions = sorted(gathered(entries), key=_order_on_page)
    layouts = [each for each in questions if galleries.is_layout(each)]
    rows = [each for each in questions if not galleries.is_layout(each)]
    kept = rows + galleries.kept(layouts)
    numbers = {each.link: number for number, each in enumerate(kept)}
    sections = {}
    for family in FAMILIES:
        own = [numbers[each.link] for each in rows if family_of(each.problem, each.note) == family]
        content = [_strips(family, own)] if own else []
        if family == JIGSAWS:
            content += galleries.galleries(layouts, numbers)
        if content:
            sections[family] = "\n".join([*_introduction(family), *content, "</section>"])
    decided = sum(len(q.values("feasible")) + len(q.values("infeasible")) for q in questions)
    return Template(_static("page.html")).substitute(
        style=_static("page.css"),
        script="\n".join(_static(f"{name}.js") for name in SCRIPTS),
        values=counted(decided, "value", ","),
        certificates=counted(sum(map(len, entries.values())), "certificate", ","),
        checker="A checker that is proved sound in Coq" if verified else "An independent checker",
        contents="".join(f'<li><a href="#{each.anchor}">{each.title}</a>' for each in sections),
        sections="\n".join(sections.values()),
        most_drawn=f"{MAX_DRAWN_CELLS:,}",
        data=json.dumps(_data(kept)),
        version=__version__,
    )


def _static(name: str) -> str:
    return (files(__package__) / "static" / name).read_text("utf-8")


def _order_on_page(question: Question) -> tuple[Any, ...]:
    problem, board = question.problem, question.problem.board
    kind = problem.square_count, problem.common, board.identities
    return kind, board.n, board.boxes, problem.top, question.label, question.link


def _introduction(family: Family) -> Iterator[str]:
    yield f'<section id="{family.anchor}"><button class="up">↑ contents</button>'
    yield f"<h2>{family.title}</h2><p>{escape(family.about)}</p>"
    if family.theorem:
        yield f'<p class="theorem"><b>Theorem.</b> {escape(family.theorem)}</p>'
    else:
        yield '<p class="hint">No general theorem is claimed for this section.</p>'


def _strips(family: Family, numbers: Sequence[int]) -> str:
    listed = " ".join(map(str, numbers))
    return f'<div class="rows" data-questions="{listed}" data-magnified="{family.magnified}"></div>'


def _data(questions: Sequence[Question]) -> dict[str, Any]:
    """The questions are unpacked as the page opens, and a piece of evidence when it is needed."""
    evidence = list(dict.fromkeys(source.evidence for each in questions for source in each.sources))
    places = {piece: place for place, piece in enumerate(evidence)}
    latin = dict[Problem, frozenset[int]]()
    for each in questions:
        if each.problem.board.is_latin:
            latin[each.problem] = each.values("feasible").union(latin.get(each.problem, ()))
    data = [
        each.data(places) | {"label": label, "latinOnly": _latin_only(each, latin)}
        for each, label in zip(questions, _labels(questions))
    ]
    return {"questions": packed(data), "evidence": evidence}


def _labels(questions: Sequence[Question]) -> Iterator[str]:
    """One for each question, and no two alike, though notes, grids or long layouts may differ."""
    seen = Counter[str]()
    for each in questions:
        is_noted = family_of(each.problem, each.note) == NOTED
        label = f"{each.label} with a note" if is_noted else each.label
        seen[label] += 1
        yield label if seen[label] == 1 else f"{label} ({seen[label]})"


def _latin_only(question: Question, latin: Mapping[Problem, frozenset[int]]) -> list[int]:
    """The values that Sudoku squares miss, though the page's latin squares attain them."""
    problem, board = question.problem, question.problem.board
    if problem.inner or not (board.is_ordinary and board.proper_boxes):
        return []
    attained = latin.get(replace(problem, board=Board(board.n)), frozenset())
    return sorted(attained & question.values("infeasible"))

"""Jigsaw layouts, which come in thousands: a gallery for each order, a card for each spectrum."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import Complement, braces
from sudint_sat.model.text import counted
from sudint_sat.report.entries import is_drawn
from sudint_sat.report.questions import Question
from sudint_sat.studies.tilings import Tilings

MAX_ALIKE = 2500
"""Of more layouts with one spectrum, the page keeps so many, and only counts the rest."""
PENTADOKU_ORDER = 5


def is_layout(question: Question) -> bool:
    """Whether it is a question that a census asks."""
    problem = question.problem
    is_plain = problem == Problem(problem.board) and not question.note
    return problem.board.is_jigsaw and is_plain and is_drawn(problem)


def by_spectrum(layouts: Sequence[Question]) -> list[list[Question]]:
    """The layouts with the same order and verdicts, the richest spectra of each order first."""
    groups = dict[tuple[int, frozenset[int], frozenset[int]], list[Question]]()
    for each in layouts:
        key = each.problem.board.n, each.values("feasible"), each.values("infeasible")
        groups.setdefault(key, []).append(each)
    keys = sorted(groups, key=lambda key: (key[0], -len(key[1]), -len(groups[key])))
    return [groups[key] for key in keys]


def kept(layouts: Sequence[Question]) -> list[Question]:
    return [each for group in by_spectrum(layouts) for each in group[:MAX_ALIKE]]


def galleries(layouts: Sequence[Question], numbers: Mapping[str, int]) -> Iterator[str]:
    """As HTML. `numbers` gives, by its link, the number of each question that the page keeps."""
    of_five = [each for each in layouts if each.problem.board.n == PENTADOKU_ORDER]
    tilings = Tilings(PENTADOKU_ORDER)
    if pentadoku := [each for each in of_five if tilings.has_distinct_cages(each.problem.board)]:
        yield from _gallery("Pentadoku", by_spectrum(pentadoku), numbers)
    for n, groups in groupby(by_spectrum(layouts), key=lambda group: group[0].problem.board.n):
        yield from _gallery(f"Order {n}", list(groups), numbers)


def _gallery(title: str, groups: list[list[Question]], numbers: Mapping[str, int]) -> Iterator[str]:
    layouts = counted(sum(map(len, groups)), "layout", ",")
    yield f'<h3>{title}: {layouts} in these certificates</h3><div class="gallery">'
    for group in groups:
        shown = [numbers[each.link] for each in group if each.link in numbers]
        count = counted(len(group), "layout", ",")
        if len(shown) > 1:
            which = f"{len(shown):,} of {count}" if len(shown) < len(group) else count
            count = f'<button aria-expanded="false">show {which}</button>'
        yield f'<figure data-questions="{" ".join(map(str, shown))}"><figcaption>'
        yield f"{count}<br>{'<br>'.join(_verdicts(group[0]))}</figcaption></figure>"
    yield "</div>"


def _verdicts(layout: Question) -> Iterator[str]:
    """Whoever has a square attains full agreement, by taking it twice."""
    top, feasible, infeasible = layout.problem.top, *map(layout.values, ("feasible", "infeasible"))
    if top in infeasible:
        yield "no square exists"
        return
    unknown = Complement(feasible | infeasible, top)
    for verdict, values in ("feasible", feasible), ("infeasible", infeasible), ("unknown", unknown):
        if values:
            yield f'<span class="{verdict}">{verdict}</span> {braces(values)}'

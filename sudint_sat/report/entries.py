"""What the page keeps of each certificate."""

from typing import Any, NamedTuple

from sudint_sat.checker import BY_LRAT, CHOICES
from sudint_sat.drawing import Figure, SpectrumRow, draw
from sudint_sat.evidence.certificate import Certificate, Refutation, proof_in
from sudint_sat.explanations import row_of
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import members, runs
from sudint_sat.model.text import counted

MAX_DRAWN_CELLS = 100
"""The page holds a picture for every feasible value, so only small boards get them."""
_WITHOUT_PROOF = {
    "enumeration": "The checker listed every square itself, using {} symmetries.",
    "growth": "The checker grew every trade up to this size in the grid, using {} automorphisms.",
    "shapes": "The checker tried every set of so many cells, and no three squares differ in it.",
    "count": "The checker bounded the cells of the corner that hold the smaller square's symbols.",
    "pigeonhole": "The checker saw that there are more squares than symbols.",
}


class Entry(NamedTuple):
    problem: Problem
    row: SpectrumRow
    note: str
    spans: list[dict[str, Any]]
    """Runs of values with one verdict and method, and for a refutation its summary."""
    pictures: dict[int, str]


def entry_of(certificate: Certificate) -> Entry:
    problem = certificate.problem
    summaries = dict[int, str]()
    for refutation in certificate.refutations:
        summaries |= dict.fromkeys(members(refutation["values"]), _summary(refutation))
    alike: dict[tuple[str, str, str], list[int]] = {}
    for t in sorted(certificate.decided):
        key = certificate.verdict(t), certificate.methods[t], summaries.get(t, "")
        alike.setdefault(key, []).append(t)
    groups = [*alike.items(), (("unknown", "", ""), certificate.unknown)]
    spans = [
        {"first": first, "last": last, "verdict": verdict, "method": method, "summary": summary}
        for (verdict, method, summary), values in groups
        for first, last in runs(values)
    ]
    drawn = problem.board.size <= MAX_DRAWN_CELLS and not is_layout(problem)
    witnesses = certificate.witnesses(certificate.feasible if drawn else ())
    pictures = {t: draw(Figure(problem, squares), "svg") for t, squares in witnesses.items()}
    return Entry(problem, row_of(certificate), certificate.note, spans, pictures)


def is_layout(problem: Problem) -> bool:
    """Whether this is a census's question, which goes into the gallery."""
    return problem.board.is_jigsaw and problem == Problem(problem.board)


def _summary(refutation: Refutation) -> str:
    by, evidence = refutation["by"], refutation["evidence"]
    if by in BY_LRAT:
        proof = proof_in(refutation)
        lines = f"{len(proof.splitlines()):,} lines ({len(proof):,} bytes)"
        if by in CHOICES:
            symmetries = counted(len(evidence["symmetries"]), "symmetry")
            return f"The checker verified {symmetries}, rebuilt the formula and followed {lines}."
        return f"The checker rebuilt the formula and followed {lines}."
    return _WITHOUT_PROOF[by].format(len(evidence or ()))

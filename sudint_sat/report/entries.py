"""What the page keeps of each certificate. Workers make it, and `static/evidence.js` unpacks it."""

import json
import re
import zlib
from base64 import b64encode
from collections.abc import Mapping
from operator import sub
from typing import Any, NamedTuple

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.explanations import why_attained_along, why_each_is_refuted
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import runs

MAX_DRAWN_CELLS = 1000
"""The page keeps no squares of a larger board, though it does explain them."""
_NUMBER = re.compile(r"(\d+)")

Runs = list[list[int]]


class Entry(NamedTuple):
    problem: Problem
    note: str
    decided: dict[tuple[str, str], Runs]
    """The values of each verdict and method."""
    evidence: str
    """The explanations and the chains, packed."""


def entry_of(certificate: Certificate) -> Entry:
    problem, decided = certificate.problem, dict[tuple[str, str], list[int]]()
    for t, method in certificate.methods.items():
        decided.setdefault((certificate.verdict(t), method), []).append(t)
    explanations = dict[int, str]()
    for refutation in certificate.refutations:
        explanations.update(why_each_is_refuted(problem, refutation))
    for chain in certificate.chains:
        explanations.update(why_attained_along(problem, chain))
    chains = certificate.chains if is_drawn(problem) else []
    evidence = packed({"explanations": by_wording(explanations), "chains": chains})
    return Entry(problem, certificate.note, {k: runs(v) for k, v in decided.items()}, evidence)


def is_drawn(problem: Problem) -> bool:
    return problem.board.size <= MAX_DRAWN_CELLS


def packed(value: object) -> str:
    """The value as JSON, compressed, in base 64."""
    text = json.dumps(value, separators=(",", ":"), check_circular=False)
    return b64encode(zlib.compress(text.encode())).decode()


def by_wording(sentences: Mapping[int, str]) -> list[dict[str, Any]]:
    """The sentences for some values of t, with each wording kept once, to save room.

    The first column has the values, and the others the numbers that stand between the words. Each
    column is given by its differences, which compress well.

    >>> by_wording({5: "Only 20 differ.", 7: "Only 18 differ."})
    [{'words': ('Only ', ' differ.'), 'columns': [[5, 2], [20, -2]]}]
    """
    rows = dict[tuple[str, ...], list[list[int]]]()
    for t in sorted(sentences):
        parts = _NUMBER.split(sentences[t])
        rows.setdefault(tuple(parts[::2]), []).append([t, *map(int, parts[1::2])])
    return [
        {"words": words, "columns": [list(map(sub, each, (0, *each))) for each in zip(*numbers)]}
        for words, numbers in rows.items()
    ]

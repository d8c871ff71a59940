"""The certificates of identities.md, and the check that they agree with the published results."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from sudint_sat.drawing import SpectrumRow
from sudint_sat.model.board import Board
from sudint_sat.model.identities import CLASSES
from sudint_sat.model.problem import Problem
from tools.stored import IDENTITIES

ORDERS = range(1, 13)
SEMISYMMETRIC_FROM, SEMISYMMETRIC_GAPS = 7, (1, 2, 3, 5, 6)
"""From this order on, two such squares never differ in just so many cells (Fu, Gwo and Wu)."""
BLOCK_GAPS = (1, 2, 3, 5)
"""The numbers of blocks in which two Steiner triple systems never differ (Lindner and Rosa)."""
FURTHER_BLOCK_GAPS = {9: (4, 7)}
"""By order."""


def problems(name: str) -> list[Problem]:
    return [Problem(Board(n, identities=(name,))) for n in ORDERS]


def file_of(name: str) -> Path:
    return IDENTITIES / f"{name}.json.xz"


def published(name: str, n: int) -> set[int] | None:
    """The spectrum of this class and order in the literature, if we could find it there."""
    if name == "semisymmetric" and n >= SEMISYMMETRIC_FROM:
        return {t for t in range(n * n + 1) if n * n - t not in SEMISYMMETRIC_GAPS}
    return triple_systems(n) if name == "steiner" else None


def triple_systems(n: int) -> set[int]:
    """As squares, two systems with k common blocks agree in n + 6k cells.

    >>> sorted(triple_systems(7)), triple_systems(8)
    ([7, 13, 25, 49], set())
    """
    if n % 6 not in (1, 3):
        return set()
    blocks, gaps = n * (n - 1) // 6, {*BLOCK_GAPS, *FURTHER_BLOCK_GAPS.get(n, ())}
    return {n + 6 * k for k in range(blocks + 1) if blocks - k not in gaps}


def faults(rows: Mapping[Path, list[SpectrumRow]]) -> Iterator[str]:
    for name in CLASSES:
        stored = rows.get(file_of(name), [])
        whole = [row.name for row in stored if not row.unknown]
        if whole != [problem.title for problem in problems(name)]:
            yield f"{file_of(name)} is not the whole spectra of the orders up to {ORDERS[-1]}"
        for n, row in zip(ORDERS, stored):
            if published(name, n) not in (None, set(row.feasible)):
                yield f"{file_of(name)} is not the published spectrum of {row.name}"

"""Squares near a given grid: the checker's growth of trades, and unions of those that it meets."""

from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from sudint_sat import checker
from sudint_sat.evidence.certificate import (
    Certificate,
    as_checked,
    certify,
    certify_found,
    refutation,
)
from sudint_sat.model.problem import Problem

Change = frozenset[tuple[int, int]]
"""The cells in which a square differs from the grid, each with its new symbol."""

KEPT_PER_SIZE, MAX_TRADES = 20, 1000
"""How many trades are kept to make unions of: of each size as they are met, and with images."""


class Grown(NamedTuple):
    certificates: list[Certificate | None]
    finished: bool
    """False if the steps ran out, as they then would at any greater distance."""


def grow(
    problem: Problem,
    t: int,
    wanted: Collection[int],
    asked: Collection[int],
    symmetries: list[list[int]],
    steps: int,
) -> Grown:
    """Decide t, and on the way find `wanted` values and refute `asked` ones nearer the grid."""
    distance, met = problem.top - t, dict[int, list[Change]]()
    growth = checker.near_squares(as_checked(problem), distance, symmetries)
    for moves in filter(None, islice(growth, min(steps, checker.MAX_STEPS))):
        if len(alike := met.setdefault(len(moves), [])) < KEPT_PER_SIZE:
            alike.append(frozenset((move.cell, move.symbol) for move in moves))
        if len(moves) == distance:
            break
    exhausted = distance not in met and not list(islice(growth, 1))  # no step is left
    certificates = list[Certificate | None]()
    if exhausted:
        gaps = [v for v in asked if t <= v < problem.top and problem.top - v not in met]
        certificates.append(certify(problem, refutations=[refutation("growth", gaps, symmetries)]))
    if problem.square_count == 2:
        grid, trades = list(problem.grid or ()), [c for size in sorted(met) for c in met[size]]
        pairs = {
            problem.top - size: [grid, [new.get(cell, s) for cell, s in enumerate(grid)]]
            for size, new in disjoint_unions(with_images(trades, grid, symmetries)).items()
            if problem.top - size in wanted
        }
        certificates.append(certify_found(problem, "growth of trades", pairs))
    return Grown(certificates, exhausted or distance in met)


def with_images(
    trades: list[Change], grid: Sequence[int], symmetries: list[list[int]]
) -> list[Change]:
    """The trades, and some of their images under the grid's automorphisms."""
    found, seen = list(trades), set(trades)
    renamings = [{s: grid[cell] for s, cell in zip(grid, to)} for to in symmetries]
    for trade in found:
        for to, renamed in zip(symmetries, renamings):
            image = frozenset((to[cell], renamed[s]) for cell, s in trade)
            if image not in seen and len(found) < MAX_TRADES:
                seen.add(image)
                found.append(image)
    return found


def disjoint_unions(trades: list[Change]) -> dict[int, dict[int, int]]:
    """Unions of trades that share no cell, one of each size that a greedy pass comes by.

    >>> overlapping = [frozenset({(0, 1), (1, 0)}), frozenset({(1, 2), (2, 1), (3, 0)})]
    >>> sorted(disjoint_unions(overlapping))
    [0, 2, 3]
    """
    found: dict[int, dict[int, int]] = {0: {}}
    for trade in map(dict, trades):
        for size, union in list(found.items()):
            if size + len(trade) not in found and union.keys().isdisjoint(trade):
                found[size + len(trade)] = union | trade
    return found

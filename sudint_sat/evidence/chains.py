"""Chains of trades: starting squares, then for each further value only the cells that change."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from operator import sub
from typing import Any, TypedDict

from sudint_sat.model.board import Square

Found = dict[int, list[Square]]
"""Squares by the number of cells in which they agree."""
Trade = list[dict[int, int]]
"""For each square, the new symbol of each cell that changes."""


class Chain(TypedDict):
    """A chain as the certificate format stores it."""

    method: str
    t: int
    squares: list[Square]
    steps: list[list[Any]]


def witness(method: str, t: int, squares: Sequence[Square]) -> Chain:
    """The chain of no steps."""
    return {"method": method, "t": t, "squares": list(squares), "steps": []}


def trade_between(old: Sequence[Square], new: Sequence[Square]) -> Trade:
    """The trade that turns one list of squares into another.

    >>> trade_between([[0, 1, 1, 0], [0, 1, 1, 0]], [[0, 1, 1, 0], [1, 0, 0, 1]])
    [{}, {0: 1, 1: 0, 2: 0, 3: 1}]
    """
    return [{c: b for c, (a, b) in enumerate(zip(*pair)) if a != b} for pair in zip(old, new)]


def extended(start: Chain, trades: Iterable[tuple[int, Trade]]) -> Chain:
    """A witness, followed by trades that each lead to the value paired with it."""
    squares, steps = list[Square](), []
    for t, trade in trades:
        squares = squares or [list(square) for square in start["squares"]]
        cells = sorted(set[int]().union(*trade))
        gaps = list(map(sub, cells, [0, *cells]))  # from each cell to the next: they compress well
        step: list[Any] = [t, gaps]
        for square, changes in zip(squares, trade):
            for cell, symbol in changes.items():
                square[cell] = symbol
            step.append([square[cell] for cell in cells] if changes else None)
        steps.append(step)
    return {**start, "steps": steps}


def chain_through(
    method: str, witnesses: Mapping[int, Sequence[Square]], order: Sequence[int] = ()
) -> Chain:
    """One chain that visits the witnesses in this order, or else from the largest value down."""
    values = order or sorted(witnesses, reverse=True)
    trades = ((b, trade_between(witnesses[a], witnesses[b])) for a, b in pairwise(values))
    return extended(witness(method, values[0], witnesses[values[0]]), trades)


def values_of(chain: Chain) -> list[int]:
    return [chain["t"], *(step[0] for step in chain["steps"])]


def replay(chain: Chain) -> Iterator[tuple[int, list[Square]]]:
    """Each value with its squares. The squares are changed in place: copy them to keep them."""
    squares = list(map(list, chain["squares"])) if chain["steps"] else chain["squares"]
    yield chain["t"], squares
    for t, gaps, *changes in chain["steps"]:
        for square, symbols in zip(squares, changes):
            for cell, symbol in zip(accumulate(gaps), symbols or ()):
                square[cell] = symbol
        yield t, squares

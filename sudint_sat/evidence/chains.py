"""Chains of trades: starting squares, then for each further value only the cells that change."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from operator import sub
from typing import Any, NamedTuple, TypedDict

from sudint_sat.model.board import Square


class Chain(TypedDict):
    """A chain as the certificate format stores it."""

    method: str
    t: int
    squares: list[Square]
    steps: list[list[Any]]


class Trade(NamedTuple):
    """New symbols for some cells: one list for each square, or None if it stays as it is."""

    cells: list[int]
    symbols: list[list[int] | None]


def witness(method: str, t: int, squares: Sequence[Square]) -> Chain:
    """The chain of no steps."""
    return {"method": method, "t": t, "squares": list(squares), "steps": []}


def trade_between(old: Sequence[Square], new: Sequence[Square]) -> Trade:
    """The trade that turns one family of squares into another.

    >>> trade_between([[0, 1, 1, 0], [0, 1, 1, 0]], [[0, 1, 1, 0], [1, 0, 0, 1]])
    Trade(cells=[0, 1, 2, 3], symbols=[None, [1, 0, 0, 1]])
    """
    cells = [cell for cell, (a, b) in enumerate(zip(zip(*old), zip(*new))) if a != b]
    return Trade(cells, [None if a == b else [b[c] for c in cells] for a, b in zip(old, new)])


def step(t: int, trade: Trade) -> list[Any]:
    """A trade on increasing cells, as stored. Gaps between cells compress better than cells."""
    return [t, list(map(sub, trade.cells, [0, *trade.cells])), *trade.symbols]


def chain_through(method: str, witnesses: Mapping[int, Sequence[Square]]) -> Chain:
    """One chain that visits the witnesses from the largest value down."""
    values = sorted(witnesses, reverse=True)
    chain = witness(method, values[0], witnesses[values[0]])
    for before, t in zip(values, values[1:]):
        chain["steps"].append(step(t, trade_between(witnesses[before], witnesses[t])))
    return chain


def values_of(chain: Chain) -> list[int]:
    return [chain["t"], *(entry[0] for entry in chain["steps"])]


def replay(chain: Chain) -> Iterator[tuple[int, list[Square]]]:
    """Each value with its squares. The squares are changed in place: copy them to keep them."""
    squares = [list(square) for square in chain["squares"]]
    yield chain["t"], squares
    for t, gaps, *changes in chain["steps"]:
        for square, symbols in zip(squares, changes):
            for cell, symbol in zip(accumulate(gaps), symbols or ()):
                square[cell] = symbol
        yield t, squares

"""Squares from the union of two trades, which share no cell, and no symbol in a unit."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations_with_replacement, islice
from random import Random

from sudint_sat.constructions.products import shuffled_lines
from sudint_sat.model.board import Board, Square
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.search.local.completion import square_around
from sudint_sat.search.local.planting import planted
from sudint_sat.search.models.solver import Solver

SymbolsByCell = dict[int, tuple[int, ...]]
"""A trade: for each cell in which the squares differ, the symbol of each square."""

PLACINGS = 300
"""How often each pair of trades is laid on the board at random."""
COMPLETIONS = 30
"""How many of their unions the solver tries to complete to squares, with the least effort."""


def from_known_trades(
    board: Board,
    d: int,
    known: Sequence[Sequence[Square]],
    solver: Solver,
    rng: Random,
    effort: int = 1,
) -> list[Square]:
    """Squares that differ in exactly d cells, made of the known ones; none if that fails."""
    trades = [trade_of(squares) for squares in known]
    for squares, trade in zip(known, trades):  # cycling k unused symbols adds kn cells
        k, rest = divmod(d - len(trade), board.n)
        unused = _unused_symbols(board, trade)
        if not rest and len(squares) <= k <= len(unused):
            return with_symbols_cycled(squares, unused[:k])
    return completed(
        board, islice(_unions(board, d, trades, rng), COMPLETIONS * effort), solver, rng
    )


def completed(
    board: Board, trades: Iterable[SymbolsByCell], solver: Solver, rng: Random
) -> list[Square]:
    """Squares for the first of the trades that the solver completes; none if there is none."""
    in_parts = ([dict(zip(each, part)) for part in zip(*each.values())] for each in trades)
    return planted(in_parts, partial(square_around, board, solver, rng)) or []


def trade_of(squares: Sequence[Square]) -> SymbolsByCell:
    return {cell: held for cell, held in enumerate(zip(*squares)) if held[0] != held[1]}


def _unions(
    board: Board, d: int, trades: list[SymbolsByCell], rng: Random
) -> Iterator[SymbolsByCell]:
    """The second trade is moved at random, and its symbols are renamed to fit beside the first."""
    n = board.n
    h, w = board.box_shape
    pairs = [(a, b) for a, b in combinations_with_replacement(trades, 2) if len(a) + len(b) == d]
    for one, other in pairs * PLACINGS:
        rows, columns = shuffled_lines(w, h, rng), shuffled_lines(h, w, rng)
        moved = {rows[cell // n] * n + columns[cell % n]: held for cell, held in other.items()}
        if moved.keys().isdisjoint(one) and (names := _new_names(board, moved, one)) is not None:
            yield one | {cell: tuple(names[s] for s in held) for cell, held in moved.items()}


def _new_names(board: Board, trade: SymbolsByCell, beside: SymbolsByCell) -> dict[int, int] | None:
    """For each symbol of the trade, one that the other has in none of its units; chosen greedily.

    All parts of a trade have the same symbols in a unit, so only the first parts are looked at.
    """
    taken = {(unit, held[0]) for cell, held in beside.items() for unit in board.units_at[cell]}
    names, free = {}, list(dict.fromkeys([*_unused_symbols(board, beside), *range(board.n)]))
    for old in sorted({held[0] for held in trade.values()}):
        cells = [cell for cell, held in trade.items() if held[0] == old]
        units = {unit for cell in cells for unit in board.units_at[cell]}
        fitting = [s for s in free if all((unit, s) not in taken for unit in units)]
        if not fitting:
            return None
        names[old] = fitting[0]
        free.remove(fitting[0])
    return names


def _unused_symbols(board: Board, trade: SymbolsByCell) -> list[int]:
    return sorted(set(range(board.n)) - {held[0] for held in trade.values()})

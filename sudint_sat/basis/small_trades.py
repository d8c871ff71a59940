"""Squares that differ in a few cells. The trade comes first, as few squares hold a small one."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from math import ceil

from pysat.solvers import Solver

from sudint_sat import checker
from sudint_sat.basis.unions import SymbolsByCell, trade_of
from sudint_sat.constructions.products import transpose
from sudint_sat.evidence.formulas import Reference
from sudint_sat.methods.proofs import OPTIONS
from sudint_sat.model.board import Board, Square
from sudint_sat.model.cubes import slices
from sudint_sat.model.problem import Problem
from sudint_sat.proofs.cadical import SOLVER

CONFLICTS, LONG_CONFLICTS = 10_000, 45_000
FOR_A_MODEL = {"stabilizeonly": 1, "rephase": 0}
"""CaDiCaL finds a trade several times sooner if it seldom restarts, and keeps its guesses."""
MAX_SPARE_SYMBOLS = 3
"""A trade is sought with up to so many more symbols than its size demands."""


def with_few_symbols(problem: Problem, t: int, effort: int) -> Iterator[list[Square] | None]:
    """Tries at the support formula, with ever more traded symbols. Few are the easiest."""
    reference, n = Reference(problem, "support", t), problem.board.n
    formula = reference.formula
    assert isinstance(formula, checker.SupportFormula)
    fewest = max(problem.square_count, ceil((problem.top - t) / n))
    for symbols in range(fewest, min(formula.m, fewest + MAX_SPARE_SYMBOLS) + 1):
        unused = [[-v] for cell in formula.support for v in cell[symbols:]]
        yield _model(reference, unused, CONFLICTS * effort, FOR_A_MODEL)


def beside(problem: Problem, t: int, squares: Sequence[Square]) -> list[Square] | None:
    """One try that keeps the trade of these squares, and adds another to it."""
    reference = Reference(problem, "support", t, plain=True)
    x, trade = reference.formula.x, trade_of(squares)
    kept = [[x[q][cell][s]] for cell, held in trade.items() for q, s in enumerate(held)]
    return _model(reference, kept, CONFLICTS, FOR_A_MODEL)


def anywhere(problem: Problem, t: int, effort: int) -> list[Square] | None:
    """One long try at the whole support formula, which misses nothing."""
    return _model(Reference(problem, "support", t), [], LONG_CONFLICTS * effort, {})


def _model(
    reference: Reference, further: list[list[int]], conflicts: int, options: dict[str, int]
) -> list[Square] | None:
    with Solver(SOLVER) as solver:
        solver.configure(OPTIONS["support"] | options)
        solver.append_formula(reference.formula.clauses + further)
        solver.conf_budget(conflicts)
        return reference.squares(solver.get_model()) if solver.solve_limited() else None


def moved_trades(
    board: Board, known: Iterable[tuple[Board, Sequence[Square]]]
) -> list[SymbolsByCell]:
    """The trades of squares on other boards, if they fit this one; the fewest lines first."""
    ways = (each for old, squares in known for each in _ways_to_move(old, squares, board))
    moved = {tuple(trade): trade for trade in ways}.values()  # one for each set of cells

    def lines_met(trade: SymbolsByCell) -> int:
        return len({cell // board.n for cell in trade}) + len({cell % board.n for cell in trade})

    return sorted(moved, key=lines_met)


def _ways_to_move(old: Board, squares: Sequence[Square], new: Board) -> Iterator[SymbolsByCell]:
    """With its boxes, or as a latin trade in any of its conjugates; upright or transposed."""
    (h, w), latin = new.box_shape, (1, old.n)
    forms = [(squares, shape) for shape in dict.fromkeys([old.box_shape, latin])]
    for lying in squares, map(transpose, squares):
        forms.append(([_conjugate(square, old.n) for square in lying], latin))
    for form, (g, v) in forms:
        trade = trade_of(form)
        names = {s: name for name, s in enumerate(sorted({held[0] for held in trade.values()}))}
        symbols = [tuple(names[s] for s in held) for held in trade.values()]
        rows, columns = zip(*(divmod(cell, old.n) for cell in trade))
        for down, across in ((rows, g), (columns, v)), ((columns, v), (rows, g)):
            new_rows, new_columns = _in_bands(*down, w, h), _in_bands(*across, h, w)
            if new_rows and new_columns and len(names) <= new.n:
                yield {r * new.n + c: held for r, c, held in zip(new_rows, new_columns, symbols)}


def _conjugate(square: Square, n: int) -> Square:
    """Columns and symbols exchange their roles.

    >>> _conjugate([0, 1, 2, 1, 2, 0, 2, 0, 1], 3)
    [0, 1, 2, 2, 0, 1, 1, 2, 0]
    """
    return [row.index(symbol) for row in slices(square, n) for symbol in range(n)]


def _in_bands(lines: Sequence[int], old_width: int, bands: int, width: int) -> list[int] | None:
    """New places for the lines, which share a band just if they did before. None if too few fit.

    >>> _in_bands([0, 1, 7], 2, 2, 3), _in_bands([0, 2, 7], 2, 2, 3)
    ([0, 1, 3], None)
    """
    places = {}
    by_band = groupby(sorted(set(lines)), lambda line: line // old_width)
    for band, (_, together) in enumerate(by_band):
        for place, line in enumerate(together):
            if band >= bands or place >= width:
                return None
            places[line] = band * width + place
    return [places[line] for line in lines]

"""The search of Davies and Dukes: one square L, and for each t a partner that a walk comes by."""

from collections.abc import Iterator
from functools import partial
from random import Random
from time import monotonic

from sudint_sat.evidence.chains import Found
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.search.local.markov import Walker
from sudint_sat.search.local.stepping import steps

PATIENCE = 100
"""Short walks for each cell of the board, without a new value, before L is given up."""
MOVES_PER_WALK = 3
WALKS_BETWEEN_REPORTS = 500
FROM_L_ITSELF = 0.8
"""How often a small trade, of at most two rows' cells, is looked for in L itself."""
SPREAD = 3
CHECKING_TIME_PER_CELL = 1e-6
"""Seconds. The walk stops early enough to have its finds certified by the deadline."""


def progress_of_walks(
    problem: Problem, values: set[int], starts: list[Square], seed: int, tries: int, deadline: float
) -> Iterator[Found]:
    """The partners so far, again and again: of one L if some try finds them all, else of several.

    `starts` has a square for each board; the walk mixes them before it uses them.
    """
    rng, found = Random(f"walk {seed}"), Found()
    walker = Walker(problem.board, rng, problem.partner_symmetries)
    of_first = Walker(problem.boards[0], rng, problem.symmetries)
    for _ in range(tries):
        first = list(problem.grid or of_first.mixed(starts[0]))
        origins = [[first, walker.mixed(starts[1])]] if problem.inner else _cycled(problem, first)
        known = {problem.agreement(squares): squares for squares in origins}
        for failures in steps(known, values, partial(_short_walk, problem, walker), rng, SPREAD):
            if failures % WALKS_BETWEEN_REPORTS == 0:
                yield {t: known[t] for t in values & known.keys()} | found
            is_late = not _has_time(problem, min(len(known), len(values)), deadline)
            if failures >= PATIENCE * problem.board.size or is_late:
                break
        if values <= known.keys():
            yield {t: known[t] for t in values}
            return
        found = {t: known[t] for t in values & known.keys()} | found
        yield found
        if not _has_time(problem, len(found), deadline):
            return


def _cycled(problem: Problem, first: Square) -> Iterator[list[Square]]:
    """Where the walks start: L itself, and L with symbols, or the rows of each band, cycled."""
    n, squares = problem.board.n, problem.square_count
    symbols, (bands, _) = problem.partner_symmetries
    yield [first] * squares
    for k in range(2 if problem.common else squares, len(symbols) + 1):
        yield with_symbols_cycled([first] * squares, symbols[:k])
    if min(map(len, bands), default=0) >= squares:
        orders = ([r for band in bands for r in (*band[q:], *band[:q])] for q in range(squares))
        yield [[s for r in order for s in first[r * n : r * n + n]] for order in orders]


def _short_walk(problem: Problem, walker: Walker, start: list[Square], t: int, _: int) -> Found:
    """What a few moves in one of the partners come by."""
    squares, found, rng = list(start), Found(), walker.rng
    is_small_trade = not problem.inner and problem.top - t <= 2 * problem.board.n
    if is_small_trade and rng.random() < FROM_L_ITSELF:
        squares = [start[0]] * problem.square_count
    q = rng.randrange(1, problem.square_count)
    moving = list(squares[q])
    for _ in range(MOVES_PER_WALK):
        if walker.move(moving):
            squares[q] = list(moving)
            if _allowed(problem, squares):
                found[problem.agreement(squares)] = list(squares)
    return found


def _has_time(problem: Problem, finds: int, deadline: float) -> bool:
    return monotonic() + finds * problem.board.size * CHECKING_TIME_PER_CELL < deadline


def _allowed(problem: Problem, squares: list[Square]) -> bool:
    """Whether the squares differ pairwise where they do not all agree, if the problem asks that."""
    if problem.square_count == 2 or problem.common:
        return True
    return all(len(set(symbols)) in (1, problem.square_count) for symbols in zip(*squares))

"""The search of Davies and Dukes: one square L, and for each t a partner that a walk comes by."""

from collections.abc import Collection, Iterator
from random import Random
from time import monotonic

from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.symmetries import with_symbols_cycled
from sudint_sat.search.local.markov import Walker

Found = dict[int, list[Square]]

PATIENCE = 100
"""Short walks for each cell of the board, without a new value, before L is given up."""
MOVES_PER_WALK = 3
WALKS_BETWEEN_REPORTS = 500
FROM_L_ITSELF = 0.8
"""How often a small trade, of at most two rows' cells, is looked for in L itself."""
SPREAD = 3
"""The standard deviation of the value from which a walk starts, around the one that it is for."""
CHECKING_TIME_PER_CELL = 1e-6
"""Seconds. The walk stops early enough to have its finds certified by the deadline."""


def progress_of_walks(
    problem: Problem, values: set[int], starts: list[Square], seed: int, tries: int, deadline: float
) -> Iterator[Found]:
    """The partners so far, again and again: of one L if some try finds them all, else of several.

    `starts` has a square for each board; the walk mixes them before it uses them.
    """
    rng, found = Random(f"walk {seed}"), Found()
    walkers = [Walker(board, rng) for board in problem.boards]
    for _ in range(tries):
        first = list(problem.grid or walkers[0].mixed(starts[0]))
        if problem.inner is None:
            known = {problem.agreement(each): each for each in _derangements(problem, first)}
        else:
            pair = [first, walkers[1].mixed(starts[1])]
            known = {problem.agreement(pair): pair}
        for _ in _short_walks(problem, values, known, walkers, rng, deadline):
            yield {t: known[t] for t in values & known.keys()} | found
        if values <= known.keys():
            yield {t: known[t] for t in values}
            return
        found = {t: known[t] for t in values & known.keys()} | found
        yield found
        if not _has_time(problem, len(found), deadline):
            return


def _derangements(problem: Problem, first: Square) -> Iterator[list[Square]]:
    """Where the walks start: L itself, and L with symbols, or the rows of each band, cycled."""
    board, squares, n = problem.board, problem.square_count, problem.board.n
    yield [first] * squares
    for k in range(2 if problem.common else squares, n + 1):
        yield with_symbols_cycled([first] * squares, range(k))
    if (band := board.band(0)) >= squares:
        orders = ([r - r % band + (r + q) % band for r in range(n)] for q in range(squares))
        yield [[s for r in order for s in first[r * n : r * n + n]] for order in orders]


def _short_walks(
    problem: Problem,
    values: set[int],
    known: Found,
    walkers: list[Walker],
    rng: Random,
    deadline: float,
) -> Iterator[None]:
    """Add to `known` by short walks, each from a partner whose value is near a missing one.

    It yields after each new value, and now and then between them.
    """
    idle, missing = 0, sorted(values - known.keys())
    while missing and idle < PATIENCE * problem.board.size:
        if not _has_time(problem, len(values) - len(missing), deadline):
            return
        if idle % WALKS_BETWEEN_REPORTS == 0:
            yield
        idle += 1
        squares = list(known[_near(rng.choice(missing), known, problem, rng)])
        q = rng.randrange(1, problem.square_count)
        moving = list(squares[q])
        for _ in range(MOVES_PER_WALK):
            if walkers[q].move(moving):
                squares[q] = list(moving)
                if _allowed(problem, squares):
                    t = problem.agreement(squares)
                    if t not in known:
                        idle, missing = 0, [value for value in missing if value != t]
                    known[t] = list(squares)


def _has_time(problem: Problem, finds: int, deadline: float) -> bool:
    return monotonic() + finds * problem.board.size * CHECKING_TIME_PER_CELL < deadline


def _near(t: int, known: Collection[int], problem: Problem, rng: Random) -> int:
    """A known value to start from."""
    is_small_trade = problem.top - t <= 2 * problem.board.n
    if is_small_trade and problem.top in known and rng.random() < FROM_L_ITSELF:
        return problem.top
    aim, side = rng.gauss(t, SPREAD), rng.choice((-1, 1))  # from above as well, however far that is
    on_that_side = [value for value in known if (value - aim) * side >= 0]
    return min(on_that_side or known, key=lambda value: abs(value - aim))


def _allowed(problem: Problem, squares: list[Square]) -> bool:
    """Whether the squares differ pairwise where they do not all agree, if the problem asks that."""
    if problem.square_count == 2 or problem.common:
        return True
    return all(len(set(symbols)) in (1, problem.square_count) for symbols in zip(*squares))

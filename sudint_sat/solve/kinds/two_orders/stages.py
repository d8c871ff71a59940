"""The stages for squares of two orders, each above its jobs."""

from collections.abc import Collection, Sequence
from functools import partial

from sudint_sat.constructions.products import sudoku_square
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.evidence.chains import witness
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.solver import Solver
from sudint_sat.solve.kinds.two_orders.counting import Bound, best_bound, gains
from sudint_sat.solve.run import Run

MAX_WITNESS_CELLS = 40_000_000
"""In a whole spectrum, which holds a pair of squares for each feasible value."""
CONSTRUCTED_CELLS_PER_JOB, SEARCHED_VALUES_PER_JOB = 500_000, 64
MAX_SEARCHED_ORDER = 36


def by_counting(run: Run) -> None:
    """Refute all that lies above the counting bound."""
    if (small := run.problem.inner) is not None:
        bound = best_bound(small.n, run.problem.board)
        if above := {t for t in run.open if t > bound.most}:
            run.do([partial(_refute, run.problem, bound, above)], light=True)


def _refute(problem: Problem, bound: Bound, values: Collection[int]) -> Certificate:
    return certify(problem, refutations=[refutation("count", values, bound.weights)])


def by_corners(run: Run) -> None:
    """Construct a corner and extend it, where the larger square is only latin.

    It follows `by_counting`, so no open value is above the bound.
    """
    problem = run.problem
    if problem.inner is not None and problem.board.is_latin:
        _require_room(problem, len(run.open))
        pieces = _pieces(run.open, CONSTRUCTED_CELLS_PER_JOB // problem.board.size + 1)
        run.do([partial(_construct, problem, piece) for piece in pieces], light=len(pieces) == 1)


def _construct(problem: Problem, values: Sequence[int]) -> Certificate | None:
    from sudint_sat.solve.kinds.two_orders import small_cases
    from sudint_sat.solve.kinds.two_orders.corners import corner_pair, shifted
    from sudint_sat.solve.kinds.two_orders.ryser import extend

    small, large = problem.boards
    n, k = small.n, large.n - small.n
    if small.is_latin and problem.grid is None:
        pairs = {t: corner_pair(n, k, t, small_cases.stored_pair) for t in values}
    elif k >= n:
        first = list(problem.grid or sudoku_square(*small.box_shape))
        pairs = {t: shifted(first, t) for t in values}
    else:
        return None
    chains, gaps = [], []
    for t, pair in pairs.items():
        if pair:
            squares = [pair.small, extend(pair.corner, large.n)]
            chains.append(witness(f"{pair.method}, with Ryser's extension", t, squares))
        else:
            stored = small_cases.certificates()[n, large.n].refutations
            gaps += [gap for gap in stored if gap["values"] == [[t, t]]]
    return certify(problem, chains, gaps)


def _require_room(problem: Problem, witnesses: int) -> None:
    cells = witnesses * sum(board.size for board in problem.boards)
    if cells > MAX_WITNESS_CELLS:
        raise InputError(
            f"the spectrum of {problem.name} needs {witnesses:,} pairs of squares, {cells:,} cells "
            f"in all, and the limit is {MAX_WITNESS_CELLS:,}; "
            "ask for single values with `sudint query`"
        )


def by_local_search(run: Run) -> None:
    """The engine's solver finds a pair at the counting bound, and steps down from it."""
    problem, solver, seed = run.problem, run.solver, run.options.seed
    if problem.inner is None or problem.board.n > MAX_SEARCHED_ORDER:
        return
    if start := run.result(partial(_starting_pair, problem, solver, seed)):
        pieces = _pieces(run.open, SEARCHED_VALUES_PER_JOB)
        run.do([partial(_step_from, problem, start, solver, seed, piece) for piece in pieces])


def _starting_pair(problem: Problem, solver: Solver, seed: int) -> list[Square] | None:
    """A pair at the counting bound or, failing that, any pair."""
    from sudint_sat.search.local.completion import starting_squares
    from sudint_sat.solve.kinds.two_orders.local_search import pair_at_bound

    small, large = problem.boards
    bound = best_bound(small.n, large)
    at_bound = pair_at_bound(problem, gains(small.n, large, bound), solver)
    return at_bound or starting_squares(problem, solver, seed)


def _step_from(
    problem: Problem, start: list[Square], solver: Solver, seed: int, values: Sequence[int]
) -> Certificate | None:
    from random import Random

    from sudint_sat.solve.kinds.two_orders.local_search import pairs_by_steps

    found = pairs_by_steps(problem, values, start, solver, Random(f"descent {seed}"))
    chains = [witness(solver.method, t, squares) for t, squares in found.items()]
    return certify(problem, chains) if chains else None


def _pieces(values: Collection[int], length: int) -> list[list[int]]:
    downwards = sorted(values, reverse=True)
    return [downwards[start : start + length] for start in range(0, len(downwards), length)]

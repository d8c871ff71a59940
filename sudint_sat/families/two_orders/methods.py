"""The methods for squares of two orders, each above its jobs."""

from collections.abc import Sequence
from functools import partial
from math import prod
from random import Random

from sudint_sat.constructions.products import sudoku_square
from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import Found, witness
from sudint_sat.families.two_orders import small_cases
from sudint_sat.families.two_orders.corners import corner_pair, shifted
from sudint_sat.families.two_orders.counting import Bound, best_bound, boxes_met
from sudint_sat.families.two_orders.extension import extend
from sudint_sat.families.two_orders.with_boxes import in_one_stack, relabelled_apart
from sudint_sat.methods.options import DEFAULT_ROUNDS, effort_of
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.cubes import slices
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem

MAX_WITNESS_CELLS = 40_000_000
"""In a whole spectrum, which holds a pair of squares for each feasible value."""
CONSTRUCTED_CELLS_PER_JOB, SEARCHED_VALUES_PER_JOB = 500_000, 64
MAX_SEARCHED_CHOICES = 36**3
"""The cells of the boxes that the corner meets, times the symbols that each may hold."""


def by_counting_bound(run: Run) -> None:
    """Refute all that lies above the counting bound."""
    bound = _bound(run.problem)
    run.refute("count", {t for t in run.open if t > bound.most}, bound.weights)


def _bound(problem: Problem) -> Bound:
    return best_bound(problem.boards[0].n, problem.board)


def by_corners(run: Run) -> None:
    """Construct a corner and extend it, where the larger square is only latin."""
    if run.problem.board.is_latin:
        jobs = [partial(_from_corners, run.problem, piece) for piece in _to_construct(run)]
        run.do(jobs, light=len(jobs) == 1)


def _from_corners(problem: Problem, values: Sequence[int]) -> Certificate | None:
    small, large = problem.boards
    n, k = small.n, large.n - small.n
    if small.is_latin and problem.grid is None:
        pairs = {t: corner_pair(n, k, t, small_cases.stored_pair) for t in values}
    elif k >= n:
        first = _small_square(problem)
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


def by_one_stack(run: Run) -> None:
    """Construct the boxes that the corner meets, where they lie in one stack or in one band."""
    small, large = run.problem.boards
    if not large.is_latin and small.n <= max(large.box_shape):
        jobs = [partial(_in_one_stack, run.problem, piece) for piece in _to_construct(run)]
        run.find("one stack of boxes, extended by edge colouring", jobs, light=len(jobs) == 1)


def _in_one_stack(problem: Problem, values: Sequence[int]) -> Found:
    first = _small_square(problem)
    return {t: [first, in_one_stack(first, *problem.board.box_shape, t)] for t in values}


def by_relabelling(run: Run) -> None:
    """Find t = 0, by renaming the symbols of a larger square."""
    if 0 in run.open:
        job = partial(_relabelled, run.problem, Random(f"relabelling {run.options.seed}"))
        run.find("relabelling, by a matching of symbols", [job], light=True)


def _relabelled(problem: Problem, rng: Random) -> Found:
    second = relabelled_apart(first := _small_square(problem), problem.board, rng)
    return {0: [first, second]} if second else {}


def _small_square(problem: Problem) -> Square:
    return list(problem.grid or sudoku_square(*problem.boards[0].box_shape))


def _to_construct(run: Run) -> list[Sequence[int]]:
    """The values for each job, unless all their squares would be too many to keep."""
    problem = run.problem
    pieces = _pieces(run, CONSTRUCTED_CELLS_PER_JOB // problem.board.size + 1)
    witnesses = sum(map(len, pieces))
    cells = witnesses * sum(board.size for board in problem.boards)
    if cells > MAX_WITNESS_CELLS:
        raise InputError(
            f"the spectrum of {problem.name} needs {witnesses:,} pairs of squares, {cells:,} cells "
            f"in all, and the limit is {MAX_WITNESS_CELLS:,}; "
            "ask for single values with `sudint query`"
        )
    return pieces


def by_steps_from_the_bound(run: Run) -> None:
    """Find a pair at the counting bound, and step down from it.

    Until there is such a pair, the steps start from any. Each round tries afresh.
    """
    from sudint_sat.families.two_orders.local_search import pair_at_bound, pairs_by_steps

    problem, solver, at_bound = run.problem, run.solver, None
    if prod(boxes_met(problem.boards[0].n, problem.board)) * problem.board.n > MAX_SEARCHED_CHOICES:
        return
    for effort in map(effort_of, run.options.round_numbers[:DEFAULT_ROUNDS]):
        at_bound = at_bound or run.result(partial(pair_at_bound, problem, solver, effort))
        start = at_bound or [_small_square(problem), sudoku_square(*problem.board.box_shape)]
        job = partial(pairs_by_steps, problem, start, solver, f"{run.options.seed} {effort}")
        pieces = _pieces(run, SEARCHED_VALUES_PER_JOB)
        run.find(solver.method, [partial(job, piece) for piece in pieces])
        if not run.open:
            return


def _pieces(run: Run, length: int) -> list[Sequence[int]]:
    """The open values within the bound, from the largest down."""
    most = _bound(run.problem).most
    return slices(sorted((t for t in run.open if t <= most), reverse=True), length)

"""The methods for squares of two orders, each above its jobs."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from math import prod
from typing import TYPE_CHECKING

from sudint_sat.constructions.products import sudoku_square
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.evidence.chains import witness
from sudint_sat.families.two_orders.counting import Bound, best_bound, boxes_met
from sudint_sat.methods.options import DEFAULT_ROUNDS, effort_of
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem

if TYPE_CHECKING:
    from sudint_sat.search.models.solver import Solver

MAX_WITNESS_CELLS = 40_000_000
"""In a whole spectrum, which holds a pair of squares for each feasible value."""
CONSTRUCTED_CELLS_PER_JOB, SEARCHED_VALUES_PER_JOB = 500_000, 64
MAX_SEARCHED_CHOICES = 36**3
"""The cells of the boxes that the corner meets, times the symbols that each may hold."""


def by_counting(run: Run) -> None:
    """Refute all that lies above the counting bound."""
    bound = _bound(run.problem)
    if above := {t for t in run.open if t > bound.most}:
        run.do([partial(_refute, run.problem, bound, above)], light=True)


def _bound(problem: Problem) -> Bound:
    return best_bound(problem.boards[0].n, problem.board)


def _refute(problem: Problem, bound: Bound, values: Collection[int]) -> Certificate:
    return certify(problem, refutations=[refutation("count", values, bound.weights)])


def by_corners(run: Run) -> None:
    """Construct a corner and extend it, where the larger square is only latin."""
    if run.problem.board.is_latin:
        _construct_in_pieces(run, _construct)


def _construct(problem: Problem, values: Sequence[int]) -> Certificate | None:
    from sudint_sat.families.two_orders import small_cases
    from sudint_sat.families.two_orders.corners import corner_pair, shifted
    from sudint_sat.families.two_orders.extension import extend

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
        _construct_in_pieces(run, _construct_in_one_stack)


def _construct_in_one_stack(problem: Problem, values: Sequence[int]) -> Certificate:
    from sudint_sat.families.two_orders.with_boxes import in_one_stack

    first, method = _small_square(problem), "one stack of boxes, extended by edge colouring"
    pairs = {t: [first, in_one_stack(first, *problem.board.box_shape, t)] for t in values}
    return certify(problem, [witness(method, t, pair) for t, pair in pairs.items()])


def by_relabelling(run: Run) -> None:
    """Find t = 0, by renaming the symbols of a larger square."""
    if 0 in run.open:
        run.do([partial(_relabel, run.problem, run.options.seed)], light=True)


def _relabel(problem: Problem, seed: int) -> Certificate | None:
    from random import Random

    from sudint_sat.families.two_orders.with_boxes import relabelled_apart

    first = _small_square(problem)
    second = relabelled_apart(first, problem.board, Random(f"relabelling {seed}"))
    method = "relabelling, by a matching of symbols"
    return certify(problem, [witness(method, 0, [first, second])]) if second else None


def _small_square(problem: Problem) -> Square:
    return list(problem.grid or sudoku_square(*problem.boards[0].box_shape))


def _construct_in_pieces(
    run: Run, job: Callable[[Problem, Sequence[int]], Certificate | None]
) -> None:
    pieces = _pieces(run, CONSTRUCTED_CELLS_PER_JOB // run.problem.board.size + 1)
    _require_room(run.problem, sum(map(len, pieces)))
    run.do([partial(job, run.problem, piece) for piece in pieces], light=len(pieces) == 1)


def _require_room(problem: Problem, witnesses: int) -> None:
    cells = witnesses * sum(board.size for board in problem.boards)
    if cells > MAX_WITNESS_CELLS:
        raise InputError(
            f"the spectrum of {problem.name} needs {witnesses:,} pairs of squares, {cells:,} cells "
            f"in all, and the limit is {MAX_WITNESS_CELLS:,}; "
            "ask for single values with `sudint query`"
        )


def by_local_search(run: Run) -> None:
    """The engine's solver finds a pair at the counting bound, and steps down from it.

    Until it has such a pair, it steps from any. What a round misses, the next tries afresh.
    """
    from sudint_sat.families.two_orders.local_search import pair_at_bound

    problem, solver, at_bound = run.problem, run.solver, None
    if prod(boxes_met(problem.boards[0].n, problem.board)) * problem.board.n > MAX_SEARCHED_CHOICES:
        return
    for effort in map(effort_of, run.options.round_numbers[:DEFAULT_ROUNDS]):
        at_bound = at_bound or run.result(partial(pair_at_bound, problem, solver, effort))
        start = at_bound or [_small_square(problem), sudoku_square(*problem.board.box_shape)]
        job = partial(_step_from, problem, start, solver, f"{run.options.seed} {effort}")
        run.do([partial(job, piece) for piece in _pieces(run, SEARCHED_VALUES_PER_JOB)])
        if not run.open:
            return


def _step_from(
    problem: Problem, start: list[Square], solver: "Solver", seed: str, values: Sequence[int]
) -> Certificate | None:
    from random import Random

    from sudint_sat.families.two_orders.local_search import pairs_by_steps

    found = pairs_by_steps(problem, values, start, solver, Random(f"descent {seed}"))
    chains = [witness(solver.method, t, squares) for t, squares in found.items()]
    return certify(problem, chains) if chains else None


def _pieces(run: Run, length: int) -> list[list[int]]:
    """The open values within the bound, from the largest down."""
    most = _bound(run.problem).most
    downwards = sorted((t for t in run.open if t <= most), reverse=True)
    return [downwards[start : start + length] for start in range(0, len(downwards), length)]

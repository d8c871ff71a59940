"""Large neighbourhood search: free some cells of known squares, and ask for any missing value."""

from collections.abc import Callable, Collection
from functools import partial
from math import sqrt
from random import Random

from sudint_sat.evidence.chains import Found
from sudint_sat.model.board import DIFFERS, Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.local.stepping import steps
from sudint_sat.search.models.region import Region, compared_at, whole
from sudint_sat.search.models.solver import Solver

START_CONFLICTS, STEP_CONFLICTS = 20_000, 500
PATIENCE = 25
"""Times the square root of the effort, so many steps in a row may find nothing new."""
SPREAD = 3
LEAST_SHARE, GREATEST_SHARE = 0.1, 0.45
"""Of the numbers below n, a step chooses a random share between these."""
MAX_SPARE_LINES, MAX_NEW_LINES = 3, 2
"""For k squares, a step frees k lines and up to so many more. Up to so many are taken anywhere,
and the others from those that the trade meets."""


def explore(
    problem: Problem,
    earlier: Found,
    solver: Solver,
    seed: int,
    effort: int,
    values: Collection[int],
    conflicts: int = STEP_CONFLICTS,
) -> Found:
    """Squares for some of the values, starting from the earlier ones."""
    known, rng = dict(earlier), Random(f"{seed} {effort}")
    if problem.is_constrained:
        around = partial(_tied_cells, problem, whole(problem, None), rng)
    else:
        around = partial(_a_few_lines, problem, rng)
    step = partial(_step, problem, values, known, solver, around, conflicts)
    for failures in steps(known, values, step, rng, SPREAD):
        if failures >= PATIENCE * sqrt(effort):
            break
    return {t: known[t] for t in values if t in known}


def starts(problem: Problem, solver: Solver, effort: int) -> Found:
    """Squares for any one value, and equal squares if the question allows them."""
    if not (squares := solver.solve(whole(problem, None), START_CONFLICTS * effort).squares):
        return {}
    may_be_equal = DIFFERS not in problem.given and not problem.inner
    equal = {problem.top: [squares[0]] * problem.square_count} if may_be_equal else {}
    return {problem.agreement(squares): squares} | equal


def _step(
    problem: Problem,
    values: Collection[int],
    known: Found,
    solver: Solver,
    around: Callable[[list[Square]], Region],
    conflicts: int,
    squares: list[Square],
    aim: int,
    _failures: int,
) -> Found:
    """The missing values that one neighbourhood of the squares gives, and any nearer the aim."""
    region = around(squares)
    held = ({square[cell] for square, cell in zip(squares, each)} for each in region.compared)
    most = problem.agreement(squares) + sum(len(symbols) > 1 for symbols in held)
    in_reach = range(most - len(region.compared), most + 1)
    gap = min(abs(t - aim) for t in known)
    sizes = {most - t for t in in_reach if t not in known and (t in values or abs(t - aim) < gap)}
    found = solver.solve_sizes(region, sizes, conflicts) if sizes else ()
    return {most - size: each for size, each in found}


def _tied_cells(problem: Problem, entire: Region, rng: Random, squares: list[Square]) -> Region:
    """Choose some numbers, and free each cell whose row, column or symbol is among them.

    So the cells that an identity ties together, such as those of one triple, are free together.
    """
    n = problem.board.n
    share = rng.uniform(LEAST_SHARE, GREATEST_SHARE)
    chosen = set(rng.sample(range(n), max(1, round(share * n))))
    free = [
        {
            cell: symbols
            for cell, symbols in unfixed.items()
            if chosen & {cell // board.n % board.n, cell % board.n, square[cell]}
        }
        for board, square, unfixed in zip(problem.boards, squares, entire.free)
    ]
    positions = enumerate(zip(*problem.shared))
    cells = [cell for cell, each in positions if any(c in own for c, own in zip(each, free))]
    return compared_at(problem, squares, free, cells, None)


def _a_few_lines(problem: Problem, rng: Random, squares: list[Square]) -> Region:
    """Free the cells of a few rows, columns or symbols; in the first square only half the time."""
    n, k = problem.board.n, problem.square_count
    held = list(map(set, zip(*squares)))
    rows, columns = ([{divmod(cell, n)[axis]} for cell in range(problem.top)] for axis in (0, 1))
    lines_at = rng.choice([rows, columns, held])
    met = sorted(set[int]().union(*(lines for lines, s in zip(lines_at, held) if len(s) > 1)))
    number = min(n, k + rng.randint(0, MAX_SPARE_LINES))
    chosen = set(rng.sample(met, min(len(met), number - rng.randint(0, MAX_NEW_LINES))))
    chosen.update(rng.sample(sorted(set(range(n)) - chosen), number - len(chosen)))
    free = {cell: range(n) for cell, lines in enumerate(lines_at) if lines & chosen}
    return compared_at(problem, squares, [rng.choice([free, {}]), *[free] * (k - 1)], [*free], None)

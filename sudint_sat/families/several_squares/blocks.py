"""Four or more squares. They have no stored basis, so the constructions get other blocks."""

from functools import partial
from typing import TYPE_CHECKING

from sudint_sat.constructions.construction import Construction, Listed
from sudint_sat.constructions.products import cyclic_square
from sudint_sat.constructions.routes import constructions_for
from sudint_sat.methods.constructing import construct
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem

if TYPE_CHECKING:
    from sudint_sat.search.models.solver import Solver

MAX_SEARCHED_BLOCK = 16


def by_cycled_rows(run: Run) -> None:
    """Construct from blocks whose rows are cycled."""
    construct(run, constructions_for, cycled_blocks)


def cycled_blocks(block: Problem) -> Construction:
    lookup = partial(cycled_rows, block.board.n, block.square_count)
    return Listed(block.board, "cycled rows", lookup)


def cycled_rows(n: int, square_count: int, t: int) -> list[Square] | None:
    """Square q cycles the first k rows of the cyclic square by q places.

    >>> cycled_rows(3, 3, 0)[2], cycled_rows(3, 3, 3)
    ([2, 0, 1, 0, 1, 2, 1, 2, 0], None)
    """
    k, rest = divmod(n * n - t, n)
    if rest or 0 < k < square_count:
        return None
    orders = ([(r + q) % k if r < k else r for r in range(n)] for q in range(square_count))
    return [[(r + c) % n for r in rows for c in range(n)] for rows in orders]


def by_searched_blocks(run: Run) -> None:
    """Construct from blocks that the solver finds as they are needed."""
    blocks = partial(_searched_blocks, run.solver, run.options.seed)
    construct(run, constructions_for, blocks, light=False)


def _searched_blocks(solver: "Solver", seed: int, block: Problem) -> Construction:
    """Cycled rows give multiples of n. The values below 2n are quick to search for."""
    from sudint_sat.search.local.one_value import find_witness

    n = block.board.n

    def lookup(t: int) -> list[Square] | None:
        if squares := cycled_rows(n, block.square_count, t):
            return squares
        if t < 2 * n and block.square_count <= n <= MAX_SEARCHED_BLOCK:
            return find_witness(block, t, cyclic_square(n), solver, seed, effort=1).squares
        return None

    return Listed(block.board, "cycled rows, or SAT search", lookup)

"""Five or more squares. They have no stored basis, so the constructions get other blocks."""

from functools import partial

from sudint_sat.constructions.construction import Construction, Listed
from sudint_sat.constructions.cycled_symbols import cycled_blocks
from sudint_sat.constructions.products import cyclic_square
from sudint_sat.constructions.routes import BASIS_ORDERS, constructions_for
from sudint_sat.methods.constructing import construct
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.solver import Solver

MAX_SEARCHED_BLOCK = 16


def by_searched_blocks(run: Run) -> None:
    """Construct from blocks that the solver finds as they are needed."""
    if run.problem.square_count not in BASIS_ORDERS:
        blocks = partial(_searched_blocks, run.solver, run.options.seed)
        construct(run, constructions_for, blocks, light=False)


def _searched_blocks(solver: Solver, seed: int, block: Problem) -> Construction:
    """Cycled symbols give multiples of n. The values below 2n are quick to search for."""
    from sudint_sat.search.local.one_value import find_witness

    n, cycled = block.board.n, cycled_blocks(block)

    def lookup(t: int) -> list[Square] | None:
        if cycled.reaches(t):
            return cycled.squares(t)
        if t < 2 * n and block.square_count <= n <= MAX_SEARCHED_BLOCK:
            return find_witness(block, t, cyclic_square(n), solver, seed, effort=1).squares
        return None

    return Listed(block.board, "cycled symbols, or SAT search", lookup)

"""Random squares: a solver finds one, and the Markov chain moves on from it."""

from functools import partial
from random import Random

from sudint_sat import workers
from sudint_sat.evidence.certificate import certify
from sudint_sat.evidence.chains import witness
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.search import MAX_SEARCHED_CELLS
from sudint_sat.search.local.completion import any_square
from sudint_sat.search.local.markov import Walker
from sudint_sat.search.models.cnf import SatSolver

MAX_SAMPLED_CELLS = 10**7
FIRST_SQUARE_EFFORT = 20
"""There are no later rounds here, so the one try is a long one."""


def sampled(problem: Problem, samples: int, seed: int) -> list[Square]:
    """Squares on the problem's board, which the checker has found valid."""
    board = problem.board
    if problem.inner:
        raise InputError(f"{problem.name} has two orders; sample each by itself")
    if board.size > (most := MAX_SEARCHED_CELLS):
        raise InputError(f"{board.name} is too large to sample: the limit is {most:,} cells")
    if not 1 <= samples <= (most := MAX_SAMPLED_CELLS // board.size):
        raise InputError(f"the count must be between 1 and {most:,} on this board, not {samples}")
    # A solver hears no signal, so a search that may be long is left to a worker.
    search = partial(any_square, board, SatSolver(), seed, FIRST_SQUARE_EFFORT)
    [(_, (squares, _))] = workers.results([search], light=board.layer.is_ordinary)
    if not squares:
        raise UndecidedError(
            f"found no square; the spectrum of {board.name} may prove there is none"
        )
    walker = Walker(board, Random(f"sample {seed}"))
    for _ in range(samples):
        squares.append(walker.mixed(squares[-1]))
    certify(Problem(board), [witness("sample", board.size, [s, s]) for s in squares[1:]])
    return squares[1:]

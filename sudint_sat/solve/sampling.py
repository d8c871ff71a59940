"""Random squares: a solver finds one, and the Markov chain moves on from it.

The chain keeps no identities or given cells, so with those the solver finds each square.
"""

from functools import partial
from random import Random

from sudint_sat import workers
from sudint_sat.evidence.certificate import certify
from sudint_sat.evidence.chains import witness
from sudint_sat.model.board import AGREES, DIFFERS, Square
from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.search import MAX_CONSTRAINED_CELLS, MAX_SEARCHED_CELLS
from sudint_sat.search.local.completion import any_square, complete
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
    if {AGREES, DIFFERS} & set(problem.given):
        raise InputError(
            "= and ! compare squares, but each sample stands alone; use `sudint query`"
        )
    if board.size > (
        most := MAX_CONSTRAINED_CELLS if problem.is_constrained else MAX_SEARCHED_CELLS
    ):
        raise InputError(f"{board.name} is too large to sample: the limit is {most:,} cells")
    if not 1 <= samples <= (most := MAX_SAMPLED_CELLS // board.size):
        raise InputError(f"the count must be between 1 and {most:,} on this board, not {samples}")
    search = _searched if problem.is_constrained else _walked
    if not (squares := search(problem, samples, seed)):
        raise UndecidedError(
            f"found no square; the spectrum of {problem.title} may prove there is none"
        )
    certify(problem, [witness("sample", board.size, [square, square]) for square in squares])
    return squares


def _walked(problem: Problem, samples: int, seed: int) -> list[Square]:
    # A solver hears no signal, so a search that may be long is left to a worker.
    board = problem.board
    search = partial(any_square, board, SatSolver(), seed, FIRST_SQUARE_EFFORT)
    [(_, (squares, _))] = workers.results([search], light=board.layer.is_ordinary)
    if not squares:
        return []
    walker = Walker(board, Random(f"sample {seed}"))
    for _ in range(samples):
        squares.append(walker.mixed(squares[-1]))
    return squares[1:]


def _searched(problem: Problem, samples: int, seed: int) -> list[Square]:
    jobs = (partial(_solution, problem, f"sample {seed} {i}") for i in range(samples))
    squares = {}
    for number, square in workers.results(jobs):
        if not square:
            return []
        squares[number] = square
    return [squares[number] for number in range(samples)]


def _solution(problem: Problem, seed: str) -> Square | None:
    """The solver takes its variables in a random order."""
    found = complete(problem.board, problem.clues, SatSolver(), Random(seed), FIRST_SQUARE_EFFORT)
    return found.squares[0] if found.squares else None

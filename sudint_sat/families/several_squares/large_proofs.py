"""The exceptions for four squares whose proofs are not stored, and are made on demand.

The table of exceptions says only what to try. The verdict is the checker's, as for any other value.
"""

from collections.abc import Collection, Sequence
from functools import partial

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.formulas import Reference
from sudint_sat.methods.proofs import prove_within
from sudint_sat.methods.run import Run
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.theorems import expected_exceptions

SECONDS = {
    (1, 8): {30: 1, 33: 2, 34: 4},
    (1, 9): {23: 1, 27: 1, 28: 1, 29: 1, 30: 1, 31: 1, 32: 2, 33: 2},
    (1, 10): {27: 1, 29: 1, 30: 3, 31: 1, 33: 7, 34: 11},
    (1, 11): {33: 50},
    (2, 4): {33: 1, 34: 1, 35: 2},
    (2, 5): {29: 1, 30: 1, 31: 1, 33: 2, 34: 3},
    (2, 7): {29: 3},
    (3, 3): {28: 1, 29: 1, 30: 1, 31: 1, 32: 1, 33: 2, 34: 2, 35: 3, 37: 6, 38: 9, 39: 9, 41: 15},
    (3, 4): {27: 1, 29: 2, 31: 2, 33: 4, 37: 26},
    (3, 5): {27: 1, 29: 3, 31: 4, 33: 15},
    (4, 4): {25: 2, 27: 2, 29: 5, 30: 5},
    (4, 5): {27: 3, 29: 10},
    (5, 5): {27: 5, 29: 16},
}
"""The exceptions whose proofs have more than 300 kB, by type and distance. Each has the time that
it took to make and check on one core."""
CONFLICTS = 2_000_000
"""Several times what the hardest of these proofs takes."""
OPTIONS = {(1, 11): {"stabilizeonly": 1}}
"""For CaDiCaL, by type. With few restarts, this one proof takes a fifth of the conflicts."""


def by_expected_exceptions(run: Run) -> None:
    """Say what the table of exceptions expects of the open values, and then prove it."""
    problem = run.problem
    if values := run.open & expected_exceptions(problem):
        run.report(f"{expected_of(problem, values)}; starting now")
        longest_first = sorted(values, key=lambda t: -seconds_for(problem, t))
        run.do([partial(prove_exception, problem, t) for t in longest_first])


def prove_exception(problem: Problem, t: int) -> Certificate | None:
    """Refute the support formula. If the table were wrong, this would give the squares."""
    reference, options = Reference(problem, "support", t), OPTIONS.get(_type(problem), {})
    return prove_within(reference, CONFLICTS, take_model=True, **options)


def too_large_to_store(problem: Problem) -> set[int]:
    """The values of t whose proofs the basis leaves out."""
    return {t for t in expected_exceptions(problem) if problem.top - t in _measured(problem)}


def seconds_for(problem: Problem, t: int) -> int:
    """A small proof takes at most a second, for an engine that does not read the stored one."""
    return _measured(problem).get(problem.top - t, 1)


def _measured(problem: Problem) -> dict[int, int]:
    return SECONDS.get(_type(problem), {})


def _type(problem: Problem) -> tuple[int, int]:
    """Transposed, if need be, so that the boxes are no higher than wide."""
    h, w = sorted(problem.board.box_shape)
    return h, w


def expected_of(problem: Problem, values: Collection[int]) -> str:
    """The expectation for some of the exceptions of one board."""
    which = f"t = {min(values)}" if len(values) == 1 else f"t in {braces(values, '-')}"
    return expectation(which, [seconds_for(problem, t) for t in values])


def expectation(values: str, seconds: Sequence[int]) -> str:
    """What the user is told of these values, given the time that each proof takes.

    >>> expectation("2 values", [100, 30])
    'we expect 2 values to be infeasible; proving that takes about 130 s on one core'
    """
    wait = f"proving that takes about {sum(seconds)} s on one core"
    return f"we expect {values} to be infeasible; {wait}"

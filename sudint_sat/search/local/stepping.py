"""From the values that have squares to those that have none, one step at a time."""

from collections.abc import Callable, Collection, Iterator
from random import Random

from sudint_sat.evidence.chains import Found
from sudint_sat.model.board import Square

Step = Callable[[list[Square], int, int], Found]
"""Takes known squares, a missing value near theirs, and the number of steps that have just failed.
It gives whatever it comes by."""


def steps(
    known: Found, values: Collection[int], step: Step, rng: Random, spread: float
) -> Iterator[int]:
    """Add to `known` until it has the values. After each step, yield how many in a row have failed.

    A step fails if it finds no new value. It starts from a known value near a missing one: `spread`
    is the standard deviation of the place where that is looked for.
    """
    failures, missing = 0, sorted(t for t in values if t not in known)
    while missing:
        t = rng.choice(missing)
        aim, side = rng.gauss(t, spread), rng.choice((-1, 1))  # from either side, however far
        on_that_side = [value for value in known if (value - aim) * side >= 0]
        start = min(on_that_side or known, key=lambda value: abs(value - aim))
        found, before = step(known[start], t, failures), len(known)
        known |= found
        failures += 1
        if len(known) > before:
            failures, missing = 0, [value for value in missing if value not in known]
        yield failures

"""What a user may choose about how a question is answered."""

from dataclasses import dataclass
from math import inf
from pathlib import Path

from sudint_sat.constructions.stored_basis import STORED_BASIS
from sudint_sat.model.errors import InputError, as_integer
from sudint_sat.search import CARDS, DEFAULT_CARD, DEFAULT_SOLVER, SOLVERS

DEFAULT_ROUNDS = 3
MAX_ROUNDS = 12
"""In the next round a budget of conflicts would pass 32 bits, in which CaDiCaL counts them."""


@dataclass(frozen=True)
class Options:
    engine: str = "auto"
    """A name in `engines.ENGINES`."""
    timeout: float | None = None
    seed: int = 0
    rounds: int | None = None
    card: str = DEFAULT_CARD
    solver: str = DEFAULT_SOLVER
    basis: Path = STORED_BASIS

    def __post_init__(self) -> None:
        """Check them, and keep Python's own numbers, which a worker reads without their library."""
        if hasattr(self.timeout, "__float__"):
            object.__setattr__(self, "timeout", float(self.timeout or 0))
        if hasattr(self.seed, "__index__"):
            object.__setattr__(self, "seed", as_integer(self.seed, "the seed"))
        if self.rounds is not None:
            object.__setattr__(self, "rounds", as_integer(self.rounds, "the number of rounds"))
        require_choice("--card", self.card, CARDS)
        require_choice("--solver", self.solver, SOLVERS)
        require_timeout(self.timeout)
        if self.rounds is not None and self.rounds < 1:
            raise InputError(f"--rounds must be at least 1, not {self.rounds}")

    @property
    def round_limit(self) -> int | None:
        """How many rounds a search may take; None if it goes on until the timeout."""
        return self.rounds or (DEFAULT_ROUNDS if self.timeout is None else None)

    @property
    def round_numbers(self) -> range:
        return range(1, min(self.round_limit or MAX_ROUNDS, MAX_ROUNDS) + 1)


def effort_of(round_number: int) -> int:
    """What a round multiplies each budget of conflicts, steps or tries by.

    >>> [effort_of(number) for number in (1, 2, 3)]
    [1, 3, 9]
    """
    return int(3 ** (round_number - 1))


def require_timeout(seconds: float | None) -> None:
    if seconds is not None and not 0 < seconds < inf:
        raise InputError(f"--timeout must be a positive number of seconds, not {seconds}")


def require_choice(option: str, value: str, allowed: tuple[str, ...]) -> None:
    if value not in allowed:
        raise InputError(f"{option} must be one of {', '.join(allowed)}, not {value!r}")

"""What a search may ask of a solver. Effort is counted in conflicts, so that runs repeat."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from sudint_sat.model.board import Square
from sudint_sat.search.models.region import Region

MAX_FAILURES = 3
"""Sizes are tried from the easiest on, so after a few failures the rest would fail too."""


class Outcome(NamedTuple):
    """Squares, or the solver's unproved word that there are none, or neither."""

    squares: list[Square] | None = None
    impossible: bool = False


class Solver(ABC):
    """It is sent to workers, and imports its library only there, when it first solves."""

    @property
    @abstractmethod
    def method(self) -> str:
        """Its name in a certificate."""

    @abstractmethod
    def solve(self, region: Region, conflicts: int) -> Outcome:
        """Fill the region, or give up after so many conflicts."""

    def for_many_sizes(self) -> "Solver":
        """The variant of this solver that is best at `solve_sizes`."""
        return self

    def solve_sizes(
        self, region: Region, sizes: Collection[int], conflicts: int
    ) -> Iterator[tuple[int, list[Square]]]:
        """Squares for some of these numbers of differing cells. Here each is solved afresh."""
        easiest = len(region.compared) * 2 // 3  # a rule of thumb; the extremes are hardest
        failures = 0
        for size in sorted(sizes, key=lambda size: (abs(size - easiest), size)):
            if squares := self.solve(replace(region, differing=size), conflicts).squares:
                yield size, squares
            elif (failures := failures + 1) == MAX_FAILURES:
                return

"""Constructions: squares for many values of t on one board, and the trades between them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any, NamedTuple

from sudint_sat.evidence.chains import Chain, Trade, extended, trade_between, witness
from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem

Recipe = tuple[Any, ...]
"""The choices by which a construction reaches a value. Similar recipes give similar squares."""


class Explainer(NamedTuple):
    """A way to explain witnesses by counting the cells in which their squares differ."""

    partitions: Sequence[Sequence[int]]
    """Each gives the number of the part in which each cell lies."""
    sentence: Callable[..., str]
    """It takes a `Counter` for each partition, with the differing cells of each part."""


class Construction(ABC):
    """A way to make squares of order n. It only proposes: the checker decides."""

    n: int
    method: str
    dimension = 2
    """3 if the squares are cubes."""

    @property
    def size(self) -> int:
        """The number of cells."""
        return int(self.n**self.dimension)

    @abstractmethod
    def recipe(self, t: int) -> Recipe | None:
        """None if t is out of reach. A chain visits the values in the order of their recipes."""

    def reaches(self, t: int) -> bool:
        return self.recipe(t) is not None

    @abstractmethod
    def squares(self, t: int) -> list[Square]:
        """The squares that agree in t cells."""

    def first_square(self) -> Square:
        """The one that is paired with itself, for full agreement."""
        return self.squares(self.size)[0]

    def explainer(self) -> Explainer | None:
        """How squares made in this way come to their value, if there is something to tell."""
        return None

    def trade(self, old: int, new: int) -> Trade:
        """The trade that turns `squares(old)` into `squares(new)`."""
        return trade_between(self.squares(old), self.squares(new))

    def chain(self, values: Iterable[int]) -> Chain | None:
        """One chain through those of the values that are within reach."""
        recipes = [(recipe, t) for t in values if (recipe := self.recipe(t)) is not None]
        order = [t for _, t in sorted(recipes)]
        if not order:
            return None
        start = witness(self.method, order[0], self.squares(order[0]))
        return extended(start, ((new, self.trade(old, new)) for old, new in pairwise(order)))


KnownSquares = Callable[[Problem], Construction]
"""For a small problem, the squares that are known without a construction; perhaps none."""


class Listed(Construction):
    """Squares that are given value by value, as those of the basis are."""

    def __init__(
        self, board: Board, method: str, lookup: Callable[[int], list[Square] | None]
    ) -> None:
        self.n, self.dimension = board.n, board.dimension
        self.method, self._lookup = method, cache(lookup)

    def recipe(self, t: int) -> Recipe | None:
        return (-t,) if self._lookup(t) else None

    def squares(self, t: int) -> list[Square]:
        return self._lookup(t) or []


class Combined(Construction):
    """For each value, the first of several constructions that reaches it."""

    def __init__(self, parts: Sequence[Construction]) -> None:
        self.n, self.dimension, self.method = parts[0].n, parts[0].dimension, parts[0].method
        self._parts = parts

    def recipe(self, t: int) -> Recipe | None:
        recipes = enumerate(part.recipe(t) for part in self._parts)
        return next((each for each in recipes if each[1] is not None), None)

    def squares(self, t: int) -> list[Square]:
        return self._part_for(t).squares(t)

    def trade(self, old: int, new: int) -> Trade:
        part = self._part_for(old)
        return part.trade(old, new) if part is self._part_for(new) else super().trade(old, new)

    def _part_for(self, t: int) -> Construction:
        return next(part for part in self._parts if part.reaches(t))


def combined(constructions: list[Construction]) -> Construction:
    return Combined(constructions) if len(constructions) > 1 else constructions[0]


class Repeated(Construction):
    """Pairs with the second square repeated, so that all agree exactly where the two do."""

    def __init__(self, pairs: Construction, square_count: int) -> None:
        self.n, self.method = pairs.n, f"{pairs.method}, second square repeated"
        self.dimension, self._pairs, self._copies = pairs.dimension, pairs, square_count - 1

    def recipe(self, t: int) -> Recipe | None:
        return self._pairs.recipe(t)

    def squares(self, t: int) -> list[Square]:
        first, second = self._pairs.squares(t)
        return [first] + [second] * self._copies

    def explainer(self) -> Explainer | None:
        return self._pairs.explainer()

    def trade(self, old: int, new: int) -> Trade:
        first, second = self._pairs.trade(old, new)
        return [first] + [second] * self._copies

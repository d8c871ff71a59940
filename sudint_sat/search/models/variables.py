"""The numbers of a formula's variables, so that no formula counts or shifts them by hand."""

from collections.abc import Hashable, Iterable
from itertools import count
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)

TRUE = 1
"""The first variable of every formula, which is true."""


class Variables:
    def __init__(self, last: int = TRUE) -> None:
        self.last = last
        """The highest number in use."""

    def new(self, keys: Iterable[Key]) -> dict[Key, int]:
        """A family of fresh variables, one for each key.

        >>> variables = Variables()
        >>> variables.new("ab"), variables.new([(0, 1)])
        ({'a': 2, 'b': 3}, {(0, 1): 4})
        """
        family = dict(zip(keys, count(self.last + 1)))
        self.last += len(family)
        return family

"""Sets of integers written as runs."""

from collections.abc import Iterable, Sequence


def runs(values: Iterable[int]) -> list[list[int]]:
    """The maximal runs [first, last] of a set of integers.

    >>> runs({0, 1, 2, 4})
    [[0, 2], [4, 4]]
    """
    found: list[list[int]] = []
    for value in sorted(values):
        if found and found[-1][1] == value - 1:
            found[-1][1] = value
        else:
            found.append([value, value])
    return found


def members(runs: Iterable[Sequence[int]]) -> list[int]:
    """The integers in these runs.

    >>> members([[0, 2], [4, 4]])
    [0, 1, 2, 4]
    """
    return [value for first, last in runs for value in range(first, last + 1)]


def braces(values: Iterable[int], dash: str = "–") -> str:
    """A set as a mathematician prints it.

    >>> braces([*range(76), 77, 81]), braces([3, 4]), braces([])
    ('{0–75, 77, 81}', '{3, 4}', '{}')
    """
    parts = (
        f"{a}{dash}{b}" if b > a + 1 else ", ".join(map(str, range(a, b + 1)))
        for a, b in runs(values)
    )
    return "{" + ", ".join(parts) + "}"

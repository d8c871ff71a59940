"""Sets of integers written as runs."""

from collections.abc import Collection, Iterable, Iterator, Sequence, Set


class Complement(Set[int]):
    """The integers from 0 to `top` but some, kept as runs, since they may be millions.

    >>> rest = Complement({1, 2}, 10**9)
    >>> len(rest), 2 in rest, runs(rest), Complement({1}, 2) == {0, 2}
    (999999999, False, [[0, 0], [3, 1000000000]], True)
    """

    def __init__(self, left_out: Collection[int], top: int) -> None:
        firsts, lasts = [0], []
        for first, last in runs(left_out):
            lasts.append(first - 1)
            firsts.append(last + 1)
        self.runs = [[a, b] for a, b in zip(firsts, [*lasts, top]) if a <= b]

    def __contains__(self, value: object) -> bool:
        return any(value in range(first, last + 1) for first, last in self.runs)

    def __iter__(self) -> Iterator[int]:
        return (value for first, last in self.runs for value in range(first, last + 1))

    def __len__(self) -> int:
        return sum(last + 1 - first for first, last in self.runs)


def runs(values: Iterable[int]) -> list[list[int]]:
    """The maximal runs [first, last] of a set of integers.

    >>> runs({0, 1, 2, 4})
    [[0, 2], [4, 4]]
    """
    if isinstance(values, Complement):
        return values.runs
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

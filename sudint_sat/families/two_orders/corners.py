"""A latin square of order n, and a corner for order n + k that agrees with it in t cells.

Each corner meets Ryser's condition. The manual has the proofs, under the same names.
"""

from collections.abc import Callable
from math import isqrt
from typing import NamedTuple

from sudint_sat.constructions.products import cyclic_square
from sudint_sat.model.board import Square


class CornerPair(NamedTuple):
    """The small square, and the n × n corner of the large one."""

    method: str
    small: Square
    corner: list[int]


SmallCases = Callable[[int, int, int], CornerPair | None]
"""What is known for (n, k, t) where no construction applies."""

PROVED_FROM = 20
"""From this order n on, the constructions reach every value up to `largest`."""


def largest(n: int, k: int) -> int:
    """The bound that counting puts on t."""
    return n * n - k * max(0, n - k)


def corner_pair(n: int, k: int, t: int, small_cases: SmallCases) -> CornerPair | None:
    """The first construction that reaches t, which must be at most `largest`.

    >>> corner_pair(3, 2, 7, lambda n, k, t: None)[1:]
    ([0, 1, 2, 1, 2, 0, 2, 0, 1], [0, 1, 2, 1, 3, 4, 2, 0, 1])
    """
    if k >= n:
        return shifted(cyclic_square(n), t)
    return diagonals(n, k, t) or prolongation(n, k, t, small_cases) or small_cases(n, k, t)


def shifted(small: Square, t: int) -> CornerPair:
    """For k ≥ n and any square: all but the first t cells take a new symbol."""
    n = isqrt(len(small))
    return CornerPair("shifted symbols", small, small[:t] + [symbol + n for symbol in small[t:]])


def diagonals(n: int, k: int, t: int) -> CornerPair | None:
    """The new symbols overwrite partial transversals of the cyclic square, whose rows then move."""
    if not diagonals_reach(n, k, t):
        return None
    rows, columns, spared = _kept(n, k, t)
    corner = cyclic_square(n)
    for place in range(spared, (n - 1) * k):
        i, d = divmod(place, k)
        skip = 1 if n % 2 == 0 and 2 * i >= n else 0  # or an even order would repeat symbols
        corner[i * n + (i + d + skip) % n] = n + d
    across = _rotated(n, 0, n - columns)
    small = [(i + j) % n for i in _rotated(n, rows, n) for j in across]
    return CornerPair("diagonals", small, corner)


def diagonals_reach(n: int, k: int, t: int) -> bool:
    """The provisos of the table under "Diagonals", where `rows` is ρ and `spared` is σ."""
    rows, columns, spared = _kept(n, k, t)
    return spared <= k * min(rows, k - 1) and (columns == n or columns <= n - 4)


def _kept(n: int, k: int, t: int) -> tuple[int, int, int]:
    """How many rows and columns stay where they are, and how many places are not overwritten."""
    q = n - k
    if 0 < t < q:
        return 1, t, 0
    if t >= n * q + k:
        return n, n, t - n * q - k
    rows = min(t // q, n - 2)
    return rows, n, t - rows * q


def prolongation(n: int, k: int, t: int, small_cases: SmallCases) -> CornerPair | None:
    """A pair for the orders p and p + k, behind a prolonged cyclic square of odd order b."""
    if not prolongation_reaches(n, k, t):
        return None
    q, (b, p) = n - k, _parts(n, k)
    x = b if t >= b * q else min(t // q, b - 2)  # symbols that stay, in q cells each
    y = min((t - x * q) // b, p)  # diagonals that stay, in b cells each
    rest = corner_pair(p, k, t - x * q - y * b, small_cases)
    if rest is None:
        return None
    small = _prolonged(_rotated(b, x, b), list(range(p)), rest.small)
    corner = _prolonged(list(range(b)), _rotated(p + k, y, p + k), rest.corner)
    return CornerPair("prolongation", small, corner)


def prolongation_reaches(n: int, k: int, t: int) -> bool:
    """The conditions under "Prolongation", where U′ is `largest(p, k)`."""
    b, p = _parts(n, k)
    return p >= 3 and b - 1 <= largest(p, k) and t <= b * (n - k + p) + largest(p, k)


def _parts(n: int, k: int) -> tuple[int, int]:
    """n = b + p, with the least odd b that has room for p + k diagonals."""
    b = (n + k + 1) // 2
    if b % 2 == 0:
        b += 1
    return b, n - b


def _prolonged(names: list[int], overwriting: list[int], block: list[int]) -> list[int]:
    """The cyclic square on `names`, with its first diagonals overwritten, bordered by a block."""
    b, p = len(names), isqrt(len(block))
    array: list[int] = []
    for i in range(b):
        row = names[i:] + names[:i]
        for d, symbol in enumerate(overwriting):
            row[(i + d) % b] = b + symbol
        array += row + [names[(2 * i + d) % b] for d in range(p)]
    for d in range(p):
        array += [names[(2 * j - d) % b] for j in range(b)]
        array += [b + symbol for symbol in block[d * p : d * p + p]]
    return array


def _rotated(n: int, start: int, stop: int) -> list[int]:
    """The permutation of 0..n−1 that moves start..stop−1 round by one place.

    >>> _rotated(5, 1, 4)
    [0, 2, 3, 1, 4]
    """
    moved = list(range(start, stop))
    return [*range(start), *moved[1:], *moved[:1], *range(stop, n)]

"""The tables of all groups of order at most 11, and the most regular Sudoku grid."""

from collections.abc import Iterator, Sequence
from random import Random

from sudint_sat.constructions.products import cyclic_square, kronecker_product
from sudint_sat.model.board import Board, Square
from sudint_sat.model.problem import Problem

REGULAR_SUDOKU = [
    int(digit) - 1
    for digit in "123456789456789123789123456231564897564897231897231564312645978645978312978312645"
]


def dihedral_like(m: int, square_of_b: int) -> Square:
    """The group in which a^m = 1, ba = a⁻¹b and b² = a^square_of_b. Element m·j + i is a^i b^j."""

    def product(left: int, right: int) -> int:
        (j, i), (q, p) = divmod(left, m), divmod(right, m)
        power_of_a = i - p if j else i + p  # b a^p = a^-p b
        if j and q:
            power_of_a += square_of_b
        power_of_b = (j + q) % 2
        return m * power_of_b + power_of_a % m

    return [product(left, right) for left in range(2 * m) for right in range(2 * m)]


def abelian(*orders: int) -> Square:
    first, *rest = orders
    return kronecker_product(cyclic_square(first), abelian(*rest)) if rest else cyclic_square(first)


_ABELIAN = [*((n,) for n in range(1, 12)), (2, 2), (2, 4), (2, 2, 2), (3, 3)]
_TABLES = {"x".join(f"Z{n}" for n in orders): abelian(*orders) for orders in _ABELIAN}
_TABLES |= {"S3": dihedral_like(3, 0), "D4": dihedral_like(4, 0), "Q8": dihedral_like(4, 2)}
_TABLES |= {"D5": dihedral_like(5, 0)}
TABLES = dict(sorted(_TABLES.items(), key=lambda item: len(item[1])))


def problems() -> Iterator[tuple[str, Problem]]:
    for name, table in TABLES.items():
        yield name, Problem(Board(max(table) + 1), grid=tuple(table))
    yield "regular-sudoku", Problem(Board.sudoku(3, 3), grid=tuple(REGULAR_SUDOKU))


def shuffled(board: Board, grid: Sequence[int], rng: Random) -> Square:
    """With its bands, stacks, the lines within them, and its symbols in a random order."""
    n = board.n

    def lines(band: int) -> list[int]:
        starts = rng.sample(range(0, n, band), n // band)
        return [start + i for start in starts for i in rng.sample(range(band), band)]

    rows, columns, symbols = lines(board.band(0)), lines(board.band(1)), lines(n)
    return [symbols[grid[r * n + c]] for r in rows for c in columns]

"""The finitely many latin pairs, and the one gap, that the constructions of `corners` leave."""

from functools import cache

from sudint_sat.constructions.stored_basis import STORED_BASIS
from sudint_sat.evidence.certificate import Certificate, load
from sudint_sat.families.two_orders.corners import CornerPair

SMALL_CASES = STORED_BASIS / "two-orders" / "small-cases.json.xz"


@cache
def certificates() -> dict[tuple[int, ...], Certificate]:
    """By the two orders."""
    return {tuple(board.n for board in each.problem.boards): each for each in load(SMALL_CASES)}


def stored_pair(n: int, k: int, t: int) -> CornerPair | None:
    certificate = certificates()[n, n + k]
    if t not in certificate.feasible:
        return None
    small, large = certificate.witnesses([t])[t]
    corner = [large[cell] for cell in certificate.problem.shared[1]]
    return CornerPair("stored basis, found by SAT", small, corner)

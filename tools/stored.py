"""What the repository stores, and where."""

from pathlib import Path
from typing import NamedTuple

CERTIFICATES, BASIS, ENCODINGS = Path("certificates"), Path("sudint_sat/data"), Path("encodings")
TABLE, CENSUS = CERTIFICATES / "table", CERTIFICATES / "census"
TABLES = {2: TABLE, 3: CERTIFICATES / "three-squares", 4: CERTIFICATES / "four-squares"}
TABLE_ORDERS = {2: 64, 3: 64, 4: 35}
"""By the number of squares: the folder of a table, and its largest order."""
PAPER, DIRECTIONS = CERTIFICATES / "davies-dukes", CERTIFICATES / "directions"
CUBES, IDENTITIES = CERTIFICATES / "cubes", CERTIFICATES / "identities"
GRIDS, SLOW = CERTIFICATES / "grids", CERTIFICATES / "slow"
SLOW_GRIDS = ("Z3xZ3", "Z11", "regular-sudoku")
"""`make check` leaves these to `make check-slow`."""


def grid_file(name: str) -> Path:
    return (SLOW if name in SLOW_GRIDS else GRIDS) / f"{name}.json.xz"


class StoredCensus(NamedTuple):
    name: str
    n: int
    distinct: bool
    only_gaps: bool
    """Whether certificates are stored only for the layouts that miss some value."""

    @property
    def certificates(self) -> Path:
        suffix = "-gaps" if self.only_gaps else ""
        return CENSUS / f"{self.name}{suffix}.json.xz"

    @property
    def summary(self) -> Path:
        return CENSUS / f"{self.name}.csv"


CENSUSES = [
    StoredCensus("order-5-distinct", 5, distinct=True, only_gaps=False),
    StoredCensus("order-5", 5, distinct=False, only_gaps=False),
    StoredCensus("order-6", 6, distinct=False, only_gaps=True),
]

"""python -m benchmarks [PART...]: with no part, the table of docs/performance.md."""

import os
import platform
import sys
from collections.abc import Callable
from tempfile import TemporaryDirectory

from benchmarks import (
    commands,
    constraints,
    costs,
    cubes,
    engines,
    grids,
    partitions,
    proofs,
    reading,
    scaling,
    support,
    two_orders,
    verified,
)
from sudint_sat.workers import cores

PARTS: dict[str, Callable[[], None]] = {
    "commands": commands.whole_commands,
    "stopping": commands.stopping,
    "engines": engines.against_the_textbook,
    "encodings": engines.encodings_by_solvers,
    "constraints": constraints.classes_and_puzzles,
    "costs": costs.beside_checking,
    "cubes": cubes.beside_squares_and_by_search,
    "grids": grids.symmetric_and_random,
    "partitions": partitions.beside_one_shape,
    "proofs": proofs.beside_drat_trim,
    "reading": reading.junk_and_squares,
    "scaling": scaling.growth,
    "support": support.hard_refutations,
    "two-orders": two_orders.spectra_and_queries,
    "cpsat": engines.every_value_by_cpsat,
    "census": commands.census_of_order_6,
    "conjecture": two_orders.conjecture,
    "no-agreement": two_orders.no_agreement,
    "all-shapes": partitions.all_shapes_at_once,
    "long-proof": support.long_proof,
    "verified": verified.beside_the_python_checker,  # it needs Coq
}

chosen = sys.argv[1:] or ["commands"]
if not set(chosen) <= PARTS.keys():
    sys.exit(f"the parts are: {' '.join(PARTS)}")
print(f"{cores()} cores, {platform.machine()}, Python {platform.python_version()}")
for part in chosen:
    print(f"\n## {part}\n")
    with TemporaryDirectory() as scratch:
        os.chdir(scratch)
        PARTS[part]()

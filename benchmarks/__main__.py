"""python -m benchmarks [PART...]: with no part, the table of docs/performance.md."""

import os
import platform
import sys
from collections.abc import Callable
from tempfile import TemporaryDirectory

from benchmarks import (
    atlas,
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
    several_squares,
    support,
    two_orders,
    verified,
)
from sudint_sat.workers import cores

PARTS: dict[str, tuple[Callable[[], None], str]] = {
    "commands": (commands.whole_commands, "the main table of docs/performance.md"),
    "stopping": (commands.stopping, "how soon each engine ends after --timeout, and after Ctrl-C"),
    "engines": (engines.against_the_textbook, "SAT and CP-SAT, beside models that prove nothing"),
    "encodings": (engines.encodings_by_solvers, "each --card with each --solver"),
    "atlas": (atlas.making_and_opening, "the page of all stored results; it needs Chromium"),
    "constraints": (constraints.classes_and_puzzles, "identities and puzzles"),
    "costs": (costs.beside_checking, "report, show and export beside check, on large claims"),
    "cubes": (cubes.beside_squares_and_by_search, "cubes beside squares, and by search alone"),
    "grids": (grids.symmetric_and_random, "symmetric grids, and sampled ones"),
    "partitions": (partitions.beside_one_shape, "several box shapes beside one"),
    "proofs": (proofs.beside_drat_trim, "import on DRAT proofs, beside any drat-trim on PATH"),
    "reading": (reading.junk_and_squares, "large files of junk and of squares, and repeated input"),
    "scaling": (scaling.growth, "six large jobs, each beside one of a tenth the size"),
    "squares": (several_squares.beside_three_squares, "four or more squares beside three"),
    "support": (support.hard_refutations, "twelve hard refutations"),
    "two-orders": (two_orders.spectra_and_queries, "spectra and queries for two orders"),
    "cpsat": (engines.every_value_by_cpsat, "CP-SAT on every feasible value of 4x4 and 5x5"),
    "census": (commands.census_of_order_6, "census 6"),
    "conjecture": (two_orders.conjecture, "the certified cases of the conjecture on two orders"),
    "no-agreement": (two_orders.no_agreement, "more of them, for t = 0"),
    "all-shapes": (partitions.all_shapes_at_once, "all box shapes of an order; it needs 2 GB"),
    "long-proof": (support.long_proof, "making and checking a very long proof"),
    "verified": (verified.beside_the_python_checker, "the two checkers; it needs Coq"),
}
"""Each with what it measures."""

chosen = sys.argv[1:] or ["commands"]
if not set(chosen) <= PARTS.keys():
    print(*(f"{name:14}{what}" for name, (_, what) in PARTS.items()), sep="\n")
    sys.exit(0 if chosen == ["list"] else "name some of these parts")
print(f"{cores()} cores, {platform.machine()}, Python {platform.python_version()}")
for part in chosen:
    print(f"\n## {part}\n")
    with TemporaryDirectory() as scratch:
        os.chdir(scratch)
        measure, _ = PARTS[part]
        measure()

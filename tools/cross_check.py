"""`make cross-check`: three routes that share no witness must give the same spectra."""

import sys

from sudint_sat import spectrum
from sudint_sat.model.ranges import braces

TYPES = [(2, 2), (2, 3), (2, 4), (3, 3), (3, 4), (4, 4)]
ENGINES = ["sat", "cpsat", "construct"]


def agree(h: int, w: int) -> bool:
    spectra = {engine: spectrum((h, w), engine=engine) for engine in ENGINES}
    verdicts = {(tuple(s.feasible), tuple(s.infeasible)) for s in spectra.values()}
    same = len(verdicts) == 1 and not any(s.unknown for s in spectra.values())
    shown = {"all three": spectra["sat"]} if same else spectra
    for engine, found in shown.items():
        feasible, unknown = braces(found.feasible, "-"), braces(found.unknown, "-")
        print(f"{h}x{w}  {engine}: feasible {feasible}, unknown {unknown}", flush=True)
    return same


if __name__ == "__main__":
    results = [agree(h, w) for h, w in TYPES]
    sys.exit(0 if all(results) else "the engines do not agree")

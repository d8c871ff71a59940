"""The stored basis: the small cases that constructions start from, and the trade lemmas.

It is read unchecked. It only proposes evidence, which is certified for the claim at hand.
"""

from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from sudint_sat import checker
from sudint_sat.constructions.construction import Construction, Listed
from sudint_sat.evidence.certificate import Refutation, checking, refutation
from sudint_sat.evidence.chains import replay
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem

STORED_BASIS = Path(__file__).parent.parent / "data"


def basis_file(folder: Path, problem: Problem) -> Path:
    return folder / f"{problem.slug}.json.xz"


def lemma_file(folder: Path, problem: Problem) -> Path:
    """One for all boards with this number of squares, and this dimension."""
    cube = "-cube" if problem.board.dimension == 3 else ""
    return folder / f"trades{cube}-k{problem.square_count}.json.xz"


def known_squares(folder: Path, problem: Problem) -> Construction:
    """Those of the basis in this folder; none if it has no file for the problem."""

    @cache
    def by_value() -> dict[int, list[Square]]:
        chains = _read(basis_file(folder, problem)).get("chains", [])
        return {t: list(map(list, squares)) for chain in chains for t, squares in replay(chain)}

    return Listed(problem.board, "stored basis, found by SAT", lambda t: by_value().get(t))


def own_refutations(folder: Path, problem: Problem) -> dict[int, Refutation]:
    """By t, the refutations by LRAT of a formula of this very board, with no grid."""
    same = replace(problem, board=replace(problem.board, boxes=problem.board.proper_boxes))
    return _by_value(_read(basis_file(folder, same)), "direct", "support")


def trade_lemmas(folder: Path, problem: Problem) -> dict[int, Refutation]:
    """By t, the proofs that no latin trade has the other cells, which hold at every order."""
    if not (lemmas := _read(lemma_file(folder, problem))):
        return {}
    shift = problem.top - Problem.from_claim(lemmas["claim"]).top
    entries = sorted(_by_value(lemmas, "trade", "window").items())
    return {t + shift: refutation(e["by"], [t + shift], e["evidence"]) for t, e in entries}


def _by_value(certificate: dict[str, Any], *rules: str) -> dict[int, Refutation]:
    """A refutation by these rules is for one value."""
    entries = (entry for entry in certificate.get("refutations", []) if entry["by"] in rules)
    return {entry["values"][0][0]: entry for entry in entries}


def _read(path: Path) -> dict[str, Any]:
    if not path.exists():
        return {}
    status = path.stat()
    return _parsed(path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=64)
def _parsed(path: Path, stamp: object) -> dict[str, Any]:
    """The stamp is only part of the cache's key, so that a file that has changed is read again."""
    with checking(), checker.within(str(path)):
        return dict(next(checker.read_certificates(str(path))))

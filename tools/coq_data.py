"""Write stored certificates as a file of Coq that checks them: python -m tools.coq_data PART FILE.

Like tools/coq_basis.py, this needs the standard library alone, and is not trusted.
"""

import sys
from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement
from pathlib import Path
from typing import NamedTuple

from sudint_sat import checker
from sudint_sat.verified.translate import Translator
from tools.coq_basis import reading, write_data
from tools.stored import BASIS, TABLES


class Part(NamedTuple):
    question: str
    """In Coq's words, the claim that a board's evidence is checked for."""
    files: list[Path]
    kept: tuple[str, ...] = ("chains",)
    """The chains, or the refutations by some rules. The proofs need no more."""


def in_basis(names: Iterable[str]) -> list[Path]:
    return [BASIS / f"{name}.json.xz" for name in names]


TWO, THREE, FOUR = (f"squares_on {count}" for count in (2, 3, 4))
SMALL_TYPES = [f"{h}x{w}" for h, w in combinations_with_replacement(range(2, 8), 2)]
CUBE_TYPES = ["2x3", "2x4", "2x5", "3x3", "3x5", "5x5"]
WITH_PARTNERS = [*(f"latin-{n}" for n in range(1, 10)), "2x2", "2x3", "3x3", "2x4"]
WITH_EXCEPTIONS = [TABLES[3] / f"orders-{orders}-k3.json.xz" for orders in ("01-08", "09-16")]

PARTS = {
    "ThreeShapes": Part(THREE, WITH_EXCEPTIONS, ("shapes",)),
    "ThreeTrades": Part(THREE, in_basis(["trades-k3"]), ("trade",)),
    "ThreeLatin": Part(THREE, in_basis(f"latin-{n}-k3" for n in range(2, 16))),
    "ThreeSudoku": Part(THREE, in_basis(f"{name}-k3" for name in SMALL_TYPES)),
    "FourWindows": Part(FOUR, in_basis(["trades-k4"]), ("window",)),
    "FourLatin": Part(FOUR, in_basis(f"latin-{n}-k4" for n in range(8, 24))),
    "CubeTrades": Part(TWO, in_basis(["trades-cube-k2"]), ("trade",)),
    "CubeLatin": Part(TWO, in_basis(f"cube-{n}" for n in range(3, 12))),
    "CubeSudoku": Part(TWO, in_basis(f"cube-{name}" for name in CUBE_TYPES)),
    "Partners": Part("partners_on stored", in_basis(WITH_PARTNERS)),
    "Orders": Part(TWO, in_basis(["two-orders/small-cases"]), ("chains", "direct")),
}

AS_DIGITS = str.maketrans("[],-", "abcd", "\n")
NUMERAL_LENGTH = 1000
"""Coq overflows its stack on very long numerals, and on very long lists of short ones."""

SOURCE = """\
(** Made by tools/coq_data.py from the stored certificates. Do not edit or commit it. *)
From Coq Require Import List NArith.
From Sudint.stored Require Import Names Numerals Checks.
Import ListNotations.
Local Open Scope numeral_scope.

Definition stored := basis_of {entries}.

Lemma accepted : faults ({question}) stored = [].
Proof. none or else "the checker refuses the stored evidence:". Qed.
"""


def coq_list(members: Iterable[str]) -> str:
    return "[\n  " + ";\n  ".join(members) + "]"


def numerals(line: str) -> str:
    """A line of input for the verified checker, as formal/stored/Numerals.v reads it.

    >>> numerals("[-12,[0,3]]").split()
    ['[', '0xad12ca0c3bb]']
    """
    digits = line.translate(AS_DIGITS)
    starts = range(0, len(digits), NUMERAL_LENGTH)
    return coq_list(f"0x{digits[start : start + NUMERAL_LENGTH]}" for start in starts)


def coq_name(name: str) -> str:
    """A board, as formal/stored/Names.v names it.

    >>> coq_name("cube:2x3"), coq_name("latin:4,7")
    ('SudokuCube 2 3', 'TwoOrders 4 7')
    """
    first, other = checker.read_boards(name, 2)
    if first.n != other.n:
        return f"TwoOrders {first.n} {other.n}"
    kind = "Cube" if first.dimension == 3 else ""
    return next((f"Sudoku{kind} {h} {w}" for h, w in first.boxes), f"Latin{kind} {first.n}")


def entries(path: Path, kept: tuple[str, ...]) -> Iterator[str]:
    """Each certificate of the file that has some evidence of the kinds to be kept."""
    with reading(path, "evidence"):
        for certificate in checker.read_certificates(str(path)):
            chains = certificate["chains"] if "chains" in kept else []
            refutations = [each for each in certificate["refutations"] if each["by"] in kept]
            if chains or refutations:
                less = certificate | {"chains": chains, "refutations": refutations}
                lines = coq_list(map(numerals, Translator().lines(less)))
                yield f"({coq_name(certificate['claim']['board'])}, {lines})"


def source(part: Part) -> str:
    found = (entry for path in part.files for entry in entries(path, part.kept))
    return SOURCE.format(entries=coq_list(found), question=part.question)


def main(arguments: list[str]) -> int:
    if len(arguments) != 2 or arguments[0] not in PARTS:
        print(f"usage: python -m tools.coq_data {'|'.join(PARTS)} FILE", file=sys.stderr)
        return 2
    part, target = arguments
    return write_data("coq_data", lambda: source(PARTS[part]), Path(target))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

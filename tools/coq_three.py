"""Write the certificates for three squares as Coq data: python -m tools.coq_three PART FOLDER FILE.

The parts Latin, Sudoku and Trade are read from the folder of the basis, and Shapes from that of the
table. Like tools/coq_basis.py, this needs the standard library alone, and is not trusted.
"""

import sys
from collections.abc import Iterator
from itertools import combinations_with_replacement
from pathlib import Path

from sudint_sat import checker
from tools.coq_basis import reading, write_data
from sudint_sat.verified.translate import Translator

LATIN_ORDERS = range(2, 16)
"""The doubling starts from the orders 8 to 15, and the others are blocks of the small types."""
SMALL_TYPES = tuple(combinations_with_replacement(range(2, 8), 2))
TABLE_FILES = ("orders-01-08-k3.json.xz", "orders-09-16-k3.json.xz")
"""The table has no exception at a larger order."""

AS_DIGITS = str.maketrans("[],-", "abcd", "\n")
NUMERAL_LENGTH = 1000
"""Coq overflows its stack on very long numerals, and on very long lists of short ones."""

HEADER = """\
(** Made by tools/coq_three.py from the stored certificates. Do not edit or commit it. *)
From Coq Require Import List NArith.
From Sudint.three Require Import Questions Numerals Checks.
Import ListNotations.
Local Open Scope numeral_scope.
"""


def coq_list(members: list[str]) -> str:
    return "[\n  " + ";\n  ".join(members) + "]"


def numerals(line: str) -> str:
    """A line of input for the verified checker, as formal/three/Numerals.v reads it.

    >>> numerals("[-12,[0,3]]").split()
    ['[', '0xad12ca0c3bb]']
    """
    digits = line.translate(AS_DIGITS)
    starts = range(0, len(digits), NUMERAL_LENGTH)
    return coq_list([f"0x{digits[start : start + NUMERAL_LENGTH]}" for start in starts])


def basis(name: str, files: dict[str, Path]) -> str:
    """The certificates in the file of each board."""
    entries = []
    for board, path in files.items():
        with reading(path, "chains"):
            for certificate in checker.read_certificates(str(path)):
                *_, line = Translator().lines(certificate)
                entries.append(f"({board}, {numerals(line)})")
    return f"{HEADER}\nDefinition {name} := basis_of {coq_list(entries)}.\n"


def latin_data(folder: Path) -> str:
    files = {f"Latin {n}": folder / f"latin-{n}-k3.json.xz" for n in LATIN_ORDERS}
    return basis("latin_basis", files)


def sudoku_data(folder: Path) -> str:
    files = {f"Sudoku {h} {w}": folder / f"{h}x{w}-k3.json.xz" for h, w in SMALL_TYPES}
    return basis("sudoku_basis", files)


def trade_data(folder: Path) -> str:
    path = folder / "trades-k3.json.xz"
    with reading(path, "trade proofs"):
        [certificate] = checker.read_certificates(str(path))
        proofs, _ = Translator().lines(certificate)
    return f"{HEADER}\nDefinition stored_proofs := proofs_of {numerals(proofs)}.\n"


def refuted_by_shapes(path: Path) -> Iterator[str]:
    """Each Sudoku type and value that a certificate in this file refutes by the rule `shapes`."""
    for certificate in checker.read_certificates(str(path)):
        board, *_ = checker.read_boards(certificate["claim"]["board"], 3)
        for h, w in board.boxes:
            for refutation in certificate["refutations"]:
                if refutation["by"] == "shapes":
                    for t in sorted(checker.read_values(refutation["values"], board.size)):
                        yield f"(Sudoku {h} {w}, {t}%N)"


def shapes_data(folder: Path) -> str:
    values: list[str] = []
    for name in TABLE_FILES:
        with reading(folder / name, "refutations"):
            values += refuted_by_shapes(folder / name)
    return f"{HEADER}\nDefinition stored_exceptions : list (question * N) := {coq_list(values)}.\n"


PARTS = {"Latin": latin_data, "Sudoku": sudoku_data, "Trade": trade_data, "Shapes": shapes_data}


def main(arguments: list[str]) -> int:
    if len(arguments) != 3 or arguments[0] not in PARTS:
        print(f"usage: python -m tools.coq_three {'|'.join(PARTS)} FOLDER FILE", file=sys.stderr)
        return 2
    part, folder, target = arguments
    return write_data("coq_three", PARTS[part], Path(folder), Path(target))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""Write the stored basis as Coq data: python -m tools.coq_basis FOLDER FILE.

It needs the standard library alone, and is not trusted. It copies the squares without checking
them: formal/two/Basis.v does that, and finds any value that is missing.
"""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import isqrt
from pathlib import Path

from sudint_sat import checker
from sudint_sat.evidence.chains import replay
from sudint_sat.evidence.files import write_atomically
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError, SudintError

LATIN_ORDERS = range(1, 10)
SUDOKU_TYPES = ((2, 2), (2, 3), (3, 3), (2, 4), (3, 4), (4, 4))

HEADER = """\
(** Made by tools/coq_basis.py from the stored certificates. Do not edit or commit it. *)
From Coq Require Import List.
From Sudint.two Require Import BasisCheck.
Import ListNotations.
"""


def coq_table(square: Square) -> str:
    """A square as the list of its rows.

    >>> coq_table([0, 1, 1, 0])
    '[[0;1];[1;0]]'
    """
    n = isqrt(len(square))
    rows = [square[start : start + n] for start in range(0, n * n, n)]
    return str(rows).replace(", ", ";")


def coq_pairs(path: Path, n: int) -> Iterator[str]:
    """Each pair of order n that the chains of this file pass through."""
    for certificate in checker.read_certificates(str(path)):
        for chain in certificate["chains"]:
            for t, squares in replay(chain):
                checker.integers([t], "a value", 0, n * n)
                for square in checker.array(squares, "squares", 2):
                    checker.integers(checker.array(square, "a square", n * n), "a symbol", 0, n - 1)
                yield f"Pair {t} {coq_table(squares[0])} {coq_table(squares[1])}"


@contextmanager
def reading(path: Path, parts: str) -> Iterator[None]:
    """Turns whatever is wrong with this file into a plain message."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except checker.Rejected as error:
        raise InputError(f"{path}: {error}") from None
    except (LookupError, TypeError, ValueError):
        raise InputError(f"{path}: not a certificate with well-formed {parts}") from None


def definition(name: str, path: Path, n: int) -> str:
    with reading(path, "chains"):
        pairs = ";\n  ".join(coq_pairs(path, n))
    return f"Definition {name} : list pair := [\n  {pairs}].\n"


def lookup(name: str, arguments: str, cases: dict[str, str]) -> str:
    """A Coq function that gives the pairs of a board, and none for a board outside the basis."""
    branches = "".join(f"  | {pattern} => {pairs}\n" for pattern, pairs in cases.items())
    variables, other = arguments.replace(",", ""), ", ".join("_" for _ in arguments.split(","))
    head = f"Definition {name} ({variables} : nat) :=\n  match {arguments} with\n"
    return f"{head}{branches}  | {other} => []\n  end.\n"


def basis_data(folder: Path) -> str:
    """The text of formal/two/BasisData.v."""
    parts = [HEADER]
    for n in LATIN_ORDERS:
        parts.append(definition(f"latin_{n}", folder / f"latin-{n}.json.xz", n))
    for h, w in SUDOKU_TYPES:
        parts.append(definition(f"sudoku_{h}x{w}", folder / f"{h}x{w}.json.xz", h * w))
    latin = {f"{n}": f"latin_{n}" for n in LATIN_ORDERS}
    sudoku = {f"{h}, {w}": f"sudoku_{h}x{w}" for h, w in SUDOKU_TYPES}
    parts += [lookup("latin_pairs", "n", latin), lookup("sudoku_pairs", "h, w", sudoku)]
    return "\n".join(parts)


def write_data(program: str, make: Callable[[], str], target: Path) -> int:
    """Writes what `make` makes, and gives the exit status."""
    try:
        data = make().encode()
        if not target.is_file() or target.read_bytes() != data:  # make rebuilds by a file's date
            write_atomically(target, data)
    except SudintError as error:
        print(f"{program}: {error}", file=sys.stderr)
        return 2
    return 0


def main(arguments: list[str]) -> int:
    if len(arguments) != 2:
        print("usage: python -m tools.coq_basis FOLDER FILE", file=sys.stderr)
        return 2
    folder, target = map(Path, arguments)
    return write_data("coq_basis", lambda: basis_data(folder), target)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

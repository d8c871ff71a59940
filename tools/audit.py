"""`make check`: verify the stored certificates but the slow ones, and all that they imply.

It needs the standard library alone. With --write-encodings it first rewrites encodings/.
"""

import lzma
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from typing import NamedTuple

from sudint_sat.cli.exits import INTERRUPTED
from sudint_sat.cli.progress import progress_bar
from sudint_sat.cli.terminal import say
from sudint_sat.drawing import SpectrumRow, draw_spectra
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.files import write_atomically
from sudint_sat.evidence.formulas import Reference, lrat_refutations
from sudint_sat.explanations import row_of
from sudint_sat.families.several_squares.large_proofs import too_large_to_store
from sudint_sat.model.errors import ClosedPipeError, SudintError
from sudint_sat.model.features import Feature
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import theorem_1_1
from sudint_sat.studies.census import layouts, summary_csv
from sudint_sat.studies.checking import collect
from sudint_sat.studies.table import disagreements, sudoku_boards, summary_name, table_files
from tools import cubes, directions, identities, two_orders
from tools.stored import (
    BASIS,
    CENSUSES,
    CERTIFICATES,
    ENCODINGS,
    PAPER,
    SLOW,
    TABLE_ORDERS,
    TABLES,
    StoredCensus,
)

PRINTED_SQUARES = 133


class Kept(NamedTuple):
    """The little that the audit needs of a checked certificate."""

    problem: Problem
    row: SpectrumRow
    chains: int
    references: list[Reference]


Checked = dict[Path, list[Kept]]


def keep(certificate: Certificate) -> Kept:
    """The formulas for identities, and the support formulas for four squares, are left out of
    encodings/, where they would take megabytes."""
    problem = certificate.problem
    proofs = [] if problem.is_constrained else lrat_refutations(certificate)
    references = [
        r for r, _ in proofs if r.holds_on_any_board or Feature.MANY not in problem.features
    ]
    return Kept(certificate.problem, row_of(certificate), len(certificate.chains), references)


def table_faults(checked: Checked, square_count: int = 2) -> Iterator[str]:
    rows: dict[str, SpectrumRow] = {}
    for name, problems in table_files(TABLE_ORDERS[square_count], square_count).items():
        found = {kept.row.name: kept.row for kept in checked.get(TABLES[square_count] / name, [])}
        for problem, title in ((problem, problem.title) for problem in problems):
            if title not in found or set(found[title].unknown) != too_large_to_store(problem):
                yield f"{TABLES[square_count] / name} is not the whole spectrum of {title}"
                return
        if len(checked[TABLES[square_count] / name]) != len(problems):
            yield f"{TABLES[square_count] / name} holds more than its spectra"
            return
        rows |= found
    yield from disagreements(list(rows.values()), square_count=square_count)
    types = [
        rows[Problem(board, square_count).title]
        for board in sudoku_boards(TABLE_ORDERS[square_count])
    ]
    yield from _differs(
        TABLES[square_count] / summary_name(square_count), draw_spectra(types, "csv")
    )


def paper_faults(checked: Checked) -> Iterator[str]:
    squares = sum(k.chains for file in checked if file.parent == PAPER for k in checked[file])
    if squares != PRINTED_SQUARES:
        yield f"{PAPER} holds {squares} of the paper's {PRINTED_SQUARES} labelled squares"


@cache
def tilings(stored: StoredCensus) -> list[str]:
    return [board.name for board in layouts(stored.n, stored.distinct, None, 0)]


def census_faults(checked: Checked, stored: StoredCensus) -> Iterator[str]:
    """Where only gaps are stored, the summary must count all other tilings as full."""
    rows = {kept.row.name: kept.row for kept in checked.get(stored.certificates, [])}
    names = tilings(stored)
    if rows.keys() - names or (len(rows) < len(names) and not stored.only_gaps):
        yield f"{stored.certificates} is not about the tilings of order {stored.n}"
    if any(row.unknown for row in rows.values()):
        yield f"{stored.certificates} leaves values unknown"
    full = sorted(theorem_1_1(stored.n))
    every = [rows.get(name) or SpectrumRow(name, stored.n**2, full, [], []) for name in names]
    yield from _differs(stored.summary, summary_csv(every))


def encodings(checked: Checked) -> dict[Path, str]:
    """The formula of each stored LRAT proof. Those beyond the paper's table are compressed."""
    references = {r.name: r for found in checked.values() for k in found for r in k.references}
    return {_encoding_file(reference): reference.dimacs() for reference in references.values()}


def _encoding_file(reference: Reference) -> Path:
    problem = reference.problem
    has_more_units = reference.by != "trade" and not problem.board.is_ordinary
    is_cube = problem.board.dimension == 3
    beyond_the_paper = problem.inner or problem.square_count > 2 or has_more_units or is_cube
    suffix = ".cnf.xz" if beyond_the_paper else ".cnf"
    return ENCODINGS / f"{reference.name}{suffix}"


def encoding_faults(expected: dict[Path, str], rewrite: bool) -> Iterator[str]:
    for path in sorted(set(ENCODINGS.glob("*.cnf*")) - expected.keys()):
        if rewrite:
            path.unlink()
        else:
            yield f"{path} belongs to no stored refutation"
    for path, text in expected.items():
        if rewrite and any(_differs(path, text)):
            write_atomically(path, lzma.compress(text.encode()) if path.suffix == ".xz" else text)
        yield from _differs(path, text)


def _differs(path: Path, text: str) -> Iterator[str]:
    try:
        data = path.read_bytes()
        if (lzma.decompress(data) if path.suffix == ".xz" else data) != text.encode():
            yield f"{path} does not agree with the certificates"
    except (OSError, lzma.LZMAError) as error:
        yield f"{path} cannot be read: {error}"


def audit(rewrite: bool) -> list[str]:
    with ThreadPoolExecutor(1) as meanwhile, progress_bar("files checked") as progress:
        meanwhile.map(tilings, CENSUSES)  # this process only waits for the workers
        checked = collect([*sorted(set(CERTIFICATES.iterdir()) - {SLOW}), BASIS], keep, progress)
    rows_by_file = {file: [kept.row for kept in found] for file, found in checked.items()}
    rows = [row for found in rows_by_file.values() for row in found]
    values = sum(len(row.feasible) + len(row.infeasible) for row in rows)
    say(f"verified {len(rows):,} certificates in {len(checked)} files: {values:,} values")
    return [
        *(fault for square_count in TABLES for fault in table_faults(checked, square_count)),
        *paper_faults(checked),
        *two_orders.faults(rows_by_file),
        *directions.faults(rows_by_file),
        *cubes.faults(rows_by_file),
        *identities.faults(rows_by_file),
        *(fault for stored in CENSUSES for fault in census_faults(checked, stored)),
        *encoding_faults(encodings(checked), rewrite),
    ]


def main() -> None:
    try:
        faults = audit(rewrite=sys.argv[1:] == ["--write-encodings"])
    except ClosedPipeError:
        raise
    except SudintError as error:
        faults = [str(error)]
    if faults:
        sys.exit("\n".join(faults))
    say(f"the tables, the census summaries and {ENCODINGS}/ agree with them")
    say(f"all {PRINTED_SQUARES} labelled squares of the paper hold")


if __name__ == "__main__":
    import tools.audit  # workers find `keep` by its module's name, which must not be __main__

    try:
        tools.audit.main()
    except ClosedPipeError as error:
        sys.exit(error.exit_status)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)

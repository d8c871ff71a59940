"""The spectrum table: every Sudoku type up to an order, and the latin orders that it rests on."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import isqrt
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple
from warnings import warn

from sudint_sat.constructions.stored_basis import STORED_BASIS
from sudint_sat.drawing import SpectrumRow
from sudint_sat.evidence.certificate import Certificate, merge
from sudint_sat.evidence.saving import save_serialised, serialise
from sudint_sat.explanations import row_of
from sudint_sat.families.several_squares.large_proofs import (
    expectation,
    prove_exception,
    seconds_for,
)
from sudint_sat.methods.options import Options
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, Note
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.text import counted
from sudint_sat.model.theorems import THEOREMS, expected_exceptions, theorem_1_1, theorem_1_2
from sudint_sat.reading import parse_spectra
from sudint_sat.reading.source import read_text
from sudint_sat.solve.engines import MAX_SPECTRUM_CELLS, solve
from sudint_sat.studies.resuming import Part, do_the_rest, done_earlier
from sudint_sat.workers import Progress, as_finished

LEAST_SUDOKU_ORDER = 4
ORDERS_PER_FILE = 8
"""For three or four squares, the spectra of so many orders share a file."""
MAX_COMPARED_ORDER = {3: 16, 4: 25}
"""By the number of squares: above this order, Sudoku and latin squares have no exceptions."""
LARGE_PROOFS = "large-proofs"
"""The folder, within that of a table, for the proofs that the basis does not store."""


class Table(NamedTuple):
    sudoku: list[SpectrumRow]
    latin: list[SpectrumRow]


def sudoku_boards(max_n: int) -> list[Board]:
    """The types with 2 ≤ h ≤ w, by order.

    >>> [board.name for board in sudoku_boards(9)]
    ['2x2', '2x3', '2x4', '3x3']
    """
    largest = isqrt(MAX_SPECTRUM_CELLS)
    if not LEAST_SUDOKU_ORDER <= max_n <= largest:
        raise InputError(f"--max-n must be between {LEAST_SUDOKU_ORDER} and {largest}, not {max_n}")
    shapes = ((h, n // h) for n in range(max_n + 1) for h in range(2, isqrt(n) + 1) if n % h == 0)
    return [Board.sudoku(h, w) for h, w in shapes]


def latin_boards(max_n: int, square_count: int = 2) -> list[Board]:
    """The orders of the blocks in Construction 2.3. For three squares, those of the small types;
    and for four, all up to there.

    >>> [board.n for board in latin_boards(64, 3)]
    [4, 6, 8, 9, 10, 12, 14, 15, 16]
    """
    if square_count == 2:
        return [Board(w) for w in range(1, max_n // 2 + 1)]
    last = min(max_n, MAX_COMPARED_ORDER[square_count])
    if square_count == 3:
        return list(dict.fromkeys(Board(board.n) for board in sudoku_boards(last)))
    return [Board(n) for n in range(LEAST_SUDOKU_ORDER, last + 1)]


def table_files(max_n: int, square_count: int) -> dict[str, list[Problem]]:
    """The name of each file, and the spectra in it.

    For three squares each spectrum has 575 kB of trade lemmas, which xz keeps once in a file.
    """
    files: dict[str, list[Problem]] = {}
    for board in sudoku_boards(max_n) + latin_boards(max_n, square_count):
        problem = Problem(board, square_count)
        files.setdefault(_file_name(problem), []).append(problem)
    return files


def _file_name(problem: Problem) -> str:
    if problem.square_count == 2:
        return f"{problem.slug}.json.xz"
    first = (problem.board.n - 1) // ORDERS_PER_FILE * ORDERS_PER_FILE + 1
    last = first + ORDERS_PER_FILE - 1
    return f"orders-{first:02}-{last:02}-k{problem.square_count}.json.xz"


def summary_name(square_count: int) -> str:
    return "table.csv" if square_count == 2 else f"table-k{square_count}.csv"


def build_table(
    max_n: int,
    basis: Path,
    out: Path | None,
    scheduler: str | None,
    progress: Progress,
    square_count: int = 2,
    note: Note = warn,
) -> Table:
    """Construct and certify every spectrum; with `out`, write each file as soon as it is made."""
    files = table_files(max_n, square_count)
    names = sorted(files, key=lambda name: -files[name][0].top)  # no long job comes last
    sent = _for_another_machine(basis) if scheduler else basis
    rows: dict[Board, SpectrumRow] = {}
    jobs = [partial(_spectra, files[name], sent, out is not None) for name in names]
    for position, (found, data) in as_finished(jobs, progress, scheduler):
        rows.update(zip((problem.board for problem in files[names[position]]), found))
        if out and data:
            save_serialised(out / names[position], data, note)
    parts = sudoku_boards(max_n), latin_boards(max_n, square_count)
    return Table(*([rows[board] for board in part] for part in parts))


def left_to_prove(table: Table, square_count: int) -> list[tuple[Problem, int]]:
    """The unknown values that are expected to be exceptions; the longest proof first."""
    questions = ((Problem(_board(row), square_count), row) for row in table.sudoku + table.latin)
    left = [(p, t) for p, row in questions for t in expected_exceptions(p) if t in row.unknown]
    return sorted(left, key=lambda each: (-seconds_for(*each), each[0].slug, each[1]))


def with_large_proofs(
    table: Table,
    square_count: int,
    out: Path | None,
    scheduler: str | None,
    progress: Progress,
    note: Note = warn,
    *,
    prove: bool = True,
) -> Table:
    """Add the proofs that are not stored: those that `out` has, once checked, and any made now."""
    left = left_to_prove(table, square_count)
    parts = [
        Part(out and out / LARGE_PROOFS / f"{p.slug}-t{t}.json", [p], partial(_proof, t), [t])
        for p, t in left
    ]
    earlier = done_earlier(parts, progress)
    proved = [row for rows in earlier.values() for row in rows]
    if seconds := [seconds_for(*each) for i, each in enumerate(left) if i not in earlier]:
        if earlier:
            note(f"resuming from {counted(len(earlier), 'proof')} of an earlier run")
        next_step = "starting now" if prove else "leave out --no-prove for that"
        note(f"{expectation(counted(len(seconds), 'value'), seconds)}; {next_step}")
        if prove:
            proved = do_the_rest(parts, earlier, scheduler, progress, note)
    return Table(*([_joined(row, proved) for row in rows] for rows in table))


def _proof(t: int, problem: Problem) -> Certificate:
    return prove_exception(problem, t) or merge(problem, [])


def _joined(row: SpectrumRow, others: Sequence[SpectrumRow]) -> SpectrumRow:
    """With the verdicts of any other rows for the same question."""
    rows = [row, *(other for other in others if other.name == row.name)]
    feasible = {t for each in rows for t in each.feasible}
    infeasible = {t for each in rows for t in each.infeasible}
    unknown = [t for t in row.unknown if t not in feasible and t not in infeasible]
    return SpectrumRow(row.name, row.top, sorted(feasible), sorted(infeasible), unknown)


def read_expected(path: Path, max_n: int, square_count: int = 2) -> list[SpectrumRow]:
    """The types of a stored table, up to an order."""
    wanted = {Problem(board, square_count).title for board in sudoku_boards(max_n)}
    rows = [SpectrumRow(*row) for row in parse_spectra(*read_text(path)) if row[0] in wanted]
    if not rows:
        raise InputError(
            f"{path} lists no Sudoku type of order up to {max_n} for {square_count} squares"
        )
    return rows


def disagreements(
    rows: Sequence[SpectrumRow], expected: Sequence[SpectrumRow] = (), square_count: int = 2
) -> Iterator[str]:
    """Where certified verdicts contradict the theorems, or differ from the expected rows."""
    for row in rows:
        theorem, stated = _stated(_board(row), square_count)
        if wrong := (set(row.feasible) - stated) | (set(row.infeasible) & stated):
            yield f"{row.name} differs from {theorem} at t = {braces(wrong, '-')}"
    found = {row.name: row for row in rows}
    for row in expected:  # it says nothing of a value that it leaves unknown
        ours = found.get(row.name) or row._replace(feasible=[], infeasible=[])
        if wrong := {*row.feasible} - {*ours.feasible} | {*row.infeasible} - {*ours.infeasible}:
            yield f"{row.name} differs from the stored table at t = {braces(wrong, '-')}"


def latin_only(table: Table) -> dict[str, set[int]]:
    """For each type that has any, the values that it misses and its latin order attains."""
    attained = {row.top: set(row.feasible) for row in table.latin}
    missed = ((row, attained.get(row.top, set()) & set(row.infeasible)) for row in table.sudoku)
    return {_board(row).name: values for row, values in missed if values}


def _board(row: SpectrumRow) -> Board:
    return parse_problem(row.name.split()[0]).board


def _stated(board: Board, square_count: int) -> tuple[str, set[int]]:
    if theorem := THEOREMS.get(square_count):
        return theorem.name, theorem.spectrum(board)
    if board.boxes:
        return "Theorem 1.2", theorem_1_2(*board.boxes[0])
    return "Theorem 1.1", theorem_1_1(board.n)


def _for_another_machine(basis: Path) -> dict[str, bytes] | None:
    """The files of a basis, by name; or None for the stored one, which every worker has."""
    if basis == STORED_BASIS:
        return None
    return {file.name: file.read_bytes() for file in basis.glob("*.json.xz")}


def _spectra(
    problems: list[Problem], basis: Path | dict[str, bytes] | None, keep: bool
) -> tuple[list[SpectrumRow], bytes]:
    if isinstance(basis, dict):
        with TemporaryDirectory() as folder:
            for name, content in basis.items():
                Path(folder, name).write_bytes(content)
            return _spectra(problems, Path(folder), keep)
    options, rows = Options(engine="construct", basis=basis or STORED_BASIS), []

    def certificates() -> Iterator[Certificate]:  # one at a time, as each takes much memory
        for problem in problems:
            certificate = solve(problem, range(problem.top + 1), options).certificate
            rows.append(row_of(certificate))
            if keep and certificate.decided:
                yield certificate

    data = serialise(certificates(), compress=True)
    return rows, data if keep and any(row.feasible or row.infeasible for row in rows) else b""

"""The census: the spectrum of every jigsaw layout of one order, in batches kept on disk."""

import os
from collections.abc import Iterable
from functools import partial
from hashlib import sha256
from math import isqrt
from pathlib import Path
from typing import NamedTuple
from warnings import warn

from sudint_sat.drawing import SpectrumRow
from sudint_sat.evidence.certificate import load
from sudint_sat.evidence.files import require_writable
from sudint_sat.evidence.saving import save_serialised, serialise
from sudint_sat.explanations import row_of
from sudint_sat.methods.options import Options
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, Note, SudintError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.theorems import theorem_1_1
from sudint_sat.solve.engines import solve
from sudint_sat.studies.tilings import PUBLISHED_COUNTS, Tilings
from sudint_sat.workers import Progress, as_finished, in_order

MAX_LISTED_ORDER, MAX_SAMPLED_ORDER, MAX_SAMPLE = 6, 7, 100_000
NOTHING = "nothing"
"""What `missing` says of a layout with the whole spectrum."""
BATCH_SIZES, SMALL_ORDER_BATCH = {6: 200, 7: 4}, 16
"""By order: about a second's work, which is the most that a killed run loses on each core."""


class Census(NamedTuple):
    rows: list[SpectrumRow]
    files: list[Path]
    resumed: int
    """The number of tilings that an earlier run had finished."""


def layouts(n: int, distinct: bool, sample: int | None, seed: int) -> list[Board]:
    if n < 1:
        raise InputError(f"the order must be at least 1, not {n}")
    if n > (MAX_LISTED_ORDER if sample is None else MAX_SAMPLED_ORDER):
        known = PUBLISHED_COUNTS.get(n)
        amount = f"{known:,}" if known else f"more than {max(PUBLISHED_COUNTS.values()):,}"
        raise InputError(
            f"order {n} is out of reach: it has {amount} tilings (OEIS A172477); a census goes up "
            f"to order {MAX_LISTED_ORDER}, and with --sample K to order {MAX_SAMPLED_ORDER}"
        )
    if sample is None:
        return Tilings(n).up_to_symmetry(distinct)
    if not 1 <= sample <= MAX_SAMPLE:
        raise InputError(f"--sample must be between 1 and {MAX_SAMPLE:,}, not {sample}")
    return Tilings(n).sample(sample, distinct, seed)


def default_folder(n: int, distinct: bool, sample: int | None, seed: int) -> Path:
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    except RuntimeError:
        raise InputError("this user has no home folder; name a folder with --out") from None
    name = f"census-{n}"
    if distinct:
        name += "-distinct"
    if sample:
        name += f"-sample-seed-{seed}"
    return cache / "sudint-sat" / name


def take_census(
    boards: list[Board], folder: Path, scheduler: str | None, progress: Progress, note: Note = warn
) -> Census:
    """Certify each layout's spectrum. A batch found in the folder is checked, not made again."""
    size = BATCH_SIZES.get(boards[0].n, SMALL_ORDER_BATCH) if boards else 1
    batches = [boards[start : start + size] for start in range(0, len(boards), size)]
    files = [folder / _file_name(number, batch) for number, batch in enumerate(batches)]
    on_disk = [number for number, file in enumerate(files) if os.path.exists(file)]
    checks = [partial(_finished, files[number], batches[number]) for number in on_disk]
    earlier = dict(zip(on_disk, in_order(checks, progress)))
    rows = [earlier.get(number, []) for number in range(len(batches))]
    resumed = sum(map(len, rows))
    todo = [number for number, found in enumerate(rows) if not found]
    if todo:
        require_writable(files[todo[0]])
    jobs = [partial(_certify_batch, batches[number]) for number in todo]
    for position, (found, data) in as_finished(jobs, progress, scheduler):
        save_serialised(files[todo[position]], data, note)
        rows[todo[position]] = found
    return Census([row for batch in rows for row in batch], files, resumed)


def missing(row: SpectrumRow) -> str:
    """What a layout lacks of the spectrum of all latin squares of its order."""
    if row.unknown:
        return "not fully decided"
    if not row.feasible:
        return "no square"
    gaps = theorem_1_1(isqrt(row.top)) - set(row.feasible)
    return braces(gaps, "-") if gaps else NOTHING


def grouped(rows: Iterable[SpectrumRow]) -> dict[str, list[SpectrumRow]]:
    """The layouts by what they miss, the richest spectra first."""
    groups: dict[str, list[SpectrumRow]] = {}
    for row in rows:
        groups.setdefault(missing(row), []).append(row)

    def rank(key: str) -> tuple[int, int, str]:
        group = groups[key]
        return -len(group[0].feasible), -len(group), key

    return {key: groups[key] for key in sorted(groups, key=rank)}


def summary_csv(rows: Iterable[SpectrumRow]) -> str:
    lines = (f'{len(group)},"{key}",{group[0].name}\n' for key, group in grouped(rows).items())
    return "tilings,missing,example\n" + "".join(lines)


def _file_name(number: int, batch: list[Board]) -> str:
    digest = sha256(" ".join(board.cages for board in batch).encode()).hexdigest()
    return f"{number:05}-{digest[:8]}.json.xz"


def _finished(file: Path, batch: list[Board]) -> list[SpectrumRow]:
    """The rows of a batch on disk; none if it is damaged or about other layouts."""
    try:
        certificates = list(load(file))
    except SudintError:
        return []
    same = [each.problem for each in certificates] == [Problem(board) for board in batch]
    return [row_of(each) for each in certificates] if same else []


def _certify_batch(batch: list[Board]) -> tuple[list[SpectrumRow], bytes]:
    options = Options()
    found = [solve(Problem(board), range(board.size + 1), options).certificate for board in batch]
    return [row_of(each) for each in found], serialise(found, compress=True)

"""The census: the spectrum of every jigsaw layout of one order, in batches kept on disk."""

from collections.abc import Iterable
from hashlib import sha256
from math import isqrt
from pathlib import Path
from typing import NamedTuple
from warnings import warn

from sudint_sat.drawing import SpectrumRow
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.files import cache_folder
from sudint_sat.methods.options import Options
from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError, Note
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.model.theorems import theorem_1_1
from sudint_sat.solve.engines import solve
from sudint_sat.studies.resuming import Part, do_the_rest, done_earlier
from sudint_sat.studies.tilings import PUBLISHED_COUNTS, Tilings
from sudint_sat.workers import Progress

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
    name = f"census-{n}"
    if distinct:
        name += "-distinct"
    if sample:
        name += f"-sample-seed-{seed}"
    return cache_folder("name a folder with --out") / name


def take_census(
    boards: list[Board], folder: Path, scheduler: str | None, progress: Progress, note: Note = warn
) -> Census:
    """Certify each layout's spectrum. A batch found in the folder is checked, not made again."""
    size = BATCH_SIZES.get(boards[0].n, SMALL_ORDER_BATCH) if boards else 1
    batches = [boards[start : start + size] for start in range(0, len(boards), size)]
    files = [folder / _file_name(number, batch) for number, batch in enumerate(batches)]
    parts = [Part(file, list(map(Problem, each)), _spectrum) for file, each in zip(files, batches)]
    earlier = done_earlier(parts, progress)
    rows = do_the_rest(parts, earlier, scheduler, progress, note)
    return Census(rows, files, resumed=sum(map(len, earlier.values())))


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


def _spectrum(problem: Problem) -> Certificate:
    return solve(problem, range(problem.top + 1), Options()).certificate

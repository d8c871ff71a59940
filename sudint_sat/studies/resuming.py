"""Long work in parts that are kept on disk, so that a run that was stopped can be resumed."""

import os
from collections.abc import Callable, Collection, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from sudint_sat.drawing import SpectrumRow
from sudint_sat.evidence.certificate import Certificate, load
from sudint_sat.evidence.files import require_writable
from sudint_sat.evidence.saving import save_serialised, serialise
from sudint_sat.explanations import row_of
from sudint_sat.model.errors import Note, SudintError
from sudint_sat.model.problem import Problem
from sudint_sat.workers import Progress, as_finished, in_order


class Part(NamedTuple):
    """The work for one file, which has a certificate for each of the problems."""

    file: Path | None
    """None if it is not to be kept."""
    problems: Sequence[Problem]
    certify: Callable[[Problem], Certificate]
    values: Collection[int] = ()
    """A file from an earlier run counts only if it decides these."""


def done_earlier(parts: Sequence[Part], progress: Progress) -> dict[int, list[SpectrumRow]]:
    """By position, the verdicts of the parts that are on disk. Each file is checked again."""
    files = {
        i: part.file for i, part in enumerate(parts) if part.file and os.path.exists(part.file)
    }
    checks = [partial(_checked, file, parts[i]) for i, file in files.items()]
    return {i: rows for i, rows in zip(files, in_order(checks, progress)) if rows}


def do_the_rest(
    parts: Sequence[Part],
    earlier: dict[int, list[SpectrumRow]],
    scheduler: str | None,
    progress: Progress,
    note: Note,
) -> list[SpectrumRow]:
    """The verdicts of all the parts. Each new file is written as soon as it is made."""
    rows, todo = dict(earlier), [i for i in range(len(parts)) if i not in earlier]
    if todo and (first := parts[todo[0]].file):
        require_writable(first)
    jobs = [partial(_made, parts[i]) for i in todo]
    for position, (found, data) in as_finished(jobs, progress, scheduler):
        if data and (file := parts[todo[position]].file):
            save_serialised(file, data, note)
        rows[todo[position]] = found
    return [row for i in sorted(rows) for row in rows[i]]


def _checked(file: Path, part: Part) -> list[SpectrumRow]:
    """No rows if the file is damaged, or is about something else."""
    try:
        certificates = list(load(file))
    except SudintError:
        return []
    same = [each.problem for each in certificates] == list(part.problems)
    is_done = same and all(each.decided.issuperset(part.values) for each in certificates)
    return list(map(row_of, certificates)) if is_done else []


def _made(part: Part) -> tuple[list[SpectrumRow], bytes]:
    found = list(map(part.certify, part.problems))
    is_kept = part.file and all(each.decided for each in found)
    data = serialise(found, compress=str(part.file).endswith(".xz")) if is_kept else b""
    return list(map(row_of, found)), data

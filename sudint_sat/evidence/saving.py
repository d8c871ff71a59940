"""Certificates on their way to a file. They replace other certificates, and nothing else."""

import json
import lzma
import warnings
from collections.abc import Iterable
from pathlib import Path

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.files import resolved, set_aside, write_atomically
from sudint_sat.model.errors import InputError, Note

XZ_PRESET = 2
"""A quick level of compression, of 0 to 9. Another would change the bytes of the stored files."""


def serialise(certificates: Iterable[Certificate], compress: bool) -> bytes:
    """One line of JSON for each certificate."""
    lines = (json.dumps(each.document(), separators=(",", ":")) + "\n" for each in certificates)
    data = "".join(lines).encode()
    if len(data) > checker.MAX_BYTES:
        most = checker.MAX_BYTES // 2**20
        raise InputError(f"the certificate is past the checker's limit of {most} MiB for a file")
    return lzma.compress(data, preset=XZ_PRESET) if compress else data


def save(path: Path, *certificates: Certificate, note: Note = warnings.warn) -> None:
    """Write the certificates to one file, compressed if its name ends in .xz."""
    save_serialised(path, serialise(certificates, compress=path.suffix == ".xz"), note)


def save_serialised(path: Path, data: bytes, note: Note) -> None:
    """Write the bytes of certificates. A file of another kind that is in the way is renamed."""

    def make_way(old: Path) -> None:
        if not _can_be_replaced(old, data):
            note(f"{path} was not a certificate, so it is kept as {kept_as(path)}")

    write_atomically(path, data, before_replacing=make_way)


def kept_as(path: Path) -> Path:
    """Set aside the file that the path leads to. Return its new path, in the user's spelling."""
    aside = set_aside(resolved(path))
    return aside if path.is_symlink() else path.with_name(aside.name)


def holds_only_certificates(path: Path) -> bool:
    """Whether the whole file has the form of certificates. They are not checked."""
    try:
        values = checker.read_certificates(str(path))
        return all(type(each) is dict and each.get("format") == checker.FORMAT for each in values)
    except (checker.Rejected, OSError, MemoryError):
        return False


def _can_be_replaced(old: Path, data: bytes) -> bool:
    """Comparing the bytes first spares parsing the files of a table that is made again."""
    size = old.stat().st_size
    return (
        size == 0
        or (size == len(data) and old.read_bytes() == data)
        or holds_only_certificates(old)
    )

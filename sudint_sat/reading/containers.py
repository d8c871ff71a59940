"""Compressed files and workbooks, told by their content. Limits hold for what is inside."""

import re
import warnings
from collections.abc import Iterator
from importlib import import_module
from io import BytesIO
from typing import IO

from sudint_sat.model.errors import InputError

_COMPRESSED = {"gzip": rb"\x1f\x8b\x08", "bz2": rb"BZh\d(?:1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ"}
_UNREAD = (b"\x28\xb5\x2f\xfd", b"7z\xbc\xaf", b"\x04\x22\x4d\x18")
_MAX_LAYERS = 4
NEXT_SHEET = "Next sheet"
"""The line between two sheets of a workbook."""
_SAVE_AS = "this is a document, an archive or a damaged workbook; save it as CSV, .xlsx or text"


def unpacked(file: IO[bytes], limit: int) -> bytes:
    """The content without any layers of gzip, bzip2 and xz."""
    data = _read(file, limit)
    for _ in range(_MAX_LAYERS + 1):
        if data.startswith(_UNREAD):
            raise InputError("zstd, 7z and lz4 are not read; unpack it, or use gzip, bzip2 or xz")
        module = next((name for name, mark in _COMPRESSED.items() if re.match(mark, data)), None)
        if module is None:
            return data
        try:
            data = _read(import_module(module).open(BytesIO(data)), limit)
        except (InputError, MemoryError):
            raise
        except Exception as error:  # each library has errors of its own
            cause = "is cut off" if isinstance(error, EOFError) else f"is damaged: {error}"
            raise InputError(f"the compressed data {cause}") from None
    raise InputError(f"the compression is past the limit of {_MAX_LAYERS} layers")


def _read(file: IO[bytes], limit: int) -> bytes:
    content = BytesIO()
    while content.write(file.read(2**20)):
        _require_size(content.tell(), limit)
    return content.getvalue()


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def workbook_text(data: bytes, limit: int) -> str:
    """The sheets as lines with tabs."""
    from zipfile import ZipFile

    lines, size = [], 0
    try:
        _require_size(sum(part.file_size for part in ZipFile(BytesIO(data)).infolist()), limit)
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            for line in _sheet_lines(data):
                lines.append(line)
                _require_size(size := size + len(line) + 1, limit)
    except (InputError, MemoryError):
        raise
    except ImportError:
        raise InputError("reading a workbook needs the package openpyxl") from None
    except Exception:  # openpyxl passes on whatever its zip and XML readers raise
        raise InputError(_SAVE_AS) from None
    return "\n".join(lines[:-1])


def _sheet_lines(data: bytes) -> Iterator[str]:
    from openpyxl import load_workbook

    books = (load_workbook(BytesIO(data), read_only=True, data_only=on) for on in (True, False))
    for sheet, typed in zip(*(book.worksheets for book in books)):
        sheet.reset_dimensions()  # some programs state them wrongly
        typed.reset_dimensions()
        for values, formulas in zip(sheet.values, typed.values):
            if values.count(None) == len(values) > formulas.count(None):
                cause = "has formulas without values; open it in a spreadsheet and save it again"
                raise InputError(f"the sheet {sheet.title} {cause}")
            yield "\t".join("" if v is None else " ".join(str(v).split()) for v in values)
        yield NEXT_SHEET


def _require_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(f"the input is past the limit of {limit // 2**20} MB")

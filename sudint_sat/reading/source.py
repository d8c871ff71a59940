"""From a file to clean text, with the limits on input and the form of every complaint."""

import codecs
import errno
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from math import isqrt
from pathlib import Path
from unicodedata import normalize

from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.errors import InputError
from sudint_sat.model.text import printable
from sudint_sat.reading.containers import is_archive, unpacked, workbook_text

MAX_BYTES = 64 * 2**20
MAX_LINES = 1_000_000
MAX_DEPTH = 32
MAX_ORDER = isqrt(MAX_CELLS)

BREAK, JOIN = "\x1e", "\x1f"
"""A line end that is not the user's, and one of theirs that is counted but ends nothing."""

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DRAWN_LINES = {b"\xc4": "cp437", b"\xcd": "cp437", b"\xa9\xa4": "gbk", b"\x84\x9f": "cp932"}
_COLOUR = re.compile("\x1b\\[[0-9;]*m")
_INVISIBLE = "\x1a\x1f\xad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\ufeff"
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x0b", "\x1e", "\x85", "\u2028", "\u2029")
_OTHER_WIDTH = re.compile("[\xa0\u2000-\u200a\u202f\u3000\uff01-\uff5e]+")


class Misread(Exception):
    """A line cannot be read; `naming` adds the file's name."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")
        self.cause = cause


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Turn a `Misread` into a one-line message about this file."""
    try:
        yield
    except Misread as error:
        raise InputError(printable(f"{source}, {error}")) from None


def read_bytes(path: str | Path, limit: int) -> tuple[bytes, str]:
    """The content of a file ("-" is standard input), decompressed, and its name for messages."""
    piped = str(path) == "-"
    source = "standard input" if piped else printable(str(path))
    if piped and sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    try:
        with nullcontext(sys.stdin.buffer) if piped else open(path, "rb") as file:
            return unpacked(file, limit), source
    except InputError as error:
        raise InputError(printable(f"{source}: {error}")) from None
    except (OSError, ValueError) as error:
        is_folder = isinstance(error, PermissionError) and os.path.isdir(path)  # as on Windows
        cause = os.strerror(errno.EISDIR) if is_folder else getattr(error, "strerror", error)
        raise InputError(f"cannot read {source}: {cause}") from None


def read_text(path: str | Path) -> tuple[str, str]:
    """The text of a file or a workbook, and its name for messages."""
    data, source = read_bytes(path, MAX_BYTES)
    try:
        return workbook_text(data, MAX_BYTES) if is_archive(data) else decode(data), source
    except InputError as error:
        raise InputError(printable(f"{source}: {error}")) from None


def decode(data: bytes) -> str:
    """The text, in whichever encoding it was saved."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    if b"\0" in data[:4096]:
        for encoding in ("utf-16-le", "utf-16-be"):
            start = data[:4096].decode(encoding, "replace")
            if 4 * len(re.findall("[ -~\t\r\n\u2500-\u257f]", start)) > 3 * len(start):
                return data.decode(encoding, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        if len(re.findall(b"[\0-\x08\x0e-\x19]", data[:4096])) > 100:
            raise InputError("this is binary data, not text") from None
        # Past ASCII, a grid holds only titles and drawn lines, and those tell the code page.
        drawn = (page for line, page in _DRAWN_LINES.items() if line * 2 in data)
        return data.decode(next(drawn, "cp1252"), "replace")


def tidy(text: str) -> str:
    """The text with plain line ends and spaces, and without colours or invisible marks."""
    if len(text) > MAX_BYTES:
        raise Misread(1, f"the input is past the limit of {MAX_BYTES // 2**20} MB")
    text = text.rstrip("\0")
    for marks, plain in ((_INVISIBLE, ""), (_LINE_ENDS, "\n")):
        for mark in marks:  # many times quicker than one regular expression
            text = text.replace(mark, plain) if mark[0] in text else text
    if "\0" in text:
        raise Misread(line_at(text, text.index("\0")), "this is binary data, not text")
    text = _COLOUR.sub("", text) if "\x1b" in text else text
    return text if text.isascii() else _OTHER_WIDTH.sub(lambda m: normalize("NFKC", m[0]), text)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def own_line(source: str, text: str) -> str:
    """The text on a line of its own, numbered as the first word of the source that it replaces."""
    before = source.count("\n", 0, len(source) - len(source.lstrip()))
    return JOIN * before + text + JOIN * (source.count("\n") - before + source.count(JOIN)) + BREAK

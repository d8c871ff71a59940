"""From a file to clean text, with the limits on input and the form of every complaint."""

import codecs
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from math import isqrt
from pathlib import Path

from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.errors import InputError
from sudint_sat.model.text import printable

MAX_BYTES = 64 * 2**20
MAX_LINES = 1_000_000
MAX_DEPTH = 32
MAX_ORDER = isqrt(MAX_CELLS)

Line = tuple[int, str]
"""A piece of text, after the number of the line on which the user finds it."""

_TOO_LARGE = f"the input is past the limit of {MAX_BYTES // 2**20} MB"
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DRAWN_LINES = {b"\xc4": "cp437", b"\xcd": "cp437", b"\xa9\xa4": "gbk", b"\x84\x9f": "cp932"}
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x1a\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
_LINE_END = re.compile("\r\r?\n?|[\x0b\x85\u2028\u2029]")
_OTHER_WIDTH = re.compile("[\xa0\u2000-\u200a\u202f\u3000\uff01-\uff5e]")


class Misread(Exception):
    """A line cannot be read; `naming` adds the file's name."""

    def __init__(self, line: int, cause: str) -> None:
        super().__init__(f"line {line}: {cause}")


@contextmanager
def naming(source: str) -> Iterator[None]:
    """Turn a `Misread` into a one-line message about this file."""
    try:
        yield
    except Misread as error:
        raise InputError(printable(f"{source}, {error}")) from None


def quoted(word: str) -> str:
    """The user's word, short enough for a message."""
    return repr(word if len(word) <= 24 else word[:21] + "...")


def read_text(path: str | Path) -> tuple[str, str]:
    """The text of a file ("-" is standard input), and its name for messages."""
    piped = str(path) == "-"
    source = "standard input" if piped else printable(str(path))
    if piped and sys.stdin is None:
        raise InputError("cannot read standard input: it is closed")
    try:
        if piped:
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {source}: {getattr(error, 'strerror', error)}") from None
    with naming(source):
        if len(data) > MAX_BYTES:
            raise Misread(1, _TOO_LARGE)
        return _decode(data), source


def _decode(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise Misread(1, "this is a spreadsheet, document or archive; save it as CSV or text")
    if b"\0" in data[:4096]:
        for encoding in ("utf-16-le", "utf-16-be"):
            start = data[:4096].decode(encoding, "replace")
            if 4 * len(re.findall("[ -~\t\r\n\u2500-\u257f]", start)) > 3 * len(start):
                return data.decode(encoding, "replace")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Past ASCII, a grid holds only titles and drawn lines, and those tell the code page.
        drawn = (page for line, page in _DRAWN_LINES.items() if line * 2 in data)
        return data.decode(next(drawn, "cp1252"), "replace")


def tidy(text: str) -> str:
    """The text with plain line ends and spaces, and without colours or invisible marks."""
    if len(text) > MAX_BYTES:
        raise Misread(1, _TOO_LARGE)
    text = _LINE_END.sub("\n", _INVISIBLE.sub("", text.rstrip("\0")))
    if "\0" in text:
        raise Misread(line_at(text, text.index("\0")), "this is binary data, not text")
    return _OTHER_WIDTH.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def numbered(text: str, first: int = 1) -> Iterator[Line]:
    """The lines of the text, one at a time."""
    return enumerate((match[0] for match in re.finditer("(?m)^.*", text)), first)

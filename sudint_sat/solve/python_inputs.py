"""Squares as a program hands them over (lists, arrays, text, paths), as text for the one reader."""

import json
import operator
import os
import re
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from typing import Any, NamedTuple

from sudint_sat.model.errors import InputError
from sudint_sat.model.text import quoted

Given = str | os.PathLike[str] | Iterable[Any]
_MAX_DEPTH = 4  # several cubes
_MAX_SHOWN, _SHOWN_IF_LONGER = 200, 60  # characters of a string in a message
_MARKUP = re.compile(r'[$<>#%&|;\\"\[\]{}]')
_CELLS = re.compile(r"[-\d_.=!*?|, ]{4,}|(?=(.*?[.=!]){3})[-\w.=!*?|, ]+")
"""A puzzle in one line. With letters, it has more dots or marks than the name of a file would."""


class Text(NamedTuple):
    """Squares as they would stand in a file, with their name in messages."""

    text: str
    source: str


def file_text(path: str | Text) -> Text:
    from sudint_sat.reading.source import read_text

    return path if isinstance(path, Text) else Text(*read_text(path))


def as_text(given: Given, name: str) -> Text:
    """A file goes by its path in messages, and anything else by the name.

    >>> as_text(((1, 2), (2, 1)), "mine")
    Text(text='[[1, 2],\\n[2, 1]]', source='mine')
    """
    if isinstance(given, os.PathLike):
        return file_text(os.fspath(given))
    if isinstance(given, str):
        return file_text(given) if _is_path(given) else Text(given, name)
    lists = plain(given, name)
    if not isinstance(lists, list):
        raise InputError(f"{name} must be rows of symbols, text or a path, not {given!r}")
    _require_shape(lists, name)
    return Text(json.dumps(lists, ensure_ascii=False).replace("], [", "],\n["), name)


def as_puzzle(given: Given, name: str) -> Text:
    """The same for given cells, which may stand in one line in place of a file's name."""
    if isinstance(given, str) and not os.path.lexists(given) and _CELLS.fullmatch(given):
        return Text(given, name)
    is_path = isinstance(given, str) and "\n" not in given
    return file_text(str(given)) if is_path else as_text(given, name)


def _is_path(string: str) -> bool:
    is_file = string == "-" or os.path.lexists(string)
    if not is_file and ("\n" in string or string in ("0", "1")):
        return False
    cause = _why_no_square(string)
    shown = repr(string if len(string) < _MAX_SHOWN else string[:_SHOWN_IF_LONGER] + "...")
    if is_file and not cause:
        advice = "pass a Path for the file, or end the square with a line break"
        raise InputError(f"{shown} is both a square and the name of a file; {advice}")
    if cause and not is_file:
        raise InputError(f"cannot read {shown}: no such file, and as text, {cause}")
    return is_file


def _why_no_square(string: str) -> str | None:
    """Why a string that may be a path is not the text of a square, or None if it is."""
    from sudint_sat.reading.account import is_noteworthy
    from sudint_sat.reading.source import Misread, tidy
    from sudint_sat.reading.squares import arrays_in

    try:
        found = arrays_in(tidy(string))
    except Misread as error:
        return error.cause
    is_name = is_noteworthy(found.skipped) and not re.search(r"\s|://", string)  # out/123231312.txt
    return "it is no square" if is_name or found.arrays[0].n == 1 else None


def plain(value: Any, name: str, depth: int = 0) -> Any:
    """Lists, numbers and strings in place of the arrays and scalars of numpy, pandas and Sage."""
    if hasattr(value, "nrows"):  # Sage's matrix, or a LatinSquare, which holds one
        value = getattr(value, "square", value)
    value = value.to_numpy() if hasattr(value, "to_numpy") else value
    value = value.tolist() if hasattr(value, "tolist") else value
    if value is None or type(value) in (int, float, str):
        return value
    if hasattr(value, "nrows") or hasattr(value, "dot_product"):  # Sage's matrices and vectors
        value = list(value)
    elif hasattr(value, "__index__") and not isinstance(value, bool):
        with suppress(TypeError, ValueError):  # Sage's fractions and polynomials may be no integers
            return operator.index(value)
    if hasattr(value, "is_unit"):  # an element of a ring
        return str(value).replace(" ", "")
    if not isinstance(value, Iterable) or isinstance(value, Mapping | Set | bytes):
        raise InputError(f"{name}: a {type(value).__name__} is neither a row nor a symbol")
    if depth == _MAX_DEPTH:
        raise InputError(f"{name} is nested past the limit of {_MAX_DEPTH} levels")
    return [plain(part, name, depth + 1) for part in value]


def _require_shape(parts: list[Any], name: str) -> None:
    """Lists have no room for labels, so their shape must be just right."""
    rows = [part for part in parts if isinstance(part, list)]
    for row in rows:
        _require_shape(row, name)
    if rows and (len(rows) < len(parts) or not all(rows)):
        raise InputError(f"{name} has an empty row, or a symbol where a row belongs")
    if rows and not any(isinstance(entry, list) for row in rows for entry in row):
        _require_square(rows, name)


def _require_square(rows: list[list[Any]], name: str) -> None:
    """The lists must be rows, or whole squares: flat, or with a string for each row."""

    widths = sorted(set(map(len, rows)))
    entries = dict.fromkeys(entry for row in rows for entry in row if isinstance(entry, str))
    for word in entries:
        is_row = widths[0] == len(re.findall(r"[^\s,]+", word))
        if _MARKUP.search(word) or (len(word.split()) > 1 and not is_row):
            cause = "is not a symbol, which is one word without markup"
            raise InputError(f"{name}: {quoted(word)} {cause}")
    are_strings = entries and min(map(len, entries)) >= widths[0]
    are_whole = are_strings or all(len(row) == len(set(row)) ** 2 for row in rows)
    if len(widths) > 1 or (len(rows) % widths[0] and not are_whole):
        shape = f"{len(rows)} rows of {' or '.join(map(str, widths[:4]))} cells"
        raise InputError(f"{name} is not square: it has {shape}")

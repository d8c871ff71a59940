"""JSON that no exact parser takes, made plain text: no sign in a string is taken for syntax."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from sudint_sat.model.text import printable
from sudint_sat.reading.cells import WORD
from sudint_sat.reading.source import BREAK
from sudint_sat.reading.symbols import BLANK, spelling

_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"')
_SYNTAX = re.compile(r'(\w+://[^\s"\\]+)|[%#\\"\[\]\t\r]|//')
"""Signs that would start a comment or a list. Those of a URL stay, as it is taken apart later."""


def without_json(text: str) -> tuple[str, dict[str, str]]:
    """The text with a plain word for each odd symbol, and the symbol that each word stands for."""
    try:
        value = json.loads(text)
        if records := _as_records(value):
            value, text = records, json.dumps(records)
        odd = sorted({symbol for symbol in _symbols(value) if not symbol.isalnum()})
    except (ValueError, TypeError, RecursionError):
        return text, {}
    words = {s: f"symbol{i}" for i, s in enumerate(odd) if spelling(s.strip() or BLANK) != BLANK}

    def plain(literal: re.Match[str]) -> str:
        string = json.loads(literal[0])
        lines = _SYNTAX.sub(lambda sign: sign[1] or " ", words.get(string, string)).split("\n")
        return '"' + BREAK.join(map(printable, lines)) + '"'

    return _STRING.sub(plain, text), {word: spelling(s.strip()) for s, word in words.items()}


def _as_records(value: Any) -> list[dict[str, Any]]:
    """A table of rows and columns that is given field by field, or as pandas' orient="split"."""
    fields = dict(value) if type(value) is dict else {}
    if "columns" in fields and "data" in fields:
        fields = dict(zip(map(str, fields["columns"]), map(list, zip(*fields["data"]))))
    fields = {name: field for name, field in fields.items() if type(field) is list}
    has_cells = all(re.search(f"(?i){role}", " ".join(fields)) for role in ("row", "col"))
    is_table = has_cells and len(fields) > 2 and len(set(map(len, fields.values()))) == 1
    return [dict(zip(fields, record)) for record in zip(*fields.values())] if is_table else []


def _symbols(value: Any) -> Iterator[str]:
    """The strings that fill squares evenly: as rows, as one list, or as one field of records."""
    parts = list(value.values()) if type(value) is dict else value if type(value) is list else []
    fields: dict[str | None, list[Any]] = {}
    for part in parts:
        yield from _symbols(part) if type(part) in (list, dict) else ()
        for name, entry in part.items() if type(part) is dict else [(None, part)]:
            fields.setdefault(name, []).extend(entry if type(entry) is list else [entry])
    for entries in fields.values():
        counts = Counter(entry for entry in entries if type(entry) is str)
        n, word_sets = len(counts), {frozenset(WORD.findall(string)) for string in counts}
        are_rows = [len(words) for words in word_sets] == [n]  # of n squares, or of a cube
        if (
            n > 1
            and {*counts.values()} == {len(entries) / n}
            and not (len(entries) % n**2 or are_rows)
        ):
            yield from counts

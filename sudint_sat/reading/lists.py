"""JSON and the lists of Python, Sage, GAP and Mathematica, rewritten as plain lines."""

import re
from collections.abc import Iterator

from sudint_sat.reading.source import MAX_DEPTH, Line, Misread, line_at, numbered

_BRACKET = re.compile(r"[\[\](){}]")
_COMMENT = re.compile(r"(?:#|//|%).*")
_LIST = re.compile(
    r"""[\[({][\s,]*+[\[({]\s*+["']?(?:\w\b|\d|null|None|[\[({"'.])"""  # a list of lists
    r"""|(?:^|[=(])[ \t]*+\[\s*+(?:["']|\w\b|\d)""",  # or one that starts a line or a value
    re.MULTILINE,
)
_FRAME = re.compile(r"^[ \t]*+[┌╔+][-=─═]", re.MULTILINE)
_OBJECT = re.compile(r"""\{\s*+["'][^"'\n]*+["']\s*+:""")
_KEYS = ("squares", "square", "solution", "grid", "rows", "layout", "cages", "board", "puzzle")
_NOTHING = re.compile(r"""\b(?:null|None|fail|nan)\b|""|''""")
_ENTRIES = re.compile(r"""(?:[\s,;|"'.*?+-]|\d[\d.e]*+|\w\b|(?<=["'])[\w.|]++)*+""")
_END_OF_LIST = "(end of list)"


def has_lists(text: str) -> bool:
    if not any(bracket in text for bracket in "[({"):
        return False
    bare = _COMMENT.sub("", text)
    return bool(_OBJECT.search(bare) or _LIST.search(bare)) and not _FRAME.search(bare)


def list_lines(text: str) -> Iterator[Line]:
    """One line for each innermost list. Of a JSON object, only the squares are read."""
    found = _OBJECT.search(text)
    if not found:
        yield from _rows(_COMMENT.sub("", text), 1)
        return
    _require_balance(re.sub(r'"(?:[^"\\\n]|\\.)*+"?', "", text))
    for key in _KEYS:
        starts = list(re.finditer(rf"""["']{key}["']\s*+:\s*+(?=\[|"[\w.|]{{16}})""", text))
        line, position = 1, 0
        for start in starts:
            if start.end() >= position:
                line += text.count("\n", position, start.end())
                value = _value(text, start.end())
                yield from _rows(value, line)
                line, position = line + value.count("\n"), start.end() + len(value)
        if starts:
            return
    raise Misread(line_at(text, found.start()), 'this object has no list under "squares"')


def _value(text: str, start: int) -> str:
    if text[start] == '"':
        return text[start : text.find('"', start + 1) + 1 or None]
    depth = 0
    for bracket in _BRACKET.finditer(text, start):
        depth += 1 if bracket[0] in "[({" else -1
        if depth == 0:
            return text[start : bracket.end()]
    return text[start:]


def _require_balance(text: str) -> None:
    opened: list[int] = []
    for bracket in _BRACKET.finditer(text):
        if bracket[0] in "[({":
            opened.append(bracket.start())
            if len(opened) > MAX_DEPTH:
                cause = f"the brackets are nested past the limit of {MAX_DEPTH} levels"
                raise Misread(line_at(text, bracket.start()), cause)
        elif opened:
            opened.pop()
    if opened:
        raise Misread(line_at(text, opened[-1]), f"the {text[opened[-1]]} is never closed")


def _rows(text: str, line: int) -> Iterator[Line]:
    _require_balance(text)
    position, previous = 0, ""
    for bracket in _BRACKET.finditer(text):
        between, closes = text[position : bracket.start()], bracket[0] in "])}"
        entries = _NOTHING.sub(".", between)
        if closes and previous == "open" and _is_row(entries):
            yield line, " ".join(entries.split())
            previous = "row"
        else:
            yield from numbered(between, line)
            if closes and previous == "row":
                yield line, _END_OF_LIST
            previous = "" if closes else "open"
        line += between.count("\n")
        position = bracket.end()
    yield from numbered(text[position:], line)


def _is_row(entries: str) -> bool:
    return "," in entries or _ENTRIES.fullmatch(entries) is not None

"""What CP-SAT gives back: a CpSolverResponse as text, JSON or binary, or a plain list of values.

The messages are those of `cp_model.proto` in OR-Tools. They are read here without that library, as
the answer may come from another machine. Every variable of our models is a Boolean.
"""

import json
import re
from collections import Counter
from statistics import mode
from typing import NamedTuple

from sudint_sat.model.errors import InputError
from sudint_sat.model.text import quoted
from sudint_sat.reading.source import decode

STATUSES = ("UNKNOWN", "MODEL_INVALID", "FEASIBLE", "INFEASIBLE", "OPTIMAL")
"""In the order of their numbers. A response leaves out the first, as it is the default."""


class Answer(NamedTuple):
    status: str
    values: list[bool]
    """One for each variable, in the model's order; none without a solution."""


_THE_MODEL = "this is a CP-SAT model; import takes the solver's response"


def parse_answers(data: bytes) -> list[Answer]:
    """The answers in a file; none if it is of another kind.

    >>> parse_answers(b"status: OPTIMAL solution: 1 solution: 0 wall_time: 0.1")
    [Answer(status='OPTIMAL', values=[True, False])]
    >>> parse_answers(b"[1, 0, 0]"), parse_answers(b"1 -2 0")
    ([Answer(status='FEASIBLE', values=[True, False, False])], [])
    """
    if answer := _binary_response(data):
        return [answer]
    try:
        text = decode(data).removeprefix("\ufeff")
    except InputError:  # binary data of another kind
        return []
    if _MODEL_FIELD.search(text):
        raise InputError(_THE_MODEL)
    responses = _text_responses(text)
    if any(response.values for response in responses):
        return responses
    # A list may be printed after the solver's log, which has the status.
    return _plain_answer(text, responses[-1].status if responses else None) or responses


def _boolean(word: str) -> bool:
    if word == _ABRIDGED:
        raise InputError(f"the list of values is abridged with {_ABRIDGED}; print it in full")
    if (value := _as_boolean(word)) is None:
        raise InputError(f"{quoted(word)} is not 0 or 1, as each value of the CP-SAT model is")
    return value


def _as_boolean(word: str) -> bool | None:
    """numpy and spreadsheets also write 1 as `1.`, `1.00E+00` or `TRUE`."""
    try:
        return {0.0: False, 1.0: True}.get(float(word))
    except ValueError:
        return {"false": False, "true": True}.get(word.lower())


# Text --------------------------------------------------------------------------------------------

_STATUS = "|".join(STATUSES)
_MODEL_FIELD = re.compile(r"^variables ?\{", re.MULTILINE)
_RESPONSE_FIELD = re.compile(
    rf"""
    \b status ["']? \s* : \s* ["']? (?:CpSolverStatus\.)? (?P<status> {_STATUS} | [0-4] ) \b
    | \b solution ["']? \s* : \s* (?: \[ (?P<values> [^\]]* ) | (?P<value> [-\w.]+ ) )
    | \b (?P<timing> wall_time | wallTime ) ["']? \s* :
    | : \s* " (?: [^"\\\n] | \\. )* "   # any other text, such as a log, which may quote the above
    | ^c\ .*                            # a SAT solver's comment
    """,
    re.VERBOSE | re.MULTILINE,
)
_STATUS_FIRST = re.compile(rf"(?:CpSolverStatus\.)?({_STATUS})\b")
_LIST_SYNTAX = re.compile(r"^\w+ ?[=:] ?(?=\[|array)|\barray|np\.int\d+|dtype=\w+")
_WORD = re.compile(r"""[^\s,;"'()\[\]{}]+""")
_CELL_BORDER = re.compile(r"[,;\t]")
_NAME_AND_VALUE = re.compile(r""" *(["']?\w*["']?)(?: *[=:] *| +)([01]|true|false),? *""", re.I)
_NUMBER = re.compile(r"-?\d+\.?\d*")
_ABRIDGED = "..."
_MAX_BOOLEANS_IN_DIMACS = 4
"""A line of LRAT has two zeros, and may have the literal 1 and the hint 1."""


def _text_responses(text: str) -> list[Answer]:
    """Each status starts another. The summary at the end of a log is one without values."""
    answers: list[Answer] = []
    has_timing = False
    for field in _RESPONSE_FIELD.finditer(text):
        has_timing |= bool(field["timing"])
        if status := field["status"]:
            answers.append(Answer(STATUSES[int(status)] if status.isdigit() else status, []))
        elif words := _WORD.findall(field["values"] or field["value"] or ""):
            if not answers:  # the solution was copied without its status, or comes before it
                answers.append(Answer("FEASIBLE", []))
            answers[-1].values.extend(map(_boolean, words))
    return [Answer("UNKNOWN", [])] if has_timing and not answers else answers


def _plain_answer(text: str, status: str | None) -> list[Answer]:
    """Lines of values, of a status, or both. Other words may stand above and below them."""
    rows: list[list[str]] = []
    stray: list[str] = []  # the words since the last row
    for line in map(str.strip, _without_other_columns(_lines(text))):
        if found := _STATUS_FIRST.match(line):
            status, line = found[1], line[found.end() :]
        words = _WORD.findall(_LIST_SYNTAX.sub(" ", line))
        if _is_row_of_values(words):
            rows.append(stray + words if rows else words)  # amid the list, each word is a value
            stray = []
        elif _is_dimacs(words):
            return []
        else:
            stray += words
    if all(row in (["0"], ["1", "0"]) for row in rows):  # none, or clauses of a proof
        return [Answer(status, [])] if status else []
    if rows[:2] == [["0"], ["1"]]:  # pandas heads a column with 0; the first variable is always 1
        del rows[0]
    return [Answer(status or "FEASIBLE", [_boolean(word) for row in rows for word in row])]


def _lines(text: str) -> list[str]:
    """A JSON object is given a line for each of its entries."""
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = None
    return (json.dumps(value, indent=0) if isinstance(value, dict) else text).splitlines()


def _without_other_columns(lines: list[str]) -> list[str]:
    """A table may have the index or the name of each variable beside its value."""
    pairs = zip(lines, map(_NAME_AND_VALUE.fullmatch, lines))
    rows = [pair.groups() if pair else _CELL_BORDER.split(line) for line, pair in pairs]
    width = mode([len(row) for row in rows if any(row)] or [1])
    columns = zip(*(row for row in rows if len(row) == width))
    found = [place for place, column in enumerate(columns) if _is_column_of_values(column)]
    if len(found) != 1:
        return lines
    return [row[found[0]] if len(row) == width else line for row, line in zip(rows, lines)]


def _is_column_of_values(cells: tuple[str, ...]) -> bool:
    """Mostly 0s and 1s, and both of them: a column of 0s alone ends the lines of a proof."""
    count = Counter(_as_boolean(cell.strip('" ')) for cell in cells)
    return min(count[False], count[True]) > 0 and count[None] < len(cells) / 2


def _is_row_of_values(words: list[str]) -> bool:
    """A long row may have a bad value in it, which is to be named. A row of a log has a label."""
    is_value = [_as_boolean(word) is not None for word in words]
    return any(is_value[:1]) and (all(is_value) or sum(is_value) > _MAX_BOOLEANS_IN_DIMACS)


def _is_dimacs(words: list[str]) -> bool:
    """Whether they are numbers, perhaps after the letter of a SAT model's or a proof's line."""
    numbers = words[1:] if words and len(words[0]) == 1 and words[0].isalpha() else words
    return bool(numbers) and all(map(_NUMBER.fullmatch, numbers))


# Binary ------------------------------------------------------------------------------------------

_VARINT, _FIXED_64, _SIZED = 0, 1, 2
"""The wire types of Protocol Buffers that a response uses."""
_STATUS_FIELD, _SOLUTION_FIELD = (1, _VARINT), (2, _SIZED)
_TIMES = {(15, _FIXED_64), (16, _FIXED_64)}
"""Every response has its wall time and its user time. No text could pass for both."""
_FIELDS_OF_A_MODEL = {(2, _SIZED), (3, _SIZED)}
"""Its variables and its constraints."""
_VARINT_BYTES = re.compile(rb"[\x80-\xff]{,9}[\0-\x7f]")


def _binary_response(data: bytes) -> Answer | None:
    fields, end = dict[tuple[int, int], bytes](), 0
    while end < len(data):
        key, start = _varint(data, end)
        number, wire_type = divmod(key, 8)
        size, end = _varint(data, start)
        spans = {_VARINT: (start, end), _FIXED_64: (start, start + 8), _SIZED: (end, end + size)}
        start, end = spans.get(wire_type, (start, len(data) + 1))
        fields[number, wire_type] = data[start:end]
    status, is_whole = fields.get(_STATUS_FIELD, b"")[:1], end == len(data)
    if next(iter(fields), None) == _STATUS_FIELD and status and 0 < status[0] < len(STATUSES):
        if not is_whole:
            raise InputError("this binary response of CP-SAT is cut off or damaged")
        packed = fields.get(_SOLUTION_FIELD, b"")  # a byte for each value that is 0 or 1
        return Answer(STATUSES[status[0]], [_boolean(str(byte)) for byte in packed])
    if is_whole and fields.keys() >= _TIMES:
        return Answer("UNKNOWN", [])
    if is_whole and fields.keys() >= _FIELDS_OF_A_MODEL and b"\0" in data:
        raise InputError(_THE_MODEL)
    return None


def _varint(data: bytes, start: int) -> tuple[int, int]:
    """The number here, of seven bits a byte, and its end. Without one, that is past the data."""
    if not (found := _VARINT_BYTES.match(data, start)):
        return 0, len(data) + 1
    return sum((byte & 0x7F) << (7 * i) for i, byte in enumerate(found[0])), found.end()

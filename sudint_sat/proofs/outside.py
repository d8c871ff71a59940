"""What another solver writes: a model, or a DRAT or LRAT proof in text or in binary."""

import re
from collections.abc import Iterator
from json import detect_encoding
from typing import NamedTuple

from sudint_sat.model.errors import InputError

Step = tuple[bool, list[int]]
"""Whether it is a deletion, and its numbers without the closing zero."""

_BINARY_DRAT = re.compile(rb"(?:[ad][^\0]*+\0)++")
_BINARY_LRAT = re.compile(rb"(?:a[^\0]*+\0[^\0]*+\0|d[^\0]*+\0)++")
_STATUS = re.compile(r"(s\s+)?(UN)?SAT(ISFIABLE)?", re.IGNORECASE)


class Output(NamedTuple):
    """One of the three."""

    model: list[int] | None = None
    drat: list[Step] | None = None
    lrat: str | None = None


def parse_output(data: bytes) -> Output:
    """Tell the kind from the content.

    >>> parse_output(b"s SATISFIABLE\\nv 1 -2\\nv 3 0\\n").model
    [1, -2, 3]
    >>> parse_output(b"a\\x02\\x05\\x00d\\x02\\x00").drat
    [(False, [1, -2]), (True, [1])]
    """
    if _BINARY_DRAT.fullmatch(data):
        return Output(drat=[(r[:1] == b"d", _numbers(r[1:])) for r in data[:-1].split(b"\0")])
    if _BINARY_LRAT.fullmatch(data):
        return Output(lrat="".join(_binary_lrat(data)))
    text = data.decode(detect_encoding(data), "replace")
    if "\0" in text:
        raise InputError("this is binary, but not a whole DRAT or LRAT proof")
    lines = [(number, line.strip()) for number, line in enumerate(text.splitlines(), 1)]
    verdicts = [match for _, line in lines if (match := _STATUS.fullmatch(line))]
    lines = [(n, line) for n, line in lines if line[:1] not in "c" and not _STATUS.fullmatch(line)]
    if not lines:
        raise InputError("there is neither a model nor a proof in it")
    if any(not match[2] for match in verdicts) or lines[0][1].startswith("v"):
        return Output([v for n, line in lines for v in _integers(n, line.lstrip("v")) if v])
    words = lines[0][1].split()
    if words[1:2] == ["d"] or words.count("0") == 2:
        return Output(lrat="".join(" ".join(line.split()) + "\n" for _, line in lines))
    return Output(drat=[_drat_step(*line) for line in lines])


def _drat_step(number: int, line: str) -> Step:
    literals = _integers(number, line.removeprefix("d"))
    if literals.count(0) != 1 or literals[-1] != 0:
        raise InputError(f"line {number} is not one clause that ends in 0")
    return line.startswith("d"), literals[:-1]


def _integers(number: int, line: str) -> list[int]:
    try:
        return [int(word) for word in line.split()]
    except ValueError:
        raise InputError(
            f"line {number} is not part of a model or a proof: {line[:30]!r}"
        ) from None


def _binary_lrat(data: bytes) -> Iterator[str]:
    records = iter(data[:-1].split(b"\0"))
    for record in records:
        numbers = _numbers(record[1:])
        words = (
            [1, "d", *numbers] if record[:1] == b"d" else [*numbers, 0, *_numbers(next(records))]
        )
        yield " ".join(map(str, words)) + " 0\n"


def _numbers(record: bytes) -> list[int]:
    """Seven bits a byte, lowest first; the lowest bit of a number is its sign."""
    numbers, value, shift = [], 0, 0
    for byte in record:
        value, shift = value | (byte & 127) << shift, shift + 7
        if byte < 128:
            numbers.append(-(value >> 1) if value & 1 else value >> 1)
            value = shift = 0
        elif shift > 63:
            raise InputError("a number in this binary proof is longer than 64 bits")
    if shift or 0 in numbers:
        raise InputError("a number in this binary proof is damaged")
    return numbers

"""What another solver writes: models, or a DRAT, LRAT or FRAT proof in text or in binary."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, takewhile
from json import detect_encoding
from typing import NamedTuple

from sudint_sat.model.errors import InputError
from sudint_sat.model.text import quoted
from sudint_sat.proofs.drat import Step

Line = tuple[int, str]
"""Its number in the file, and its text."""

_MAX_HEADING_LINES = 10_000
"""So many lines of a solver's log may come before the data."""
_SAMPLE_LENGTH = 200
"""The characters of a line, or the numbers, that are looked at to tell what kind of data it is."""
_TELLING_LITERALS = 8
"""So many variables in ascending order are taken for a model: a proof hardly ever starts so."""
_MAX_DIGITS = 9
"""No variable has more; the rest of a longer number is not read when telling the kind."""

_SATISFIABLE = re.compile(r"(s\s+)?SAT(ISFIABLE)?", re.IGNORECASE)
_COMMENT_OR_VERDICT = re.compile(r"[c%#]|s\s|(UN)?SAT(ISFIABLE)?$|$", re.IGNORECASE)
_DATA = re.compile(
    r"""
    (?: [vdoa]\s+                                 # the letter of a model's line or a proof's step,
      | (?:\w+\ ?=\ ?)? (?:array\()? [\[(]+ \s*   # or the start of a list, as in `model = [`
    )?
    -?\d [-\d\s,dl()\[\]]* $                      # numbers, with LRAT's `d` and FRAT's `l`
    | [vd]$                                       # or a line cut off after its letter
    """,
    re.VERBOSE,
)
_MODEL_START = re.compile(r"(v\s+)?-?1\s+-?2\s")
_AROUND_LITERALS = re.compile(
    r"""
    ^s\ .* | ^v                   # a verdict, or the letter of a model's line
    | ^\w+\ ?= | array | [\[(,]   # the syntax of a list
    | -$                          # a literal cut off after its sign
    """,
    re.VERBOSE,
)
_CLOSING_BRACKETS = re.compile(r"[\])]+")
_LINE_OF_A_MODEL = re.compile(rb"s SATISFIABLE|(?<![^\n\0])v[ \t].*")
_MORE_LOG = rb"\r?\n(?:(?:c|[cs] [\t -~]*)\r?\n)*"
_LOG_IN_BINARY = re.compile(
    rb"(?:c [!-~]* [\t -~]*|c ?(?=\r?\nc[ \r\n])|s UN(?:SATISFIABLE|KNOWN))" + _MORE_LOG
)
"""Lines of a log in a binary proof. No clause spells them: two spaces would repeat a literal."""
_LOG_IN_A_LINE = re.compile(rb"(?m)^([-\d oadfrl]+)(?:c|[cs] [\t -~]*)" + _MORE_LOG)
"""A log that has cut a line of a text proof in two, as each had a buffer of its own."""
_UTF16_START = re.compile(rb".\0 \0")
"""A letter and a space in UTF-16, whose zero bytes do not make a proof binary."""

_CUT_OFF = "the proof is cut off"
_UNKNOWN_BINARY = "this is binary, but not a DRAT, LRAT or FRAT proof"
_DAMAGED_NUMBER = "a number in this binary proof is damaged"


class Output(NamedTuple):
    """One of the three. Each model ends in 0 if its end is marked."""

    models: list[list[int]] | None = None
    drat: list[Step] | None = None
    lrat: str | None = None


def parse_output(data: bytes) -> Output:
    """Tell the kind from the content.

    >>> parse_output(b"s SATISFIABLE\\nv 1 -2\\nv 3 0\\n").models
    [[1, -2, 3, 0]]
    >>> parse_output(b"a\\x02\\x05\\x00d\\x02\\x00").drat
    [(False, [1, -2]), (True, [1])]
    """
    data = _without_log(data)
    if data[:1] in (b"a", b"d", b"o") and b"\0" in data and not _UTF16_START.match(data):
        return _binary_proof(data)
    text = data.decode(detect_encoding(data), "replace")
    if "\0" in text:
        raise InputError(_UNKNOWN_BINARY)
    lines = [(number, line.strip()) for number, line in enumerate(text.splitlines(), 1)]
    first_lines = (line for _, line in lines[:_MAX_HEADING_LINES])
    heading = list(takewhile(lambda line: not _is_data(line), first_lines))
    if any(line.startswith("p cnf") for line in heading):
        raise InputError("this is a formula; import takes the solver's model or proof")
    after_heading = islice(lines, len(heading), None)
    body = ((number, line) for number, line in after_heading if not _COMMENT_OR_VERDICT.match(line))
    first_number, first = next(body, (0, ""))
    if not _is_data(first):
        hint = "; this is only the solver's log" if re.search(r"(?m)^s (UN)?SAT", text) else ""
        raise InputError(f"there is neither a model nor a proof in it{hint}")
    if first.split()[0] == "v":
        starts = "v ", "v\t", "s "
        return Output(_models((number, line) for number, line in lines if line.startswith(starts)))
    data_lines = [(first_number, first), *body]
    if any(map(_SATISFIABLE.fullmatch, heading)) or _is_bare_model(data_lines):
        return Output(_models(data_lines))
    return _text_proof(data_lines)


def _without_log(data: bytes) -> bytes:
    """The model or the proof, from a solver's standard output that may hold both, and a log."""
    _, verdict, rest = data.partition(b"s SATISFIABLE")
    if verdict and b"\nv " in rest:  # then the steps of a proof show nothing
        return b"\n".join(_LINE_OF_A_MODEL.findall(verdict + rest))
    if b"s UN" not in data:
        return data
    return _LOG_IN_BINARY.sub(b"", data) if b"\0" in data else _LOG_IN_A_LINE.sub(rb"\1", data)


def _is_data(line: str) -> bool:
    return bool(_DATA.match(line[:_SAMPLE_LENGTH]))


def _text_proof(lines: list[Line]) -> Output:
    (_, first), (last_number, last) = lines[0], lines[-1]
    cut_off = InputError(f"{_CUT_OFF} in line {last_number}")
    first_words, last_words = first.split(), last.split()
    if last_words[-1] != "0":
        raise cut_off
    if first_words[0] in ("o", "a"):
        return Output(drat=_frat_steps(map(_frat_line, lines)))
    # LRAT has a number before the `d` of a deletion. A lemma has two zeros: its hints end in one.
    if first_words[1:2] == ["d"] or first_words.count("0") == 2:
        if "d" not in last and last_words.count("0") < 2:
            raise cut_off
        return Output(lrat="".join(" ".join(line.split()) + "\n" for _, line in lines))
    return Output(drat=list(map(_drat_line, lines)))


def _is_bare_model(lines: list[Line]) -> bool:
    """Whether they are a list, or the variables in order, or just the true ones: no proof is."""
    _, first = lines[0]
    if re.search(r"[\[(,]", first):
        return True
    sample = " ".join(line[:_SAMPLE_LENGTH] for _, line in lines[:_TELLING_LITERALS])
    words = re.findall(r"\d+", sample.removesuffix(" 0"))[:_SAMPLE_LENGTH]
    variables = [int(word[:_MAX_DIGITS]) for word in words]
    if len(variables) < _TELLING_LITERALS:
        return False
    if variables[:_TELLING_LITERALS] == list(range(1, _TELLING_LITERALS + 1)):
        return True
    whole = variables[:-1]  # the sample may end in the middle of a number
    return len(lines) == 1 and "-" not in sample and whole == sorted(whole)


def _models(lines: Iterable[Line]) -> list[list[int]]:
    """A model ends at 0, at a closing bracket, or where the variables start again."""
    models: list[list[int]] = [[]]
    for number, line in lines:
        if line.startswith("s ") or (models[-1] and _MODEL_START.match(line)):
            models.append([])
        bare = _CLOSING_BRACKETS.sub(" 0 ", _AROUND_LITERALS.sub(" ", line))
        for literal in _integers(number, bare):
            models[-1].append(literal)
            if literal == 0:
                models.append([])
    return [model for model in models if any(model)] or [[]]


def _integers(number: int, line: str) -> list[int]:
    try:
        return [int(word) for word in line.split()]
    except ValueError:
        cause = f"line {number} is not part of a model or a proof"
        raise InputError(f"{cause}: {quoted(line.strip())}") from None


def _clause(number: int, line: str) -> list[int]:
    literals = _integers(number, line)
    if literals.count(0) != 1 or literals[-1] != 0:
        raise InputError(f"line {number} is not one clause that ends in 0")
    return literals[:-1]


def _drat_line(line: Line) -> Step:
    number, text = line
    return text.startswith("d"), _clause(number, text.removeprefix("d"))


def _frat_line(line: Line) -> tuple[str, list[int]]:
    """The kind of step and its literals, without the clause's number and the hints after `l`."""
    number, text = line
    kind = text[0]
    if kind not in "oadfr":  # original, added, deleted, final, relocated
        raise InputError(f"line {number} is not a step of FRAT: {quoted(text)}")
    without_hints = text[1:].partition("l")[0]
    return kind, _clause(number, without_hints)[1:]


def _frat_steps(steps: Iterable[tuple[str, list[int]]]) -> list[Step]:
    """FRAT as DRAT: its hints are optional, so they are all found afresh.

    A solver may hold two copies of a clause where the formula has one. Only deleting the last
    of them deletes the clause.
    """
    drat: list[Step] = []
    copies = Counter[frozenset[int]]()
    for kind, literals in steps:
        if kind in "oa":
            copies[frozenset(literals)] += 1
            if kind == "a":
                drat.append((False, literals))
        elif kind == "d":
            clause = frozenset(literals)
            copies[clause] -= 1
            if copies[clause] == 0:
                drat.append((True, literals))
    return drat


def _binary_proof(data: bytes) -> Output:
    """It is a series of records, each a letter and some numbers, and ended by a zero byte."""
    *records, unfinished = data.split(b"\0")
    kinds = {record[:1] for record in records}
    if data.startswith(b"o") and kinds <= {b"o", b"a", b"d", b"f", b"l", b"r"}:
        output = Output(drat=_frat_steps(map(_frat_record, records)))
    elif kinds <= {b"a", b"d"}:
        output = Output(drat=list(map(_drat_record, records)))
    else:  # the hints of LRAT are records without a letter
        output = Output(lrat=_binary_lrat(iter(records)))
    if unfinished:
        raise InputError(f"{_CUT_OFF} in the middle of a step")
    return output


def _drat_record(record: bytes) -> Step:
    return record.startswith(b"d"), _signed(_numbers(record[1:]))


def _frat_record(record: bytes) -> tuple[str, list[int]]:
    """The kind of step and its literals, without the clause's number."""
    return chr(record[0]), _signed(_numbers(record[1:])[1:])


class _LratStep(NamedTuple):
    raw_number: int
    """A lemma's number as it is stored, with or without a sign bit; 0 for a deletion."""
    literals: list[int]
    clauses: list[int]
    """The hints, or the clauses to delete."""


def _binary_lrat(records: Iterator[bytes]) -> str:
    steps: list[_LratStep] = []
    for record in records:
        numbers = _numbers(record[1:])
        if record.startswith(b"d"):
            steps.append(_LratStep(0, [], _signed(numbers)))
        elif not record.startswith(b"a") or not numbers:
            raise InputError(_UNKNOWN_BINARY)
        elif (hints := next(records, None)) is None:
            raise InputError(f"{_CUT_OFF} in the middle of a step")
        else:
            steps.append(_LratStep(numbers[0], _signed(numbers[1:]), _signed(_numbers(hints))))
    has_sign_bits = _has_sign_bits([step for step in steps if step.raw_number])
    lines = []
    for raw_number, literals, clauses in steps:
        number = raw_number // 2 if has_sign_bits else raw_number
        start = [number, *literals, 0] if raw_number else [1, "d"]  # a deletion's number is unused
        lines.append(" ".join(map(str, [*start, *clauses, 0])) + "\n")
    return "".join(lines)


def _has_sign_bits(lemmas: list[_LratStep]) -> bool:
    """Before version 1.9, CaDiCaL wrote a lemma's own number without a sign bit.

    Read with one, some lemma of such a proof has a negative number or is its own hint; or, if there
    is only one, its number is not above its hints.
    """
    if any(raw_number % 2 or raw_number // 2 in hints for raw_number, _, hints in lemmas):
        return False
    if len(lemmas) == 1:
        [(raw_number, _, hints)] = lemmas
        return raw_number // 2 > max(hints, default=0)
    return True


def _numbers(record: bytes) -> list[int]:
    """Seven bits a byte, lowest first. The top bit of a byte says that the number goes on."""
    numbers, value, shift = [], 0, 0
    for byte in record:
        value |= (byte & 0x7F) << shift
        shift += 7
        if not byte & 0x80:
            numbers.append(value)
            value = shift = 0
        elif shift >= 64:
            raise InputError("a number in this binary proof is longer than 64 bits")
    if shift:
        raise InputError(_DAMAGED_NUMBER)
    return numbers


def _signed(numbers: list[int]) -> list[int]:
    """A positive v is stored as 2v, and −v as 2v + 1. So 0 and 1 stand for nothing."""
    if 0 in numbers or 1 in numbers:
        raise InputError(_DAMAGED_NUMBER)
    return [-(number // 2) if number % 2 else number // 2 for number in numbers]

"""LRAT proofs as lists of lemmas: reading, trimming and writing them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple


class Lemma(NamedTuple):
    """A derived clause, with the numbers of the clauses from which it follows."""

    literals: list[int]
    hints: list[int]


def format_lemma(number: int, lemma: Lemma) -> str:
    """One line of textual LRAT.

    >>> format_lemma(9, Lemma([1, -2], [3, 4]))
    '9 1 -2 0 3 4 0'
    """
    return " ".join(map(str, (number, *lemma.literals, 0, *lemma.hints, 0)))


def parse_lemma(line: bytes) -> Lemma:
    """The lemma on a line of textual LRAT that is not a deletion."""
    _number, *numbers, _closing_zero = map(int, line.split())
    separator = numbers.index(0)
    return Lemma(numbers[:separator], numbers[separator + 1 :])


def trimmed(lines: Mapping[int, bytes], last: int, originals: Iterable[int]) -> str:
    """Only the lemmas that lemma `last` depends on, numbered on from the formula's clauses.

    `lines` holds the lemmas by number, and each follows by unit propagation. `originals` are the
    numbers that the proof uses for the clauses of the formula, in their order.

    >>> lines = {3: b"3 1 2 0 1 0", 4: b"4 0 1 2 0"}
    >>> trimmed(lines, 4, [1, 2])
    '3 0 1 2 0\\n'
    """
    needed: dict[int, Lemma] = {}
    waiting = {last}
    while waiting:
        number = waiting.pop()
        needed[number] = lemma = parse_lemma(lines[number])
        waiting.update(hint for hint in lemma.hints if hint in lines and hint not in needed)
    kept = sorted(needed)
    new_number = {old: new for new, old in enumerate([*originals, *kept], 1)}
    proof = []
    for number in kept:
        literals, hints = needed[number]
        renumbered = Lemma(literals, [new_number[hint] for hint in hints])
        proof.append(format_lemma(new_number[number], renumbered))
    return "\n".join(proof) + "\n"

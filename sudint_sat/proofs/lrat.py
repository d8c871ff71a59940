"""LRAT proofs as lists of lemmas: reading, trimming and writing them."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple


class Lemma(NamedTuple):
    literals: list[int]
    hints: list[int]


def written(number: int, lemma: Lemma) -> str:
    """One line of textual LRAT.

    >>> written(9, Lemma([1, -2], [3, 4]))
    '9 1 -2 0 3 4 0'
    """
    return " ".join(map(str, (number, *lemma.literals, 0, *lemma.hints, 0)))


def parsed(line: bytes) -> Lemma:
    """The lemma on a line of textual LRAT that is not a deletion."""
    _, *rest = map(int, line.split())
    end = rest.index(0)
    return Lemma(rest[:end], rest[end + 1 : -1])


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
        needed[number] = lemma = parsed(lines[number])
        waiting.update(hint for hint in lemma.hints if hint in lines and hint not in needed)
    kept = sorted(needed)
    renumbered = {old: new for new, old in enumerate([*originals, *kept], 1)}
    rewritten = (
        written(renumbered[n], Lemma(needed[n].literals, [renumbered[h] for h in needed[n].hints]))
        for n in kept
    )
    return "\n".join(rewritten) + "\n"

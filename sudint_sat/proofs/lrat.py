"""LRAT proofs as lists of lemmas: reading, trimming and writing them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain, count
from typing import NamedTuple

from sudint_sat.model.errors import InvalidError

DELETED_AT_ONCE = 10_000
"""A trimmed proof deletes clauses when so many have had their last use. That spares a checker's
memory on a long proof, and leaves a short one as it is."""


class Lemma(NamedTuple):
    """A derived clause, with the numbers of the clauses from which it follows."""

    literals: list[int]
    hints: list[int]
    """For a RAT: minus each clause that it resolves with, followed by the resolvent's hints."""

    @property
    def is_rat(self) -> bool:
        return not self.hints or min(self.hints) < 0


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


def lemmas_in(proof: str) -> list[Lemma]:
    """The lemmas of a textual LRAT proof, without its deletions."""
    lines = proof.encode().splitlines()
    try:
        return [parse_lemma(line) for line in lines if line.strip() and b"d" not in line]
    except ValueError:
        raise InvalidError("some line is not one of LRAT") from None


def trimmed(lines: dict[str, str], originals: Iterable[str]) -> str:
    """Only the lemmas that the last one depends on, numbered on from the formula's clauses.

    `lines` holds the lemmas by number, in order, and is emptied. Each follows by unit propagation.
    `originals` are the numbers that the proof uses for the clauses of the formula, in their order.
    Numbers stay text throughout, which saves most of the time and the memory.

    >>> trimmed({"3": "3 1 2 0 1 0", "4": "4 0 1 2 0"}, ["1", "2"])
    '3 0 1 2 0\\n'
    """
    needed, kept = {next(reversed(lines)), "0"}, list[tuple[str, str, str]]()
    while lines:
        number, line = lines.popitem()
        if number in needed:
            used_last = set(line.partition(" 0 ")[2].split()) - needed
            needed |= used_last
            kept.append((number, line, " ".join(used_last)))
    in_order = chain(["0"], originals, (number for number, _, _ in reversed(kept)))
    renumber = dict(zip(in_order, map(str, count()))).__getitem__
    proof, unused = list[str](), list[str]()
    while kept:
        number, line, used_last_here = kept.pop()
        head, _, hints = line.partition(" 0 ")
        literals, new_hints = head[len(number) :], " ".join(map(renumber, hints.split()))
        proof.append(f"{renumber(number)}{literals} 0 {new_hints}\n")
        unused += map(renumber, used_last_here.split())
        if len(unused) >= DELETED_AT_ONCE and kept:
            proof.append(f"{renumber(number)} d {' '.join(sorted(unused, key=int))} 0\n")
            unused.clear()
    return "".join(proof)


def format_proof(lemmas: Mapping[int, Lemma], formula_size: int) -> str:
    """Textual LRAT for the lemmas in the order of their numbers, numbered on from the formula's.

    If there is a RAT, every clause is deleted after its last use. So a RAT needs hints for just
    those clauses that are used after it.

    >>> print(format_proof({7: Lemma([9], []), 8: Lemma([], [7, 1, 3])}, 3), end="")
    3 d 2 0
    4 9 0 0
    5 0 4 1 3 0
    """
    kept = sorted(lemmas)
    new_number = {old: new for new, old in enumerate([*range(1, formula_size + 1), *kept], 1)}
    proof = {}
    for old in kept:
        literals, hints = lemmas[old]
        new_hints = [new_number[hint] if hint > 0 else -new_number[-hint] for hint in hints]
        proof[new_number[old]] = Lemma(literals, new_hints)
    has_rat = any(lemma.is_rat for lemma in proof.values())
    unused_from = _unused_from(proof) if has_rat else {}
    lines = []
    for number, lemma in proof.items():
        if number in unused_from:
            lines.append(" ".join(map(str, (number - 1, "d", *unused_from[number], 0))))
        lines.append(format_lemma(number, lemma))
    return "\n".join(lines) + "\n"


def _unused_from(proof: Mapping[int, Lemma]) -> dict[int, list[int]]:
    """For each lemma, the clauses that can be deleted just before it, and no sooner."""
    formula_size = min(proof) - 1
    last_use = dict.fromkeys(range(1, formula_size + 1), formula_size)
    for number, lemma in proof.items():
        last_use.update((hint, number) for hint in lemma.hints if hint > 0)
    unused_from = defaultdict[int, list[int]](list)
    for clause, number in last_use.items():
        unused_from[number + 1].append(clause)
    return unused_from

"""Elaboration: finding the hints that turn a DRAT proof into a trimmed LRAT proof.

A lemma is justified if unit propagation leads from its negation to a conflict. Failing that, it
must be a RAT: each resolvent on its first literal, the pivot, is justified in that way.

The method is drat-trim's backward checking. The steps are first taken on trust, up to a conflict,
and then undone, last first. The *core* is the clauses that some hint has named so far, and only a
lemma in the core is justified and kept. Propagation prefers the formula and the core, as they
bring in no further lemma.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from sudint_sat.model.errors import InvalidError
from sudint_sat.proofs.lrat import Lemma, format_proof
from sudint_sat.proofs.propagation import Propagator

Step = tuple[bool, list[int]]
"""A step of DRAT: whether it is a deletion, and its literals without the closing zero."""


def elaborate(formula: Sequence[list[int]], steps: Iterable[Step]) -> str:
    """LRAT for the steps of a DRAT proof, which need not end in the empty clause.

    >>> print(elaborate([[1, 2], [-1, 2], [1, -2], [-1, -2]], [(False, [2])]), end="")
    5 2 0 1 2 0
    6 0 5 3 4 0
    """
    elaboration = _Elaboration(formula)
    conflict = elaboration.forward(steps)
    return format_proof(elaboration.backward(conflict), len(formula))


class _Addition(NamedTuple):
    number: int
    literals: list[int]
    position: int
    """Among the steps of the proof, from 1."""
    trail_length: int
    """Just before the lemma was added."""


class _Deletion(NamedTuple):
    number: int


class _Elaboration:
    def __init__(self, formula: Sequence[list[int]]) -> None:
        self._formula = formula
        self._variables = set(map(abs, chain.from_iterable(formula)))
        self._first_lemma_with: dict[int, int] = {}
        """For each literal, the number of the first lemma that contains it."""
        self._propagator = Propagator()
        self._last_number = len(formula)
        self._history: list[_Addition | _Deletion] = []
        """The steps that took effect."""
        self._core: set[int] = set()
        self._occurrences = defaultdict[int, set[int]](set)
        """For each literal, the clauses of the core that contain it, less the lemmas undone."""

    def forward(self, steps: Iterable[Step]) -> int:
        """Take the steps until a clause is false with no assumption at all, and return that."""
        propagator = self._propagator
        numbers_of = defaultdict[frozenset[int], list[int]](list)  # a clause may be repeated
        for number, clause in enumerate(self._formula, 1):
            numbers_of[frozenset(clause)].append(number)
            if conflict := propagator.add(number, clause, preferred=True):
                return conflict
        for position, (is_deletion, literals) in enumerate(steps, 1):
            copies = numbers_of[frozenset(literals)]
            if is_deletion:
                # A reason stays, as solvers count on its literal staying true.
                if copies and not propagator.is_reason(copies[-1]):
                    propagator.remove(copies[-1])
                    self._history.append(_Deletion(copies.pop()))
            elif not _is_tautology(literals):
                number = self._last_number = self._last_number + 1
                copies.append(number)
                for literal in literals:
                    self._first_lemma_with.setdefault(literal, number)
                self._history.append(_Addition(number, literals, position, len(propagator.trail)))
                if conflict := propagator.add(number, literals):
                    return conflict
        raise InvalidError("the proof ends before it reaches a conflict")

    def backward(self, conflict: int) -> dict[int, Lemma]:
        """The empty clause and the lemmas that it depends on, by number."""
        propagator = self._propagator
        lemmas = {self._last_number + 1: Lemma([], self._hints(conflict, []))}
        for step in reversed(self._history):
            if isinstance(step, _Deletion):
                propagator.restore(step.number)
                continue
            propagator.backtrack(step.trail_length)
            propagator.remove(step.number)
            if step.number not in self._core:
                continue
            lemma = list(dict.fromkeys(step.literals))  # other checkers would count a repeat twice
            for literal in lemma:
                self._occurrences[literal].remove(step.number)
            if (hints := self._justify(step.number, lemma)) is None:
                place = f"step {step.position} of the proof"
                raise InvalidError(f"{place} does not follow from the formula")
            lemmas[step.number] = Lemma(lemma, hints)
            propagator.backtrack(step.trail_length)
        return lemmas

    def _justify(self, number: int, lemma: list[int]) -> list[int] | None:
        """The lemma's hints, if it has a justification. Its negation may be left on the trail."""
        if not lemma:
            return None  # the clauses before it had no conflict
        if self._is_definition(number, lemma):
            return [-candidate for candidate in self._candidates(lemma)]
        if conflict := self._propagator.falsify(lemma):
            return self._hints(conflict, lemma)
        return self._rat_hints(lemma)

    def _rat_hints(self, lemma: list[int]) -> list[int] | None:
        """The hints of a RAT, if it is one. Its negation must be on the trail."""
        propagator = self._propagator
        hints, trail_length = [], len(propagator.trail)
        for number in self._candidates(lemma):
            hints.append(-number)  # even for a tautology, as cake_lpr and lrat-check demand
            resolvent = self._resolvent(lemma, number)
            if not _is_tautology(resolvent):
                if not (conflict := propagator.falsify(resolvent)):
                    return None
                hints += self._hints(conflict, resolvent)
                propagator.backtrack(trail_length)
        return hints

    def _is_definition(self, number: int, lemma: list[int]) -> bool:
        """Whether the pivot is not the formula's, and every resolvent is a tautology.

        Such a lemma is a RAT, and a propagation for it would be wasted. The formula's own variables
        are left out, so that a proof without RAT does not gain one.
        """
        pivot = lemma[0]
        if abs(pivot) in self._variables:
            return False
        if candidates := self._occurrences[-pivot]:
            return all(_is_tautology(self._resolvent(lemma, clause)) for clause in candidates)
        # lrat-check refuses a RAT without resolvents once the pivot's negation has occurred.
        return self._first_lemma_with.get(-pivot, number) >= number

    def _candidates(self, lemma: list[int]) -> list[int]:
        """The clauses that a RAT must be resolved with: those that contain the pivot's negation.

        Only the core counts. Any other clause is not used again, so it is deleted before the lemma.
        The lemma's own hints add no candidate, as the pivot's negation would satisfy it.
        """
        return sorted(self._occurrences[-lemma[0]])

    def _resolvent(self, lemma: list[int], candidate: int) -> list[int]:
        clause = self._propagator.clauses[candidate]
        return lemma + [literal for literal in clause if literal != -lemma[0]]

    def _hints(self, conflict: int, assumed_false: list[int]) -> list[int]:
        """The hints that lead to the conflict. Their clauses join the core."""
        hints = self._propagator.hints(conflict, assumed_false)
        for number in hints:
            if number not in self._core:
                self._core.add(number)
                self._propagator.prefer(number)
                for literal in self._propagator.clauses[number]:
                    self._occurrences[literal].add(number)
        return hints


def _is_tautology(literals: list[int]) -> bool:
    return len(set(map(abs, literals))) < len(set(literals))

"""Elaboration: finding the hints that turn a DRAT proof into an LRAT proof.

A lemma is justified if unit propagation leads from its negation to a conflict. Failing that, it
must be a RAT: each resolvent on its first literal is justified in that way.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sudint_sat.model.errors import InvalidError
from sudint_sat.proofs.lrat import Lemma, format_lemma, trimmed

Step = tuple[bool, list[int]]
"""A step of DRAT: whether it is a deletion, and its literals without the closing zero."""

ASSUMED = 0
"""The reason of a literal that no clause implies. Clauses are numbered from 1."""


class Propagator:
    """Unit propagation, remembering each literal's reason: the clause that implied it.

    The first two literals of each clause are the watched ones.
    """

    def __init__(self) -> None:
        self.clauses: dict[int, list[int]] = {}
        self.conflict: int | None = None
        """A clause that is false with no assumption at all."""
        self._watchers: dict[int, list[int]] = defaultdict(list)
        self._trail: list[int] = []
        """The true literals, in the order in which they were assigned."""
        self._true: dict[int, int] = {}
        """Each true literal, with its place in the trail."""
        self._reason: dict[int, int] = {}
        """Up to date only for the true literals."""

    def add(self, number: int, literals: Iterable[int]) -> None:
        true = self._true
        # False literals go last, so that they are watched only if there are no others.
        clause = sorted(dict.fromkeys(literals), key=lambda literal: -literal in true)
        self.clauses[number] = clause
        watched = clause[:2]
        for literal in watched:
            self._watchers[literal].append(number)
        if self.conflict is not None:
            return
        not_false = [literal for literal in watched if -literal not in true]
        if not not_false:
            self.conflict = number
        elif len(not_false) == 1 and not_false[0] not in true:
            self.conflict = self._propagate(not_false, number)

    def remove(self, number: int) -> bool:
        """Forget a clause, unless it is a literal's reason: solvers count on those staying true."""
        clause = self.clauses[number]
        if any(literal in self._true and self._reason[literal] == number for literal in clause):
            return False
        del self.clauses[number]
        return True

    def hints(self, lemma: Sequence[int]) -> list[int] | None:
        """The clauses, in order, that lead from the lemma's negation to a conflict."""
        true, trail_length = self._true, len(self._trail)
        conflict: int | None
        if satisfied := [literal for literal in lemma if literal in true]:
            earliest = min(satisfied, key=true.__getitem__)
            conflict = self._reason[earliest]
        elif self.conflict is not None:
            conflict = self.conflict
        else:
            negation = [-literal for literal in lemma if -literal not in true]
            conflict = self._propagate(negation, ASSUMED)
        hints = None if conflict is None else self._causes(conflict, lemma)
        for literal in self._trail[trail_length:]:
            del true[literal]
        del self._trail[trail_length:]
        return hints

    def _causes(self, conflict: int, lemma: Sequence[int]) -> list[int]:
        """The reasons that the conflict depends on, in the order of the trail; then itself."""
        true, reason = self._true, self._reason
        seen, implied, waiting = set(lemma), [], list(self.clauses[conflict])
        while waiting:
            literal = waiting.pop()
            if literal not in seen and -literal in true:
                seen.add(literal)
                implied.append(-literal)
                waiting += self.clauses[reason[-literal]]
        implied.sort(key=true.__getitem__)
        return [*(reason[literal] for literal in implied), conflict]

    def _assign(self, literal: int, reason: int) -> None:
        self._true[literal] = len(self._trail)
        self._reason[literal] = reason
        self._trail.append(literal)

    def _propagate(self, literals: list[int], reason: int) -> int | None:
        """Make the literals true, with all that follows. Return a clause that becomes false."""
        true, trail = self._true, self._trail
        propagated = len(trail)
        for literal in dict.fromkeys(literals):
            self._assign(literal, reason)
        while propagated < len(trail):
            falsified = -trail[propagated]
            propagated += 1
            watchers = iter(self._watchers[falsified])
            still_watching = self._watchers[falsified] = []
            for number in watchers:
                clause = self.clauses.get(number)
                if clause is None:  # it was removed
                    continue
                if clause[0] == falsified and len(clause) > 1:
                    clause[0], clause[1] = clause[1], clause[0]
                other = clause[0]
                if other not in true and self._move_second_watch(number, clause):
                    continue
                still_watching.append(number)
                if -other in true:
                    still_watching.extend(watchers)  # those not yet visited
                    return number
                if other not in true:
                    self._assign(other, number)
        return None

    def _move_second_watch(self, number: int, clause: list[int]) -> bool:
        """Watch a later literal that is not false, if there is one."""
        for i in range(2, len(clause)):
            if -clause[i] not in self._true:
                clause[1], clause[i] = clause[i], clause[1]
                self._watchers[clause[1]].append(number)
                return True
        return False


def elaborate(formula: Sequence[list[int]], steps: Iterable[Step]) -> str:
    """LRAT for the steps of a DRAT proof, which need not end in the empty clause.

    >>> print(elaborate([[1, 2], [-1, 2], [1, -2], [-1, -2]], [(False, [2])]), end="")
    5 2 0 1 2 0
    6 0 5 3 4 0
    """
    propagator = Propagator()
    numbers_of = defaultdict[frozenset[int], list[int]](list)  # a clause may be there many times
    for number, clause in enumerate(formula, 1):
        propagator.add(number, clause)
        numbers_of[frozenset(clause)].append(number)
    lines: list[str] = []
    lemmas: dict[int, bytes] = {}  # the same lines less the deletions, by number
    last, has_rat = len(formula), False
    for position, (is_deletion, literals) in enumerate(steps, 1):
        if propagator.conflict is not None:
            break
        copies = numbers_of[frozenset(literals)]
        if is_deletion:
            if copies and propagator.remove(copies[-1]):
                lines.append(f"{last} d {copies.pop()} 0")
        elif not _is_tautology(literals):
            if (hints := propagator.hints(literals)) is None:
                hints = _rat_hints(propagator, literals, position)
                has_rat = True
            last += 1
            lines.append(format_lemma(last, Lemma(literals, hints)))
            lemmas[last] = lines[-1].encode()
            propagator.add(last, literals)
            copies.append(last)
    if (hints := propagator.hints([])) is None:
        raise InvalidError("the proof ends before it reaches a conflict")
    last += 1
    lines.append(format_lemma(last, Lemma([], hints)))
    lemmas[last] = lines[-1].encode()
    if has_rat:  # whether a clause is a RAT depends on all the others, so none may go
        return "\n".join(lines) + "\n"
    return trimmed(lemmas, last, originals=range(1, len(formula) + 1))


def _rat_hints(propagator: Propagator, lemma: list[int], position: int) -> list[int]:
    """For each clause that resolves with the lemma: minus its number, and the resolvent's hints."""
    failure = InvalidError(f"step {position} of the proof does not follow from the formula")
    if not lemma:
        raise failure
    pivot, hints = lemma[0], []
    for number, clause in propagator.clauses.items():
        if -pivot not in clause:
            continue
        resolvent = lemma + [literal for literal in clause if literal != -pivot]
        if not _is_tautology(resolvent):
            if (resolvent_hints := propagator.hints(resolvent)) is None:
                raise failure
            hints += [-number, *resolvent_hints]
    return hints


def _is_tautology(literals: list[int]) -> bool:
    return not set(literals).isdisjoint(-literal for literal in literals)

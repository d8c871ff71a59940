"""Elaboration: finding the hints that turn a DRAT proof into an LRAT proof."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sudint_sat.model.errors import InvalidError
from sudint_sat.proofs.lrat import Lemma, trimmed, written


class Propagator:
    """Unit propagation with two watched literals, remembering the clause behind each literal."""

    def __init__(self) -> None:
        self.clauses: dict[int, list[int]] = {}
        self.conflict: int | None = None
        """A clause that is false with no assumption at all."""
        self._watchers: dict[int, list[int]] = defaultdict(list)
        self._trail: list[int] = []
        self._true: dict[int, tuple[int, int]] = {}  # literal: its place in the trail, its reason

    def add(self, number: int, literals: Iterable[int]) -> None:
        true = self._true
        self.clauses[number] = clause = sorted(dict.fromkeys(literals), key=lambda v: -v in true)
        for literal in clause[:2]:
            self._watchers[literal].append(number)
        unfalsified = [literal for literal in clause[:2] if -literal not in true]
        if self.conflict is None and not unfalsified:
            self.conflict = number
        elif self.conflict is None and len(unfalsified) == 1 and clause[0] not in true:
            self.conflict = self._propagate(clause[:1], number)

    def remove(self, number: int) -> bool:
        """Forget a clause, unless a literal rests on it: solvers count on such literals staying."""
        if any(self._true.get(literal, (0, 0))[1] == number for literal in self.clauses[number]):
            return False
        del self.clauses[number]
        return True

    def hints(self, lemma: Sequence[int]) -> list[int] | None:
        """The clauses, in order, that lead from the lemma's negation to a conflict."""
        true, mark = self._true, len(self._trail)
        if satisfied := [true[literal] for literal in lemma if literal in true]:
            conflict: int | None = min(satisfied)[1]
        else:
            conflict = self.conflict or self._propagate([-v for v in lemma if -v not in true], 0)
        hints = None if conflict is None else self._causes(conflict, set(lemma))
        for literal in self._trail[mark:]:
            del true[literal]
        del self._trail[mark:]
        return hints

    def _causes(self, conflict: int, seen: set[int]) -> list[int]:
        used, waiting = [], list(self.clauses[conflict])
        while waiting:
            if (literal := waiting.pop()) not in seen and -literal in self._true:
                seen.add(literal)
                used.append(self._true[-literal])
                waiting += self.clauses[used[-1][1]]
        return [*(reason for _, reason in sorted(used)), conflict]

    def _assign(self, literal: int, reason: int) -> None:
        self._true[literal] = len(self._trail), reason
        self._trail.append(literal)

    def _propagate(self, literals: list[int], reason: int) -> int | None:
        true, trail, head = self._true, self._trail, len(self._trail)
        for literal in dict.fromkeys(literals):
            self._assign(literal, reason)
        while head < len(trail):
            false, head = -trail[head], head + 1
            watchers = iter(self._watchers[false])
            kept = self._watchers[false] = []
            for number in watchers:
                if (clause := self.clauses.get(number)) is None:
                    continue
                if clause[0] == false:
                    clause[:2] = clause[1::-1]
                if clause[0] not in true and self._rewatch(number, clause):
                    continue
                kept.append(number)
                if -clause[0] in true:
                    kept += watchers
                    return number
                if clause[0] not in true:
                    self._assign(clause[0], number)
        return None

    def _rewatch(self, number: int, clause: list[int]) -> bool:
        for i in range(2, len(clause)):
            if -clause[i] not in self._true:
                clause[1], clause[i] = clause[i], clause[1]
                self._watchers[clause[1]].append(number)
                return True
        return False


def elaborate(formula: Sequence[list[int]], steps: Iterable[tuple[bool, list[int]]]) -> str:
    """LRAT for the steps (deleted?, literals) of a DRAT proof.

    >>> print(elaborate([[1, 2], [-1, 2], [1, -2], [-1, -2]], [(False, [2])]), end="")
    5 2 0 1 2 0
    6 0 5 3 4 0
    """
    state, numbers = Propagator(), defaultdict[frozenset[int], list[int]](list)
    for number, clause in enumerate(formula, 1):
        state.add(number, clause)
        numbers[frozenset(clause)].append(number)
    last, lemmas, lines, has_rat = len(formula), {}, [], False
    for position, (deleted, literals) in enumerate(steps, 1):
        if state.conflict is not None:
            break
        copies = numbers[frozenset(literals)]
        if deleted:
            if copies and state.remove(copies[-1]):
                lines.append(f"{last} d {copies.pop()} 0")
        elif not _is_tautology(literals):
            if (hints := state.hints(literals)) is None:
                hints, has_rat = _rat_hints(state, literals, position), True
            last += 1
            lines.append(written(last, Lemma(literals, hints)))
            lemmas[last] = lines[-1].encode()
            state.add(last, literals)
            copies.append(last)
    if (hints := state.hints([])) is None:
        raise InvalidError("the proof ends before it reaches a conflict")
    lines.append(written(last + 1, Lemma([], hints)))
    if has_rat:  # whether a clause is a RAT depends on all the others, so none may go
        return "\n".join(lines) + "\n"
    return trimmed(lemmas | {last + 1: lines[-1].encode()}, last + 1, range(1, len(formula) + 1))


def _rat_hints(state: Propagator, lemma: list[int], position: int) -> list[int]:
    failure = InvalidError(f"step {position} of the proof does not follow from the formula")
    if not lemma:
        raise failure
    hints = []
    for number in [number for number, clause in state.clauses.items() if -lemma[0] in clause]:
        resolvent = lemma + [literal for literal in state.clauses[number] if literal != -lemma[0]]
        if not _is_tautology(resolvent):
            if (more := state.hints(resolvent)) is None:
                raise failure
            hints += [-number, *more]
    return hints


def _is_tautology(literals: list[int]) -> bool:
    return not set(literals).isdisjoint(-literal for literal in literals)

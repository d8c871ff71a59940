"""Unit propagation on a set of clauses whose changes can be undone, last first."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

ASSUMED = 0
"""The reason of a literal that no clause implies. Clauses are numbered from 1."""


class Watches:
    """For each literal, the clauses to visit when it becomes true, by their numbers.

    They are those that watch its negation. A clause watches its first two literals.
    """

    def __init__(self) -> None:
        self.binary = defaultdict[int, dict[int, int]](dict)
        """Of a clause of two literals, only the other one is kept."""
        self.long = defaultdict[int, dict[int, list[int]]](dict)

    def add(self, number: int, clause: list[int]) -> None:
        if len(clause) == 2:
            first, second = clause
            self.binary[-first][number] = second
            self.binary[-second][number] = first
        elif len(clause) > 2:
            self.long[-clause[0]][number] = self.long[-clause[1]][number] = clause

    def remove(self, number: int, clause: list[int]) -> None:
        if len(clause) >= 2:
            watchers = self.binary if len(clause) == 2 else self.long
            del watchers[-clause[0]][number], watchers[-clause[1]][number]


class Propagator:
    """Unit propagation, remembering each literal's reason: the clause that implied it.

    Some clauses are *preferred*. The others are visited only when nothing more follows from those.
    """

    def __init__(self) -> None:
        self.clauses: dict[int, list[int]] = {}
        """By number, including those that were removed."""
        self.trail: list[int] = []
        """The true literals, in the order in which they were assigned."""
        self._true: dict[int, int] = {}
        """Each true literal, with its place in the trail."""
        self._false: set[int] = set()
        self._reason: dict[int, int] = {}
        """Up to date only for the true literals."""
        self._preferred: set[int] = set()
        self._preferred_watches, self._other_watches = Watches(), Watches()

    def add(self, number: int, literals: Iterable[int], preferred: bool = False) -> int | None:
        """Add a clause, with all that follows. Return a clause that becomes false."""
        # False literals go last, so that they are watched only if there are no others.
        clause = sorted(dict.fromkeys(literals), key=self._false.__contains__)
        self.clauses[number] = clause
        if preferred:
            self._preferred.add(number)
        self._watches_of(number).add(number, clause)
        not_false = [literal for literal in clause[:2] if literal not in self._false]
        if not not_false:
            return number
        return self._propagate(not_false, number) if len(not_false) == 1 else None

    def is_reason(self, number: int) -> bool:
        true_literals = self._true.keys() & self.clauses[number]
        return any(self._reason[literal] == number for literal in true_literals)

    def remove(self, number: int) -> None:
        """Stop visiting a clause. What it has implied stays true."""
        self._watches_of(number).remove(number, self.clauses[number])

    def restore(self, number: int) -> None:
        """Undo `remove`. The trail must be as it was then, so that the watches are still right."""
        self._watches_of(number).add(number, self.clauses[number])

    def prefer(self, number: int) -> None:
        if number not in self._preferred:
            self.remove(number)
            self._preferred.add(number)
            self.restore(number)

    def falsify(self, literals: Sequence[int]) -> int | None:
        """Assume the literals false, with all that follows. Return a clause that becomes false."""
        if satisfied := [literal for literal in literals if literal in self._true]:
            earliest = min(satisfied, key=self._true.__getitem__)
            return self._reason[earliest]
        return self._propagate([-literal for literal in literals], ASSUMED)

    def backtrack(self, trail_length: int) -> None:
        for literal in self.trail[trail_length:]:
            del self._true[literal]
            self._false.remove(-literal)
        del self.trail[trail_length:]

    def hints(self, conflict: int, assumed_false: Iterable[int]) -> list[int]:
        """The reasons that the conflict depends on, in the order of the trail; then itself."""
        false, reason = self._false, self._reason
        seen, implied, waiting = set(assumed_false), [], list(self.clauses[conflict])
        while waiting:
            literal = waiting.pop()
            if literal not in seen and literal in false:
                seen.add(literal)
                implied.append(-literal)
                waiting += self.clauses[reason[-literal]]
        implied.sort(key=self._true.__getitem__)
        return [*(reason[literal] for literal in implied), conflict]

    def _watches_of(self, number: int) -> Watches:
        return self._preferred_watches if number in self._preferred else self._other_watches

    def _assign(self, literal: int, reason: int) -> None:
        self._true[literal] = len(self.trail)
        self._false.add(-literal)
        self._reason[literal] = reason
        self.trail.append(literal)

    def _propagate(self, literals: list[int], reason: int) -> int | None:
        """Make the literals true, with all that follows. Return a clause that becomes false."""
        true, false, trail = self._true, self._false, self.trail
        next_for_preferred = next_for_others = len(trail)
        for literal in literals:
            if literal not in true:
                self._assign(literal, reason)
        while next_for_others < len(trail):
            if next_for_preferred < len(trail):
                watches, literal = self._preferred_watches, trail[next_for_preferred]
                next_for_preferred += 1
            else:
                watches, literal = self._other_watches, trail[next_for_others]
                next_for_others += 1
            for number, other in watches.binary[literal].items():
                if other in false:
                    return number
                if other not in true:
                    self._assign(other, number)
            if watches.long[literal] and (conflict := self._visit_long(watches, literal)):
                return conflict
        return None

    def _visit_long(self, watches: Watches, literal: int) -> int | None:
        """Visit the long clauses for a literal that has become true. Return one that is false."""
        true, false = self._true, self._false
        watchers, falsified = watches.long[literal], -literal
        for number, clause in watchers.copy().items():
            if clause[0] == falsified:
                clause[0], clause[1] = clause[1], clause[0]
            other = clause[0]
            if other in true:
                continue
            for new_watch in clause:
                if new_watch not in false and new_watch != other:
                    place = clause.index(new_watch)
                    clause[1], clause[place] = new_watch, clause[1]
                    watches.long[-new_watch][number] = watchers.pop(number)
                    break
            else:
                if other in false:
                    return number
                self._assign(other, number)
        return None

"""Regions: the question that a solver is asked, in terms that suit SAT and CP-SAT alike.

A region is some squares in which each cell is fixed, free or blank. The solver fills the free ones.
"""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, product

from sudint_sat.evidence.constraints import implications
from sudint_sat.model.board import AGREES, BLANK, DIFFERS, Board, Square
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.variables import TRUE, Variables

WHOLE_AT_ONCE = 10**4
"""Boards with more pairs (cell, symbol) than this are searched whole only with more effort."""

Choices = dict[int, int]
"""For one cell, the variable of each symbol that it may hold. A fixed symbol has TRUE."""


@dataclass(frozen=True)
class Region:
    """Fill the free cells so that the squares differ in exactly `differing` compared positions."""

    boards: Sequence[Board]
    squares: Sequence[Square]
    free: Sequence[Mapping[int, Sequence[int]]]
    """For each square, the symbols to consider in each free cell."""
    compared: Sequence[Sequence[int]] = ()
    """Positions, each given as one cell of every square."""
    differing: int | None = 0
    """None leaves it open."""
    distinct: bool = True
    """Whether squares that do not all agree in a position must differ there pairwise."""
    agreeing_if_old: Sequence[Sequence[int]] = ()
    """For two orders: positions that agree if the larger square has a symbol of the smaller."""
    part_of: Variables | None = None
    """The variables of a larger formula, if the region is a part of one."""
    demanded: Mapping[int, bool] = field(default_factory=dict)
    """For some of the positions, by their numbers: whether the squares must differ or agree."""

    @cached_property
    def variables(self) -> Variables:
        return self.part_of or Variables()

    @cached_property
    def _fixed(self) -> list[dict[int, set[int]]]:
        """For each square, and each unit with a free cell, what the other cells hold."""
        found = []
        for board, square, free in zip(self.boards, self.squares, self.free):
            touched = {unit for cell in free for unit in board.units_at[cell]}
            found.append({u: {square[c] for c in board.units[u] if c not in free} for u in touched})
        return found

    @cached_property
    def choices(self) -> list[dict[int, Choices]]:
        """The variables of the free cells, less the symbols that fixed cells rule out."""
        found = []
        for board, free, taken in zip(self.boards, self.free, self._fixed):
            cells = {}
            for cell, symbols in free.items():
                barred = set[int]().union(*(taken[unit] for unit in board.units_at[cell]))
                cells[cell] = self.variables.new([s for s in symbols if s not in barred])
            found.append(cells)
        return found

    @cached_property
    def differ(self) -> list[int]:
        """A variable for each compared position. They are numbered after the choices."""
        _ = self.choices
        return list(self.variables.new(range(len(self.compared))).values())

    @cached_property
    def _places(self) -> list[dict[tuple[int, int], list[int]]]:
        """For each square, the variables that put a symbol into a unit, by (unit, symbol)."""
        found: list[dict[tuple[int, int], list[int]]] = [{} for _ in self.boards]
        for places, board, cells in zip(found, self.boards, self.choices):
            for cell, choices in cells.items():
                for unit, (symbol, variable) in product(board.units_at[cell], choices.items()):
                    places.setdefault((unit, symbol), []).append(variable)
        return found

    @cached_property
    def _units_with_blanks(self) -> list[set[int]]:
        """For each square, those of its units with a free cell that keep a blank one."""
        return [{u for u, held in fixed.items() if BLANK in held} for fixed in self._fixed]

    def exclusive_sets(self) -> Iterator[tuple[list[int], bool]]:
        """Variables of which at most one is true, and whether one has to be."""
        for cells, places, with_blanks in zip(self.choices, self._places, self._units_with_blanks):
            for choices in cells.values():
                yield list(choices.values()), True
            for (unit, _), variables in places.items():
                yield variables, unit not in with_blanks
        for small, large in map(self._choices_at, self.agreeing_if_old):
            for (a, one), (b, other) in product(small.items(), large.items()):
                if a != b and b < self.boards[0].n:
                    yield [one, other], False

    def balanced_sets(self) -> Iterator[tuple[list[int], list[int]]]:
        """Pairs of sets with equally many true variables, so that blanks can be filled alike."""
        for one, other in pairwise(self._places):
            for unit, symbol in one:
                if unit in self._units_with_blanks[0]:
                    yield one[unit, symbol], other[unit, symbol]

    def constraints(self) -> Iterator[list[int]]:
        """The clauses for what is demanded, and for identities, which allow no blank cell."""
        for number, differs in self.demanded.items():
            yield [self.differ[number] if differs else -self.differ[number]]
        for q, board in enumerate(self.boards):
            if board.identities:
                has = {
                    cell * board.n + symbol: variable
                    for cell in range(board.size)
                    for symbol, variable in self.choices_of(q, cell).items()
                }
                for *premises, conclusion in implications(board):
                    if has.get(conclusion) != TRUE and all(entry in has for entry in premises):
                        yield [*(-has[entry] for entry in premises), has.get(conclusion, -TRUE)]

    def positions(self) -> Iterator[list[Choices]]:
        """For each compared position, the choices of every square there."""
        return map(self._choices_at, self.compared)

    def _choices_at(self, position: Sequence[int]) -> list[Choices]:
        return [self.choices_of(q, cell) for q, cell in enumerate(position)]

    def choices_of(self, q: int, cell: int) -> Choices:
        """Those of a cell of square q, whether it is free or fixed."""
        cells = self.choices[q]
        return cells[cell] if cell in cells else {self.squares[q][cell]: TRUE}

    def filled(self, true: Container[int]) -> list[Square]:
        """The squares that these true variables describe."""
        squares = [list(square) for square in self.squares]
        for square, cells in zip(squares, self.choices):
            for cell, choices in cells.items():
                square[cell] = next(s for s, variable in choices.items() if variable in true)
        return squares


def worth_trying_whole(problem: Problem, effort: int) -> bool:
    return problem.board.size * problem.board.n <= WHOLE_AT_ONCE * effort


def whole(problem: Problem, t: int | None, first: Sequence[int] | None = None) -> Region:
    """The entire problem, narrowed by a first square if one is passed.

    Otherwise nothing is lost: if all the symbols may be renamed, the first row of the first square
    is put in order. With an empty `first`, not even that row is fixed. With no t, any will do.
    """
    if first is None:
        renamable = problem.symmetries.symbols
        first = renamable if len(renamable) == problem.boards[0].n else []
    start = list(problem.grid or first)
    squares = problem.clued_squares()
    squares[0][: len(start)] = start
    free = [  # all that is not fixed, so that no cell stays blank
        {cell: range(board.n) for cell, symbol in enumerate(square) if symbol == BLANK}
        for board, square in zip(problem.boards, squares)
    ]
    d = None if t is None else problem.top - t
    return compared_at(problem, squares, free, range(problem.top), d)


def compared_at(
    problem: Problem,
    squares: Sequence[Square],
    free: Sequence[Mapping[int, Sequence[int]]],
    cells: Sequence[int],
    d: int | None,
) -> Region:
    """The region in which the squares differ in d of these cells, and meet each = and ! there."""
    compared = [[shared[cell] for shared in problem.shared] for cell in cells]
    demands = [problem.given[cell] for cell in cells] if problem.given else []
    demanded = {i: each == DIFFERS for i, each in enumerate(demands) if each in (AGREES, DIFFERS)}
    return Region(problem.boards, squares, free, compared, d, not problem.common, demanded=demanded)

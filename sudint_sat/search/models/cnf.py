"""A region as CNF, and PySAT's solvers for it.

The variable x[q, c, s] says that square q holds the symbol s in cell c. It exists only for a free
cell, and for a symbol that no fixed cell rules out. The variable differ[c] says that the squares do
not all agree in c. For a question with d differing cells:

    cells      for each q and c:          exactly one s has x[q, c, s]
    units      for each q, unit U and s:  exactly one c in U has x[q, c, s]
    agreeing   for each c, s and q > 0:   ¬differ[c] ∧ x[0, c, s] → x[q, c, s]
    differing  for each c, s and p < q:   differ[c] → ¬(x[p, c, s] ∧ x[q, c, s])
    size       exactly d of the differ[c] are true

"At most one" is written pair by pair. With --common, `differing` forbids only that all squares hold
s. In a unit that keeps a blank cell, `units` asks for at most one c, and for the same symbols in
every square, so that the blanks can later be filled alike.

`units` is written only for the symbols that U still lacks. For two orders, a region may also forbid
x[0, c, a] ∧ x[1, c, b] for different symbols a and b of the smaller square (`agreeing_if_old`).
A given cell may fix differ[c], and each instance of an identity is a clause (`constraints`).
"""

from collections.abc import Collection, Iterator
from itertools import combinations, pairwise

from sudint_sat.checker import Formula
from sudint_sat.model.board import Square
from sudint_sat.search import DEFAULT_CARD, DEFAULT_SOLVER
from sudint_sat.search.models.region import Choices, Region
from sudint_sat.search.models.solver import Outcome, Solver
from sudint_sat.search.models.variables import TRUE, Variables

Clause = list[int]


def encode(region: Region, card: str | None) -> list[Clause]:
    """The clauses above. `card` names the encoding of the size; None leaves the size open.

    >>> from pysat.solvers import Cadical195
    >>> from sudint_sat.model.problem import parse_problem
    >>> from sudint_sat.search.models.region import whole
    >>> formulas = [encode(whole(parse_problem("latin:3"), t), "totalizer") for t in range(10)]
    >>> [t for t, clauses in enumerate(formulas) if Cadical195(bootstrap_with=clauses).solve()]
    [0, 3, 9]
    """
    clauses = [[TRUE]]
    for variables, one_is_true in region.exclusive_sets():  # cells, units and any for two orders
        clauses += at_most_one(variables)
        if one_is_true:
            clauses.append(variables)
    for one, other in region.balanced_sets():  # units with a blank
        clauses += [[-v, *other] for v in one] + [[-v, *one] for v in other]
    for flag, position in zip(region.differ, region.positions()):
        clauses += _agreeing(flag, position)
        clauses += _differing(flag, position, region.distinct)
    clauses += region.constraints()
    if card and region.differing is not None:
        clauses += exactly(region.differing, region.differ, card, region.variables)
    return clauses


def _agreeing(differ: int, position: list[Choices]) -> Iterator[Clause]:
    first, *others = position
    for symbol, variable in first.items():
        for other in others:
            yield [differ, -variable, other.get(symbol, -TRUE)]


def _differing(differ: int, position: list[Choices], distinct: bool) -> Iterator[Clause]:
    for squares in combinations(position, 2 if distinct else len(position)):
        for symbol in squares[0]:
            if all(symbol in choices for choices in squares):
                yield [-differ, *(-choices[symbol] for choices in squares)]


def at_most_one(literals: list[int]) -> list[Clause]:
    return [[-a, -b] for a, b in combinations(literals, 2)]


def exactly(bound: int, flags: list[int], card: str, variables: Variables) -> list[Clause]:
    """Exactly `bound` of the flags are true.

    >>> [exactly(bound, [5, 6], "totalizer", Variables(6)) for bound in (2, 3)]
    [[[5], [6]], [[]]]
    """
    from pysat.card import CardEnc, EncType

    if not 0 <= bound <= len(flags):
        return [[]]
    literals = flags
    if 2 * bound > len(flags):  # count the false ones, which are fewer
        bound, literals = len(flags) - bound, [-flag for flag in flags]
    if bound == 0:
        return [[-literal] for literal in literals]
    counter = CardEnc.equals(literals, bound, variables.last, encoding=getattr(EncType, card))
    variables.last = max(variables.last, counter.nv)
    return list(counter.clauses)


def model_of(
    clauses: list[Clause], conflicts: int, solver: str = DEFAULT_SOLVER
) -> tuple[set[int], bool]:
    """The true literals of a model, or none; and whether the solver says that there is no model."""
    from pysat import solvers

    if [] in clauses:
        return set(), True
    with solvers.Solver(solver, bootstrap_with=clauses) as instance:
        instance.conf_budget(conflicts)
        satisfiable = instance.solve_limited()  # solve() calls a spent budget "unsatisfiable"
        return set(instance.get_model() if satisfiable else ()), satisfiable is False


class SatSolver(Solver):
    """One of PySAT's solvers, with one of its cardinality encodings."""

    def __init__(self, name: str = DEFAULT_SOLVER, card: str = DEFAULT_CARD) -> None:
        self.name, self.card = name, card

    @property
    def method(self) -> str:
        return f"SAT search ({self.name}, {self.card})"

    def solve(self, region: Region, conflicts: int) -> Outcome:
        true, impossible = model_of(encode(region, self.card), conflicts, self.name)
        return Outcome(region.filled(true) if true else None, impossible)

    def for_many_sizes(self) -> Solver:
        """A totalizer serves every size at once. It takes the place of the default encoding."""
        if self.name != "kissat404" and self.card in (DEFAULT_CARD, "totalizer"):
            return _IncrementalSolver(self.name, "totalizer")
        return self  # Kissat solves only once, and another encoding is the user's choice


class _IncrementalSolver(SatSolver):
    def solve_sizes(
        self, region: Region, sizes: Collection[int], conflicts: int
    ) -> Iterator[tuple[int, list[Square]]]:
        """The solver may choose any size that is still wanted, so the easy ones come first.

        It keeps what it has learnt, and starts each search from the last solution.
        """
        from pysat import solvers

        differ, counter = region.differ, Formula([])
        counter.variables = region.variables.last
        more_than = counter.totalizer([[v] for v in differ], max(sizes, default=0) + 1)
        # The k-th clause says that the size is not k; the last, that it is not above them all.
        other_than = [[more_than[0]], *([-a, b] for a, b in pairwise(more_than)), [-more_than[-1]]]
        unwanted = [clause for size, clause in enumerate(other_than) if size not in sizes]
        clauses = encode(region, None) + counter.clauses + unwanted
        if [] in clauses:
            return
        with solvers.Solver(self.name, bootstrap_with=clauses) as instance:
            for _ in sizes:
                instance.conf_budget(conflicts)
                if not instance.solve_limited():
                    return
                true = set(instance.get_model())
                size = len(true.intersection(differ))
                yield size, region.filled(true)
                instance.add_clause(other_than[size])

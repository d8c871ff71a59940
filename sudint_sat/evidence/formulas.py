"""The checker's reference formulas, by name, and their DIMACS text."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from sudint_sat import checker
from sudint_sat.evidence import constraints, support
from sudint_sat.evidence.certificate import (
    Certificate,
    Refutation,
    as_checked,
    proof_in,
    refutation,
)
from sudint_sat.model.board import Board, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces, members

DIGEST_LENGTH = 12
"""The hexadecimal digits that stand for a grid, cages or symmetries in the name of a file."""
NO_CELL_GIVEN: list[int] = []
"""The checker's formulas take a grid in place of their normal form, and this one fixes nothing."""
FORMULAS = ("trade", "direct", "empty", "support", "window")
"""Those that a user may ask for, from the cheapest to build."""
_WITH_CONSTRAINTS = {"direct": "constrained", "empty": "list"}
_LATER_DEFAULTS = re.compile(r", (diagonals=False|identities=\(\)|given=\(\))")

Choices = dict[str, Any]
"""The evidence of a rule but for the proof, with the keys of `checker.CHOICES`."""


@dataclass(frozen=True)
class Reference:
    """The formula that a refutation `by` one of `checker.BY_LRAT` must refute to exclude t."""

    problem: Problem
    by: str
    t: int = 0
    plain: bool = False
    """Whether it breaks no symmetry. The checker takes that only if its evidence has `choices`."""
    chosen: Choices | None = None
    """In place of our own choices."""
    further: tuple[int, ...] = ()
    """More values that it excludes, if its rule allows that."""

    @staticmethod
    def for_values(
        problem: Problem, by: str, values: Iterable[int], chosen: Choices | None = None
    ) -> "Reference":
        t, *further = sorted(values)
        return Reference(problem, by, t, chosen=chosen, further=tuple(further))

    @staticmethod
    def asked_for(problem: Problem, formula: str, t: int, plain: bool = False) -> "Reference":
        """The one that a user means by one of the `FORMULAS`: with any constraints, if it can."""
        by = _WITH_CONSTRAINTS.get(formula, formula) if problem.is_constrained else formula
        return Reference(problem, by, t, plain)

    @property
    def values(self) -> set[int]:
        return {self.t, *self.further}

    @cached_property
    def choices(self) -> Choices:
        if self.chosen or self.by not in checker.CHOICES:
            return self.chosen or {}
        if self.by == "window":
            return {
                "symmetries": [] if self.plain else support.window_symmetries(self.problem, self.t)
            }
        rule = support if self.by == "support" else constraints
        choices: Choices = {"symmetries": [] if self.plain else rule.our_symmetries(self.problem)}
        if self.by == "support":
            return choices | {"whole": support.is_whole(self.problem)}
        if self.by == "constrained":
            return choices | {"order": constraints.counting_order(self.problem)}
        return choices | {"squares": []}

    @cached_property
    def formula(self) -> checker.Formula:
        problem = as_checked(self.problem)
        try:
            if self.by == "support":
                support.require_room(self.problem, self.t)
                return checker.support_formula(problem, self.t, **self.choices)
            if self.by == "window":
                return checker.window_formula(problem, self.t, **self.choices)
            if self.by in _WITH_CONSTRAINTS.values():
                constraints.require_few_implications(self.problem)
                checker.Formula(problem.boards[:1])  # refuses a large board before any search
            if self.by == "constrained":
                return checker.constrained_formula(problem, self.values, **self.choices)
            if self.by == "list":
                return checker.list_formula(problem, **self.choices)
            if self.by == "trade":
                trade = checker.trade_formula(*checker.trade_arguments(problem, self.t))
                return _in_any_position(trade, self.problem.top - self.t) if self.plain else trade
            if self.by == "empty" and self.plain:
                return checker.squares_formula(problem.boards[:1], NO_CELL_GIVEN)
            if self.by == "empty":
                return checker.empty_formula(problem)
            if self.plain:
                problem = problem._replace(grid=problem.grid or NO_CELL_GIVEN)
            return checker.direct_formula(problem, self.t)
        except checker.Rejected as error:
            raise InputError(f"no {self.by} formula for {self.problem.name}: {error}") from None

    def refutation(self, proof: str) -> Refutation:
        """The evidence that this proof makes."""
        evidence = self.choices | {"proof": proof} if self.choices else proof
        return refutation(self.by, self.values, evidence)

    def squares(self, model: Sequence[int]) -> list[Square]:
        """Read squares off a model of a formula that compares some. An unfilled cell is `BLANK`."""
        if self.by == "support" and isinstance(self.formula, checker.SupportFormula):
            return support.squares_in(self.problem, self.formula, set(model))
        return squares_of_model(self.problem, model)

    @property
    def last_variable_of_the_squares(self) -> int:
        """Of those that `squares` reads."""
        if self.by == "support" and isinstance(self.formula, checker.SupportFormula):
            return (self.formula.agreed or [self.formula.differ])[-1][-1]
        return sum(board.size * board.n for board in self.problem.boards)

    @property
    def gives_squares(self) -> bool:
        """Whether a model fills every cell of every square."""
        if self.by == "support":
            return bool(self.choices["whole"] or self.problem.grid)
        return self.by in ("direct", "constrained")

    @property
    def name(self) -> str:
        """A file name that two references share only if their formulas are the same."""
        name = self._name_on_any_board if self.holds_on_any_board else self._name_on_this_board
        are_ours = not self.chosen or self.chosen == replace(self, chosen=None).choices
        has_more = self.by == "constrained" and self.further
        return name if are_ours and not has_more else f"{name}-{_digest([self.chosen, has_more])}"

    @property
    def holds_on_any_board(self) -> bool:
        """Whether it speaks of latin trades alone, and so not of the problem's order or units."""
        return self.by in ("trade", "window")

    @property
    def _name_on_any_board(self) -> str:
        problem, k = self.problem, self.problem.square_count
        kind = "bitrade" if (self.by, k) == ("trade", 2) else f"{self.by}-k{k}"
        common = "-common" if problem.common else ""
        cube = "-cube" if problem.board.dimension == 3 else ""
        return f"{kind}{common}{cube}-d{problem.top - self.t}"

    @property
    def _name_on_this_board(self) -> str:
        problem, name = self.problem, self.problem.slug
        if problem.grid is not None or problem.given or problem.board.cages:
            as_first_released = _LATER_DEFAULTS.sub("", repr(problem))  # so that names stay
            name = f"{'cages' if problem.board.cages else name}-{_digest(as_first_released)}"
        name += f"-{self.by}" if self.by in ("empty", "list") else f"-t{self.t}"
        return name + (f"-{self.by}" if self.by in ("support", "constrained") else "")

    def what_is_fixed(self) -> list[str]:
        """The restrictions that someone who adds clauses must know of, as lines of a header."""
        if self.by == "trade":
            normal_form = "cell 0 differs; used lines come first; symbols first appear in order"
            return [self._window(), *what_is_fixed(None if self.plain else normal_form)]
        if self.choices:
            has_grid = self.problem.grid and self.by not in ("list", "window")
            grid = what_is_fixed(None, has_grid=True) if has_grid else []
            window = [self._window()] if self.by == "window" else []
            if not (number := len(self.choices["symmetries"])):
                return [*window, *(grid or what_is_fixed(None))]
            order = f"the squares are lexically at least their images under {number} symmetries"
            return [*window, *grid, *what_is_fixed(order)]
        boards = self.problem.boards[: 1 if self.by == "empty" else None]
        lines = "row and the first column" if all(each.is_latin for each in boards) else "row"
        normal_form = f"square 1 has the symbols 0, 1, 2, ... in order in the first {lines}"
        fixes_grid = bool(self.problem.grid) and self.by == "direct"
        return what_is_fixed(None if self.plain else normal_form, fixes_grid)

    def _window(self) -> str:
        if not self.formula.x:
            side = support.window_side(self.problem, self.t)
            return f"the trade would lie on a board of order {side}, which has too few cells"
        side = len(self.formula.x[0][0])
        return f"the trade lies on a board of order {side}, with rows and columns alone"

    def what_is_asked(self) -> list[str]:
        """What it makes of any identities and given cells, as lines of a header."""
        if self.by == "list":
            lines = ["a square obeys any identities and holds any given symbols"]
            if number := len(self.choices["squares"]):
                lines.append(
                    f"it is none of the certificate's {number}, which the checker then compares"
                )
            return lines
        if self.by == "constrained":
            values = braces(self.values, "-")
            return [f"the squares meet any identities and given cells, and t is in {values}"]
        return ["identities and given cells are left out"] if self.problem.is_constrained else []

    def layout(self) -> list[str]:
        """What is fixed, and what the variables mean."""
        formula = self.formula
        lines = [*self.what_is_asked(), *self.what_is_fixed()]
        lines.append("cells c (row by row) and symbols s count from 0")
        if isinstance(formula, checker.SupportFormula):
            return [*lines, *_support_layout(formula)]
        lines += (_block(f"square {k} has s in cell c", x) for k, x in enumerate(formula.x, 1))
        if formula.differ:
            lines.append(f"the squares differ in cell c: variable {formula.differ[0]} + c")
            lines.append(f"variables above {formula.differ[-1]} count the differing cells")
        return lines

    def dimacs(self) -> str:
        about = Problem(Board(1)) if self.holds_on_any_board else self.problem
        version = checker.least_version(about.claim(), [{"by": self.by}])
        heading = f"sudint-sat reference formula {self.name}, format version {version}"
        if self.plain:
            heading = (
                f"sudint-sat formula {self.name} with --plain, which `import` needs for a proof"
            )
        return dimacs([heading, *self.layout()], self.formula.variables, self.formula.clauses)


def _digest(value: object) -> str:
    from hashlib import sha256

    return sha256(str(value).encode()).hexdigest()[:DIGEST_LENGTH]


def _block(meaning: str, variables: list[list[int]]) -> str:
    """The line of a header for variables that go by cell and symbol."""
    first, cells, symbols = variables[0][0], len(variables), len(variables[0])
    return f"{meaning}: variable {first} + {symbols}*c + s, for c < {cells}, s < {symbols}"


def _support_layout(formula: checker.SupportFormula) -> list[str]:
    where = "the squares differ in cell c"
    lines = [_block(f"{where}, and square {k} has s", x) for k, x in enumerate(formula.x, 1)]
    lines.append(f"{where}: variable {formula.differ[0]} + c")
    lines.append(_block(f"{where}, and some square has s", formula.support))
    if formula.agreed:
        return [*lines, _block("every square has s in cell c", formula.agreed)]
    return [*lines, "no variable gives the symbol of a cell in which the squares agree"]


def what_is_fixed(normal_form: str | None, has_grid: bool = False) -> list[str]:
    """The lines of a header that say so. A given grid takes the place of any normal form."""
    if has_grid:
        return ["fixed: square 1 is the given grid"]
    if normal_form is None:
        return ["nothing is fixed"]
    return [
        f"fixed: {normal_form}",
        "before you add constraints of your own, write this with `sudint encode --plain`",
    ]


def _in_any_position(trade: checker.Formula, d: int) -> checker.Formula:
    """Take out the trade formula's normal form: from "cell 0 differs" up to the counter."""
    del trade.clauses[trade.clauses.index([trade.differ[0]]) :]
    trade.variables = trade.differ[-1]
    trade.differ_in_exactly(d)
    return trade


def dimacs(comments: Sequence[str], variables: int, clauses: Sequence[Sequence[int]]) -> str:
    lines = [*(f"c {comment}" for comment in comments), f"p cnf {variables} {len(clauses)}"]
    lines += (" ".join(map(str, (*clause, 0))) for clause in clauses)
    return "\n".join(lines) + "\n"


def squares_of_model(problem: Problem, model: Sequence[int]) -> list[Square]:
    """Read squares off a model of the direct formula, which need not be built for that."""
    true, first, squares = set(model), 1, []
    for board in problem.boards:
        starts = range(first, first + board.size * board.n, board.n)
        squares.append([support.symbol_of(range(start, start + board.n), true) for start in starts])
        first = starts.stop
    return squares


def lrat_refutations(certificate: Certificate) -> list[tuple[Reference, str]]:
    """Each LRAT proof in the certificate, with the formula that it refutes."""
    found = []
    for entry in certificate.refutations:
        by, values, evidence = entry["by"], entry["values"], entry["evidence"]
        if by in checker.BY_LRAT and values:
            chosen = {key: evidence[key] for key in checker.CHOICES.get(by, "").split()}
            reference = Reference.for_values(certificate.problem, by, members(values), chosen)
            found.append((reference, proof_in(entry)))
    return found

"""The checker's reference formulas, by name, and their DIMACS text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sudint_sat import checker
from sudint_sat.evidence.certificate import BY_LRAT, Certificate, as_checked
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem

DIGEST_LENGTH = 12
"""The hexadecimal digits that stand for a grid or for cages in the name of a file."""
NO_CELL_GIVEN: list[int] = []
"""The checker's formulas take a grid in place of their normal form, and this one fixes nothing."""


@dataclass(frozen=True)
class Reference:
    """The formula that a refutation `by` "trade", "direct" or "empty" must refute to exclude t."""

    problem: Problem
    by: str
    t: int = 0
    plain: bool = False
    """Whether its normal form is left out. The checker knows only the formulas that have it."""

    @cached_property
    def formula(self) -> checker.Formula:
        problem = as_checked(self.problem)
        try:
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

    @property
    def name(self) -> str:
        """A file name that two references share only if their formulas are the same."""
        problem = self.problem
        if self.by == "trade":
            kind = "bitrade" if problem.square_count == 2 else f"trade-k{problem.square_count}"
            common = "-common" if problem.common else ""
            cube = "-cube" if problem.board.dimension == 3 else ""
            return f"{kind}{common}{cube}-d{problem.top - self.t}"
        name = problem.slug
        if problem.grid is not None or problem.board.cages:
            from hashlib import sha256

            as_first_released = repr(problem).replace(", diagonals=False", "")  # so names stay
            digest = sha256(as_first_released.encode()).hexdigest()[:DIGEST_LENGTH]
            name = f"{'cages' if problem.board.cages else name}-{digest}"
        return f"{name}-empty" if self.by == "empty" else f"{name}-t{self.t}"

    def what_is_fixed(self) -> list[str]:
        """The restrictions that someone who adds clauses must know of, as lines of a header."""
        if self.by == "trade":
            side = len(self.formula.x[0][0])
            window = f"the trade lies on a board of order {side}, with rows and columns alone"
            normal_form = "cell 0 differs; used lines come first; symbols first appear in order"
            return [window, *what_is_fixed(None if self.plain else normal_form)]
        boards = self.problem.boards[: 1 if self.by == "empty" else None]
        lines = "row and the first column" if all(each.is_latin for each in boards) else "row"
        normal_form = f"square 1 has the symbols 0, 1, 2, ... in order in the first {lines}"
        has_grid = bool(self.problem.grid) and self.by == "direct"
        return what_is_fixed(None if self.plain else normal_form, has_grid)

    def layout(self) -> list[str]:
        """What is fixed, and what the variables mean."""
        formula = self.formula
        lines = [*self.what_is_fixed(), "cells c (row by row) and symbols s count from 0"]
        for k, variables in enumerate(formula.x, 1):
            first, cells, symbols = variables[0][0], len(variables), len(variables[0])
            lines.append(
                f"square {k} has s in cell c: variable {first} + {symbols}*c + s, "
                f"for c < {cells}, s < {symbols}"
            )
        if formula.differ:
            lines.append(f"the squares differ in cell c: variable {formula.differ[0]} + c")
            lines.append(f"variables above {formula.differ[-1]} count the differing cells")
        return lines

    def dimacs(self) -> str:
        version = checker.least_version(self.problem.name, []) if self.by != "trade" else 1
        heading = f"sudint-sat reference formula {self.name}, format version {version}"
        if self.plain:
            heading = (
                f"sudint-sat formula {self.name} with --plain, which `import` needs for a proof"
            )
        return dimacs([heading, *self.layout()], self.formula.variables, self.formula.clauses)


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
    """Read squares off a model of the direct formula. A cell without one symbol gets -1."""
    true, first, squares = set(model), 1, []
    for board in problem.boards:
        starts = range(first, first + board.size * board.n, board.n)
        held = ([s for s in range(board.n) if start + s in true] for start in starts)
        squares.append([symbols[0] if len(symbols) == 1 else -1 for symbols in held])
        first = starts.stop
    return squares


def lrat_refutations(certificate: Certificate) -> list[tuple[Reference, str]]:
    """Each LRAT proof in the certificate, with the formula that it refutes."""
    return [
        (Reference(certificate.problem, entry["by"], entry["values"][0][0]), entry["evidence"])
        for entry in certificate.refutations
        if entry["by"] in BY_LRAT and entry["values"]
    ]

"""A question as a model that a user's program adds to, and solves by itself."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from sudint_sat.evidence.certificate import certify
from sudint_sat.evidence.chains import witness
from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.board import BLANK, Square
from sudint_sat.model.errors import InputError, InvalidError, as_integer
from sudint_sat.model.problem import Problem
from sudint_sat.search.models import cpsat
from sudint_sat.search.models.region import whole
from sudint_sat.solve.engines import engine_for


class Encoding(ABC):
    """Indices count from 0, and symbols from 1. The rows of a cube run on through its layers."""

    def __init__(self, problem: Problem, t: int) -> None:
        self._problem, self._t = problem, t

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._problem.title!r}, t={self._t})"

    def holds(self, square: int, row: int, column: int, symbol: int) -> Any:
        """The variable that is true just if this square has the symbol in that cell."""
        q = _within("the square", square, 0, self._problem.square_count - 1)
        symbol = _within("the symbol", symbol, 1, self._problem.boards[q].n)
        return self._holds(q, self._cell(q, row, column), symbol - 1)

    def differs(self, row: int, column: int) -> Any:
        """The variable that is true just if the squares do not all agree in that cell."""
        return self._differs(self._cell(0, row, column))

    def squares(self, model: Any) -> list[list[list[int]]]:
        """The squares of a solution, each as rows, once the checker has accepted them.

        Pass PySAT's `get_model()`, or the CP-SAT solver or callback that has the solution.
        """
        try:
            squares = self._decoded(model)
            if any(BLANK in square for square in squares):
                raise InvalidError("some cell has no symbol, or several")
            certify(self._problem, [witness("a user's solver", self._t, squares)])
        except InvalidError as error:
            raise InvalidError(f"this is no solution of {self!r}: {error}") from None
        return [board.rows(square) for board, square in zip(self._problem.boards, squares)]

    def _cell(self, q: int, row: int, column: int) -> int:
        board = self._problem.boards[q]
        row = _within("the row", row, 0, board.size // board.n - 1)
        return row * board.n + _within("the column", column, 0, board.n - 1)

    @abstractmethod
    def _holds(self, q: int, cell: int, symbol: int) -> Any: ...

    @abstractmethod
    def _differs(self, cell: int) -> Any: ...

    @abstractmethod
    def _decoded(self, model: Any) -> list[Square]: ...


class SatEncoding(Encoding):
    """The formula that `sudint encode --plain` writes. Its variables are positive integers."""

    def __init__(self, problem: Problem, t: int) -> None:
        super().__init__(problem, t)
        self._reference = Reference.asked_for(problem, "direct", t, plain=True)
        self.clauses: list[list[int]] = self._reference.formula.clauses
        self.variables = self._reference.formula.variables
        """The highest variable in use. Number your own from the next."""

    def _holds(self, q: int, cell: int, symbol: int) -> int:
        return self._reference.formula.x[q][cell][symbol]

    def _differs(self, cell: int) -> int:
        return self._reference.formula.differ[cell]

    def _decoded(self, model: Any) -> list[Square]:
        if not isinstance(model, Iterable):
            raise InputError(f"a model is a list of literals, not {model!r}; was one found?")
        return self._reference.squares([as_integer(literal, "a literal") for literal in model])


class CpSatEncoding(Encoding):
    """The model that `sudint encode --plain --engine cpsat` writes. Its variables are literals."""

    def __init__(self, problem: Problem, t: int) -> None:
        super().__init__(problem, t)
        engine_for(problem, "cpsat")  # refuses a board that is too large
        self._region = whole(problem, t, first=[])
        self.model, self._literals = cpsat.encode(self._region)

    def _holds(self, q: int, cell: int, symbol: int) -> Any:
        variable = self._region.choices_of(q, cell).get(symbol)
        return self._literals[variable] if variable else self.model.new_constant(0)

    def _differs(self, cell: int) -> Any:
        return self._literals[self._region.differ[cell]]

    def _decoded(self, model: Any) -> list[Square]:
        try:
            values = list(model.response_proto.solution)
        except AttributeError:
            raise InputError(f"pass the CpSolver or the callback, not {model!r:.40}") from None
        except RuntimeError:  # it has solved nothing yet
            values = []
        if not values:
            raise InputError("the solver has no solution; look at the status that it returned")
        return cpsat.decode(self._region, values[: cpsat.variable_count(self._region)])


def _within(what: str, value: int, least: int, most: int) -> int:
    if not least <= (value := as_integer(value, what)) <= most:
        raise InputError(f"{what} must be between {least} and {most}, not {value}")
    return value

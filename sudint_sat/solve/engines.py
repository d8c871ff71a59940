"""The engines, each a filter on the list of methods, and `solve`, which runs what passes it."""

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, NamedTuple

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.findings import Findings
from sudint_sat.methods.method import Means, Method
from sudint_sat.methods.options import MAX_ROUNDS, Options, require_choice
from sudint_sat.methods.run import Run, Watcher
from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import expected_exceptions
from sudint_sat.search import MAX_CONSTRAINED_CELLS, MAX_SEARCHED_CELLS
from sudint_sat.solve.catalogue import METHODS

if TYPE_CHECKING:
    from sudint_sat.search.models.solver import Solver

EFFORT_SPENT = "neither squares nor a proof were found; allow more with --rounds or --timeout"
OUT_OF_TIME = "the time limit was reached"
MAX_SLOW_SEARCH_CELLS = 36**2
"""CP-SAT and the walk stop sooner than SAT."""
MAX_SPECTRUM_CELLS = 256**2
"""The largest board for a whole spectrum of three squares. The limit is on the cells of all the
squares together, so k squares may each have 3/k times as many."""


class Engine(NamedTuple):
    allows: Means
    max_cells: int = MAX_CELLS
    why_open: str = EFFORT_SPENT
    """What the user is told of a value that no method decides."""
    solver: Callable[[], "Solver"] | None = None
    """What searches for squares in place of the SAT solver of the options."""

    @property
    def methods(self) -> list[Method]:
        return [each for each in METHODS if each.uses in self.allows]


def _cpsat_solver() -> "Solver":
    from sudint_sat.search.models.cpsat import CpSatSolver

    return CpSatSolver()


ENGINES = {
    "auto": Engine(Means.COUNTING | Means.CONSTRUCTION | Means.LISTING | Means.SOLVER),
    "construct": Engine(
        Means.COUNTING | Means.CONSTRUCTION,
        why_open="no construction or stored proof applies; try --engine auto",
    ),
    "sat": Engine(Means.COUNTING | Means.SOLVER | Means.SAT_SOLVER, MAX_SEARCHED_CELLS),
    "cpsat": Engine(Means.COUNTING | Means.SOLVER, MAX_SLOW_SEARCH_CELLS, solver=_cpsat_solver),
    "walk": Engine(
        Means.WALK,
        MAX_SLOW_SEARCH_CELLS,
        why_open="the walk found no squares, and it never refutes; try --engine auto",
    ),
}


class Solved(NamedTuple):
    certificate: Certificate
    reason: str | None
    """Why some of the values are still unknown, if any are."""

    def about(self, t: int) -> "Solved":
        """For one value, which has no reason if it is decided."""
        return self._replace(reason=None) if t in self.certificate.decided else self

    @property
    def certificates(self) -> list[Certificate]:
        """What a file keeps of it."""
        return [self.certificate]


def solve(
    problem: Problem,
    values: Collection[int],
    options: Options,
    watcher: Watcher | None = None,
    findings: Findings | None = None,
) -> Solved:
    """Certify as many of the values as the options allow, beyond any that the findings decide."""
    engine, findings = engine_for(problem, options.engine), findings or Findings()
    if len(values) > 1:
        _require_room_for_a_spectrum(problem)
    solver = engine.solver() if engine.solver else None
    with Run(problem, values, options, solver, watcher, findings) as run:
        try:
            in_rounds(run, engine.methods)
            reason = _why_open(run, engine)
        except TimeoutError:
            reason = OUT_OF_TIME
        except UndecidedError as error:
            reason = str(error)
    return solved_so_far(problem, values, findings, reason)


def in_rounds(run: Run, methods: list[Method]) -> None:
    """Try each method on all the open values, and then those that repeat with ever more effort.

    A method that does not serve the question is left out.
    """
    methods = [each for each in methods if each.serves(run.problem)]
    for number in run.options.round_numbers:
        run.round = number
        for method in methods:
            if run.open:
                method(run)
        if not run.open or not (methods := [each for each in methods if each.repeats]):
            return


def _why_open(run: Run, engine: Engine) -> str:
    if run.round == MAX_ROUNDS:
        return "neither squares nor a proof were found with the greatest effort"
    problem = run.problem
    most = MAX_CONSTRAINED_CELLS if problem.is_constrained else MAX_SEARCHED_CELLS
    if Means.SOLVER in engine.allows and problem.board.size > most:
        return "no construction applies, and the board is too large to search"
    if Means.WALK in engine.allows and problem.is_constrained:
        return "the walk keeps no identities or given cells; try --engine auto"
    if engine is ENGINES["construct"] and run.open and run.open <= expected_exceptions(problem):
        from sudint_sat.families.several_squares.large_proofs import expected_of

        return f"{expected_of(problem, run.open)}; try --engine auto"
    return engine.why_open


def solved_so_far(
    problem: Problem, values: Collection[int], findings: Findings, reason: str
) -> Solved:
    """What the findings decide, with no search. The reason is for any value that they leave."""
    certificate = findings.about(problem)
    return Solved(certificate, None if certificate.decided.issuperset(values) else reason)


def engine_for(problem: Problem, name: str) -> Engine:
    """The engine of this name, unless the problem is too large for it."""
    require_choice("--engine", name, tuple(ENGINES))
    most = ENGINES[name].max_cells
    if problem.board.size > most:
        raise InputError(
            f"{problem.name} is too large for --engine {name}, which takes up to "
            f"{most:,} cells (order {problem.board.order_within(most)}); use --engine auto"
        )
    return ENGINES[name]


def _require_room_for_a_spectrum(problem: Problem) -> None:
    most = 3 * MAX_SPECTRUM_CELLS // problem.square_count
    if problem.top > most:
        raise InputError(
            f"whole spectra of {problem.square_count} squares go up to {most:,} cells "
            f"(order {problem.board.order_within(most)}); ask for single values with `sudint query`"
        )

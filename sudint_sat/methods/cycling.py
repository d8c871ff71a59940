"""The values that need just one square, on any board: it is paired with its symbols cycled."""

from functools import partial

from sudint_sat.constructions.cycled_symbols import CycledSymbols, cycle_lengths
from sudint_sat.constructions.one_square import one_square
from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import witness
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem


def by_cycled_symbols(run: Run) -> None:
    """Cycle the symbols of the given grid, or of a constructed square."""

    def cycle() -> None:
        if values := _attained(run):
            run.do([partial(_cycle_any_square, run.problem, run.core, values)], light=True)

    run.with_any_core(cycle)


def _cycle_any_square(problem: Problem, core: Square | None, values: set[int]) -> Certificate:
    return _cycle(problem, list(problem.grid or one_square(problem.board, core)), values)


def by_searched_square(run: Run) -> None:
    """Cycle the symbols of a square that the solver finds."""
    if (values := _attained(run)) and (first := run.first_square()):
        run.do([partial(_cycle, run.problem, first, values)], light=True)


def _attained(run: Run) -> set[int]:
    return run.open & cycle_lengths(run.problem).keys()


def _cycle(problem: Problem, first: Square, values: set[int]) -> Certificate:
    top, cycled = problem.top, CycledSymbols(problem, first)
    equal = witness("equal squares", top, [first] * problem.square_count) if top in values else None
    return certify(problem, list(filter(None, [equal, cycled.chain(values - {top})])))

"""The engines. Each is a list of stages, which are tried in turn on the values that are still open.

An `Engine` holds all that tells it from the others: no stage asks which engine it is in. A stage
from `kinds/` does nothing on a question of another kind.
"""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.findings import Findings
from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.search.models.cpsat import CpSatSolver
from sudint_sat.search.models.solver import Solver
from sudint_sat.solve.kinds import cores, cubes, given_grid, many_squares, three_squares
from sudint_sat.solve.kinds.two_orders import stages as two_orders
from sudint_sat.solve.options import Options, require_choice
from sudint_sat.solve.run import Run, Stage, Watcher
from sudint_sat.solve.stages import easy_ends, enumeration, proofs, stored, walk, witnesses
from sudint_sat.solve.stages.rounds import MAX_SEARCHED_CELLS, InRounds, Search

EFFORT_SPENT = "neither squares nor a proof were found; allow more with --rounds or --timeout"
OUT_OF_TIME = "the time limit was reached"
MAX_SLOW_SEARCH_CELLS = 36**2
"""CP-SAT and the walk stop sooner than SAT."""
MAX_SPECTRUM_CELLS = 256**2
"""The largest board for a whole spectrum of three squares. The limit is on the cells of all the
squares together, so k squares may each have 3/k times as many."""


def _sat_solver(options: Options) -> Solver:
    return SatSolver(options.solver, options.card)


class Engine(NamedTuple):
    stages: Sequence[Stage]
    why_open: str = EFFORT_SPENT
    """What the user is told of a value that no stage decides."""
    max_cells: int = MAX_CELLS
    solver: Callable[[Options], Solver] = _sat_solver
    """What its stages search for squares with. Proofs always come from CaDiCaL."""


_AUTO: list[Stage] = [
    # With no solver:
    two_orders.by_counting,
    two_orders.by_corners,
    two_orders.by_one_stack,
    two_orders.by_relabelling,
    easy_ends.by_pigeonhole,
    stored.by_constructions,  # latin boards, and those with boxes
    easy_ends.by_cycled_symbols,
    stored.by_stored_direct_proofs,  # the small boards of the basis
    enumeration.by_listing_pairs,  # any small board
    stored.by_trade_lemmas,  # near full agreement
    three_squares.by_shapes,
    cubes.by_sparing_a_vain_search,
    # With a solver, the cheapest first:
    cores.by_a_searched_core,
    easy_ends.by_a_searched_square,
    proofs.by_quick_trade_formulas,  # near full agreement
    many_squares.by_searched_blocks,
    cubes.by_first_walks,
    witnesses.by_first_sweeps,  # several values at once
    proofs.by_trade_formulas,
    two_orders.by_local_search,
    InRounds(
        cubes.by_later_walks,
        witnesses.by_later_sweeps,
        given_grid.by_short_growth,
        witnesses.by_small_regions,
        witnesses.by_whole_board,
        given_grid.by_long_growth,
        three_squares.by_listing_triples,
        given_grid.by_direct_formulas_beside_growth,
        without_a_square=proofs.by_empty_formula,
    ),
]

_CONSTRUCT: list[Stage] = [
    two_orders.by_counting,
    two_orders.by_corners,
    two_orders.by_one_stack,
    two_orders.by_relabelling,
    easy_ends.by_pigeonhole,
    stored.by_constructions,
    easy_ends.by_cycled_symbols,
    stored.by_stored_direct_proofs,
    stored.by_trade_lemmas,
    stored.by_gaps_of_the_board,
    three_squares.by_shapes,
]


def _by_search_alone(direct_formulas: Callable[[Search], None], *planting: Stage) -> list[Stage]:
    """The stages of `sat` and `cpsat`, which differ only in what they take from CaDiCaL."""
    return [
        two_orders.by_counting,
        easy_ends.by_pigeonhole,
        easy_ends.by_a_searched_square,
        proofs.by_quick_trade_formulas,
        cubes.by_first_walks,
        *planting,
        witnesses.by_first_sweeps,
        proofs.by_trade_formulas,
        two_orders.by_local_search,
        InRounds(
            cubes.by_later_walks,
            witnesses.by_later_sweeps,
            witnesses.by_small_regions,
            witnesses.by_whole_board,
            direct_formulas,
            without_a_square=proofs.by_empty_formula,
        ),
    ]


ENGINES = {
    "auto": Engine(_AUTO),
    "construct": Engine(_CONSTRUCT, "no construction or stored proof applies; try --engine auto"),
    "sat": Engine(
        _by_search_alone(proofs.by_direct_formulas, cubes.by_planting), max_cells=MAX_SEARCHED_CELLS
    ),
    "cpsat": Engine(
        _by_search_alone(proofs.by_direct_formulas_for_proofs),
        max_cells=MAX_SLOW_SEARCH_CELLS,
        solver=lambda _: CpSatSolver(),
    ),
    "walk": Engine(
        [walk.by_walk],
        "the walk found no squares, and it never refutes; try --engine auto",
        max_cells=MAX_SLOW_SEARCH_CELLS,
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
    with Run(problem, values, options, engine.solver(options), watcher, findings) as run:
        reason = engine.why_open
        try:
            for stage in engine.stages:
                if run.open:
                    stage(run)
        except TimeoutError:
            reason = OUT_OF_TIME
        except UndecidedError as error:
            reason = str(error)
    return solved_so_far(problem, values, findings, reason)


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

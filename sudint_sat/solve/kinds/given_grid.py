"""A given first square. The values near full agreement are decided by growing trades in it."""

from functools import partial

from sudint_sat import checker
from sudint_sat.model.problem import Problem
from sudint_sat.solve.stages.proofs import by_direct_formulas, try_direct_formulas
from sudint_sat.solve.stages.rounds import Search

SHORT_STEPS, LONG_STEPS = 100_000, 2_000_000
"""The steps of one growth in the first round, before and after the solver's turn."""


def by_short_growth(search: Search) -> None:
    """Before the solver: up to 2n cells, the size of the trade that exchanges two symbols."""
    _grow(search, SHORT_STEPS, most_cells=2 * search.run.problem.board.n)


def by_long_growth(search: Search) -> None:
    """After the solver, for the values that it has left."""
    _grow(search, LONG_STEPS, most_cells=search.run.problem.top)


def by_direct_formulas_beside_growth(search: Search) -> None:
    """Growth refutes pairs far sooner. So CaDiCaL gets only what the solver called impossible."""
    run = search.run
    if _can_grow(run.problem) and run.problem.square_count == 2:
        try_direct_formulas(search, run.open & search.unproved_gaps, take_model_for=run.open)
    else:
        by_direct_formulas(search)


def _can_grow(problem: Problem) -> bool:
    is_small = problem.board.size * problem.board.n <= checker.MAX_MOVES
    return bool(problem.grid) and is_small and not problem.inner and not problem.common


def _grow(search: Search, steps: int, most_cells: int) -> None:
    """Ever larger trades, for as long as the steps suffice."""
    from sudint_sat.search.symmetry.of_grid import automorphisms
    from sudint_sat.search.trades.growth import grow

    run, problem = search.run, search.run.problem
    if not _can_grow(problem):
        return
    for d in range(1, min(most_cells, checker.MAX_GROWN) + 1):
        if (t := problem.top - d) not in run.open:
            continue
        if search.automorphisms is None:
            search.automorphisms = run.result(partial(automorphisms, problem.board, search.first))
        job = partial(grow, problem, t, run.open, run.values, search.automorphisms)
        grown = run.result(partial(job, steps * search.effort))
        for certificate in grown.certificates:
            run.keep(certificate)
        if not grown.finished:
            return

"""The methods for a given grid. The values near full agreement are decided by growing trades."""

from dataclasses import replace
from functools import partial

from sudint_sat import checker
from sudint_sat.constructions.stored_basis import own_refutations
from sudint_sat.families.given_grid.growth import grow
from sudint_sat.families.given_grid.routes import constructions_for
from sudint_sat.methods.constructing import construct
from sudint_sat.methods.run import Run
from sudint_sat.model.automorphisms import automorphisms

SHORT_STEPS, LONG_STEPS = 100_000, 2_000_000
"""The steps of one growth in the first round, before and after the solver's turn."""


def by_constructed_partners(run: Run) -> None:
    """Construct the partners, if the grid is the constructions' own first square."""
    construct(run, constructions_for)


def by_gaps_of_the_board(run: Run) -> None:
    """Refute by enumeration what the basis refutes with no grid, as its proofs do not serve one."""
    gaps = own_refutations(run.options.basis, replace(run.problem, grid=None)).keys()
    run.refute("enumeration", run.open & gaps, [])


def by_short_growth(run: Run) -> None:
    """Grow trades of up to 2n cells, the size of the one that exchanges two symbols."""
    _grow(run, SHORT_STEPS, most_cells=2 * run.problem.board.n)


def by_long_growth(run: Run) -> None:
    """Grow trades of any size, for the values that the solver has left."""
    _grow(run, LONG_STEPS, most_cells=run.problem.top)


def _grow(run: Run, steps: int, most_cells: int) -> None:
    """Ever larger trades, for as long as the steps suffice."""
    problem, board = run.problem, run.problem.board
    if board.size * board.n > checker.MAX_MOVES:
        return
    run.grows_trades = True
    for d in range(1, min(most_cells, checker.MAX_GROWN) + 1):
        if (t := problem.top - d) not in run.open:
            continue
        if run.automorphisms is None:
            run.automorphisms = run.result(partial(automorphisms, board, problem.grid or ()))
        job = partial(grow, problem, t, run.open, run.values, run.automorphisms)
        grown = run.result(partial(job, steps * run.effort))
        for certificate in grown.certificates:
            run.keep(certificate)
        if not grown.finished:
            return

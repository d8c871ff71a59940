"""The methods in which the engine's solver looks for squares. None of them can refute."""

from functools import partial
from random import Random

from sudint_sat.evidence.certificate import certify_found
from sudint_sat.methods.run import Run
from sudint_sat.model.theorems import likely_gaps
from sudint_sat.search.local import many_values, one_value
from sudint_sat.search.models.region import worth_trying_whole

WORTH_A_SWEEP = 4
"""Fewer values than this are found sooner one by one."""


def by_many_values(run: Run) -> None:
    """Find many values at once, by sweeps, for as long as enough are open to be worth one."""
    problem, gaps, solver = run.problem, likely_gaps(run.problem), run.solver.for_many_sizes()
    if len(run.worth_searching - gaps) < WORTH_A_SWEEP or not (first := run.first_square()):
        return
    rng = Random(f"{run.options.seed} {run.effort}")
    for grouping in many_values.groupings_to_sweep(problem, first, rng):
        if len(values := run.worth_searching - gaps) < WORTH_A_SWEEP:
            return
        job = partial(many_values.sweep, problem, first, grouping, solver, run.effort)
        batches = many_values.batches(problem, grouping, values)
        run.find(solver.method, (partial(job, batch) for batch in batches))


def by_small_regions(run: Run) -> None:
    """Find each value by itself, in a few lines or symbols, or around a small trade."""
    if first := run.first_square():
        search = partial(one_value.witness_in_small_regions, run.problem)
        settings = first, run.solver, run.options.seed, run.effort
        jobs = {t: partial(search, t, *settings) for t in sorted(run.worth_searching)}
        run.find_each(run.solver.method, jobs)


def by_whole_board(run: Run) -> None:
    """Find each value with every cell free, or have the solver call it impossible.

    Past order 21 this waits for a later round: see `worth_trying_whole`.
    """
    problem, solver, values = run.problem, run.solver, sorted(run.worth_searching)
    if worth_trying_whole(problem, run.effort) and (first := run.first_square()):
        search = partial(one_value.witness_on_whole_board, problem)
        jobs = [partial(search, t, first, solver, run.effort) for t in values]
        for i, (squares, impossible) in run.results(jobs):
            if squares:
                run.keep(certify_found(problem, solver.method, {values[i]: squares}))
            if impossible:
                run.unproved_gaps.add(values[i])

"""The methods in which the engine's solver looks for squares. None of them can refute."""

from functools import partial
from random import Random

from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import chain_through, witness
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import likely_gaps
from sudint_sat.search.local import many_values, one_value
from sudint_sat.search.local.groups import Grouping
from sudint_sat.search.models.region import worth_trying_whole
from sudint_sat.search.models.solver import Solver

WORTH_A_SWEEP = 4
"""Fewer values than this are found sooner one by one."""


def by_sweeps(run: Run) -> None:
    """Find many values at once, each time with one formula for all their sizes."""
    problem, gaps = run.problem, likely_gaps(run.problem)
    if len(run.worth_searching - gaps) < WORTH_A_SWEEP or not (first := run.first_square()):
        return
    rng = Random(f"{run.options.seed} {run.effort}")
    for grouping in many_values.groupings_to_sweep(problem, first, rng):
        if len(values := run.worth_searching - gaps) < WORTH_A_SWEEP:
            return
        job = partial(_sweep, problem, first, grouping, run.solver.for_many_sizes(), run.effort)
        run.do([partial(job, batch) for batch in many_values.batches(problem, grouping, values)])


def _sweep(
    problem: Problem,
    first: Square,
    grouping: Grouping,
    solver: Solver,
    effort: int,
    values: list[int],
) -> Certificate | None:
    found = many_values.sweep(problem, values, first, grouping, solver, effort)
    return certify(problem, [chain_through(solver.method, found)]) if found else None


def by_small_regions(run: Run) -> None:
    """Find each value by itself, in a few lines or symbols, or around a small trade."""
    if first := run.first_square():
        seed = run.options.seed
        job = partial(_in_small_regions, run.problem, first, run.solver, seed, run.effort)
        run.do([partial(job, t) for t in sorted(run.worth_searching)])


def _in_small_regions(
    problem: Problem, first: Square, solver: Solver, seed: int, effort: int, t: int
) -> Certificate | None:
    squares = one_value.witness_in_small_regions(problem, t, first, solver, seed, effort)
    return certify(problem, [witness(solver.method, t, squares)]) if squares else None


def by_whole_board(run: Run) -> None:
    """Find each value with every cell free, or have the solver call it impossible."""
    if worth_trying_whole(run.problem, run.effort) and (first := run.first_square()):
        values = sorted(run.worth_searching)
        job = partial(_on_whole_board, run.problem, first, run.solver, run.effort)
        for i, (certificate, impossible) in run.results([partial(job, t) for t in values]):
            run.keep(certificate)
            if impossible:
                run.unproved_gaps.add(values[i])


def _on_whole_board(
    problem: Problem, first: Square, solver: Solver, effort: int, t: int
) -> tuple[Certificate | None, bool]:
    """A witness, and whether the solver says that there is none."""
    squares, impossible = one_value.witness_on_whole_board(problem, t, first, solver, effort)
    return certify(problem, [witness(solver.method, t, squares)]) if squares else None, impossible

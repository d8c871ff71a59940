"""Boards whose constructions need one smaller square from a solver: a core, or a cube's layer."""

from functools import partial

from sudint_sat.constructions.one_square import left_to_search
from sudint_sat.methods.options import effort_of
from sudint_sat.methods.run import Run
from sudint_sat.search import MAX_SEARCHED_CELLS


def by_searched_core(run: Run) -> None:
    """Search for the core with growing effort, and then do the work that has waited for it."""
    core = left_to_search(run.problem.board)
    if not core or core == run.problem.board or core.size > MAX_SEARCHED_CELLS:
        return
    from sudint_sat.search.local.completion import any_square

    for effort in map(effort_of, run.options.round_numbers):
        job = partial(any_square, core, run.solver, run.options.seed, effort)
        squares, impossible = run.result(job)
        if impossible:
            return
        if squares:
            [run.core] = squares
            for work in run.awaiting_core:
                work()
            return

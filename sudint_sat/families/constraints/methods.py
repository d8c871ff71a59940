"""The methods for questions with identities or given cells."""

from functools import partial
from heapq import nlargest, nsmallest

from sudint_sat.evidence.certificate import Certificate, certify_found, merge
from sudint_sat.evidence.constraints import our_symmetries, require_few_implications
from sudint_sat.evidence.formulas import Reference
from sudint_sat.families.constraints import listing
from sudint_sat.families.constraints.neighbourhoods import explore, starts
from sudint_sat.methods.proofs import prove
from sudint_sat.methods.run import Run
from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.model.problem import Problem

LIST_PROOF_EFFORT = 10
"""A solver has just shown that the list is whole, so a proof is in reach."""
WORTH_TWO_JOBS = 16
"""From so many values on, the lower and the upper half are searched side by side."""
FIRST_AT_AN_END = 4
"""So many of the highest, and of the lowest, values are tried together first."""


def by_listed_squares(run: Run) -> None:
    """List all the squares, if they are few, and compare them."""
    run.do([partial(_decide_by_list, run.problem, run.open)])


def _decide_by_list(problem: Problem, values: set[int]) -> Certificate | None:
    try:
        squares = listing.all_squares(problem)
    except InputError:  # past the checker's limit on formulas
        return None
    if squares is None:
        return None
    found = listing.witnesses_among(problem, values, squares)
    parts = [certify_found(problem, "a list of all the squares", found)]
    if gaps := values - found.keys():
        choices = {"symmetries": our_symmetries(problem), "squares": squares}
        reference = Reference.for_values(problem, "list", gaps, choices)
        parts.append(prove(reference, LIST_PROOF_EFFORT))
    return merge(problem, list(filter(None, parts)))


def by_neighbourhoods(run: Run) -> None:
    """Find many values, each by a small change in the squares of another."""
    try:
        require_few_implications(run.problem)
    except InputError as error:  # then no later method can search either
        raise UndecidedError(str(error)) from None
    solver = run.solver.for_many_sizes()
    known = run.certificate().witnesses(range(run.problem.top + 1))
    if not known:
        known = run.result(partial(starts, run.problem, solver, run.effort))
        run.keep(
            certify_found(
                run.problem, solver.method, {t: known[t] for t in run.open & known.keys()}
            )
        )
    if not known:
        return
    job = partial(explore, run.problem, known, solver, run.options.seed, run.effort)
    values = sorted(run.open)
    middle = len(values) // 2 if len(values) >= WORTH_TWO_JOBS else 0
    run.find(
        solver.method,
        [partial(job, set(half)) for half in (values[:middle], values[middle:]) if half],
    )


def by_constrained_formulas(run: Run) -> None:
    """Refute all the open values by one proof, once each model has been taken as a witness.

    If that is too hard, work inwards from the highest and the lowest, in groups that double.
    """
    while run.open and _attempts(run, [list(run.open)]) == [True]:
        pass
    ends, size = [nlargest, nsmallest], FIRST_AT_AN_END
    while ends and len(run.open) > 1:
        size = min(size, len(run.open) // 2)
        succeeded = _attempts(run, [end(size, run.open) for end in ends])
        ends, size = [end for end, has_succeeded in zip(ends, succeeded) if has_succeeded], 2 * size


def _attempts(run: Run, groups: list[list[int]]) -> list[bool]:
    """For each group of values: whether all were refuted, or one was attained."""
    formulas = [Reference.for_values(run.problem, "constrained", group) for group in groups]
    run.do([partial(prove, each, run.effort, take_model=True) for each in formulas])
    return [not run.open.issuperset(group) for group in groups]

"""The methods for questions with identities or given cells."""

from collections.abc import Iterable
from functools import partial
from heapq import nlargest, nsmallest

from sudint_sat.evidence.certificate import Certificate, certify_found, merge
from sudint_sat.evidence.constraints import our_symmetries, require_few_implications
from sudint_sat.evidence.formulas import Reference
from sudint_sat.families.constraints import listing
from sudint_sat.methods.proofs import prove
from sudint_sat.methods.run import Run
from sudint_sat.model.errors import InputError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.search.local.neighbourhoods import explore, starts

LIST_PROOF_EFFORT = 10
"""A solver has just shown that the list is whole, so a proof is in reach."""
WORTH_TWO_JOBS = 16
"""From so many values on, the lower and the upper half are searched side by side."""
MIDDLE_EFFORT = 2
"""The values between the ends are many, and may share one reason, such as parity."""
MAX_WORTH_MORE_EFFORT = 64
"""If a round leaves more values open, a later one would take minutes to refute a few of them."""
FIRST_AT_AN_END = 4
"""So many of the highest, and of the lowest, values are tried together first.
A later round starts with one, which a hard neighbour may have held up."""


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
    if not known and (known := run.result(partial(starts, run.problem, solver, run.effort))):
        asked_for = {t: known[t] for t in run.open & known.keys()}
        run.keep(certify_found(run.problem, solver.method, asked_for))
    if known:
        job = partial(explore, run.problem, known, solver, run.options.seed, run.effort)
        values = sorted(run.open)
        middle = len(values) // 2 if len(values) >= WORTH_TWO_JOBS else 0
        halves = filter(None, [values[:middle], values[middle:]])
        run.find(solver.method, [partial(job, set(half)) for half in halves])


def by_constrained_formulas(run: Run) -> None:
    """Refute all the open values by one proof, once each model has been taken as a witness.

    If that is too hard, work inwards from the highest and the lowest, in groups that double. Where
    both ends are stuck, try what lies between them.
    """
    is_asked_for = run.options.rounds or run.options.timeout
    if run.round > 1 and len(run.open) > MAX_WORTH_MORE_EFFORT and not is_asked_for:
        return
    _settle(run, run.open, effort=1)
    ends, stuck = [nlargest, nsmallest], set[int]()
    size = FIRST_AT_AN_END if run.round == 1 else 1
    while ends and len(run.open) > 1:
        groups = {end: end(min(size, len(run.open) // 2), run.open) for end in ends}
        _attempt(run, groups.values())
        ends, size = [end for end in ends if not run.open.issuperset(groups[end])], 2 * size
        stuck.update(*(group for end, group in groups.items() if end not in ends))
    if stuck:
        _settle(run, run.open - stuck, MIDDLE_EFFORT)


def _settle(run: Run, values: set[int], effort: int) -> None:
    """Try the values together, again and again while that decides any."""
    values, earlier = set(values), None
    while (values := values & run.open) and values != earlier:
        _attempt(run, [earlier := values], effort)


def _attempt(run: Run, groups: Iterable[Iterable[int]], effort: int = 1) -> None:
    """For each group of values: refute them all, or find squares for one."""
    formulas = [Reference.for_values(run.problem, "constrained", group) for group in groups]
    run.do([partial(prove, each, effort * run.effort, take_model=True) for each in formulas])

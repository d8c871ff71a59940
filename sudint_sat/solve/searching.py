"""The stages that search. They import a solver only once they have work for it."""

from collections.abc import Iterator
from functools import partial
from itertools import count, islice
from time import monotonic

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.model.board import Square
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import just_below
from sudint_sat.solve.options import DEFAULT_ROUNDS
from sudint_sat.solve.run import Run

WALKS_A_ROUND = 8


def by_enumeration(run: Run) -> None:
    """Two squares on a small board. Three are enumerated only for what a search leaves."""
    problem = run.problem
    if problem.count == 2 and _enumerable(problem) and run.open - _without_trade(problem):
        run.do([partial(_exhaust, problem, run.open)])


def by_trade_formulas(run: Run) -> None:
    """Refute the small trades, which takes the same time at every order."""
    if values := sorted(run.open & _without_trade(run.problem)):
        from sudint_sat.evidence.formulas import Reference
        from sudint_sat.solve import jobs

        run.do([partial(jobs.prove, Reference(run.problem, "trade", t), 3) for t in values])


def by_search(run: Run) -> None:
    """Rounds of growing effort: witnesses for all the open values first, then refutations."""
    problem, options = run.problem, run.options
    if not options.can_search(problem):
        return
    from sudint_sat.evidence.formulas import Reference
    from sudint_sat.search.widening import worth_trying_whole
    from sudint_sat.solve import jobs

    first, leads = problem.grid and list(problem.grid), set[int]()
    for effort in _efforts(run):
        if not (first := first or _first_square(run, effort)):
            continue
        values = sorted(run.open - leads)
        searches = [partial(jobs.search, problem, t, first, options, effort) for t in values]
        for position, (certificate, impossible) in run.results(searches, light=False):
            run.keep(certificate)
            if impossible:
                leads.add(values[position])
        many = options.engine == "auto" and problem.count == 3 and _enumerable(problem)
        if many and effort == 1 and run.open:
            run.do([partial(_exhaust, problem, run.open)])
        if worth_trying_whole(problem, effort):
            # CP-SAT is to find its own witnesses, unless it has wrongly denied that there is one.
            any_model = leads if options.engine == "cpsat" else run.open
            formulas = [Reference(problem, "direct", t) for t in sorted(run.open, reverse=True)]
            run.do([partial(jobs.prove, each, effort, each.t in any_model) for each in formulas])


def by_walk(run: Run) -> None:
    problem, options = run.problem, run.options
    hopeless = set() if problem.inner else just_below(problem.top)
    if values := run.open - hopeless:
        from sudint_sat.solve import jobs

        tries = WALKS_A_ROUND * (_rounds(run) or 10**9)
        run.do([partial(jobs.wander, problem, values, options, tries, run.deadline)])
        if run.open - hopeless and run.deadline - monotonic() < 2:  # the walk watches the clock
            raise TimeoutError


def _exhaust(problem: Problem, values: set[int]) -> Certificate | None:
    from sudint_sat.search.exhaustion import exhaust  # numpy is loaded in the worker alone

    return exhaust(problem, values)


def _first_square(run: Run, effort: int) -> Square | None:
    """A square to start from. Failing that, try to prove that the board has none."""
    from sudint_sat.solve import jobs

    job = partial(jobs.one_square, run.problem.boards[0], run.options, effort)
    [(_, outcome)] = run.results([job], light=False)
    if outcome.squares:
        return outcome.squares[0]
    run.do([partial(jobs.prove_empty, run.problem, run.values, effort)])
    return None


def _rounds(run: Run) -> int | None:
    return run.options.rounds or (DEFAULT_ROUNDS if run.options.timeout is None else None)


def _efforts(run: Run) -> Iterator[int]:
    for number in islice(count(), _rounds(run)):
        if not run.open:
            return
        yield 3**number


def _enumerable(problem: Problem) -> bool:
    board = problem.board
    few = board.size <= 64 and board.n <= (7 if board.cages else 6)
    return few and problem.inner is None and not problem.common


def _without_trade(problem: Problem) -> set[int]:
    """The values whose trade formula is small, and may well be unsatisfiable."""
    apart, dimension = 2 if problem.common else problem.count, problem.board.dimension
    if problem.inner is not None:
        return set()
    if apart == dimension == 2:
        return just_below(problem.top)
    least = apart ** (dimension - 1)  # cells in a row or layer that a trade meets
    return {problem.top - d for d in range(1, least * min(apart + 2, 6))}

"""The state of one question: what is certified so far, what is open, and who does the work."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator, Mapping
from contextlib import ExitStack
from functools import cached_property, partial
from math import inf
from time import monotonic
from typing import TYPE_CHECKING, NamedTuple, TypeVar
from weakref import WeakSet

from sudint_sat import workers
from sudint_sat.constructions.stored_basis import STORED_BASIS
from sudint_sat.evidence.certificate import Certificate, certify, certify_found, refutation
from sudint_sat.evidence.chains import Found
from sudint_sat.evidence.findings import Findings
from sudint_sat.methods.options import Options, effort_of
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InvalidError, OwnEvidenceError
from sudint_sat.model.problem import Problem

if TYPE_CHECKING:
    from sudint_sat.search.models.solver import Solver

T = TypeVar("T")

GRACE = 0.2
"""Seconds past the deadline in which a job that watches the clock may hand in what it has."""


class Standing(NamedTuple):
    """How far a run has come."""

    asked: int
    open: Collection[int]
    round: int
    news: str = ""
    """What the user should hear at once, such as a long wait. It is told just once."""


Watcher = Callable[[Standing], None]
"""Told the standing several times a second."""


class Run(ExitStack):
    """All that passes from one method to another.

    Use it in a `with` block, whose end stops the jobs that are still under way.
    """

    def __init__(
        self,
        problem: Problem,
        values: Collection[int],
        options: Options,
        solver: "Solver | None" = None,
        watcher: Watcher | None = None,
        findings: Findings | None = None,
    ) -> None:
        super().__init__()
        self._findings = findings or Findings()
        self.problem, self.options, self._solver = problem, options, solver
        self.values = set(values)
        """The values of t that were asked for."""
        self.open = self.values - self._findings.about(problem).decided
        """Those of them that no certificate decides yet."""
        self.deadline = inf if options.timeout is None else monotonic() + options.timeout
        self.round = 1
        self.unproved_gaps = set[int]()
        """The values that the solver calls impossible. That ends a search, but is no verdict."""
        self.core: Square | None = None
        """A square on the smaller board that the constructions leave to a search, once found."""
        self.awaiting_core = list[Callable[[], None]]()
        """What is to be done as soon as it is found."""
        self.grows_trades = False
        """Whether trades are being grown in the given grid."""
        self.automorphisms: list[list[int]] | None = None
        """Of that grid, once they have been needed."""
        self._first = list(problem.grid) if problem.grid else None
        self._first_sought_in = 0
        self._watcher = watcher
        self._under_way = WeakSet[Generator[object, None, None]]()
        self.push(self._end)

    @cached_property
    def solver(self) -> "Solver":
        """What searches for squares: the SAT solver of the options, unless one was given."""
        from sudint_sat.search.models.cnf import SatSolver

        return self._solver or SatSolver(self.options.solver, self.options.card)

    @property
    def effort(self) -> int:
        return effort_of(self.round)

    @property
    def worth_searching(self) -> set[int]:
        return self.open - self.unproved_gaps

    def first_square(self) -> Square | None:
        """A square for searches to start from: the grid, or any. It is sought once in a round."""
        from sudint_sat.search.local.completion import any_square

        if not self._first and self._first_sought_in < self.round:
            self._first_sought_in, board = self.round, self.problem.boards[0]
            job = partial(any_square, board, self.solver, self.options.seed, self.effort)
            self._first = next(iter(self.result(job).squares or ()), None)
        return self._first

    def with_any_core(self, work: Callable[[], None]) -> None:
        """Do work that constructs a square: now, or else when the core that it needs is found."""
        from sudint_sat.constructions.one_square import left_to_search

        if self.problem.grid or self.core or not left_to_search(self.problem.board):
            work()
        else:
            self.awaiting_core.append(work)

    def results(
        self, jobs: Iterable[Callable[[], T]], *, light: bool = False
    ) -> Iterator[tuple[int, T]]:
        """Each job's position and result. Light jobs are not worth a process, but for a timeout.

        A job is drawn only when a core is free. Leaving the loop stops those that still run.
        """
        deadline = self.deadline + GRACE
        each = workers.results(jobs, light=light, deadline=deadline, on_wait=self.report)
        self._under_way.add(each)
        return each

    def result(self, job: Callable[[], T]) -> T:
        """The result of one job, which a worker does, so that it can be stopped."""
        [(_, found)] = self.results([job])
        return found

    def do(self, jobs: Iterable[Callable[[], Certificate | None]], *, light: bool = False) -> None:
        """Keep all that these jobs certify."""
        for _, certificate in self.results(jobs, light=light):
            self.keep(certificate)

    def find(
        self, method: str, jobs: Iterable[Callable[[], Found]], *, light: bool = False
    ) -> None:
        """Certify the squares that these jobs give, under the name of this method."""
        self.do((partial(_certified, self.problem, method, job) for job in jobs), light=light)

    def find_each(self, method: str, jobs: Mapping[int, Callable[[], list[Square] | None]]) -> None:
        """The same, with a job for each value."""
        self.find(method, (partial(_for_one_value, t, job) for t, job in jobs.items()))

    def refute(self, rule: str, values: Collection[int], evidence: object) -> None:
        """Have the checker exclude these values, if there are any, by one of its quick rules."""
        if values:
            refutations = [refutation(rule, values, evidence)]
            self.do([partial(certify, self.problem, refutations=refutations)], light=True)

    def keep(self, certificate: Certificate | None) -> None:
        if certificate is not None:
            self._findings.add(certificate)
            self.open -= certificate.decided
            self.report()

    def certificate(self) -> Certificate:
        return self._findings.about(self.problem)

    def report(self, news: str = "") -> None:
        if self._watcher:
            self._watcher(Standing(len(self.values), self.open, self.round, news))

    def _end(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        for each in list(self._under_way):
            each.close()
        # With a basis of the user's, wrong evidence may be theirs. Otherwise it is a bug.
        if type(error) is InvalidError and self.options.basis == STORED_BASIS:
            raise OwnEvidenceError(f"the checker refused our own evidence: {error}") from error


def _certified(problem: Problem, method: str, job: Callable[[], Found]) -> Certificate | None:
    return certify_found(problem, method, job())


def _for_one_value(t: int, job: Callable[[], list[Square] | None]) -> Found:
    return {t: squares} if (squares := job()) else {}

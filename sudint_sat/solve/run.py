"""The state of one question: what is certified so far, what is open, and who does the work."""

from collections.abc import Callable, Collection, Generator, Iterable, Iterator
from contextlib import ExitStack
from math import inf
from time import monotonic
from typing import NamedTuple, TypeVar
from weakref import WeakSet

from sudint_sat import workers
from sudint_sat.constructions.one_square import left_to_search
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.findings import Findings
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InvalidError, OwnEvidenceError
from sudint_sat.model.problem import Problem
from sudint_sat.search.models.solver import Solver
from sudint_sat.solve.options import STORED_BASIS, Options

T = TypeVar("T")

GRACE = 0.2
"""Seconds past the deadline in which a job that watches the clock may hand in what it has."""


class Standing(NamedTuple):
    """How far a run has come."""

    asked: int
    open: Collection[int]
    round: int | None
    """None before the rounds begin."""


Watcher = Callable[[Standing], None]
"""Told the standing several times a second."""


class Run(ExitStack):
    """Use it in a `with` block, whose end stops the jobs that are still under way."""

    def __init__(
        self,
        problem: Problem,
        values: Collection[int],
        options: Options,
        solver: Solver,
        watcher: Watcher | None = None,
        findings: Findings | None = None,
    ) -> None:
        super().__init__()
        self._findings = findings or Findings()
        self.problem, self.options, self.solver = problem, options, solver
        self.values = set(values)
        """The values of t that were asked for."""
        self.open = self.values - self._findings.about(problem).decided
        """Those of them that no certificate decides yet."""
        self.deadline = inf if options.timeout is None else monotonic() + options.timeout
        self.round: int | None = None
        self.first_squares: dict[int, list[Square]] = {}
        """By the effort, the one square or none that the search for a first square has found."""
        self.core: Square | None = None
        """A square on the smaller board that the constructions leave to a search, once found."""
        self._watcher = watcher
        self._under_way = WeakSet[Generator[object, None, None]]()
        self.push(self._end)

    @property
    def has_a_square(self) -> bool:
        """Whether one is given, or can be constructed with no further search."""
        return bool(self.problem.grid or self.core or not left_to_search(self.problem.board))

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

    def keep(self, certificate: Certificate | None) -> None:
        if certificate is not None:
            self._findings.add(certificate)
            self.open -= certificate.decided
            self.report()

    def certificate(self) -> Certificate:
        return self._findings.about(self.problem)

    def report(self) -> None:
        if self._watcher:
            self._watcher(Standing(len(self.values), self.open, self.round))

    def _end(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        for each in list(self._under_way):
            each.close()
        # With a basis of the user's, wrong evidence may be theirs. Otherwise it is a bug.
        if type(error) is InvalidError and self.options.basis == STORED_BASIS:
            raise OwnEvidenceError(f"the checker refused our own evidence: {error}") from error


Stage = Callable[[Run], None]

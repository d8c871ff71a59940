"""The state of one question: what is certified so far, what is open, and who does the work."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack
from functools import cached_property
from math import inf
from time import monotonic
from typing import TYPE_CHECKING, TypeVar

from sudint_sat.evidence.certificate import Certificate, merge
from sudint_sat.model.problem import Problem
from sudint_sat.solve.options import Options

if TYPE_CHECKING:
    from sudint_sat.solve.workers import Workers

T = TypeVar("T")

Progress = Callable[[int, int], None]
"""Told how much is done, and of how much, several times a second."""

GRACE = 0.2
"""Seconds past the deadline in which a job that watches the clock may hand in what it has."""


def silent(done: int, total: int) -> None:
    """The progress report of those who want none."""


class Run(ExitStack):
    def __init__(
        self, problem: Problem, values: Collection[int], options: Options, progress: Progress
    ) -> None:
        super().__init__()
        self.problem, self.options, self.values = problem, options, set(values)
        self.open = set(values)
        self.deadline = inf if options.timeout is None else monotonic() + options.timeout
        self._parts: list[Certificate] = []
        self._progress = progress

    def results(self, jobs: Sequence[Callable[[], T]], light: bool) -> Iterator[tuple[int, T]]:
        """Each job's position and result. Light jobs are not worth a process, but for a timeout."""
        if not jobs or self.options.inline or (light and self.deadline == inf):
            return ((position, job()) for position, job in enumerate(jobs))
        return self._workers.results(jobs)

    def do(self, jobs: Sequence[Callable[[], Certificate | None]], light: bool = False) -> None:
        for _, certificate in self.results(jobs, light):
            self.keep(certificate)

    def keep(self, certificate: Certificate | None) -> None:
        """Add evidence, and drop any that it makes needless."""
        if certificate is not None:
            if not certificate.decided <= self.open:
                self._parts = [p for p in self._parts if not p.decided <= certificate.decided]
            self._parts.append(certificate)
            self.open -= certificate.decided

    def certificate(self) -> Certificate:
        """All the evidence, in an order that does not depend on which job finished first."""
        return merge(self.problem, sorted(self._parts, key=lambda part: -max(part.decided)))

    @cached_property
    def _workers(self) -> "Workers":
        from sudint_sat.solve.workers import Workers

        def report() -> None:
            self._progress(len(self.values) - len(self.open), len(self.values))

        return self.enter_context(Workers(self.deadline + GRACE, report))

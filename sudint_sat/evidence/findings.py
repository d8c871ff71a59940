"""The certificates that searches have gathered."""

from collections.abc import Iterable

from sudint_sat.evidence.certificate import Certificate, merge
from sudint_sat.model.problem import Problem


class Findings:
    """Checked evidence, by problem.

    A search starts from it and adds to it. Its caller holds it, and so has all that is decided at
    any moment: to save it, to report it after Ctrl-C, or to hand it to a later search.
    """

    def __init__(self, earlier: Iterable[Certificate] = ()) -> None:
        self._parts: dict[Problem, list[Certificate]] = {}
        self.additions = 0
        """How often it has grown."""
        for certificate in earlier:
            self.add(certificate)

    def add(self, certificate: Certificate) -> None:
        """Add evidence, and drop any that it makes needless."""
        if decided := certificate.decided:
            parts = self._parts.get(certificate.problem, [])
            kept = [part for part in parts if not part.decided <= decided]
            self._parts[certificate.problem] = [*kept, certificate]  # one step, in case of Ctrl-C
            self.additions += 1

    def about(self, problem: Problem) -> Certificate:
        """All the evidence for a problem, in an order that does not depend on when it came."""
        parts = self._parts.get(problem, [])
        return merge(problem, sorted(parts, key=lambda part: -max(part.decided)))

    @property
    def certificates(self) -> list[Certificate]:
        """One for each problem."""
        return list(map(self.about, self._parts))

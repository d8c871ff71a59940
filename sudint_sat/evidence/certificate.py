"""Certificates. The only ways to get one lead through the checker."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, Literal, NamedTuple, TypedDict, TypeVar

from sudint_sat import checker
from sudint_sat.evidence.chains import Chain, Found, chain_through, replay, values_of, witness
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError, InvalidError, SudintError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import Complement, members, runs

T = TypeVar("T")
Verdict = Literal["feasible", "infeasible", "unknown"]

REFUTATION_METHODS = {
    "trade": "LRAT proof that no latin trade has this size",
    "direct": "LRAT refutation of the direct formula",
    "support": "LRAT refutation of the support formula",
    "window": "LRAT proof that no latin trade has this size",
    "constrained": "LRAT refutation of the constrained formula",
    "list": "LRAT proof that a list has all the squares",
    "empty": "LRAT proof that the board has no square",
    "enumeration": "enumeration of all squares by the checker",
    "growth": "growth of all small trades by the checker",
    "shapes": "enumeration of all trades of this size by the checker",
    "count": "a count of the symbols in the corner",
    "pigeonhole": "the pigeonhole principle",
}


class Refutation(TypedDict):
    """A refutation as the certificate format stores it."""

    by: str
    values: list[list[int]]
    evidence: Any


def proof_in(entry: Refutation) -> str:
    """The text of a refutation by LRAT."""
    return str(entry["evidence"]["proof"] if entry["by"] in checker.CHOICES else entry["evidence"])


def rule_in_effect(entry: Refutation) -> str:
    """The refutation's rule; but a list of no squares shows just what the rule `empty` does."""
    return "empty" if entry["by"] == "list" and not entry["evidence"]["squares"] else entry["by"]


def refutation(by: str, values: Iterable[int], evidence: Any) -> Refutation:
    return {"by": by, "values": runs(values), "evidence": evidence}


@dataclass(frozen=True)
class Certificate:
    """Evidence that the checker has accepted. Make one with `certify`, `merge` or `load`."""

    problem: Problem
    chains: Sequence[Chain]
    refutations: Sequence[Refutation]
    note: str = ""
    in_coq: str = ""
    """The claim as the verified checker has printed it, if that one accepted it."""

    @cached_property
    def feasible(self) -> set[int]:
        return {t for chain in self.chains for t in values_of(chain)}

    @cached_property
    def infeasible(self) -> set[int]:
        return {t for entry in self.refutations for t in members(entry["values"])}

    @cached_property
    def decided(self) -> set[int]:
        return self.feasible | self.infeasible

    @property
    def unknown(self) -> Collection[int]:
        return Complement(self.decided, self.problem.top)

    @property
    def kind(self) -> str:
        claimed = len(self.feasible) + len(self.infeasible)
        if claimed >= self.problem.top + 1:
            return "spectrum"
        if claimed == 1:
            return "witness" if self.feasible else "refutation"
        return "partial"

    @cached_property
    def methods(self) -> dict[int, str]:
        """How each decided value was reached."""
        found = {t: chain["method"] for chain in self.chains for t in values_of(chain)}
        for entry in self.refutations:
            method = REFUTATION_METHODS[rule_in_effect(entry)]
            found.update(dict.fromkeys(members(entry["values"]), method))
        return found

    def verdict(self, t: int) -> Verdict:
        if t in self.feasible:
            return "feasible"
        return "infeasible" if t in self.infeasible else "unknown"

    def refutation_of(self, t: int) -> Refutation:
        """The one that `methods` names for this infeasible value."""
        return [r for r in self.refutations if any(a <= t <= b for a, b in r["values"])][-1]

    def witnesses(self, values: Iterable[int]) -> dict[int, list[Square]]:
        """The squares for each of these values that is feasible. They must not be changed."""
        wanted, found = set(values), dict[int, list[Square]]()
        for chain in reversed(self.chains):  # of several witnesses, `methods` names the last
            last_step = {t: step for step, t in enumerate(values_of(chain)) if t in wanted}
            wanted -= last_step.keys()
            steps_needed = 1 + max(last_step.values(), default=-1)
            if steps_needed == 1:  # as for one value on a large board, which a copy would double
                found[chain["t"]] = chain["squares"]
                continue
            for step, (t, squares) in zip(range(steps_needed), replay(chain)):
                if last_step.get(t) == step:
                    found[t] = [list(square) for square in squares]
        return {t: found[t] for t in self.methods if t in found}  # in the order of the chains

    def document(self) -> dict[str, Any]:
        """The JSON value that docs/mathematics/certificate-format.md describes."""
        values = {"feasible": runs(self.feasible), "infeasible": runs(self.infeasible)}
        return {
            "format": checker.FORMAT,
            "version": checker.least_version(self.problem.claim(), self.refutations),
            "note": self.note,
            "claim": {"kind": self.kind, **self.problem.claim(), **values},
            "chains": list(self.chains),
            "refutations": list(self.refutations),
        }


def certify(
    problem: Problem,
    chains: Sequence[Chain] = (),
    refutations: Sequence[Refutation] = (),
    note: str = "",
) -> Certificate:
    """Submit evidence to the checker; raise InvalidError unless it accepts."""
    certificate = Certificate(problem, chains, refutations, note)
    with checking():
        checker.check_certificate(certificate.document())
    return certificate


def certify_found(problem: Problem, method: str, found: Found) -> Certificate | None:
    """Submit the squares for each value, if there are any."""
    return certify(problem, chains_for(problem, method, found)) if found else None


def chains_for(problem: Problem, method: str, found: Found) -> list[Chain]:
    """One chain through all the values; but squares of two orders take no steps."""
    if problem.inner:
        return [witness(method, t, squares) for t, squares in found.items()]
    return [chain_through(method, found)]


def as_checked(problem: Problem) -> checker.Problem:
    """The problem as the checker rebuilds it from a claim."""
    return checker.read_problem(*problem.claim().values())


def merge(problem: Problem, parts: Sequence[Certificate]) -> Certificate:
    """The evidence of several certificates for one problem. With none, it claims nothing."""
    if any(part.problem != problem for part in parts):
        raise ValueError("only certificates for the same problem can be merged")
    chains = [chain for part in parts for chain in part.chains]
    refutations = [entry for part in parts for entry in part.refutations]
    note = " ".join(dict.fromkeys(part.note for part in parts if part.note))
    return Certificate(problem, chains, refutations, note)


def load(path: Path) -> Iterator[Certificate]:
    """The certificates in a file, each one checked."""
    with checking():
        yield from map(accepted, checker.verified(str(path)))


def accepted(document: dict[str, Any], in_coq: str = "") -> Certificate:
    """The certificate in a document that one of the two checkers has just accepted."""
    problem = Problem.from_claim(document["claim"])
    parts = document["chains"], document["refutations"], document["note"]
    return Certificate(problem, *parts, in_coq)


class CheckedFile(NamedTuple, Generic[T]):
    """What is kept of a file's certificates. If it has an error, they are not all there."""

    path: Path
    found: list[T]
    error: SudintError | None = None


def find_files(paths: Iterable[Path]) -> list[Path]:
    """The certificate files among these files and folders."""
    with checking():
        return [Path(file) for path in paths for file in checker.find_files(str(path))]


@contextmanager
def checking() -> Iterator[None]:
    """Turn the checker's failures into this package's."""
    try:
        yield
    except checker.Rejected as error:
        raise InvalidError(str(error)) from None
    except OSError as error:
        raise InputError(f"cannot read {error.filename}: {error.strerror}") from None

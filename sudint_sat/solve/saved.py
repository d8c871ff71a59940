"""The results that a file of certificates holds."""

from pathlib import Path

from sudint_sat.evidence.certificate import Certificate, load, merge
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.theorems import expected_exceptions
from sudint_sat.solve.engines import Solved

NOT_IN_THE_FILE = "the certificate has no evidence either way"


def saved_results(path: Path) -> list[Solved]:
    """One for each problem, with all that the file's certificates prove of it. Each is checked."""
    if path.is_dir():
        raise InputError(f"{path} is a folder; name one file in it")
    by_problem: dict[Problem, list[Certificate]] = {}
    for certificate in load(path):
        by_problem.setdefault(certificate.problem, []).append(certificate)
    merged = (merge(problem, parts) for problem, parts in by_problem.items())
    return [Solved(each, NOT_IN_THE_FILE if each.unknown else None) for each in merged]


def why_not_in_the_file(problem: Problem, t: int) -> str:
    """The reason for one unknown value, with what a theorem leads us to expect of it."""
    if t not in expected_exceptions(problem):
        return NOT_IN_THE_FILE
    from sudint_sat.families.several_squares.large_proofs import expected_of

    return f"{NOT_IN_THE_FILE}; {expected_of(problem, [t])}"

"""Store what two-orders.md rests on: the small latin cases, then the spectra up to order 9."""

import sys
from collections.abc import Collection

from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.saving import save
from sudint_sat.methods.options import Options
from sudint_sat.model.errors import SudintError, UndecidedError
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import solve
from tools.two_orders import SMALL_CASES, STORED_ORDER, file_of, pairs, small_cases


def decided(problem: Problem, values: Collection[int], engine: str) -> Certificate:
    certificate, reason = solve(problem, values, Options(engine))
    if reason:  # a run cut short must not replace a whole one
        raise UndecidedError(f"{problem.name}: {reason}")
    return certificate


def store() -> None:
    cases = [decided(problem, values, "sat") for problem, values in small_cases()]
    save(SMALL_CASES, *cases)
    print(f"{sum(len(case.decided) for case in cases)} small cases on {len(cases)} boards")
    for problem in pairs(STORED_ORDER):
        certificate = decided(problem, range(problem.top + 1), "auto")
        save(file_of(problem), certificate)
        print(f"{problem.name}: t ≤ {max(certificate.feasible)}", flush=True)


if __name__ == "__main__":
    try:
        store()
    except SudintError as error:
        sys.exit(str(error))

"""Store the spectra of `directions`. Each is what `sudint spectrum` gives by default."""

import sys

from sudint_sat.cli.progress import search_progress
from sudint_sat.evidence.saving import save
from sudint_sat.methods.options import Options
from sudint_sat.model.errors import SudintError
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import solve
from tools.directions import file_of, problems


def store(problem: Problem) -> None:
    with search_progress(problem.title) as watcher:
        certificate, reason = solve(problem, range(problem.top + 1), Options(), watcher)
    if reason:  # a run cut short must not replace a whole one
        sys.exit(f"{problem.title}: {reason}")
    save(file_of(problem), certificate)
    print(f"{problem.title}: {len(certificate.feasible)} values are feasible", flush=True)


if __name__ == "__main__":
    try:
        for each in problems():
            store(each)
    except SudintError as error:
        sys.exit(str(error))

"""Store the certificates of cubes.md: the small spectra, and the main classes of order 5."""

import sys

from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.evidence.saving import save
from sudint_sat.families.given_grid.automorphisms import automorphisms
from sudint_sat.model.errors import SudintError
from sudint_sat.model.problem import Problem
from tools import order_5
from tools.cubes import CLASSES_FILE, OPEN_VALUES, file_of, left_open, problems
from tools.store_two_orders import decided


def without_the_open_values(cube: order_5.Array) -> Certificate:
    growth = refutation("growth", OPEN_VALUES, automorphisms(order_5.BOARD, list(cube)))
    return certify(Problem(order_5.BOARD, grid=cube), refutations=[growth])


def store() -> None:
    for problem in problems():
        values = set(range(problem.top + 1)).difference(left_open(problem))
        save(file_of(problem), decided(problem, values, "construct"))
        print(problem.title, flush=True)
    classes = order_5.representatives()
    save(CLASSES_FILE, *map(without_the_open_values, classes))
    print(f"{len(classes)} main classes of order 5")


if __name__ == "__main__":
    try:
        store()
    except SudintError as error:
        sys.exit(str(error))

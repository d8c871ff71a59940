"""Store the spectra of symmetric-grids.md, as `sudint spectrum --grid` gives them."""

import sys

from sudint_sat.evidence.saving import save
from sudint_sat.model.errors import SudintError
from tools.store_two_orders import decided
from tools.stored import grid_file
from tools.symmetric_grids import problems

if __name__ == "__main__":
    try:
        for name, problem in problems():
            save(grid_file(name), decided(problem, range(problem.top + 1), "auto"))
            print(name, flush=True)
    except SudintError as error:
        sys.exit(str(error))

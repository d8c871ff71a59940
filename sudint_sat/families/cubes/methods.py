"""The methods for two cubes that need no solver."""

from sudint_sat.families.cubes.routes import constructions_for
from sudint_sat.methods.constructing import construct
from sudint_sat.methods.run import Run


def by_constructed_cubes(run: Run) -> None:
    """Construct two cubes with any boxes."""
    construct(run, constructions_for)

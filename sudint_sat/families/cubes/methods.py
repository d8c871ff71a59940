"""The methods for two cubes that need no solver."""

from sudint_sat.families.cubes.routes import constructions_for
from sudint_sat.methods.constructing import construct
from sudint_sat.methods.run import Run
from sudint_sat.model.errors import UndecidedError
from sudint_sat.model.theorems import UNMET_AT_ORDER_5


def by_constructed_cubes(run: Run) -> None:
    """Construct two cubes with any boxes."""
    construct(run, constructions_for)


def by_giving_up_at_order_5(run: Run) -> None:
    """End the run at the two values that stay open at order 5, unless the user sets the effort."""
    problem, options = run.problem, run.options
    are_all_unmet = {problem.top - t for t in run.open} <= set(UNMET_AT_ORDER_5)
    if problem.board.n == 5 and are_all_unmet and not options.rounds and not options.timeout:
        raise UndecidedError(
            "no cube of any of the 15 main classes of this order has a trade of that size, but no "
            "rule of the checker covers all classes at once; --timeout SECONDS searches anyway"
        )

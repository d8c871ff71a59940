"""From the options of a command to its question, and to the choices about its search.

A command takes a whole group as one parameter, and `commands` spreads it out for typer.
"""

from pathlib import Path
from typing import Annotated, NamedTuple

from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Option
from sudint_sat.cli.terminal import complain
from sudint_sat.methods.options import Options
from sudint_sat.search import CARDS, SOLVERS
from sudint_sat.solve.engines import ENGINES
from sudint_sat.solve.posing import Posed, files_in, pose

_QUESTION, _SEARCH = arg.QUESTION_PANEL, "The search"


class Question(NamedTuple):
    """All that a question has besides its board and its value."""

    squares: Annotated[
        int,
        Option(
            metavar="K", help="How many squares must agree: 2 to 16.", rich_help_panel=_QUESTION
        ),
    ] = 2
    common: Annotated[
        bool,
        Option(
            "--common",
            help="With 3 or more squares: in the cells where not all agree, let some of them "
            "agree. By default all the squares must differ from each other there.",
            rich_help_panel=_QUESTION,
        ),
    ] = False
    grid: Annotated[
        str | None,
        Option(metavar="FILE", help="Fix the first square; - is stdin.", rich_help_panel=_QUESTION),
    ] = None
    given: arg.GivenCells = None
    type: arg.Type = None

    def posed(self, board: str | None, t: int | None, out: Path | None, *inputs: str) -> Posed:
        """Read its files, once it is clear that `out` would replace none of them, nor an input."""
        arg.require_output(out, [*files_in(board), self.grid, self.given, *inputs])
        posed = pose(board, self.squares, self.common, self.grid, complain, self.given)
        if posed.assumed:
            what = "grid" if self.grid else "puzzle"
            complain(
                f"the {what} shows no boxes, so it is taken as {posed.problem.name}; see --type"
            )
        if t is not None:
            posed.problem.require_value(t)
        return posed


class Search(NamedTuple):
    """The fields of `Options` that a user may set."""

    engine: Annotated[
        str, Option(metavar="NAME", help=", ".join(ENGINES), rich_help_panel=_SEARCH)
    ] = Options.engine
    timeout: Annotated[
        float | None,
        Option(metavar="SECONDS", help="Stop, and keep what is decided.", rich_help_panel=_SEARCH),
    ] = None
    rounds: Annotated[
        int | None,
        Option(
            metavar="N",
            help="Rounds of growing effort: 3, or as many as --timeout allows.",
            rich_help_panel=_SEARCH,
        ),
    ] = None
    card: Annotated[str, Option(metavar="NAME", help=", ".join(CARDS), rich_help_panel=_SEARCH)] = (
        Options.card
    )
    solver: Annotated[
        str, Option(metavar="NAME", help=", ".join(SOLVERS), rich_help_panel=_SEARCH)
    ] = Options.solver
    seed: arg.Seed = 0

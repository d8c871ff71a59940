"""`query` and `spectrum`."""

from collections.abc import Collection
from pathlib import Path

from sudint_sat.cli import arguments as arg
from sudint_sat.cli.results import saving_afterwards, show_answer, show_spectrum
from sudint_sat.cli.terminal import complain, progress_bar
from sudint_sat.model.errors import UNKNOWN_STATUS
from sudint_sat.solve.engines import Solved, solve
from sudint_sat.solve.options import Options
from sudint_sat.solve.posing import Posed, pose


def query(
    words: arg.QueryWords = None,
    squares: arg.Squares = 2,
    common: arg.Common = False,
    grid: arg.Grid = None,
    type: arg.Type = None,
    engine: arg.Engine = Options.engine,
    timeout: arg.Timeout = None,
    rounds: arg.Rounds = None,
    card: arg.Card = Options.card,
    solver: arg.Solver = Options.solver,
    seed: arg.Seed = 0,
    out: arg.CertificateOut = None,
    format: arg.FormatOption = "text",
    json: arg.Json = False,
) -> int:
    """Can the squares agree in exactly T cells?"""
    board, t = arg.board_and_value(words, type)
    posed = _posed(board, squares, common, grid, out)
    posed.problem.require_value(t)
    solved = _solved(posed, [t], Options(engine, timeout, seed, rounds, card, solver))
    with saving_afterwards(solved.certificate, out):
        show_answer(solved, t, posed.symbols, "json" if json else format)
    return UNKNOWN_STATUS if solved.reason else 0


def spectrum(
    words: arg.BoardWords = None,
    squares: arg.Squares = 2,
    common: arg.Common = False,
    grid: arg.Grid = None,
    type: arg.Type = None,
    engine: arg.Engine = Options.engine,
    timeout: arg.Timeout = None,
    rounds: arg.Rounds = None,
    card: arg.Card = Options.card,
    solver: arg.Solver = Options.solver,
    seed: arg.Seed = 0,
    out: arg.CertificateOut = None,
    format: arg.FormatOption = "text",
    json: arg.Json = False,
) -> int:
    """Every number of cells in which the squares can agree."""
    posed = _posed(arg.board_name(words, type), squares, common, grid, out)
    values = range(posed.problem.top + 1)
    solved = _solved(posed, values, Options(engine, timeout, seed, rounds, card, solver))
    with saving_afterwards(solved.certificate, out):
        show_spectrum(solved, "json" if json else format)
    return UNKNOWN_STATUS if solved.reason else 0


def _posed(
    board: str | None, square_count: int, common: bool, grid: str | None, out: Path | None
) -> Posed:
    arg.require_output(out, [board, grid])
    posed = pose(board, square_count, common, grid, complain)
    if posed.assumed:
        complain(f"the grid shows no boxes, so it is taken as {posed.problem.name}; see --type")
    if grid is None and posed.problem.board.has_latin_cages:
        complain(f"{board} is taken as a cage layout; to fix the first square, use --grid {board}")
    return posed


def _solved(posed: Posed, values: Collection[int], options: Options) -> Solved:
    with progress_bar("values decided") as progress:
        return solve(posed.problem, values, options, progress)

"""The public functions."""

import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from sudint_sat.answers import Answer, Claim, Spectrum, answer_of, claim_of, spectrum_of
from sudint_sat.evidence.certificate import Certificate, accepted, find_files
from sudint_sat.evidence.certificate import load as load_certificates
from sudint_sat.evidence.findings import Findings
from sudint_sat.methods.options import Options, require_choice
from sudint_sat.methods.run import Standing
from sudint_sat.model.errors import InputError, as_integer
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import solve
from sudint_sat.solve.posing import named, pose
from sudint_sat.solve.python_inputs import Given, Text, as_puzzle, as_text, plain

if TYPE_CHECKING:
    from sudint_sat.solve.encodings import CpSatEncoding, SatEncoding
    from sudint_sat.studies.comparison import Comparison

_ALIKE = "base", "card", "engine", "given", "partners", "rounds", "solver", "squares", "timeout"
KEYWORDS = {"--type": "board"} | {f"--{name}": name for name in _ALIKE}
"""The options that error messages mention, each with its name in Python."""
BoardName = str | os.PathLike[str] | tuple[int, int] | Iterable[Any]
"""A name, the sides of a box, or a cage layout as a path or as rows."""


@contextmanager
def _naming_keywords() -> Iterator[None]:
    """Messages are shared with the commands, so say what their options are called here."""
    try:
        yield
    except InputError as error:
        for option, keyword in KEYWORDS.items():
            if option in str(error):
                error.add_note(f"In Python, {option} is the argument `{keyword}`.")
        raise


def _log_news(standing: Standing) -> None:
    """What a command says before a long wait goes to the logger `sudint_sat`."""
    if standing.news:
        import logging

        logging.getLogger("sudint_sat").warning(standing.news)


@_naming_keywords()
def query(
    board: BoardName,
    t: int,
    *,
    squares: int = 2,
    common: bool = False,
    grid: Given | None = None,
    given: Given | None = None,
    engine: str = "auto",
    timeout: float | None = None,
    seed: int = 0,
    rounds: int | None = None,
    card: str = Options.card,
    solver: str = Options.solver,
) -> Answer:
    """Can squares on this board agree in exactly t cells?

    `grid` fixes the first square. `given` is a puzzle, as rows, text or a path: None or "." is a
    free cell, as is 0 if there is no other. A symbol is held by every square, "=" means that all
    agree there, and "!" that they do not.

    >>> query((3, 3), 75).verdict, query("latin:7", 44).verdict
    ('feasible', 'infeasible')
    """
    problem = _problem(board, squares, common, grid, given)
    problem.require_value(t := as_integer(t, "t"))
    options = Options(engine, timeout, seed, rounds, card, solver)
    return answer_of(solve(problem, [t], options, _log_news), t)


@_naming_keywords()
def spectrum(
    board: BoardName,
    *,
    squares: int = 2,
    common: bool = False,
    grid: Given | None = None,
    given: Given | None = None,
    engine: str = "auto",
    timeout: float | None = None,
    seed: int = 0,
    rounds: int | None = None,
    card: str = Options.card,
    solver: str = Options.solver,
    partners: bool = False,
    start: Spectrum | Answer | list[Spectrum] | str | os.PathLike[str] | None = None,
) -> Spectrum:
    """All the numbers of cells in which squares on this board can agree.

    With `partners`, one square L is chosen as the grid, and the spectrum is that of L.
    `start` is an earlier result for the same question, or the path of its certificate. What that
    decides is kept, and only the rest is searched for.

    >>> spectrum("latin:3")
    Spectrum(board='latin:3', reason=None, feasible={0, 3, 9}, infeasible={1, 2, 4-8}, unknown={})
    """
    problem = _problem(board, squares, common, grid, given)
    options = Options(engine, timeout, seed, rounds, card, solver)
    findings = Findings(earlier := _certificates_of(start))
    if partners:
        from sudint_sat.solve import partners as lists

        problem = lists.with_constructed_square(problem, options)
        _require_use_of(earlier, lists.partners_so_far(problem, findings, "").solved.certificate)
        return spectrum_of(lists.find_partners(problem, options, None, findings).solved)
    _require_use_of(earlier, findings.about(problem))
    return spectrum_of(solve(problem, range(problem.top + 1), options, _log_news, findings))


@_naming_keywords()
def encode(
    board: BoardName,
    t: int,
    *,
    squares: int = 2,
    common: bool = False,
    grid: Given | None = None,
    given: Given | None = None,
    engine: str = "sat",
) -> "SatEncoding | CpSatEncoding":
    """The question as a model for your own solver, to which you may add constraints.

    With the engine "sat" it has `clauses`, for any PySAT solver, and `variables`, the highest in
    use. With "cpsat" it has a `model`. Both have `holds(square, row, column, symbol)` and
    `differs(row, column)`, which give variables. `squares(model)` takes PySAT's model, or the
    CP-SAT solver. Indices count from 0 and symbols from 1, and the rows of a cube run on through
    its layers, all as in `Answer.squares`. Nothing is fixed but what the question gives. If your
    solver says "unsatisfiable", that is not certified.

    >>> from pysat.solvers import Solver
    >>> formula = encode("latin:3", 3)
    >>> solver = Solver(bootstrap_with=formula.clauses + [[formula.holds(1, 0, 0, 3)]])
    >>> solver.solve(), formula.squares(solver.get_model())[1][0][0]
    (True, 3)
    """
    from sudint_sat.solve.encodings import CpSatEncoding, SatEncoding

    require_choice("--engine", engine, ("sat", "cpsat"))
    problem = _problem(board, squares, common, grid, given)
    problem.require_value(t := as_integer(t, "t"))
    return SatEncoding(problem, t) if engine == "sat" else CpSatEncoding(problem, t)


def _certificates_of(start: object) -> list[Certificate]:
    if isinstance(start, Spectrum | Answer):
        return [start._certificate]
    if isinstance(start, str | os.PathLike):
        return list(load_certificates(Path(start)))
    if isinstance(start, list) and all(isinstance(each, Spectrum | Answer) for each in start):
        return [each._certificate for each in start]  # as `load` returns them
    if start is not None:
        raise InputError(
            f"`start` is a Spectrum, an Answer or a path, not a {type(start).__name__}"
        )
    return []


def _require_use_of(earlier: list[Certificate], known: Certificate) -> None:
    """Refuse earlier results that decide something, but nothing of the question at hand."""
    if any(each.decided for each in earlier) and not known.decided:
        theirs, ours = earlier[0].problem.title, known.problem.title
        asked = (
            f"another {'grid or puzzle' if known.problem.given else 'grid'}"
            if theirs == ours
            else ours
        )
        raise InputError(f"`start` is about {theirs}, and this question is about {asked}")


def load(path: str | os.PathLike[str]) -> list[Spectrum]:
    """Verify a file of certificates, and give a spectrum for each question in it: mostly one.

    What the file does not decide is unknown. A wrong certificate raises InvalidError.
    """
    from sudint_sat.solve.saved import saved_results

    return list(map(spectrum_of, saved_results(Path(path))))


def check(
    *paths: str | os.PathLike[str], verified: bool = False, timeout: float | None = None
) -> list[Claim]:
    """Verify certificate files, or folders of them. A wrong one raises InvalidError.

    With `verified`, the checker that is proved sound in Coq does it, with `timeout` seconds for
    each file, 600 by default. Its first use builds it, with Coq and OCaml, in about a minute.
    """
    if not paths:
        raise InputError("name at least one certificate or folder")
    if timeout is not None and not verified:
        raise InputError("timeout needs verified=True: the Python checker has limits of its own")
    files = find_files(map(Path, paths))
    if verified:
        return list(_verified_claims(files, timeout))
    return [claim_of(each) for file in files for each in load_certificates(file)]


def _verified_claims(files: list[Path], timeout: float | None) -> Iterator[Claim]:
    from sudint_sat.verified.cache import built_program
    from sudint_sat.verified.files import check_files, time_limit

    seconds = time_limit(timeout)
    results = check_files(built_program(), files, lambda each, _: claim_of(accepted(each)), seconds)
    with closing(results):
        for result in results:
            if result.error:
                raise result.error
            yield from result.found


@_naming_keywords()
def sample(
    board: BoardName, count: int = 1, *, seed: int = 0, given: Given | None = None
) -> list[list[list[int]]]:
    """Seeded random squares, each as rows of symbols 1..n. They tend to be uniform if latin.

    With `given`, they are solutions of that puzzle.

    >>> [square] = sample((2, 3))
    >>> sorted(square[0])
    [1, 2, 3, 4, 5, 6]
    """
    from sudint_sat.solve.sampling import sampled

    problem = _problem(board, 2, False, None, given)
    squares = sampled(problem, as_integer(count, "the count"), as_integer(seed, "the seed"))
    return list(map(problem.board.rows, squares))


@_naming_keywords()
def compare(
    *squares: Given,
    board: BoardName | None = None,
    base: int | None = None,
    given: Given | None = None,
) -> "Comparison":
    """Check squares, count where they agree, and split their difference into trades.

    Each argument holds one square or many, as rows, an array, text or a path. Each square is
    compared with the one numbered `base` (from 1), or else with the last. Where the order allows
    several box shapes, the board is by default the first on which all the squares are valid. With
    `given`, each pair must also be as that puzzle asks.

    >>> compare("123231312", [[2, 3, 1], [3, 1, 2], [1, 2, 3]])
    Comparison(board='latin:3', t=0, valid=True)
    """
    from sudint_sat.studies.comparison import compare_texts

    if not squares:
        raise InputError("give two squares, or one list or file of several")
    texts = [as_text(each, f"argument {i}") for i, each in enumerate(squares, 1)]
    stated = None if board is None else named(_board(board))
    base = None if base is None else as_integer(base, "the base")
    found = compare_texts(texts, stated, base, may_guess=True)
    return found if given is None else found.with_given(as_puzzle(given, "the puzzle"))


def _problem(
    board: BoardName, squares: int, common: bool, grid: Given | None, given: Given | None
) -> Problem:
    first = None if grid is None else as_text(grid, "the grid")
    count = as_integer(squares, "the number of squares")
    return pose(_board(board), count, bool(common), first, given=given, doubt=_warn).problem


def _warn(remark: str) -> None:
    warnings.warn(remark, stacklevel=1)


def _board(board: BoardName) -> str | Text:
    if isinstance(board, str | os.PathLike):
        name = os.fspath(board)
        return Text(name, "the layout") if "\n" in name else name
    items = plain(board, "the board")
    if not isinstance(items, list):
        raise InputError(f"a board is a name, a pair (h, w) or a cage layout, not {board!r}")
    if len(items) == 2 and not all(isinstance(row, list | str) and len(row) == 2 for row in items):
        return "x".join(str(as_integer(side, "a box side")) for side in items)
    # A layout of order 2 would number its cages from 0 or 1.
    if len(items) == 2 and all(type(side) is int and side > 1 for row in items for side in row):
        raise InputError(f"write two box shapes as a name, such as '2x3+3x2' or '2x2,3x3': {items}")
    return as_text(items, "the layout")

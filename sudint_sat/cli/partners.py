"""How one square L is shown with its partners."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from math import isqrt

from sudint_sat.cli.results import Style, show_spectrum, spectrum_as_json
from sudint_sat.cli.terminal import complain, say, say_json
from sudint_sat.drawing import draw_partners, require_drawable
from sudint_sat.drawing.figure import PartnerList
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import braces
from sudint_sat.solve.engines import Solved
from sudint_sat.solve.partners import Partners

MAX_LISTED_CELLS = 64**4
"""In all the partners together. As text they then take 48 MB, which `compare` can still read."""


def _too_many(problem: Problem) -> str:
    return f"partners are listed up to order {problem.board.order_within(isqrt(MAX_LISTED_CELLS))}"


def can_be_listed(problem: Problem) -> bool:
    return problem.top * problem.board.size <= MAX_LISTED_CELLS


def require_room(problem: Problem, style: Style, is_saved: bool) -> None:
    """Refuse before the work, if its result could not be drawn, or neither listed nor saved."""
    if can_be_listed(problem):
        require_drawable(problem.top * problem.board.size, style.format)
    elif not is_saved:
        instead = "--out FILE saves more, and `sudint show FILE T` gives one"
        raise InputError(f"{_too_many(problem)}; {instead}")


def show_partners(found: Partners, style: Style) -> None:
    solved, problem = found.solved, found.solved.certificate.problem
    certificate = solved.certificate
    in_place_of_a_list = style._replace(format="fragment") if style.format == "one-line" else style
    if not can_be_listed(problem):
        complain(f"{_too_many(problem)}; `sudint show FILE T` gives any one from the certificate")
        return show_spectrum(solved, in_place_of_a_list)
    require_drawable(len(certificate.feasible) * problem.board.size, style.format)
    if not (shared := found.first_square_and_partners):
        complain("this board has no square" if not solved.reason else "no square L was found")
        return show_spectrum(solved, in_place_of_a_list)
    first, partners = shared
    if style.format != "json":
        notes = list(_notes(solved, found.missed))
        with_l = replace(problem, grid=tuple(first))
        listed = PartnerList(with_l, partners, notes, style.spelling(problem))
        return say(draw_partners(listed, style.format), is_data=True)
    rows = [{"t": t, "square": style.rows(problem.board, each)} for t, each in partners.items()]
    fields = {"missed": found.missed, **style.spelling_in_json()}
    grid = style.rows(problem.boards[0], first)
    say_json(spectrum_as_json(solved) | fields | {"partners": rows, "grid": grid})


def _notes(solved: Solved, missed: Collection[int]) -> Iterator[str]:
    certificate = solved.certificate
    if gaps := certificate.infeasible:
        yield f"No square agrees with L in exactly t cells for t in {braces(gaps, '-')}."
    if missed:
        yield f"Of these, L misses {braces(missed, '-')}, which other squares on its board attain."
    if solved.reason:
        unknown = braces(certificate.unknown, "-")
        yield f"Whether L has a partner for t in {unknown} is unknown: {solved.reason}."

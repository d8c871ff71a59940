"""One square L, and for each t a partner that agrees with it in t cells.

The partners are the witnesses of the problem that has L as its grid, so the work is to choose L.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from time import monotonic
from typing import NamedTuple

from sudint_sat.constructions.stored_basis import known_squares
from sudint_sat.evidence.certificate import Certificate, certify, chains_for
from sudint_sat.evidence.chains import Found
from sudint_sat.evidence.findings import Findings
from sudint_sat.families.given_grid.routes import with_one_first_square
from sudint_sat.methods.options import Options
from sudint_sat.methods.run import Watcher
from sudint_sat.model.board import DIFFERS, Square
from sudint_sat.model.errors import InputError
from sudint_sat.model.problem import Problem
from sudint_sat.solve.engines import OUT_OF_TIME, Solved, solve, solved_so_far

NOTE = "The grid is one square L, and the witnesses are its partners."
"""In the certificate. It tells `show` how the result was first printed."""
MAX_CANDIDATES = 12
"""So many squares are tried as L, for as long as each is proved to miss a value of its board."""
MAX_CANDIDATE_CELLS = 2**25
"""If the witnesses of a spectrum have more cells than this, L is chosen from a sample of them."""


@dataclass(frozen=True)
class Partners:
    solved: Solved
    """Its problem has L as its grid, unless no square was found at all."""
    elsewhere: Certificate | None = None
    """What is known of the board without L."""

    @property
    def missed(self) -> list[int]:
        """The values that L is proved to miss, and that other squares on its board attain."""
        attained = self.elsewhere.feasible if self.elsewhere else set()
        return sorted(self.solved.certificate.infeasible & attained)

    @property
    def certificates(self) -> list[Certificate]:
        """That of L, and the evidence for the values that it misses."""
        own = self.solved.certificate
        return [own, self.elsewhere] if self.elsewhere and self.missed else [own]

    @cached_property
    def first_square_and_partners(self) -> tuple[Square, dict[int, Square]] | None:
        """L, and the partners by t. Without a grid, L is a square that every witness has."""
        certificate = self.solved.certificate
        problem, pairs = certificate.problem, certificate.witnesses(certificate.feasible)
        for square in [problem.grid] if problem.grid else _candidates(problem, pairs):
            if len(partners := _partners_of(list(square), pairs)) == len(pairs):
                return list(square), dict(sorted(partners.items()))
        return None


def with_constructed_square(problem: Problem, options: Options) -> Problem:
    """The problem of a list: with the constructions' own L as its grid, unless it has a grid."""
    if problem.square_count != 2:
        raise InputError(f"--partners is for two squares, not for {problem.square_count}")
    if DIFFERS in problem.given:
        raise InputError("--partners lists L as its own partner, and so takes no ! in --given")
    basis = partial(known_squares, options.basis)
    if not (problem.grid or problem.is_constrained) and (
        own := with_one_first_square(problem, basis)
    ):
        return replace(problem, grid=tuple(own.first_square()))
    return problem


def find_partners(
    problem: Problem, options: Options, watcher: Watcher | None, findings: Findings
) -> Partners:
    """List the partners of the problem's grid, or else of the best square that a search meets."""
    return _listed(problem, _InTurn(findings, options, watcher))


def partners_so_far(problem: Problem, findings: Findings, reason: str) -> Partners:
    """The best list in the findings, with no search. The reason is for any value that it leaves."""
    return _listed(problem, _NoSearch(Findings(findings.certificates), reason))


def saved_partners(results: Sequence[Solved]) -> Partners | None:
    """The list, if a file starts with its `certificates`, and has no more but other squares L."""
    own, *others = (each.certificate for each in results)
    board_alone = replace(own.problem, grid=None)
    if own.note != NOTE or own.problem.grid is None:
        return None
    if any(replace(each.problem, grid=None) != board_alone for each in others):
        return None
    return Partners(results[0], next((each for each in others if not each.problem.grid), None))


def best_first_square(found: Certificate, values: Collection[int], options: Options) -> Solved:
    """These values, solved again around the square of `found` that attains most of them."""
    return _best(found, values, _InTurn(Findings(), options, None))


class _InTurn:
    """Solves one problem after another, under one time limit."""

    def __init__(self, findings: Findings, options: Options, watcher: Watcher | None) -> None:
        self.findings, self._options, self._watcher = findings, options, watcher
        self._start = monotonic()

    def solve(self, problem: Problem, values: Collection[int], share_of_time: float = 1) -> Solved:
        options = self._options
        if options.timeout is not None:
            left = options.timeout - (monotonic() - self._start)
            if left <= 0:
                return solved_so_far(problem, values, self.findings, OUT_OF_TIME)
            options = replace(options, timeout=left * share_of_time)
        return solve(problem, values, options, self._watcher, self.findings)


class _NoSearch(NamedTuple):
    """Takes the place of `_InTurn` once the search has been stopped."""

    findings: Findings
    reason: str

    def solve(self, problem: Problem, values: Collection[int], share_of_time: float = 1) -> Solved:
        return solved_so_far(problem, values, self.findings, self.reason)


def _listed(problem: Problem, in_turn: _InTurn | _NoSearch) -> Partners:
    """An L from an earlier search is kept, unless it is proved to miss a value of its board."""
    values, board_alone = range(problem.top + 1), replace(problem, grid=None)
    lists = []
    if with_l := problem if problem.grid else _with_earlier_square(problem, in_turn.findings):
        around = in_turn.solve(with_l, values)
        anywhere = in_turn.solve(board_alone, around.certificate.infeasible)
        lists.append(_noted(around, anywhere))
        if problem.grid or around.reason or not lists[0].missed:
            return lists[0]
    anywhere = in_turn.solve(board_alone, values, share_of_time=1 / 2)
    if not anywhere.certificate.feasible:
        return Partners(anywhere)
    lists.append(_noted(_best(anywhere.certificate, values, in_turn), anywhere))
    return max(lists, key=lambda listed: len(listed.solved.certificate.feasible))


def _with_earlier_square(problem: Problem, findings: Findings) -> Problem | None:
    """The problem with the grid that has the most partners so far, if the findings have one."""
    with_grids = [each for each in findings.certificates if each.problem.grid]
    on_board = [each for each in with_grids if replace(each.problem, grid=None) == problem]
    return max(on_board, key=lambda each: len(each.feasible)).problem if on_board else None


def _noted(around: Solved, anywhere: Solved) -> Partners:
    noted = replace(around.certificate, note=NOTE)
    return Partners(Solved(noted, around.reason), anywhere.certificate)


def _best(found: Certificate, values: Collection[int], in_turn: _InTurn | _NoSearch) -> Solved:
    every = 1 + len(found.feasible) * found.problem.board.size // MAX_CANDIDATE_CELLS
    pairs, tried = found.witnesses(sorted(found.feasible)[::every]), list[Solved]()
    for square in _candidates(found.problem, pairs):
        known = _pairs_with(square, found, pairs)
        if not known.decided <= in_turn.findings.about(known.problem).decided:
            in_turn.findings.add(known)
        tried.append(solved := in_turn.solve(known.problem, values))
        if solved.reason or not solved.certificate.infeasible & found.feasible:
            break
    return max(tried, key=lambda solved: len(solved.certificate.feasible))


def _candidates(problem: Problem, pairs: Found) -> list[tuple[int, ...]]:
    """The squares of the first board, those that are in most pairs first."""
    on_first_board = slice(1) if problem.inner else slice(2)
    met = Counter(tuple(square) for t in sorted(pairs) for square in pairs[t][on_first_board])
    return [square for square, _ in met.most_common(MAX_CANDIDATES)]


def _partners_of(square: Square, pairs: Found) -> dict[int, Square]:
    """The other square of each pair that holds this one."""
    return {t: b if a == square else a for t, (a, b) in pairs.items() if square in (a, b)}


def _pairs_with(square: tuple[int, ...], found: Certificate, pairs: Found) -> Certificate:
    """The pairs that hold the square, as a certificate with that square for its grid."""
    problem, first = replace(found.problem, grid=square), list(square)
    by_method: dict[str, Found] = {}
    for t, partner in _partners_of(first, pairs).items():
        by_method.setdefault(found.methods[t], {})[t] = [first, partner]
    chains = [each for name, own in by_method.items() for each in chains_for(problem, name, own)]
    for_any_grid = [entry for entry in found.refutations if entry["by"] in ("trade", "count")]
    return certify(problem, chains, for_any_grid)

"""Applying constructions to the open values."""

from collections.abc import Callable, Collection
from functools import partial

from sudint_sat.constructions.construction import Construction, KnownSquares
from sudint_sat.constructions.cycled_symbols import cycled_blocks
from sudint_sat.constructions.routes import BASIS_ORDERS, constructions_for
from sudint_sat.constructions.stored_basis import known_squares
from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import values_of
from sudint_sat.methods.run import Run
from sudint_sat.model.board import Square
from sudint_sat.model.cubes import slices
from sudint_sat.model.problem import Problem

Chooser = Callable[[Problem, KnownSquares, Square | None], list[Construction]]
"""The `constructions_for` of a family."""

CHAIN_LENGTH = 10_240
"""A longer spectrum is cut into several chains, so that all cores can build and check it."""


def by_constructed_squares(run: Run) -> None:
    """Construct squares with any boxes. Five or more have cycled symbols in place of a basis."""
    has_basis = run.problem.common or run.problem.square_count in BASIS_ORDERS
    construct(run, constructions_for, None if has_basis else cycled_blocks)


def construct(
    run: Run, choose: Chooser, basis: KnownSquares | None = None, *, light: bool = True
) -> None:
    """Apply the chosen constructions to this basis, or else to the stored one."""
    known = basis or partial(known_squares, run.options.basis)

    def hand_out() -> None:
        pieces = slices(sorted(run.open), CHAIN_LENGTH)
        job = partial(_construct, run.problem, choose, known, run.core)
        run.do([partial(job, piece) for piece in pieces], light=light and len(pieces) == 1)

    if choose(run.problem, known, None):
        run.with_any_core(hand_out)


def _construct(
    problem: Problem,
    choose: Chooser,
    basis: KnownSquares,
    core: Square | None,
    values: Collection[int],
) -> Certificate | None:
    chains, rest = [], set(values)
    for construction in choose(problem, basis, core):
        if rest and (chain := construction.chain(rest)):
            chains.append(chain)
            rest.difference_update(values_of(chain))
    return certify(problem, chains) if chains else None

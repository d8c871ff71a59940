"""The effort grows from round to round, but never past what a solver can count."""

from dataclasses import replace

import pytest
from support import CPSAT

from sudint_sat import query
from sudint_sat.methods.options import MAX_ROUNDS, Options, effort_of
from sudint_sat.model.problem import parse_problem
from sudint_sat.proofs import cadical
from sudint_sat.search.local import one_value
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.search.models.cpsat import CpSatSolver
from sudint_sat.search.models.solver import Outcome
from sudint_sat.solve.engines import solve

LARGEST_INT = 2**31 - 1
"""CaDiCaL and Kissat silently take a larger budget modulo 2³²."""
LATIN = parse_problem("latin:3")
"""Its t = 1 does not come from cycled symbols, and so is left to the solvers."""


def why_unknown(problem, engine, rounds):
    return solve(problem, [1], Options(engine, rounds=rounds)).reason


@pytest.fixture
def budgets(monkeypatch, in_place):
    """Each solver gives up at once. These are the conflicts that they were allowed."""
    allowed = []

    def giving_up_with(outcome):
        return lambda *arguments, **_: allowed.append(arguments[-1]) or outcome

    for solver in SatSolver, CpSatSolver:
        monkeypatch.setattr(solver, "solve", giving_up_with(Outcome()))
    monkeypatch.setattr(cadical, "refute", giving_up_with(cadical.Attempt()))
    monkeypatch.setattr(one_value, "witness_in_small_regions", lambda *_: None)
    return allowed


@pytest.mark.parametrize("engine", ["sat", CPSAT])
@pytest.mark.parametrize("rounds", [MAX_ROUNDS, 50, 10**30])
@pytest.mark.parametrize("grid", [None, (0, 1, 2, 1, 2, 0, 2, 0, 1)])
def test_the_rounds_end_before_a_budget_overflows(engine, rounds, grid, budgets):
    assert "the greatest effort" in why_unknown(replace(LATIN, grid=grid), engine, rounds)
    assert effort_of(MAX_ROUNDS) < max(budgets) <= LARGEST_INT


def test_python_can_follow_the_advice(budgets):
    assert "rounds" in query("latin:3", 1, engine="sat").reason
    usual = max(budgets)
    assert query("latin:3", 1, engine="sat", rounds=4).verdict == "unknown"
    assert max(budgets) == 3 * usual


def test_fewer_rounds_end_with_the_advice_to_allow_more(budgets):
    assert "--rounds" in why_unknown(LATIN, "sat", MAX_ROUNDS - 1)


@pytest.mark.parametrize("engine", ["sat", CPSAT])
def test_a_real_solver_that_answers_at_once_in_every_round(engine, monkeypatch, in_place):
    """It finds that the board has no square, but no proof of that comes."""
    monkeypatch.setattr(cadical, "refute", lambda *_, **__: cadical.Attempt())
    empty = parse_problem("cages:AAABACBBCCDBCDDD")
    assert "the greatest effort" in why_unknown(empty, engine, rounds=50)

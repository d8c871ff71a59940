"""Certificates with real proofs, for the tests that compare the two checkers."""

from unittest.mock import patch

from checker_cases import certificate

from sudint_sat import checker
from sudint_sat.proofs.cadical import refute


def naming_every_clause(formula):
    """Lines that derive each clause from its own number, and so fail if the numbers differ."""
    unused = 10**9
    return "".join(
        " ".join(map(str, [unused + number, *clause, 0, number, 0])) + "\n"
        for number, clause in enumerate(formula.clauses, 1)
    )


def claiming(board, feasible=(), infeasible=(), chains=(), refutations=(), **claim):
    """A certificate of the first version that has constraints."""
    return certificate(board, feasible, infeasible, chains, refutations, **claim) | {"version": 4}


def problem_of(board, **claim):
    return checker.read_problem(*checker.claim_fields(claiming(board, **claim)["claim"])[3:])


def demanding(size, demands):
    return [demands.get(cell) for cell in range(size)]


def proof_of(make_formula, *arguments):
    """None if the formula has a model. It is made even from evidence that the checker refuses."""
    with patch.object(checker, "need", lambda *_: None):
        formula = make_formula(*arguments)
    proof = refute(formula.clauses, 100_000).proof
    return proof and naming_every_clause(formula) + proof


def refuting(board, values, rule, evidence, **claim):
    """None if there is no proof."""
    refutation = rule, [[t, t] for t in values], evidence
    return evidence["proof"] and claiming(board, [], values, [], [refutation], **claim)


def by_window(board, d, symmetries=(), **claim):
    problem, symmetries = problem_of(board, **claim), list(symmetries)
    t = problem.boards[0].size - d
    proof = proof_of(checker.window_formula, problem, t, symmetries)
    return refuting(board, [t], "window", {"symmetries": symmetries, "proof": proof}, **claim)


def by_constrained(board, values, symmetries=(), order=None, **claim):
    problem, symmetries = problem_of(board, **claim), list(symmetries)
    order = order or list(range(problem.boards[0].size))
    proof = proof_of(checker.constrained_formula, problem, set(values), symmetries, order)
    evidence = {"symmetries": symmetries, "order": order, "proof": proof}
    return refuting(board, values, "constrained", evidence, **claim)


def by_list(board, values, listed, symmetries=(), **claim):
    problem, symmetries = problem_of(board, **claim), list(symmetries)
    proof = proof_of(checker.list_formula, problem, symmetries, listed)
    evidence = {"symmetries": symmetries, "squares": listed, "proof": proof}
    return refuting(board, values, "list", evidence, **claim)

"""The two checkers agree on identities and given cells, and on the rules that use them."""

from collections import Counter
from itertools import permutations
from random import Random

import brute
import pytest
from checker_cases import LATIN, SUDOKU, XOR, A, B, edited, fixture
from support import LONG

from formal.tests.checker.building import (
    by_constrained,
    by_list,
    claiming,
    demanding,
    problem_of,
)
from formal.tests.checker.verdicts import ACCEPTED, REFUSED
from sudint_sat import checker

ASSOCIATIVE = "(x*y)*z=x*(y*z)"
IDEMPOTENT = [0, 2, 1, 2, 1, 0, 1, 0, 2]
CYCLIC = [0, 1, 2, 1, 2, 0, 2, 0, 1]


def passes(check, *arguments):
    try:
        check(*arguments)
    except checker.Rejected:
        return False
    return True


def renaming(board, names):
    """The symmetry that gives new names to the rows, the columns, any layers, and the symbols."""
    cells = [0]
    for _ in range(board.dimension):
        cells = [cell * board.n + name for cell in cells for name in names]
    return [cells, list(names)]


def candidates(board):
    """Renamings, maps of the symbols alone, and a transposition. Few keep all the constraints."""
    n, cells = board.n, list(range(board.size))
    transposed = [c - c % n**2 + c % n * n + c // n % n for c in cells]
    every = list(permutations(range(n)))[1:]
    found = [renaming(board, names) for names in every] + [[cells, list(names)] for names in every]
    return [*found, [transposed, list(range(n))]]


def true_symmetries(problem):
    implied = checker.implications(problem)
    found = candidates(problem.boards[0])
    return [s for s in found if passes(checker.keeping_constraints, problem, implied, [s])]


def every_square(board, problem):
    """Those that obey the identities, and have each symbol that all the squares must have."""
    grid = problem.grid or [None] * len(problem.given)
    given = [{"=": s, "!": None}.get(demand, demand) for demand, s in zip(problem.given, grid)]
    alone = problem._replace(given=given)
    squares = map(list, brute.squares(brute.boards(board.split("+")[0])[0]))
    return [s for s in squares if passes(checker.check_constraints, alone, [s, s])]


QUESTIONS = [
    ("latin:1+idempotent", {}),
    ("latin:2", {"given": ["!", None, None, None]}),
    ("latin:3+steiner", {}),
    ("latin:3+x=(y*x)*(x*y)", {}),
    ("latin:3+((a*a)*a)*b=b", {"squares": 3, "mode": "common"}),
    ("latin:3+commutative", {"squares": 3}),
    ("latin:3", {"squares": 4, "given": demanding(9, {4: "="})}),
    ("latin:3", {"squares": 3, "mode": "common", "given": demanding(9, {0: 0, 4: "!", 8: "!"})}),
    (f"latin:3+{ASSOCIATIVE}", {}),
    ("latin:4+unipotent+commutative", {"squares": 3, "given": demanding(16, {0: "="})}),
    ("latin:4+semisymmetric", {"grid": XOR}),
    ("2x2", {"given": demanding(16, {0: 0, 5: 1, 10: "=", 15: "="})}),
    ("2x2", {"grid": SUDOKU, "given": demanding(16, {0: "=", 1: 1, 15: "!"})}),
    ("cube:2", {"given": demanding(8, {0: "=", 7: "="})}),
    ("cube:3", {"given": demanding(27, {0: 0, 13: "!", 26: "!"})}),
    ("latin:2,3", {"given": [None, 1, "!", None]}),
    ("latin:2,2x2", {"grid": A, "given": ["=", None, None, "!"]}),
]


def infeasible_values(board, claim):
    top = problem_of(board, **claim).boards[0].size
    return [t for t in range(top + 1) if by_constrained(board, [t], **claim)]


@pytest.mark.parametrize(("board", "claim"), QUESTIONS, ids=[board for board, _ in QUESTIONS])
def test_both_rules_exclude_the_infeasible_values_and_no_other(verdict, board, claim):
    problem = problem_of(board, **claim)
    top, values = problem.boards[0].size, infeasible_values(board, claim)
    symmetries, order = true_symmetries(problem)[:6], Random(board).sample(range(top), top)
    for excluded, used in (values, symmetries), (values[-1:], []):
        assert verdict(by_constrained(board, excluded, used, order, **claim)) == ACCEPTED
    if not (problem.one_order and problem.distinct):
        return
    listing = by_list(board, values, every_square(board, problem), symmetries, **claim)
    assert verdict(listing) == ACCEPTED
    for t in sorted(set(range(top + 1)) - set(values)):
        false = edited(listing, "claim.infeasible", [[t, t]], "refutations.0.values", [[t, t]])
        assert verdict(false) == REFUSED


def random_claim(rng):
    board = rng.choice(["latin:2", "latin:3", "latin:3", "cube:2"])
    squares = brute.squares(brute.boards(board)[0])
    if board != "cube:2":
        board += rng.choice(["", "", "+commutative", "+semisymmetric", "+x*(x*y)=y"])
    size = len(squares[0])
    demands = {rng.randrange(size): rng.choice([0, 1, "=", "!"]) for _ in range(rng.randint(0, 2))}
    return board, {
        "squares": rng.choice([2, 2, 3, 4]),
        "mode": rng.choice(["distinct", "distinct", "common"]),
        "grid": rng.choice([None, list(rng.choice(squares))]),
        "given": demanding(size, demands),
    }


@pytest.mark.parametrize("rule", ["constrained", "list"])
def test_random_evidence_with_a_valid_proof(verdict, rule):
    """Some symmetries are false, and some lists lack a square or have one that is not valid."""
    rng, verdicts = Random(rule), Counter()
    while verdicts.total() < (2000 if LONG else 120):
        board, claim = random_claim(rng)
        problem = problem_of(board, **claim)
        first = problem.boards[0]
        offered = rng.choice([true_symmetries(problem), candidates(first)])
        symmetries = rng.sample(offered, min(len(offered), rng.randint(0, 2)))
        values = sorted(rng.sample(range(first.size + 1), rng.randint(1, 3)))
        if rule == "constrained":
            made = by_constrained(board, values, symmetries, **claim)
        else:
            listed = [square for square in every_square(board, problem) if rng.random() < 0.95]
            listed += [rng.choices(range(first.n), k=first.size)] * (rng.random() < 0.3)
            made = by_list(board, values, listed, symmetries, **claim)
        if made:
            verdicts[verdict(made)] += 1
    assert min(verdicts[ACCEPTED], verdicts[REFUSED]) >= 20


def test_an_empty_list_serves_in_mode_common_and_no_other_does(verdict):
    claim = {"squares": 3, "mode": "common"}
    assert verdict(by_list("latin:2+idempotent", range(5), [], **claim)) == ACCEPTED
    assert verdict(by_list("latin:2", [1], [A, B], **claim)) == REFUSED


def test_a_grid_that_breaks_an_identity_attains_nothing(verdict):
    """The rule `list` takes the grid as it is, and so cannot show this."""
    board = "latin:3+idempotent"
    assert verdict(by_constrained(board, range(10), grid=CYCLIC)) == ACCEPTED
    assert verdict(by_list(board, range(10), [IDEMPOTENT], grid=CYCLIC)) == REFUSED


def test_only_a_list_may_exclude_no_value(verdict):
    true = by_constrained("latin:2+idempotent", [0])
    for other, expected in (by_list("latin:2+idempotent", [0], []), ACCEPTED), (true, REFUSED):
        idle = other["refutations"][0] | {"values": []}
        assert verdict(true | {"refutations": [*true["refutations"], idle]}) == expected


def test_the_other_rules_ignore_the_constraints(verdict):
    changes = "claim.board", "latin:9+commutative", "claim.given", demanding(81, {3: "!", 4: 8})
    assert verdict(edited(fixture("trade"), "version", 4, *changes)) == ACCEPTED


SYMBOLS_EXCHANGED = [[0, 1, 2, 3], [1, 0]]
LAST_SYMBOLS_EXCHANGED = [list(range(9)), [0, 2, 1]]
COLUMNS_EXCHANGED = [[0, 2, 1, 3, 5, 4, 6, 8, 7], [0, 1, 2]]
CLUE = [1, None, None, None]

FALSE_EVIDENCE = {
    "a symmetry breaks an identity": lambda: by_constrained(
        "latin:3+idempotent", [9], [LAST_SYMBOLS_EXCHANGED]
    ),
    "a symmetry breaks a clue": lambda: by_constrained(
        "latin:2", [4], [SYMBOLS_EXCHANGED], given=CLUE
    ),
    "a symmetry moves a demand": lambda: by_constrained(
        "latin:3", [3], [COLUMNS_EXCHANGED], given=demanding(9, {1: "=", 2: "!"})
    ),
    "a symmetry breaks the grid": lambda: by_constrained(
        "latin:2", [4], [SYMBOLS_EXCHANGED], grid=B
    ),
    "a symmetry for two orders": lambda: by_constrained(
        "latin:2,3", [3], [SYMBOLS_EXCHANGED], grid=B
    ),
    "a cell twice in the order": lambda: by_constrained("latin:3", [3], order=[0] * 9),
    "a cell missing from the order": lambda: by_constrained("latin:2", [0], order=[0, 1, 2]),
    "a list's symmetry breaks an identity": lambda: by_list(
        "latin:3+idempotent", [9], [], [LAST_SYMBOLS_EXCHANGED]
    ),
    "a list's symmetry breaks a clue": lambda: by_list(
        "latin:2", [4], [], [SYMBOLS_EXCHANGED], given=CLUE
    ),
    "a list is not closed": lambda: by_list("latin:2", [0], [A], [SYMBOLS_EXCHANGED]),
    "a list lacks a square": lambda: edited(
        by_list("latin:2", [0], [A, B]), "refutations.0.evidence.squares", [A, A]
    ),
    "a listed square is cut short": lambda: by_list("latin:2", [4], [A[:3], B[:3]]),
    "a list for two orders": lambda: by_list("latin:2,3", [3], [A, B]),
}
"""Each claim is false. But for the list that lacks a square, each proof refutes its formula."""


@pytest.mark.parametrize("name", FALSE_EVIDENCE)
def test_false_evidence_is_refused(verdict, name):
    false = FALSE_EVIDENCE[name]()
    claim = false["claim"]
    question = {key: claim.get(key) for key in ("grid", "given")}
    assert claim["infeasible"][0][0] not in infeasible_values(claim["board"], question)
    assert verdict(false) == REFUSED


@pytest.mark.parametrize(
    ("true", "change"),
    [
        (lambda: by_constrained("latin:3+idempotent", [0]), ["claim.board", "latin:3"]),
        (lambda: by_list("latin:3+idempotent", [0], [IDEMPOTENT]), ["claim.board", "latin:3"]),
        (lambda: by_constrained("latin:2", [0], given=CLUE), ["claim.given", None]),
        (lambda: by_list("latin:2", [0], [B], given=CLUE), ["claim.given", None]),
    ],
    ids=["an identity", "a list's identity", "a clue", "a list's clue"],
)
def test_a_proof_does_not_serve_without_the_constraints(verdict, true, change):
    assert (verdict(true()), verdict(edited(true(), *change))) == (ACCEPTED, REFUSED)


def through(board, families, **claim):
    """One chain, which visits each family of squares in turn."""
    problem = problem_of(board, squares=len(families[0]), **claim)
    corners = [list(map(problem.corner, family, problem.boards)) for family in families]
    values = [sum(len(set(cell)) == 1 for cell in zip(*family)) for family in corners]
    gaps = [0] + [1] * (problem.boards[0].size - 1)
    chain = values[0], families[0], [[t, gaps, *f] for t, f in zip(values[1:], families[1:])]
    return claiming(board, sorted(set(values)), chains=[chain], squares=len(families[0]), **claim)


CUBE = A + B


@pytest.mark.parametrize(
    ("board", "good", "bad", "claim"),
    [
        ("latin:3+steiner", [IDEMPOTENT] * 2, [IDEMPOTENT, CYCLIC], {}),
        ("latin:3+steiner", [IDEMPOTENT] * 2, [CYCLIC, IDEMPOTENT], {}),
        (f"latin:3+{ASSOCIATIVE}", [CYCLIC] * 3, [CYCLIC, CYCLIC, IDEMPOTENT], {"mode": "common"}),
        ("latin:4+commutative+x*(x*y)=y", [XOR, XOR], [XOR, LATIN], {}),
        ("latin:2", [B, B], [A, A], {"given": CLUE}),
        ("latin:2", [B, B], [B, A], {"given": CLUE}),
        ("latin:2", [A, A], [A, B], {"given": [None, None, None, "="]}),
        ("latin:2", [A, A, B], [A, A, A], {"given": [None, "!", None, None], "mode": "common"}),
        ("cube:2", [CUBE, CUBE], [B + A, B + A], {"given": demanding(8, {7: 1})}),
    ],
)
def test_a_chain_meets_the_constraints_at_every_step(verdict, board, good, bad, claim):
    assert verdict(through(board, [good, good], **claim)) == ACCEPTED
    for families in [bad], [bad, good], [good, bad], [good, bad, good]:
        assert verdict(through(board, families, **claim)) == REFUSED


@pytest.mark.parametrize(
    ("demand", "expected"), [(1, ACCEPTED), ("=", ACCEPTED), (0, REFUSED), ("!", REFUSED)]
)
def test_a_given_cell_of_two_orders_is_in_the_corner(verdict, demand, expected):
    assert verdict(through("latin:2,3", [[A, CYCLIC]], given=[0, 1, demand, "!"])) == expected


@pytest.mark.parametrize(
    ("board", "rule", "choices"),
    [
        ("latin:32", "constrained", {"order": []}),
        ("latin:38", "list", {"squares": []}),
        (f"latin:11+{ASSOCIATIVE}", "constrained", {"order": []}),
        (f"latin:11+{ASSOCIATIVE}", "list", {"squares": []}),
        ("latin:2", "list", {"squares": [A] * (checker.MAX_IN_LIST + 1)}),
        ("latin:20", "constrained", {"order": [], "symmetries": [[[], []]] * 1001}),
    ],
)
def test_work_just_past_a_limit_is_not_begun(verified, board, rule, choices):
    refutation = rule, [[0, 0]], {"symmetries": [], "proof": ""} | choices
    with pytest.raises(checker.Rejected, match=f"limit for the rule {rule}"):
        verified.check(claiming(board, [], [0], [], [refutation]))

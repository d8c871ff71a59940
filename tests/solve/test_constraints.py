"""Identities and given cells: every engine against brute force, and the reach that is promised."""

from dataclasses import replace
from random import Random

import brute
import pytest
from support import CPSAT, LONG

from sudint_sat import InputError, checker, query, sample, spectrum
from sudint_sat.evidence.certificate import as_checked
from sudint_sat.methods.options import Options
from sudint_sat.model.identities import CLASSES, MAX_INSTANCES, MAX_PRODUCTS
from sudint_sat.model.problem import parse_problem
from sudint_sat.solve.engines import solve
from tools.identities import published, triple_systems

BOARDS = ["latin:1", "latin:2", "latin:3", "latin:3", "latin:4", "2x2", "latin:4+diagonals"]
BOARDS += ["cages:AABABBCCC", "cages:ABBACDDCCDDCABBA"]
WITHOUT_IDENTITIES = ["cube:2", "cube:3", "latin:2,3", "latin:2,2x2"]
EQUATIONS = ["(x*y)*z=x*(y*z)", "x*(x*y)=y*x", "(x*y)*(y*x)=x", "x*(x*y)=y", "y=(x*x)*y"]
MAX_FAMILIES = 30_000
"""Brute force tries so many in about a tenth of a second."""
PUZZLE = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79"


def random_question(rng):
    name = rng.choice(BOARDS + WITHOUT_IDENTITIES)
    if name in BOARDS:
        name = "+".join([name, *rng.sample([*CLASSES, *EQUATIONS], rng.choice([0, 1, 1, 1, 2]))])
    problem = parse_problem(name)
    n, squares = problem.boards[0].n, brute.obeying(name, 0)
    square = rng.choice(squares) if squares else rng.choices(range(n), k=problem.top)
    given = [None] * problem.top
    for cell in rng.choices(range(problem.top), k=rng.choice([0, 1, 2, 4]) or "+" not in name):
        given[cell] = rng.choice([square[cell], square[cell], "=", "!"])
    if not squares:  # its clues must not clash
        given = [None if isinstance(demand, int) else demand for demand in given]
    grid = square if squares and rng.random() < 0.25 else None
    count = 2 if problem.inner else rng.choice([2, 2, 3, 4])
    if len(squares) ** count > MAX_FAMILIES * (len(squares) if grid else 1):
        count = 2
    common = rng.random() < 0.3
    return replace(problem, square_count=count, common=common, grid=grid, given=tuple(given))


@pytest.mark.parametrize("engine", ["auto", "construct", "sat", CPSAT, "walk"])
def test_fuzzed_questions_agree_with_brute_force(engine, in_place):
    rng, asked, decided = Random(engine), 0, 0
    while asked < (1000 if LONG else 15 if engine == "cpsat" else 40):
        if not (problem := random_question(rng)).is_constrained:
            continue
        question = problem.name, problem.square_count, not problem.common, problem.grid
        attained = brute.constrained_spectrum(*question, problem.given)
        found, reason = solve(problem, range(problem.top + 1), Options(engine))
        assert found.feasible <= attained and not found.infeasible & attained, problem
        assert reason is None or engine in ("construct", "walk"), problem
        asked, decided = asked + 1, decided + len(found.decided)
    assert bool(decided) == (engine != "walk")


def test_every_generator_keeps_the_squares_of_its_question():
    rng, tested = Random(0), 0
    for problem in (random_question(rng) for _ in range(150)):
        squares = {s for s in brute.obeying(problem.name, 0) if brute.holds_clues(s, problem.given)}
        checked = as_checked(problem)
        checker.keeping_constraints(checked, checker.implications(checked), problem.generators())
        for to, names in problem.generators():
            images = {tuple(names[s] for _, s in sorted(zip(to, square))) for square in squares}
            assert images == squares, problem
            tested += 1
    assert tested > 100


def test_commutative_squares_may_rename_their_symbols_alone_but_idempotent_ones_not():
    def moves_no_cell(name):
        return [to == sorted(to) for to, _ in parse_problem(name).generators()]

    assert sum(moves_no_cell("latin:5+commutative")) == 4
    assert moves_no_cell("latin:5+commutative+idempotent") == [False] * 5


@pytest.mark.parametrize(("name", "n"), [("semisymmetric", 7), ("steiner", 9), ("steiner", 11)])
def test_a_class_has_its_published_spectrum(name, n):
    found = spectrum(f"latin:{n}+{name}")
    assert (set(found.feasible), found.unknown) == (published(name, n), [])


def test_two_triple_systems_of_order_13_that_differ_in_seven_blocks():
    assert 169 - 6 * 7 in triple_systems(13)
    assert query("latin:13+steiner", 169 - 6 * 7).verdict == "feasible"


def test_group_tables():
    """Drápal: those of order 6 differ in at least 8 cells."""
    found = spectrum("latin:6+(x*y)*z=x*(y*z)")
    assert (found.feasible[-2:], found.unknown) == ([28, 36], [])


def test_one_proof_shows_that_idempotent_commutative_squares_differ_in_pairs():
    found = spectrum("latin:7+idempotent+commutative", engine="sat")
    assert not found.unknown and all(t % 2 for t in found.feasible)
    assert sum(each["by"] == "constrained" for each in found._certificate.refutations) == 1


def test_a_board_with_no_square_says_so():
    answer = query("latin:6+steiner", 36)
    assert (answer.verdict, answer.method) == (
        "infeasible",
        "LRAT proof that the board has no square",
    )
    assert "x*x=x, x*y=y*x, x*(y*x)=y" in answer.explanation


def test_a_puzzle_with_one_solution():
    found = spectrum((3, 3), given=PUZZLE)
    assert (found.feasible, found.unknown) == ([81], [])
    assert "at most one square" in found.answer(77).explanation


def test_a_puzzle_with_hundreds_of_solutions():
    found = spectrum((3, 3), given=PUZZLE[:63] + "." * 18)
    [proof] = found._certificate.refutations
    solutions = proof["evidence"]["squares"]
    assert len(solutions) > 100 and all(
        brute.is_valid(s, brute.boards("3x3")[0]) for s in solutions
    )
    assert found.unknown == [] and found.feasible == sorted(
        {sum(a == b for a, b in zip(one, other)) for one in solutions for other in solutions}
    )


@pytest.mark.parametrize(("cells", "values"), [("..==..==", [12, 16]), (".=.=.=.=", [16])])
def test_whether_a_set_is_unavoidable(cells, values):
    grid = [[1, 2, 3, 4], [2, 1, 4, 3], [3, 4, 2, 1], [4, 3, 1, 2]]
    assert spectrum("latin:4", grid=grid, given=cells + "=" * 8).feasible == values


def test_given_cells_as_rows():
    rows = [[1, "=", None], [".", "!", None], [None, None, None]]
    assert spectrum("latin:3", given=rows).feasible == [3]
    with pytest.warns(UserWarning, match="so 0 is no blank"):
        spectrum("latin:3", given=[[0, 1, None], [None] * 3, [None] * 3])


def test_samples_meet_the_constraints_and_vary():
    squares = sample("latin:7+steiner", 6, given="17" + "." * 47)
    flat = {tuple(s - 1 for row in square for s in row) for square in squares}
    assert len(flat) > 1 and all(brute.obeys(s, "steiner") and s[1] == 6 for s in flat)


def test_an_identity_too_large_to_search_says_so():
    answer = query("latin:11+(x*y)*z=x*(y*z)", 0)
    assert answer.verdict == "unknown" and "3,543,122 clauses, past the limit" in answer.reason


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("latin:5 + Symmetric", "latin:5+commutative"),
        ("steiner+latin:7+steiner", "latin:7+steiner"),
        ("2x2+(xy)z = x(yz)+diagonals", "2x2+diagonals+(x*y)*z=x*(y*z)"),
        ("latin:3+a×b=((b·a))", "latin:3+a*b=b*a"),
        ("latin:3+(xy)(yx)=x", "latin:3+(x*y)*(y*x)=x"),
    ],
)
def test_the_name_of_a_board(written, name):
    assert parse_problem(written).name == name
    assert checker.read_board(name).identities


@pytest.mark.parametrize(
    ("board", "cause"),
    [
        ("cube:3+idempotent", "a cube takes no identity"),
        ("latin:3,4+commutative", "no identity"),
        ("2x2,2x3+x*y=y*x", "no identity"),
        ("steiner", "needs a board"),
        ("latin:3+xyz=x", "needs brackets"),
        ("latin:3+x*y=y*x=x", "more than one ="),
        ("latin:3+(x*y=x", "brackets do not match"),
        ("latin:3+x**y=x", "one too many"),
        ("latin:3+x*y=", "a letter is missing"),
        ("latin:3+x=y", "no product"),
        ("latin:3+x*X=x", "it has 'X'"),
        ("latin:3+x*1=x", "it has '1'"),
        ("latin:3+x\\y=y/x", "only a to z"),
        ("latin:3+" + "x(" * 9 + "x" + ")" * 9 + "=x", "9 products, and the limit is 8"),
        ("latin:102+(xy)z=x(yz)", "1,061,208 instances"),
    ],
)
def test_a_bad_identity(board, cause):
    with pytest.raises(InputError) as error:
        query(board, 0)
    assert cause in str(error.value) and "\n" not in str(error.value)


def test_the_names_and_limits_are_the_checkers():
    assert tuple(checker.EQUATIONS) == CLASSES
    assert (MAX_PRODUCTS, MAX_INSTANCES) == (checker.MAX_PRODUCTS, checker.MAX_INSTANCES)

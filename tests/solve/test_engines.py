import shutil
import sys
from dataclasses import replace
from inspect import signature

import brute
import pytest
from pysat.solvers import Solver
from support import CPSAT, assert_one_line, needs_ortools, process

from sudint_sat import InputError, query, spectrum
from sudint_sat.cli.questions import Question, Search
from sudint_sat.constructions.stored_basis import STORED_BASIS
from sudint_sat.methods import constructing, stored
from sudint_sat.methods.options import Options
from sudint_sat.model.problem import parse_problem
from sudint_sat.search import CARDS, SOLVERS
from sudint_sat.search.local import one_value
from sudint_sat.search.models import cnf
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.search.models.cpsat import CpSatSolver
from sudint_sat.search.models.region import whole
from sudint_sat.search.models.solver import Outcome
from sudint_sat.solve.engines import solve

EMPTY = "cages:AAABACBBCCDBCDDD"


@pytest.mark.parametrize("engine", ["auto", "construct", "sat", CPSAT])
def test_all_288_squares_of_type_2_2_agree_with_each_engine(engine, in_place):
    assert len(brute.squares(brute.boards("2x2")[0])) == 288
    found = spectrum((2, 2), engine=engine)
    assert (set(found.feasible), found.unknown) == (brute.spectrum("2x2"), [])


@pytest.mark.parametrize("engine", ["auto", "sat", CPSAT, "walk"])
@pytest.mark.parametrize(
    ("name", "count", "common"),
    [
        ("cages:AAAABBBCBDDCDDCC", 2, False),
        ("cube:2", 2, False),
        ("latin:2,3", 2, False),
        ("latin:3,4", 2, False),
        ("2x2+1x4", 2, False),
        ("latin:3", 3, False),
        ("latin:3", 3, True),
    ],
)
def test_each_kind_of_claim_against_brute_force(engine, name, count, common, monkeypatch, in_place):
    monkeypatch.setattr("sudint_sat.search.local.walk.PATIENCE", 10)  # for the infeasible values
    problem = replace(parse_problem(name), square_count=count, common=common)
    found = solve(problem, range(problem.top + 1), Options(engine, rounds=1)).certificate
    assert found.feasible == brute.spectrum(name, count, not common)
    assert not (found.infeasible if engine == "walk" else found.unknown)


@pytest.mark.parametrize("card", CARDS)
def test_each_cardinality_encoding_counts_exactly(card):
    problem = parse_problem("latin:3")
    outcomes = {t: SatSolver(card=card).solve(whole(problem, t), 10**6) for t in range(10)}
    assert {t for t, outcome in outcomes.items() if not outcome.impossible} == {0, 3, 9}
    assert brute.agreement(outcomes[3].squares, "latin:3") == 3


@pytest.mark.parametrize("solver", SOLVERS)
def test_each_solver_finds_squares_and_a_spent_budget_is_no_verdict(solver, sudint):
    if (solver, sys.platform) == ("kissat404", "win32"):
        pytest.skip("PySAT's Kissat for Windows crashes under Wine")
    result = sudint(f"query 3 3 40 --engine sat --solver {solver} --card totalizer --json").json
    assert result["verdict"] == "feasible" and f"({solver}, totalizer)" in result["method"]
    hard = whole(parse_problem("3x3"), 76)
    assert SatSolver(solver, "totalizer").solve(hard, 5) == Outcome(None, False)


@needs_ortools
def test_a_spent_budget_is_no_verdict_of_cpsat():
    assert CpSatSolver().solve(whole(parse_problem("3x3"), 76), 5) == Outcome(None, False)


def test_the_trap_that_solve_limited_avoids():
    with Solver(
        "cadical195", bootstrap_with=cnf.encode(whole(parse_problem("3x3"), 76), CARDS[0])
    ) as s:
        s.conf_budget(5)
        assert s.solve_limited() is None


@pytest.mark.parametrize("engine", ["sat", CPSAT, "walk"])
def test_a_search_engine_uses_nothing_stored_or_constructed(engine, monkeypatch, in_place):
    monkeypatch.delattr(constructing, "construct")
    monkeypatch.delattr(stored, "_refute")
    assert query((2, 5), 51, engine=engine).verdict == "feasible"
    assert query((2, 5), 99, engine=engine).verdict == (
        "unknown" if engine == "walk" else "infeasible"
    )


@pytest.mark.parametrize("engine", ["sat", CPSAT])
@pytest.mark.parametrize("t", [0, 300, 618])
def test_order_25(engine, t):
    answer = query((5, 5), t, engine=engine)
    flat = [[symbol - 1 for row in square for symbol in row] for square in answer.squares]
    assert brute.agreement(flat, "5x5") == t


@needs_ortools
def test_a_false_infeasible_decides_nothing(monkeypatch, in_place):
    monkeypatch.setattr(one_value, "witness_in_small_regions", lambda *_: None)
    monkeypatch.setattr(one_value, "witness_on_whole_board", lambda *_: Outcome(impossible=True))
    answer = query((2, 3), 20, engine="cpsat")
    assert (answer.verdict, answer.method) == ("feasible", "SAT model of the direct formula")


def test_wrong_squares_from_a_search_are_never_a_verdict(monkeypatch, sudint, in_place):
    monkeypatch.setattr(
        one_value, "witness_in_small_regions", lambda _, t, first, *__: [first, first]
    )
    result = sudint("query 2 3 20 --engine sat")
    assert_one_line(result, 70, "the squares agree in 36 cells")
    assert result.out == ""


def test_a_damaged_basis_is_never_a_verdict(tmp_path, sudint):
    basis = shutil.copytree(STORED_BASIS, tmp_path / "basis")
    shutil.copy(basis / "latin-6.json.xz", basis / "2x3.json.xz")
    assert_one_line(sudint("table --max-n 6 --basis basis"), 1, "is not about 2x3")


@pytest.mark.parametrize("engine", ["auto", "sat", CPSAT])
def test_an_empty_board_is_refuted_once(engine):
    found = solve(parse_problem(EMPTY), range(17), Options(engine)).certificate
    assert found.infeasible == set(range(17)) and len(found.refutations) == 1


@pytest.mark.parametrize(
    "line",
    [
        "2 3 --engine sat",
        pytest.param("2 3 --engine cpsat", marks=needs_ortools),
        "2 3 --engine walk",
        "3 5",
    ],
)
def test_the_same_seed_gives_the_same_certificate(line, sudint, tmp_path):
    for name, seed in ("a", 1), ("b", 1), ("c", 2):
        sudint(f"spectrum {line} --seed {seed} --out {name}.json")
    a, b, c = ((tmp_path / f"{name}.json").read_bytes() for name in "abc")
    assert a == b and (a != c) == ("engine" in line)


def test_a_timeout_keeps_what_was_decided(sudint):
    result = sudint("spectrum cube:6 --squares 3 --timeout 2 --json --out part.json")
    found = result.json
    assert result.status == 3 and found["unknown"] and "time limit" in found["reason"]
    assert {0, 216} <= set(found["feasible"])
    assert sudint("check part.json --json").json["claims"][0]["feasible"] == found["feasible"]


@pytest.mark.parametrize("engine", ["sat", CPSAT, "walk"])
def test_a_large_order_is_refused(engine, sudint):
    assert_one_line(sudint(f"query 10 10 5 --engine {engine}"), 2, "use --engine auto")


def test_a_constructed_answer_imports_no_solver():
    script = (
        "import sys; from sudint_sat.cli import run\n"
        "assert [run(['query', *q.split()]) for q in ('10 10 77', '3 3 76', '2 2 5')] == [0] * 3\n"
        "print({'pysat', 'ortools', 'numpy', 'networkx', 'rich', 'typer'} & set(sys.modules))"
    )
    assert process(sys.executable, "-c", script).stdout.endswith("set()\n")


@pytest.mark.parametrize("words", ["3 3 75", "3 3 76", "", "3 3", "3 3 82", "0 3 1", "1 2 3 4"])
def test_a_query_without_typer_says_what_one_through_typer_says(words, sudint):
    assert sudint(f"query {words}") == sudint(f"query {words} --seed 0")


def test_a_query_loads_only_the_methods_that_it_comes_to():
    script = "import sys; from sudint_sat.cli import run; run(['query', '10', '10', '77'])\n"
    loaded = process(sys.executable, "-c", script + "print(*sys.modules)").stdout.split()
    parts = ("api", "answers", "basis", "families", "methods.stored", "search.")
    assert not [name for name in loaded if name.removeprefix("sudint_sat.").startswith(parts)]
    assert "sudint_sat.methods.constructing" in loaded


def test_python_takes_every_option_of_a_question_and_its_search():
    options = {*Question._fields, *Search._fields} - {"type"}  # that is the board
    assert all(options <= signature(each).parameters.keys() for each in (query, spectrum))
    answer = query((3, 3), 40, engine="sat", card="totalizer", solver="glucose4", rounds=1)
    assert answer.method == "SAT search (glucose4, totalizer)"


@pytest.mark.parametrize(
    ("keyword", "value", "cause"),
    [
        ("rounds", 0, "at least 1"),
        ("rounds", 1.5, "whole number"),
        ("rounds", "2", "whole number"),
        ("card", "unary", "one of seqcounter"),
        ("solver", None, "one of cadical195"),
    ],
)
def test_python_refuses_a_bad_option(keyword, value, cause):
    with pytest.raises(InputError, match=cause):
        spectrum((2, 2), **{keyword: value})


def test_a_grid_has_gaps_of_its_own(sudint, tmp_path):
    rows = [[(3 * r + r // 3 + c) % 9 + 1 for c in range(9)] for r in range(9)]
    (tmp_path / "grid.txt").write_text("".join(str(s) for row in rows for s in row))
    result = sudint("query 77 --grid grid.txt --json --out gap.json")
    assert result.json["verdict"] == "infeasible" and "taken as 3x3" in result.err
    assert sudint("check gap.json --json").json["claims"][0]["grid"] == rows
    assert query("3x3", 75, grid=rows).squares[0] == rows

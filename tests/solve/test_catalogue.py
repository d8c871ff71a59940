"""The list of methods: what each declares, and that it holds."""

from dataclasses import fields, replace
from importlib import import_module
from inspect import getmembers, isfunction
from pickle import dumps, loads

import brute
import pytest
from support import ROOT

from sudint_sat.methods.method import Means, Method
from sudint_sat.methods.options import Options
from sudint_sat.methods.run import Run
from sudint_sat.model.board import MAX_CELLS, Board
from sudint_sat.model.features import Feature
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.proofs import cadical
from sudint_sat.search.models.cnf import SatSolver
from sudint_sat.solve.catalogue import METHODS
from sudint_sat.solve.engines import ENGINES, in_rounds, solve
from sudint_sat.solve.partners import with_constructed_square

OWN_GRID = with_constructed_square(parse_problem("2x2"), Options()).grid
QUESTIONS = [
    ("2x2", 2, False, None),
    ("2x2", 2, False, OWN_GRID),
    ("latin:3", 3, False, None),
    ("latin:3", 3, True, None),
    ("latin:3", 4, False, None),
    ("latin:2", 5, False, None),
    ("latin:3+diagonals", 2, False, None),
    ("cages:AABABBCCC", 2, False, None),
    ("cages:AAABACBBCCDBCDDD", 2, False, None),
    ("cube:2", 2, False, None),
    ("cube:3", 2, False, None),
    ("latin:3,4", 2, False, None),
    ("latin:2,2x2", 2, False, None),
    ("latin:3+commutative", 2, False, None),
    ("latin:3+x*(y*x)=y", 3, False, None),
    ("latin:3", 2, False, None, (0, "=", *[None] * 7)),
    ("latin:2,3", 2, False, None, (0, None, None, "!")),
]
FOR_LARGER_BOARDS = {"searched core", "planted trades", "expected exceptions"}


def posed(name, count, common, grid, given=()):
    return replace(parse_problem(name), square_count=count, common=common, grid=grid, given=given)


def words(flags):
    return ", ".join(flag.name.lower().replace("_", " ") for flag in flags)


def test_the_architecture_page_has_the_tables():
    def line(*cells):
        return "|" + "".join(f" {cell} |" if cell else "|" for cell in cells) + "\n"

    def of_method(method):
        supports = words(method.supports).replace("boxes, cages, diagonals", "units")
        return line(
            method.name + ("\\*" if method.repeats else ""),
            words(method.uses),
            words(method.only_for).replace(", ", " or "),
            supports.replace("three, many, common", "several"),
            f"{method.max_cells:,}" if method.max_cells < MAX_CELLS else "",
        )

    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    engines = "".join(line(f"`{name}`", words(each.allows)) for name, each in ENGINES.items())
    for table in "".join(map(of_method, METHODS)), engines:
        assert f"---|\n{table}\n" in page, f"the table should be:\n{table}"


def test_each_function_that_is_named_as_a_method_is_listed_once():
    listed = [(each.module, "by_" + each.name.lower().replace(" ", "_")) for each in METHODS]
    package = ROOT / "sudint_sat"
    files = [*package.glob("methods/*.py"), *package.glob("families/*/*.py")]
    modules = (".".join(file.relative_to(package).with_suffix("").parts) for file in files)
    defined = [
        (module, name)
        for module in modules
        for name, _ in getmembers(import_module(f"sudint_sat.{module}"), isfunction)
        if name.startswith("by_")
    ]
    assert sorted(listed) == sorted(defined)


def test_each_field_of_a_question_shows_as_a_feature():
    """A new field needs a feature, or it would reach every method."""
    plain = Board(4)
    boards = {
        "boxes": ((2, 2),),
        "cages": "AABB" * 2 + "CCDD" * 2,
        "dimension": 3,
        "diagonals": True,
        "identities": ("idempotent",),
    }
    problems = {"square_count": 3, "common": True, "grid": (0,) * 16, "inner": Board(2)}
    problems["given"] = ("=",) * 16
    assert {field.name for field in fields(Board)} == {"n", *boards}
    assert {field.name for field in fields(Problem)} == {"board", *problems}
    found = [Problem(replace(plain, **{name: value})).features for name, value in boards.items()]
    found += [
        Problem(plain, k, common).features for k, common in [(3, False), (4, False), (3, True)]
    ]
    found += [
        Problem(plain, **{name: problems[name]}).features for name in ("grid", "inner", "given")
    ]
    assert sorted(found, key=lambda each: each.value) == list(Feature)
    assert Problem(plain).features == Problem(Board.sudoku(1, 4)).features == Feature.NONE


@pytest.mark.parametrize("engine", ["auto", "sat", "walk"])
@pytest.mark.parametrize("question", QUESTIONS)
def test_a_method_gets_only_the_features_that_it_declares(engine, question, monkeypatch):
    called, problem = [], posed(*question)
    monkeypatch.setattr(Method, "__call__", lambda method, run: called.append(method))
    assert solve(problem, [0], Options(engine, rounds=2)).reason
    first_round = list(dict.fromkeys(called))
    assert called == first_round + [each for each in first_round if each.repeats]
    assert bool(called) == (engine != "walk" or not problem.is_constrained)
    assert all(set(problem.features) <= {*each.supports, *each.only_for} for each in called)


def test_a_feature_that_a_method_has_not_declared_keeps_it_away():
    sudoku = parse_problem("2x2")
    serving = [each for each in METHODS if each.serves(sudoku)]
    undeclared = [each._replace(supports=each.supports & ~Feature.BOXES) for each in serving]
    assert serving and not any(each.serves(sudoku) for each in undeclared)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_each_method_is_right_by_itself(method, monkeypatch, in_place):
    """With no method before it, and with no solver unless it says that it needs one."""
    monkeypatch.setattr("sudint_sat.search.local.walk.PATIENCE", 10)
    results = Run.results  # with a time limit, any job may be sent to a worker
    monkeypatch.setattr(
        Run, "results", lambda run, jobs, **how: results(run, map(loads, map(dumps, jobs)), **how)
    )
    if not method.needs_solver:
        monkeypatch.delattr(SatSolver, "solve")
        monkeypatch.delattr(cadical, "refute")
    decided = set()
    for name, count, common, grid, *given in QUESTIONS:
        problem = posed(name, count, common, grid, *given)
        with Run(problem, range(problem.top + 1), Options(rounds=1)) as run:
            in_rounds(run, [method])
        found = run.certificate()
        if count < 4:  # brute force goes no further
            spectrum = brute.constrained_spectrum if problem.is_constrained else brute.spectrum
            attained = spectrum(name, count, not common, grid, *given)
            assert found.feasible <= attained and not found.infeasible & attained
        decided |= found.decided
    assert bool(decided) == (method.name not in FOR_LARGER_BOARDS)


def test_each_method_is_in_some_engine_and_construct_needs_no_solver():
    assert {each for engine in ENGINES.values() for each in engine.methods} == set(METHODS)
    assert not any(each.needs_solver for each in ENGINES["construct"].methods)
    assert all(each.uses & Means.CONSTRUCTION == Means(0) for each in ENGINES["sat"].methods)

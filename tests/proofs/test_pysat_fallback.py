"""`refute` on releases of PySAT whose private parts have changed, and whose public ones work."""

import inspect
import re
import runpy
import sys
from itertools import combinations
from types import ModuleType, SimpleNamespace

import pysat.solvers
import pysolvers
import pytest

from sudint_sat import checker
from sudint_sat.evidence.certificate import certify, refutation
from sudint_sat.evidence.formulas import Reference
from sudint_sat.model.errors import DiskError
from sudint_sat.model.problem import parse_problem
from sudint_sat.proofs import cadical

PLENTY = 10**6
NO_VERDICT = (None, None)
IMPOSSIBLE = Reference(parse_problem("2x2"), "trade", 11)
SOURCE = inspect.getsource(pysat.solvers)


def new_module(name, **contents):
    module = ModuleType(name)
    vars(module).update(contents)
    return module


def extension():
    """A copy of PySAT's C extension, which may be changed."""
    functions = {name: value for name, value in vars(pysolvers).items() if name[:2] != "__"}
    return new_module("pysolvers", **functions)


def rewritten(pattern, replacement):
    source, changes = re.subn(pattern, replacement, SOURCE)
    assert changes
    return source


def renamed_field(name):
    return rewritten(rf"\bself\.{name}\b", f"self._{name}"), {}


def renamed_function(name):
    changed = extension()
    setattr(changed, f"new_{name}", vars(changed).pop(name))
    return rewritten(rf"\bpysolvers\.{name}\b", f"pysolvers.new_{name}"), {"pysolvers": changed}


def renamed_extension():
    return rewritten(r"\bpysolvers\b", "_pysolvers"), {"pysolvers": None, "_pysolvers": pysolvers}


def trace_takes_a_format():
    changed = extension()
    changed.cadical195_tracepr = lambda solver, file, _: pysolvers.cadical195_tracepr(solver, file)
    source = rewritten(r"(cadical195_tracepr\(self\.cadical, self\.prfile)\)", r"\1, 'drat')")
    return source, {"pysolvers": changed}


def trace_returns_no_file():
    changed, files = extension(), []
    changed.cadical195_tracepr = lambda *args: files.append(pysolvers.cadical195_tracepr(*args))
    changed.flushpr = lambda _: pysolvers.flushpr(files[-1])
    return SOURCE, {"pysolvers": changed}


RELEASES = {
    "no field solver": lambda: renamed_field("solver"),
    "no field cadical": lambda: renamed_field("cadical"),
    "no field prfile": lambda: renamed_field("prfile"),
    "no field prfp": lambda: renamed_field("prfp"),
    "no function tracepr": lambda: renamed_function("cadical195_tracepr"),
    "no function flushpr": lambda: renamed_function("flushpr"),
    "no module pysolvers": renamed_extension,
    "tracepr takes a format": trace_takes_a_format,
    "tracepr returns no file": trace_returns_no_file,
}
"""For each, the source of `pysat.solvers`, and the other modules that differ."""


def install(monkeypatch, source, modules):
    """Our module, loaded afresh on that PySAT; with its Solver, and the proofs that this gave."""
    for name, module in modules.items():
        monkeypatch.setitem(sys.modules, name, module)
    solvers = new_module("pysat.solvers")
    exec(source, vars(solvers))
    monkeypatch.setitem(sys.modules, "pysat.solvers", solvers)
    get_proof, proofs = solvers.Solver.get_proof, []

    def recorded(solver):
        proofs.append(get_proof(solver))
        return proofs[-1]

    solvers.Solver.get_proof = recorded
    refute = runpy.run_path(cadical.__file__)["refute"]
    return SimpleNamespace(refute=refute, Solver=solvers.Solver, public_proofs=proofs)


@pytest.fixture(params=RELEASES)
def any_release(request, monkeypatch):
    return install(monkeypatch, *RELEASES[request.param]())


@pytest.fixture
def release(monkeypatch):
    return install(monkeypatch, *renamed_extension())


def pigeonhole(pigeons, holes):
    sits = [[p * holes + h + 1 for h in range(holes)] for p in range(pigeons)]
    return sits + [[-a, -b] for hole in zip(*sits) for a, b in combinations(hole, 2)]


def test_a_refutation_a_model_and_a_spent_budget(any_release):
    refute = any_release.refute
    proof, model = refute(IMPOSSIBLE.formula.clauses, PLENTY)
    certificate = certify(IMPOSSIBLE.problem, refutations=[refutation("trade", [11], proof)])
    assert certificate.infeasible == {11} and model is None
    assert len(any_release.public_proofs) == 1

    satisfiable = Reference(parse_problem("2x3"), "direct", 27).formula.clauses
    proof, model = refute(satisfiable, PLENTY)
    assert proof is None and not any(map(set(model).isdisjoint, satisfiable))

    assert refute(satisfiable, 1) == refute(pigeonhole(9, 8), 1) == NO_VERDICT
    assert len(any_release.public_proofs) == 1


def test_the_installed_release_needs_no_fallback(monkeypatch):
    """If this fails, proofs are still right but slower: mend `_start_lrat`."""
    installed = install(monkeypatch, SOURCE, {})
    assert installed.refute(IMPOSSIBLE.formula.clauses, PLENTY).proof
    assert installed.refute(pigeonhole(9, 8), 1) == NO_VERDICT
    assert not installed.public_proofs


def test_one_process_makes_more_proofs_than_windows_has_streams_by_default():
    assert all(cadical.refute([[1, 2], [-1, 2], [-2]], PLENTY).proof for _ in range(600))


def test_formulas_that_are_false_before_any_search(release):
    for clauses in [[1], []], [[1], [-1]], [[1], [-1, 2], [-2, -1], [3, 4]]:
        formula = checker.Formula([])
        formula.clauses = clauses
        checker.check_lrat(formula, release.refute(clauses, PLENTY).proof)


def test_a_public_proof_that_is_cut_off_is_a_fault_of_the_disk(release):
    clauses = pigeonhole(6, 5)
    assert release.refute(clauses, PLENTY).proof
    [whole] = release.public_proofs
    start = whole[: len(whole) // 4]
    # PySAT reads a file that ends right after the letter of a step as ending in the empty clause.
    for lines in None, [], start, [*start, "0"], [*start, "3 -"], [*start, "d"]:
        release.Solver.get_proof = lambda _, lines=lines: lines
        with pytest.raises(DiskError, match="cut off"):
            release.refute(clauses, PLENTY)


@pytest.mark.parametrize(
    "rest", [b"5", b"5 0", b"5 0 1 2", b"5 0 1 2 0", b"6 0 4 5 0\n", b"5 1 -\n6 0 4 5 0\n"]
)
def test_a_private_trace_that_is_not_whole_is_a_fault_of_the_disk(rest):
    assert cadical._lrat_from_trace([b"4 2 0 1 3 0\n", b"5 0 4 2 0\n"], 3)
    with pytest.raises(DiskError, match="cut off"):
        cadical._lrat_from_trace([b"4 2 0 1 3 0\n", *rest.splitlines(keepends=True)], 3)

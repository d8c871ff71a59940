"""Take each condition out of the checker in turn: one of the cases must notice."""

import ast
import copy
import sys
import types
from collections import defaultdict
from pathlib import Path
from traceback import walk_stack
from unittest.mock import patch

import pytest
from checker_cases import CASES, run_case

from sudint_sat import checker

PARTS = ast.parse(Path(checker.__file__).read_text(encoding="utf-8")).body
REMOVABLE = ("integers(", "check_", "raise Rejected")
TRUE = ast.Constant(True)


def weakenings(condition):
    """The condition gone altogether, and with each of its conjuncts gone."""
    yield TRUE
    if isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.And):
        for i in range(len(condition.values)):
            yield ast.BoolOp(ast.And(), [*condition.values[:i], TRUE, *condition.values[i + 1 :]])


def mutations():
    """(position of a statement: its top-level part and its place in that, it, what replaces it)."""
    places = (
        ((i, j), node) for i, part in enumerate(PARTS) for j, node in enumerate(ast.walk(part))
    )
    for position, node in places:
        call = node.value if isinstance(node, ast.Expr) else None
        name = isinstance(call, ast.Call) and ast.unparse(call.func)
        if name == "need":
            for weaker in weakenings(call.args[0]):
                yield position, node, ast.Expr(ast.Call(call.func, [weaker, call.args[1]], []))
        elif isinstance(node, ast.Expr | ast.Raise) and ast.unparse(node).startswith(REMOVABLE):
            yield position, node, ast.Pass()


def compiled(part):
    return compile(ast.fix_missing_locations(ast.Module([part], [])), "mutant", "exec")


UNCHANGED = list(map(compiled, PARTS))


def mutant(position, replacement):
    i, j = position
    part = copy.deepcopy(PARTS[i])
    target = list(ast.walk(part))[j]
    target.__class__, target.__dict__ = type(replacement), vars(copy.deepcopy(replacement))
    module = types.ModuleType("mutant")
    for code in [*UNCHANGED[:i], compiled(part), *UNCHANGED[i + 1 :]]:
        exec(code, vars(module))
    return module


@pytest.fixture(scope="module")
def rejecting_lines(tmp_path_factory):
    """For each case, the lines of the checker that are under way when it is rejected."""
    folder, lines = tmp_path_factory.mktemp("cases"), defaultdict(set)
    for case in CASES:

        def note(*_, name=case.name):
            frames = walk_stack(sys._getframe(1))
            lines[name].update(n for frame, n in frames if frame.f_globals is vars(checker))

        with patch.object(checker.Rejected, "__init__", note):
            run_case(checker, case, folder)
    return lines


def noticed(module, folder, cases=CASES):
    for case in cases:
        try:
            run_case(module, case, folder)
        except Exception:
            return True
    return False


@pytest.mark.parametrize(
    ("position", "line", "replacement"),
    [
        pytest.param(p, old.lineno, new, id=f"line {old.lineno}: {ast.unparse(new)[:70]}")
        for p, old, new in mutations()
    ],
)
def test_a_weakened_checker_fails_a_case(position, line, replacement, rejecting_lines, tmp_path):
    likeliest_first = sorted(CASES, key=lambda case: line not in rejecting_lines[case.name])
    assert noticed(mutant(position, replacement), tmp_path, likeliest_first)


def test_an_unchanged_copy_fails_none(tmp_path):
    position, statement, _ = next(mutations())
    assert not noticed(mutant(position, statement), tmp_path)

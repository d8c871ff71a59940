"""These tests run Coq, on copies in temporary folders. `make test-formal` runs them."""

import os
import shutil
import sys
from functools import partial

import pytest
from support import ROOT, process

from formal.tests.checker.verdicts import verdict_of
from sudint_sat.verified.cache import built_program
from sudint_sat.verified.program import VerifiedChecker


class Copy:
    """All that the proof is built from, with what has been built already."""

    def __init__(self, source, target):
        for folder in "formal", "tools", "sudint_sat", "certificates/three-squares":
            shutil.copytree(source / folder, target / folder)
        self.root, self.formal = target, target / "formal"
        self.data = target / "sudint_sat" / "data"

    def make(self, *targets):
        env = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
        return process("make", f"PYTHON={sys.executable}", *targets, cwd=self.formal, env=env)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A copy that builds. Do not change it."""
    copy = Copy(ROOT, tmp_path_factory.mktemp("built"))
    result = copy.make("all", "sound", "three", "results")
    assert result.returncode == 0, result.stderr
    return copy


@pytest.fixture
def copy(built, tmp_path):
    return Copy(built.root, tmp_path / "a copy")


@pytest.fixture(scope="session")
def verified():
    """A run of the program that `make verified-checker` has built."""
    with VerifiedChecker(built_program()) as program:
        yield program


@pytest.fixture
def verdict(verified):
    return partial(verdict_of, verified)

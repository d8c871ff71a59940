import gc
import json
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from support import LONG

from sudint_sat.cli import GC_THRESHOLD, run
from sudint_sat.workers import as_a_job

collect_ignore = ["fixtures"]

settings.register_profile(
    "seeded",
    derandomize=True,
    max_examples=20_000 if LONG else 100,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_collection_finish():
    """Search for garbage as seldom as the command does, and never among the collected tests."""
    gc.freeze()
    gc.set_threshold(GC_THRESHOLD)


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def in_place():
    """Runs jobs without a timeout in this process, where they meet what a test has patched."""
    with as_a_job():
        yield


@pytest.fixture
def sudint(capsys, tmp_path, monkeypatch):
    """Runs a command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))

    def call(line, *more):
        status = run([*line.split(), *map(str, more)])
        return Result(status, *capsys.readouterr())

    return call

"""A real Dask cluster, on loopback alone, run from another environment and another folder."""

import json
import pickle
import shutil
import signal
import socket
import subprocess
from contextlib import ExitStack

import pytest
from distributed import Client
from support import (
    LONG,
    PATIENCE,
    ROOT,
    SUDINT,
    assert_one_line,
    bare_venv,
    finish,
    process,
    wait_until,
)

from sudint_sat import __version__, check
from sudint_sat.constructions.stored_basis import STORED_BASIS


class Cluster(ExitStack):
    """A scheduler whose environment has Dask, and no sudint-sat until `install`."""

    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.python, self.packages = bare_venv(folder / "venv")
        self.scheduler = self.start("scheduler", "--port", "0")
        file = folder / "scheduler.json"
        wait_until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def start(self, role, *more):
        command = [self.python, "-m", f"distributed.cli.dask_{role}", "--host", "127.0.0.1", *more]
        command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command += ["--scheduler-file", "scheduler.json"]
        running = subprocess.Popen(command, cwd=self.folder, stderr=subprocess.DEVNULL)
        self.enter_context(running)
        self.callback(running.kill)
        return running

    def add_workers(self, count):
        options = ["--no-nanny", "--nthreads", "1", "--local-directory", "."]
        workers = [self.start("worker", *options) for _ in range(count)]
        with Client(self.address, set_as_default=False, timeout=PATIENCE) as client:
            client.wait_for_workers(count, timeout=PATIENCE)
        return workers

    def install(self):
        return shutil.copytree(ROOT / "sudint_sat", self.packages / "sudint_sat")

    def launch(self, line, out):
        """A command that has written its first file."""
        command = [*SUDINT, *line.split(), "--out", out, "--scheduler", self.address]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        running = self.enter_context(subprocess.Popen(command, **pipes))
        self.callback(running.kill)
        wait_until(lambda: list(out.glob("*.xz")) or running.poll() is not None)
        return running


@pytest.fixture
def cluster(tmp_path_factory):
    with Cluster(tmp_path_factory.mktemp("cluster")) as started:
        yield started


def test_work_goes_on_without_a_worker_and_is_kept_without_the_scheduler(cluster, sudint, tmp_path):
    cluster.install()
    workers = cluster.add_workers(2)
    shutil.copytree(STORED_BASIS, tmp_path / "basis")
    stored = (ROOT / "certificates/table/table.csv").read_text().splitlines(keepends=True)
    for basis in ("", "--basis basis"):
        result = sudint(f"table --max-n 6 --format csv {basis} --scheduler", cluster.address)
        assert result == (0, "".join(stored[:3]), "")

    four = sudint("table --squares 4 --max-n 8 --out four --json --scheduler", cluster.address)
    assert four.status == 0 and "we expect 6 values" in four.err
    assert len(check(tmp_path / "four" / "large-proofs")) == 6

    running = cluster.launch("census 5 --distinct --json", tmp_path / "census")
    workers[0].kill()
    result = finish(running)
    assert (result.returncode, result.stderr) == (0, "")
    checked_here = sudint("census 5 --distinct --json --out census").json
    assert checked_here == json.loads(result.stdout) | {"resumed": 107}

    running = cluster.launch("census 5", tmp_path / "kept")
    cluster.scheduler.kill()
    assert_one_line(finish(running), 3, "has gone away")
    assert 0 < len(check(tmp_path / "kept")) < 515


def test_a_cluster_that_cannot_do_the_work(cluster, sudint, monkeypatch):
    table = f"table --max-n 4 --scheduler {cluster.address}"
    with monkeypatch.context() as patch:
        patch.setattr("sudint_sat.workers.cluster.WAIT_FOR_WORKERS", 0)
        assert_one_line(sudint(table), 3, "has no workers")
    cluster.add_workers(1)
    assert_one_line(sudint(table), 2, "a Dask worker has no sudint-sat")
    package = cluster.install()
    (package / "workers" / "cluster.py").rename(cluster.folder / "cluster.py")
    assert_one_line(sudint(table), 2, "a Dask worker has another version of sudint-sat")
    (cluster.folder / "cluster.py").rename(package / "workers" / "cluster.py")
    (package / "api.py").write_text("# the same version number, but other code")
    assert_one_line(sudint(table), 2, f"a Dask worker has sudint-sat {__version__} (files ")


@pytest.mark.skipif(not LONG, reason="it waits out the time allowed for an answer")
def test_a_damaged_network_leaves_the_scheduler_silent(cluster, tmp_path):
    cluster.install()
    cluster.add_workers(1)
    running = cluster.launch("census 5", tmp_path)
    cluster.scheduler.send_signal(signal.SIGSTOP)
    assert_one_line(finish(running), 3, "has gone away")


def test_no_path_is_sent_to_a_cluster(sudint, monkeypatch):
    sent = []

    def on_cluster(jobs, *_):
        sent.extend(map(pickle.dumps, jobs))
        return enumerate(job() for job in jobs)

    monkeypatch.setattr("sudint_sat.workers.cluster.on_cluster", on_cluster)
    assert sudint("table --max-n 4 --scheduler elsewhere").status == 0
    assert sent and not any(b"pathlib" in job or bytes(ROOT) in job for job in sent)


def test_a_scheduler_that_is_not_there():
    script = "from sudint_sat import cli; from sudint_sat.workers import cluster\n"
    script += "cluster.WAIT_FOR_ANSWER = 0.2; cli.main()"
    with socket.socket() as ours:  # bound by this test and not listening, so it refuses
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        result = process(SUDINT[0], "-c", script, "table", "--max-n", "4", "--scheduler", address)
    assert_one_line(result, 2, "cannot reach a Dask scheduler")

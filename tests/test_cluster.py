"""A real Dask cluster, on loopback alone."""

import os
import signal
import socket
import subprocess

import pytest
from distributed import Client, LocalCluster
from support import PATIENCE, SUDINT, assert_one_line, process, wait_until


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    place = {"host": "127.0.0.1", "dashboard_address": None}
    folder = str(tmp_path_factory.mktemp("dask"))
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            local_directory=folder,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
            **place,
        ) as cluster,
        Client(cluster, set_as_default=False) as connected,
    ):
        yield connected


def test_a_census_survives_a_killed_worker_and_the_table_runs_too(client, tmp_path):
    on_cluster = ["--scheduler", client.scheduler.address]
    census = [*SUDINT, "census", "5", "--format", "csv", "--out"]
    pids = client.run(os.getpid)
    with subprocess.Popen(
        [*census, tmp_path / "a", *on_cluster], stdout=subprocess.PIPE, text=True
    ) as run:
        busy = wait_until(lambda: [worker for worker, jobs in client.processing().items() if jobs])
        os.kill(pids[busy[0]], signal.SIGKILL)
        out, _ = run.communicate(timeout=PATIENCE)
    assert run.returncode == 0 and out.count("\n") == 516
    assert out == process(*census, tmp_path / "b").stdout

    table = [*SUDINT, "table", "--max-n", "16", "--format", "csv"]
    remote = process(*table, "--out", tmp_path / "t", *on_cluster)
    assert remote.returncode == 0 and remote.stdout == process(*table).stdout
    assert process(*SUDINT, "check", tmp_path / "a", tmp_path / "t").returncode == 0


def test_a_scheduler_that_is_not_there():
    with socket.socket() as ours:  # bound by this test and not listening, so it refuses
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        result = process(*SUDINT, "table", "--max-n", "4", "--scheduler", address)
    assert_one_line(result, 2, "cannot reach a Dask scheduler")

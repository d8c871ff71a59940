"""Whatever goes wrong around the tool, it says so in one line, and what was stored stays whole."""

import ctypes
import errno
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest
from support import SUDINT, assert_one_line, finish, hear_ctrl_c, is_gone, process, wait_until

from sudint_sat import check
from sudint_sat.cli import progress, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="these tests read /proc")

ENDLESS = "spectrum cube:7 --squares 3 --engine sat --out c.json"


def start(line, folder, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([*SUDINT, *line.split()], cwd=folder, **pipes | options)


def workers_of(running):
    children = Path(f"/proc/{running.pid}/task/{running.pid}/children")
    return [int(pid) for pid in wait_until(lambda: children.read_text().split())]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def small_table(tmp_path_factory):
    folder = tmp_path_factory.mktemp("table")
    assert run(["table", "--max-n", "12", "--out", str(folder)]) == 0
    return folder


@pytest.fixture
def stored(small_table, tmp_path):
    return contents(shutil.copytree(small_table, tmp_path, dirs_exist_ok=True))


def test_a_disk_that_fills_up(tmp_path, stored):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    result = process(*SUDINT, "table", "--max-n", "12", "--out", tmp_path, preexec_fn=small_disk)
    assert_one_line(result, 2, "cannot write")
    assert contents(tmp_path) == stored


def test_the_answer_is_shown_though_its_file_cannot_be_written():
    result = process(*SUDINT, "query", 2, 2, 4, "--out", "/dev/full")
    assert_one_line(result, 2, "No space left on device")
    assert result.stdout.startswith("feasible")


def test_a_full_standard_output(tmp_path):
    with open("/dev/full", "w") as full:
        result = finish(start("query 2 2 4 --out c.json", tmp_path, stdout=full))
    assert_one_line(result, 2, "cannot write the output: No space left on device")
    assert check(tmp_path)[0].feasible == [4]


@pytest.mark.parametrize(
    "line", ["table --max-n 12 --out .", "query 2 2 4 --out 2x2.json.xz", "census 3 --out ."]
)
def test_a_read_only_folder(line, tmp_path, stored):
    def without_roots_right_to_write():
        drop_from_bounding_set, dac_override = 24, 1
        ctypes.CDLL(None).prctl(drop_from_bounding_set, dac_override, 0, 0, 0)

    tmp_path.chmod(0o555)
    result = finish(start(line, tmp_path, preexec_fn=without_roots_right_to_write))
    tmp_path.chmod(0o755)
    assert_one_line(result, 2, "cannot write")
    assert contents(tmp_path) == stored


def start_as_in_a_terminal(line, folder, **options):
    return start(line, folder, preexec_fn=hear_ctrl_c, **options)


def test_ctrl_c_leaves_no_worker_and_no_empty_certificate(tmp_path):
    running = start_as_in_a_terminal(ENDLESS, tmp_path)
    workers = workers_of(running)
    os.killpg(running.pid, signal.SIGINT)
    result = finish(running)
    assert result.returncode == 130 and "the search was interrupted" in result.stdout
    assert result.stderr.splitlines() == [
        "sudint: nothing was decided, so c.json was not written",
        "sudint: interrupted",
    ]
    assert all(map(is_gone, workers)) and not contents(tmp_path)


LONG_SEARCH = "spectrum 3 3 --squares 5 --rounds 12 --json --out c.json"
UNDER_WAY = rb"\b[3-9]\d/82"
"""Its progress line, once 30 values are decided."""


def start_on_a_screen(line, folder, until, streams=("stderr",)):
    """The command, once its progress line matches, and the screen that it writes to."""
    screen, terminal = os.openpty()
    env = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
    running = start_as_in_a_terminal(line, folder, env=env, **dict.fromkeys(streams, terminal))
    os.close(terminal)
    shown = b""
    while not re.search(until, shown):
        shown += os.read(screen, 1000)
    return running, screen


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_sent_twice_keeps_what_is_decided(number, tmp_path):
    running, screen = start_on_a_screen(LONG_SEARCH, tmp_path, UNDER_WAY)
    workers = workers_of(running)
    running.send_signal(number)
    os.killpg(running.pid, number)  # as `timeout` does
    result = finish(running)
    os.close(screen)
    printed, [claim] = json.loads(result.stdout), check(tmp_path / "c.json")
    assert (result.returncode, printed["reason"]) == (128 + number, "the search was interrupted")
    assert (claim.feasible, claim.infeasible) == (printed["feasible"], printed["infeasible"])
    assert 81 in claim.feasible and 80 in claim.infeasible and printed["unknown"]
    assert all(map(is_gone, workers))


def test_a_closed_terminal_keeps_what_is_decided(tmp_path):
    running, screen = start_on_a_screen(LONG_SEARCH, tmp_path, UNDER_WAY, ["stdout", "stderr"])
    os.close(screen)  # from now on, every write fails
    os.killpg(running.pid, signal.SIGHUP)
    assert finish(running).returncode == 129 and 80 in check(tmp_path / "c.json")[0].infeasible


def test_a_signal_that_breaks_into_a_write_to_a_closed_terminal_is_not_lost(monkeypatch):
    def draw(*_):
        try:
            raise KeyboardInterrupt
        finally:
            raise OSError(errno.EIO, "the terminal is closed")

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(progress, "QUIET_SECONDS", -1)
    monkeypatch.setattr(progress, "_bar", lambda: nullcontext(draw))
    monkeypatch.setattr(progress, "discard", lambda _: None)
    with pytest.raises(KeyboardInterrupt), progress.progress_bar("work") as report:
        report(1, 2)


def test_under_nohup_the_search_goes_on(tmp_path):
    def as_nohup():
        signal.signal(signal.SIGHUP, signal.SIG_IGN)

    running = start("spectrum 2 3 --engine sat", tmp_path, preexec_fn=as_nohup)
    workers_of(running)
    running.send_signal(signal.SIGHUP)
    assert finish(running).returncode == 0


def test_a_table_ends_cleanly_on_sigterm(tmp_path, stored):
    running = start("table --max-n 200 --out .", tmp_path)
    workers_of(running)
    running.terminate()
    assert_one_line(finish(running), 143, "stopped by SIGTERM")
    assert stored.items() <= contents(tmp_path).items()


@pytest.mark.parametrize("question", ["query 2 2 7", "spectrum 2 2"])
def test_a_full_temporary_disk_is_no_hard_problem(question, tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (16_384, 16_384))

    line = f"{question} --squares 3 --common --engine sat --out c.json"
    result = finish(start(line, tmp_path, preexec_fn=small_disk))
    assert_one_line(result, 2, "proof was cut off in the temporary folder")
    assert "--rounds" not in result.stdout
    assert [16 in claim.feasible for file in tmp_path.iterdir() for claim in check(file)] == (
        [True] if "spectrum" in question else []
    )


def test_a_killed_worker_gives_unknown(tmp_path):
    running = start(ENDLESS, tmp_path)
    os.kill(workers_of(running)[0], signal.SIGKILL)
    result = finish(running)
    assert result.returncode == 3 and "Traceback" not in result.stderr
    assert "unknown because a worker process was killed by SIGKILL" in result.stdout


def test_a_killed_worker_stops_the_table(tmp_path, stored):
    running = start("table --max-n 200 --out .", tmp_path)
    os.kill(workers_of(running)[0], signal.SIGKILL)
    assert_one_line(finish(running), 3, "a worker process was killed")
    assert stored.items() <= contents(tmp_path).items()


def test_kill_9_while_certificates_are_refreshed(tmp_path, stored):
    running = start("table --max-n 40 --out .", tmp_path)
    workers = workers_of(running)
    wait_until(lambda: len(list(tmp_path.glob("*.xz"))) > len(stored))
    running.kill()
    finish(running)
    wait_until(lambda: all(map(is_gone, workers)))
    assert len(check(tmp_path)) >= len(stored) and stored.items() <= contents(tmp_path).items()


@pytest.mark.parametrize("system", ["linux", "darwin"])
def test_kill_9_while_a_job_holds_the_interpreter(system, tmp_path):
    """For macOS, the worker takes back its request to Linux, and only the shell is left."""
    job = f"""
import ctypes, os
if {system != "linux"}:
    ctypes.CDLL(None).prctl(1, 0)
os.write(2, b"%d\\n" % os.getpid())
sum(range(10**11))
"""
    script = f"""
import functools
from sudint_sat.workers import in_order, process
process.DIES_WITH_PARENT = {system == "linux"}
in_order([functools.partial(exec, {job!r}, {{}})])
"""
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE) as parent:
        worker = int(parent.stderr.readline())
        parent.kill()
    wait_until(lambda: is_gone(worker))


def test_two_runs_at_once(tmp_path, stored):
    runs = [start("table --max-n 12 --out .", tmp_path) for _ in range(2)]
    assert [finish(running).returncode for running in runs] == [0, 0]
    assert contents(tmp_path) == stored

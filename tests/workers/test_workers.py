"""What `workers.results` promises to those who hand it jobs. These tests run on every system."""

import os
import signal
import sys
import threading
import time
from functools import partial
from itertools import count
from queue import SimpleQueue

import psutil
import pytest
from support import PATIENCE, not_on_windows, wait_until

from sudint_sat import workers
from sudint_sat.model.errors import UndecidedError
from sudint_sat.workers import in_order, pool, results
from sudint_sat.workers.process import Worker

FOR_EVER = partial(time.sleep, 10 * PATIENCE)


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(workers, "cores", lambda: 2)


@pytest.fixture
def fresh(monkeypatch):
    """No worker from an earlier test is used."""
    monkeypatch.setattr(pool, "_resting", pool._RestingWorkers())
    yield
    for worker in pool._resting.workers:
        worker.kill()


def test_jobs_run_elsewhere_and_workers_are_kept():
    first, again = (set(in_order([os.getpid] * 6)) for _ in range(2))
    assert first == again and len(first) == 2 and os.getpid() not in first


def test_light_jobs_and_the_jobs_of_a_job_run_in_place_but_for_a_deadline():
    assert list(results([os.getpid], light=True)) == [(0, os.getpid())]
    assert list(results([os.getpid], light=True, deadline=1e18)) != [(0, os.getpid())]
    [[inner]] = in_order([partial(in_order, [os.getpid])])
    assert inner in in_order([os.getpid] * 2)


def test_jobs_are_drawn_when_a_core_is_free_and_stopped_on_leaving():
    pids, drawn = set(in_order([os.getpid] * 2)), count()
    jobs = (os.getpid if number else FOR_EVER for number in drawn)
    for position, pid in results(jobs):
        assert position == 1 and next(drawn) == 2
        [abandoned] = pids - {pid}
        break
    wait_until(lambda: not psutil.pid_exists(abandoned))
    assert in_order([partial(abs, -1)] * 3) == [1, 1, 1]


def test_what_is_finished_is_handed_in_before_the_deadline_strikes(monkeypatch):
    now, ticks = [0], []
    monkeypatch.setattr(pool, "monotonic", lambda: now[0])

    def jobs():
        yield partial(abs, -7)
        wait_until(lambda: not any("_send_and_receive" in t.name for t in threading.enumerate()))
        now[0] = 2
        yield FOR_EVER

    each = results(jobs(), deadline=1)
    assert next(each) == (0, 7)
    with pytest.raises(TimeoutError):
        next(each)

    def tick():
        ticks.append(now[0])
        now[0] += 1

    with pytest.raises(TimeoutError):
        list(results([FOR_EVER], deadline=4, on_wait=tick))
    assert ticks == [2, 3, 4]


def test_an_error_comes_back_with_its_traceback():
    with pytest.raises(ValueError, match="invalid literal") as caught:
        in_order([partial(int, "x")])
    assert "In a worker" in caught.value.__notes__[0]
    with pytest.raises(RuntimeError, match="Local: unheard of"):
        in_order([partial(exec, "class Local(Exception): pass\nraise Local('unheard of')", {})])


def cause_of_death(job):
    with pytest.raises(UndecidedError) as caught:
        in_order([job])
    return str(caught.value)


@pytest.mark.parametrize("status", [0, 1, 42])
def test_a_worker_that_exits_is_reported_with_its_status(status):
    cause = cause_of_death(partial(os._exit, status))
    assert cause == f"a worker process ended with status {status}"


@not_on_windows("it has no signals")
@pytest.mark.parametrize(
    ("name", "guess"),
    [
        ("SIGSEGV", ""),
        ("SIGABRT", ""),
        ("SIGTERM", ""),
        ("SIGKILL", ", perhaps for lack of memory"),
    ],
)
def test_a_killed_worker_is_reported_with_its_signal(name, guess, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # where a core dump goes
    cause = cause_of_death(partial(signal.raise_signal, signal.Signals[name]))
    assert cause == f"a worker process was killed by {name}{guess}"


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has signals without a name")
def test_a_signal_without_a_name_is_reported_by_its_number():
    number = signal.SIGRTMIN + 1
    assert cause_of_death(partial(signal.raise_signal, number)).endswith(f"by signal {number}")


@pytest.mark.skipif(sys.platform != "win32", reason="other systems crash by a signal")
def test_a_crash_on_windows_is_reported_in_hexadecimal():
    access_violation = 0xC0000005 - 2**32  # as a signed number
    cause = cause_of_death(partial(os._exit, access_violation))
    assert cause == "a worker process crashed with status 0xC0000005"


@not_on_windows("under Wine, the pipe stays open until the worker ends")
def test_a_worker_that_only_closes_its_pipe_is_not_said_to_be_killed():
    code = f"import __main__, time; __main__.pipes[1].close(); time.sleep({PATIENCE})"
    cause = cause_of_death(partial(exec, code, {}))
    assert cause == "a worker process closed its pipe without an answer"


def test_prints_and_reads_do_not_disturb_the_pipes(fresh, tmp_path, monkeypatch, capfd):
    (tmp_path / "sitecustomize.py").write_text("print('welcome', end='', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    large = bytes(range(256)) * 4096
    jobs = [partial(os.write, 1, b"stray"), partial(os.read, 0, 9), partial(bytes, large)]
    assert in_order(jobs) == [5, b"", large]
    assert capfd.readouterr() == ("", "stray")


def test_a_kept_worker_follows_the_folder_and_the_import_path(tmp_path, monkeypatch):
    in_order([int])
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "late_comer.py").write_text("from os import getcwd\ndef job(): return getcwd()")
    assert in_order([__import__("late_comer").job]) == [os.getcwd()]


@pytest.mark.parametrize("noticed", [True, False])
def test_an_idle_worker_leaves_and_is_replaced(noticed, fresh, monkeypatch):
    [pid] = in_order([os.getpid])
    in_order([partial(exec, "import __main__; __main__.MAX_REST_SECONDS = 0", {})])
    [worker] = pool._resting.workers
    wait_until(lambda: not worker.is_ready())
    monkeypatch.setattr(worker, "is_ready", lambda: not noticed)
    assert in_order([os.getpid]) != [pid]


@pytest.mark.parametrize("python", ["", "no-such-python"])
def test_a_python_that_cannot_be_started(python, fresh, monkeypatch):
    monkeypatch.setattr(sys, "executable", python)
    with pytest.raises(UndecidedError, match="cannot start a worker process"):
        in_order([int])


@not_on_windows("it has no signal masks")
def test_the_thread_that_waits_for_a_reply_takes_no_ctrl_c(fresh):
    masks, worker = SimpleQueue(), Worker()
    worker.give(os.getpid, lambda _: masks.put(signal.pthread_sigmask(signal.SIG_BLOCK, ())))
    mask = masks.get(timeout=PATIENCE)
    worker.kill()
    assert signal.SIGINT in mask - signal.pthread_sigmask(signal.SIG_BLOCK, ())

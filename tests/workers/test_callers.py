"""The package works, and keeps its time limit, wherever it is called from, on every system.

The search in LIMITED goes on for many minutes unless it is stopped.
"""

import os
import shutil
import sys

import pytest
from jupyter_client.manager import KernelManager
from support import FIXTURES, PATIENCE, ROOT, not_on_windows, process

PRELUDE = """
from functools import partial
from sudint_sat import query
EASY = partial(query, (2, 3), 20, engine="sat")
LIMITED = partial(query, "cube:7", 300, engine="sat", squares=3, timeout=0.3)
def both(call=lambda job: job()):
    print(call(EASY).verdict, call(LIMITED).reason, flush=True)
"""
BOTH = "feasible the time limit was reached\n"

WITHOUT_FORK = """
import multiprocessing.context, os, signal
for name in ("fork", "forkpty", "register_at_fork", "sched_getaffinity"):
    vars(os).pop(name, None)
vars(signal).pop("pthread_sigmask", None)
for name in ("fork", "forkserver"):
    multiprocessing.context._concrete_contexts.pop(name, None)
"""


def script(folder, text, **options):
    (folder / "script.py").write_text(text)
    result = process(sys.executable, "script.py", cwd=folder, **options)
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout


def test_the_commands_without_fork(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(WITHOUT_FORK)
    lines = ["query 3 3 75 --timeout 99", "query 2 3 20 --engine sat", "spectrum 11 11"]
    lines += ["table --max-n 6 --out t", "census 3 --out c", "check t c"]
    text = f"""{PRELUDE}
import os
from sudint_sat.cli import run
assert not hasattr(os, "fork")
assert [run(line.split()) for line in {lines}] == {[0] * len(lines)}
both()
"""
    assert script(tmp_path, text, env=os.environ | {"PYTHONPATH": str(tmp_path)}).endswith(BOTH)


def test_a_script_without_a_guard_runs_once(tmp_path):
    assert script(tmp_path, f"print('top'){PRELUDE}both()") == "top\n" + BOTH


def test_threads_while_another_is_importing(tmp_path):
    """The import is of a module that the workers need too, and it stays unfinished."""
    text = f"""{PRELUDE}
import sys
from threading import Event, Thread
importing = Event()
class Stuck:
    def find_spec(self, name, *_):
        if name == "sudint_sat.search.enumeration":
            from importlib.machinery import ModuleSpec
            return ModuleSpec(name, self)
    def create_module(self, spec):
        importing.set()
        Event().wait()
    exec_module = None
sys.meta_path.insert(0, Stuck())
Thread(target=__import__, args=["sudint_sat.search.enumeration"], daemon=True).start()
importing.wait()
for work in (lambda: print(query("cube:3", 2).verdict), both):
    thread = Thread(target=work)
    thread.start()
    thread.join()
"""
    assert script(tmp_path, text) == "infeasible\n" + BOTH


@pytest.mark.parametrize("method", ["spawn", *["fork"] * (sys.platform == "linux")])
def test_inside_a_pool(method, tmp_path):
    """The caller has a worker of its own at rest, which a forked copy must leave alone."""
    text = f"""{PRELUDE}
import multiprocessing
if __name__ == "__main__":
    EASY()
    with multiprocessing.get_context({method!r}).Pool(1) as pool:
        both(pool.apply)
    print(EASY().verdict)
"""
    assert script(tmp_path, text) == BOTH + "feasible\n"


def test_a_jupyter_kernel(tmp_path, monkeypatch):
    for name in ("IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    kernel, printed = KernelManager(ip="127.0.0.1"), []
    kernel.start_kernel(cwd=tmp_path)
    client = kernel.client()
    try:
        client.start_channels()
        client.wait_for_ready(PATIENCE)
        reply = client.execute_interactive(
            PRELUDE + "both()",
            timeout=PATIENCE,
            output_hook=lambda message: printed.append(message["content"].get("text", "")),
        )
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)
    assert (reply["content"]["status"], "".join(printed)) == ("ok", BOTH)


def test_a_copy_that_is_found_through_a_folder_since_left(tmp_path):
    shutil.copytree(ROOT / "sudint_sat", tmp_path / "sudint_sat")
    text = """
import os, functools, pkgutil, sudint_sat.workers
os.chdir("..")
job = functools.partial(pkgutil.resolve_name, "sudint_sat:__file__")
print(sudint_sat.workers.in_order([job]) == [sudint_sat.__file__])
"""
    assert process(sys.executable, "-c", text, cwd=tmp_path).stdout == "True\n"


@not_on_windows("it has no such names")
def test_names_that_mean_another_file_in_a_worker():
    with open(FIXTURES / "witness.json") as first, open(FIXTURES / "trade.json") as second:
        names = "/dev/stdin", f"/dev/fd/{second.fileno()}", FIXTURES / "cube.json"
        command = sys.executable, "-m", "sudint_sat", "check", *names
        result = process(*command, stdin=first, pass_fds=[second.fileno()])
    assert result.returncode == 0 and "certificates: 3," in result.stdout

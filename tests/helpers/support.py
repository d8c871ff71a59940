"""Paths, processes and outside programs, for all tests."""

import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import time
import venv
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests" / "fixtures" / "v1"
ALL_FIXTURES = sorted(FIXTURES.parent.glob("v*/*.json*"))
LONG = os.environ.get("FUZZ") == "long"
SUDINT = [sys.executable, "-m", "sudint_sat"]
PATIENCE = 300
"""Seconds after which a process is taken to hang. No test measures speed."""

needs_ortools = pytest.mark.skipif(find_spec("ortools") is None, reason="ortools is not installed")
CPSAT = pytest.param("cpsat", marks=needs_ortools)
"""That engine, in a list of a test's parameters."""


def not_on_windows(reason):
    return pytest.mark.skipif(sys.platform == "win32", reason=reason)


def process(*command, **options):
    options = {"capture_output": True, "text": True, "timeout": PATIENCE, **options}
    return subprocess.run(list(map(str, command)), check=False, **options)


def program(*names, in_ci=True):
    """The path of an outside program. CI installs most of them, so there a missing one fails."""
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if in_ci and os.environ.get("CI") else pytest.skip)(f"no {names[0]} on PATH")
    return path


def finish(running):
    out, err = running.communicate(timeout=PATIENCE)
    return subprocess.CompletedProcess([], running.returncode, out, err)


def bare_venv(home):
    """The Python and the site-packages of a new environment, which borrows only the libraries."""
    venv.create(home, symlinks=True)
    [packages] = home.glob("lib/*/site-packages")
    (packages / "libraries.pth").write_text(sysconfig.get_path("purelib"))
    return home / "bin" / "python", packages


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
    return found


def hear_ctrl_c():
    """Before a command starts: give it a group of its own, and undo any ignoring of signals."""
    os.setsid()
    for number in signal.SIGINT, signal.SIGHUP:
        signal.signal(number, signal.SIG_DFL)


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] == "Z"
    except OSError:
        return True


def assert_one_line(result, status, cause):
    """The form of every refusal, for a `sudint` fixture result or a finished process."""
    code, err = (
        (result.status, result.err)
        if hasattr(result, "status")
        else (result.returncode, result.stderr)
    )
    assert (code, err.count("\n")) == (status, 1), err
    assert err.startswith("sudint: ") and cause in err, err


def install_the_wheel(folder):
    """Build the wheel there, install it in an environment `home`, and give that one's Python."""
    built = process(sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", folder, ROOT)
    assert built.returncode == 0, built.stderr
    [wheel] = folder.glob("*.whl")
    python, _ = bare_venv(folder / "home")
    pip = sys.executable, "-m", "pip", "--python", python, "install", "--no-index", "--no-deps"
    assert process(*pip, wheel).returncode == 0
    return python

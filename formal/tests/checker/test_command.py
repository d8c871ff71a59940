"""`sudint check --verified` and its function. The tests that need no Coq are in tests/verified/."""

import json
import os
import signal
import subprocess
import sys

import psutil
import pytest
from checker_cases import PAIR, enumerated
from support import (
    ALL_FIXTURES,
    FIXTURES,
    PATIENCE,
    hear_ctrl_c,
    install_the_wheel,
    is_gone,
    process,
    wait_until,
)

import sudint_sat

FALSE, ENDLESS = enumerated("2x2", 9), enumerated("latin:6", 35)
SECONDS_FOR_A_BUILD = 600


@pytest.fixture
def folder(tmp_path):
    for name, certificate in ("pair", PAIR), ("false", FALSE), ("endless", ENDLESS):
        (tmp_path / f"{name}.json").write_text(json.dumps(certificate))
    return tmp_path


def check(*arguments, **options):
    return process(sys.executable, "-m", "sudint_sat", "check", *arguments, **options)


def test_the_wheel_builds_it_once_despite_ctrl_c_and_a_second_run(folder):
    python, cache = install_the_wheel(folder), folder / "a cache"

    def start():
        command = python.with_name("sudint"), "check", "--verified", "pair.json"
        env = os.environ | {"XDG_CACHE_HOME": str(cache)}
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return psutil.Popen(command, cwd=folder, env=env, preexec_fn=hear_ctrl_c, **pipes)

    stopped = start()
    wait_until(lambda: list(cache.rglob("Claim.vo")))
    os.killpg(stopped.pid, signal.SIGINT)
    assert stopped.communicate(timeout=PATIENCE)[1].splitlines()[1:] == ["sudint: interrupted"]
    assert [path.name for path in cache.glob("*/*/*")] == ["lock"]

    runs = start(), start()
    outputs, notes = zip(*(run.communicate(timeout=SECONDS_FOR_A_BUILD) for run in runs))
    assert [run.returncode for run in runs] == [0, 0]
    assert sorted(note.split()[1] for note in notes) == ["building", "waiting"]
    assert all("in Coq: {| first := {| order := 2;" in output for output in outputs)
    assert sorted(path.name for path in cache.glob("*/*/*")) == ["lock", "verified-checker"]
    assert start().communicate(timeout=PATIENCE) == (outputs[0], "")


def test_it_proves_what_the_python_checker_does():
    plain, verified = (check(*ALL_FIXTURES, "--json", *flags) for flags in ([], ["--verified"]))
    assert (verified.returncode, verified.stderr) == (0, "")
    found = json.loads(verified.stdout)
    assert all(claim.pop("coq").startswith("{| first := ") for claim in found["claims"])
    assert found == json.loads(plain.stdout)
    assert sudint_sat.check(FIXTURES, verified=True) == sudint_sat.check(FIXTURES)


def test_once_built_it_needs_no_coq(folder):
    result = check("--verified", "pair.json", cwd=folder, env=os.environ | {"PATH": str(folder)})
    assert (result.returncode, result.stderr) == (0, "")


def test_the_atlas_says_which_checker_ran(folder):
    def report(*words):
        return process(sys.executable, "-m", "sudint_sat", "report", *words, cwd=folder).returncode

    assert report("--verified", "false.json") == 1 and not (folder / "report.html").exists()
    for flags in [], ["--verified"]:
        assert report("pair.json", *flags) == 0
        assert ("proved sound in Coq" in (folder / "report.html").read_text("utf-8")) == bool(flags)


def test_a_false_claim_is_rejected(folder):
    result = check("--verified", "false.json", "pair.json", cwd=folder)
    assert result.returncode == 1 and "REJECTED 'false.json'" in result.stderr
    assert result.stdout.startswith("verified pair.json: latin:2: feasible {0, 4}\n")
    with pytest.raises(sudint_sat.InvalidError, match="refutation 1"):
        sudint_sat.check(folder / "false.json", verified=True)


def test_a_file_that_would_run_for_ever_gets_no_verdict_and_spoils_no_other(folder):
    endless = [folder / f"{number}.json" for number in range(4)]
    for path in endless:
        path.write_text(json.dumps(ENDLESS))
    result = check("--verified", "--timeout", "1", *endless, "pair.json", cwd=folder)
    assert (result.returncode, result.stderr.count("timeout of 1 s")) == (3, len(endless))
    assert result.stdout.startswith("verified pair.json")
    with pytest.raises(sudint_sat.SudintError, match="no verdict"):
        sudint_sat.check(folder / "endless.json", verified=True, timeout=0.5)


def test_the_program_dies_with_a_command_that_is_killed(folder):
    words = sys.executable, "-m", "sudint_sat", "check", "--verified", "endless.json"
    with psutil.Popen(words, cwd=folder) as command:
        [busy] = wait_until(lambda: [c for c in command.children() if c.cpu_times().user > 0.2])
        command.kill()
    assert wait_until(lambda: is_gone(busy.pid))

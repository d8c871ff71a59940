"""`make check-verified` as a user meets it."""

import json
import re
import shutil
import subprocess
import sys

import psutil
import pytest
from checker_cases import PAIR, SUDOKU, A, X, certificate, edited, enumerated, equal, fixture, shown
from edge_cases import JUST_PAST_A_LIMIT
from support import ALL_FIXTURES, FIXTURES, PATIENCE, ROOT, process, wait_until

from formal.tests.checker.building import claiming
from sudint_sat import checker
from sudint_sat.verified import program
from sudint_sat.verified.program import NoVerdictError, RefusedError, VerifiedChecker

PROGRAM = ROOT / "build" / "verified-checker"
FALSE = enumerated("2x2", 9)
ENDLESS = enumerated("latin:6", 35)
PRINTED_PAIR = (
    "{| first := {| order := 2; is_cube := false; further := [] |};"
    " other := {| order := 2; is_cube := false; further := [] |};"
    " later := 1; distinct := true; grid := None; feasible := [(0, 0); (4, 4)]; infeasible := [] |}"
)


def run(*arguments, **options):
    return process(sys.executable, "-S", "-m", "tools.verified", *arguments, cwd=ROOT, **options)


def stored(path, *certificates):
    path.write_text("\n".join(map(json.dumps, certificates)))
    return path


def test_the_driver_is_short():
    assert len((ROOT / "formal/checker/program/driver.ml").read_text().splitlines()) <= 120


def test_every_released_format_is_accepted_with_nothing_installed():
    result = run(*sorted({path.parent for path in ALL_FIXTURES}))
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.endswith(f"files: {len(ALL_FIXTURES)})\n")


@pytest.mark.parametrize(
    ("certificate", "printed"),
    [
        (PAIR, PRINTED_PAIR),
        (shown("2x2", 16, SUDOKU, SUDOKU, SUDOKU, mode="common"), "later := 2; distinct := false"),
        (shown("latin:2", 4, *[[1, 0, 0, 1]] * 2, grid=[1, 0, 0, 1]), "grid := Some [1; 0; 0; 1]"),
        (fixture("cube"), "order := 3; is_cube := true"),
        (fixture("two-orders"), "further := [] |}; other := {| order := 3;"),
        (
            shown("3x2", 36, *[[(c * 3 + c // 2 + r) % 6 for r in range(6) for c in range(6)]] * 2),
            "further := [Boxes 3 2]",
        ),
        (
            equal("cages:AAAABBBBCCCCDDDD+diagonals+1x4+2x2", X),
            "[Boxes 2 2; Cages [0; 0; 0; 0; 1; 1; 1; 1; 2; 2; 2; 2; 3; 3; 3; 3]; Diagonals]",
        ),
    ],
    ids=["a pair", "three in common", "a grid", "a cube", "two orders", "tall boxes", "parts"],
)
def test_the_claim_is_printed_as_it_was_meant(verified, certificate, printed):
    assert printed in verified.check(certificate)


@pytest.mark.parametrize(
    ("board", "given", "printed"),
    [
        ("latin:2", [None] * 4, ""),
        (
            "latin:2",
            [None, 1, "=", None],
            "identities := []; given := [(1, Holds 1); (2, Agrees)]; ",
        ),
        (
            "latin:2+commutative+b*(a*b)=a",
            None,
            "identities := [(Times (Var 0) (Var 1), Times (Var 1) (Var 0));"
            " (Times (Var 0) (Times (Var 1) (Var 0)), Var 1)]; given := []; ",
        ),
    ],
    ids=["no demand", "given cells", "identities"],
)
def test_the_constraints_are_printed_if_there_are_any(verified, board, given, printed):
    line = verified.check(claiming(board, [4], chains=[(4, [A, A], [])], given=given))
    assert line.endswith(f"grid := None; {printed}feasible := [(4, 4)]; infeasible := [] |}}")


def test_the_claim_in_the_manual_is_the_one_that_is_printed(verified):
    page = " ".join((ROOT / "docs/trust.md").read_text(encoding="utf-8").split())
    assert verified.check(enumerated("2x2", 10)) in page


def test_coq_reads_a_printed_claim(verified, tmp_path):
    """A claim with no constraints is printed without their two fields, which Coq must be given."""
    plain = verified.check(equal("2x2+diagonals+cages:AAAABBBBCCCCDDDD", X))
    completed = plain.replace("; feasible", "; identities := []; given := []; feasible")
    squares = [[0, 1, 2, 1, 2, 0, 2, 0, 1], [0, 2, 1, 2, 1, 0, 1, 0, 2]]
    given = [0, "!", None, None, None, "=", None, None, None]
    constrained = verified.check(
        claiming("latin:3+commutative", [3], chains=[(3, squares, [])], given=given)
    )
    assert "given := [(0, Holds 0); (1, Differs); (5, Agrees)]" in constrained
    header = "From Sudint Require Import Claim. Import List.ListNotations."
    (tmp_path / "Printed.v").write_text(
        f"{header} Check holds {completed} /\\ holds {constrained}."
    )
    result = process("coqc", "-Q", ROOT / "formal", "Sudint", "Printed.v", cwd=tmp_path)
    assert (result.returncode, result.stdout.split()[-1]) == (0, "Prop"), result.stderr


def test_make_takes_files_and_folders_and_names_each_failure(tmp_path):
    folder = tmp_path / "a folder"
    folder.mkdir()
    stored(folder / "good.json", PAIR)
    bad = stored(tmp_path / "bad.json", PAIR, FALSE, PAIR)
    make = "make", "--silent", "--no-print-directory", "check-verified", f"PYTHON={sys.executable}"
    assert process(*make, f"FILES='{folder}'", cwd=ROOT).returncode == 0
    result = process(*make, f"FILES={bad} '{folder}'", cwd=ROOT)
    assert result.returncode != 0 and result.stdout.count(PRINTED_PAIR) == 2
    assert f"REJECTED '{bad}': certificate 2: refutation 1: " in result.stderr


@pytest.mark.parametrize(
    ("content", "status", "cause"),
    [
        (None, 2, "No such file"),
        ("", 1, "the file is empty"),
        ("[1, 2", 1, "not JSON"),
        (
            json.dumps(PAIR).replace("[0, 1, 1, 1]", "[0, 1, 1, true]"),
            1,
            "step 1: a number in the gaps",
        ),
    ],
    ids=["missing", "empty", "cut short", "a truth value"],
)
def test_a_bad_file_gets_its_cause(tmp_path, content, status, cause):
    path = tmp_path / "bad.json"
    if content is not None:
        path.write_text(content)
    for flags in [], ["--translate"]:
        result = run(*flags, path)
        assert (result.returncode, result.stdout) == (status, "")
        assert cause in result.stderr and str(path) in result.stderr
        assert "Traceback" not in result.stderr


def test_an_empty_folder_is_a_failure(tmp_path):
    result = run(tmp_path)
    assert result.returncode == 2 and "no certificates in this folder" in result.stderr


@pytest.mark.parametrize("rule", JUST_PAST_A_LIMIT)
def test_work_just_past_a_limit_is_not_begun(verified, rule):
    with pytest.raises(checker.Rejected, match=f"limit for the rule {rule}"):
        verified.check(JUST_PAST_A_LIMIT[rule])


@pytest.mark.parametrize("false", [False, True])
def test_no_verdict_comes_from_the_python_checker(tmp_path, false):
    """Its judging functions are gone before the command is loaded."""
    judges = [name for name in vars(checker) if re.match("check_(?!kind)|read_square", name)]
    assert {"check_certificate", "check_chain", "check_lrat"} <= set(judges)
    script = (
        "import runpy; from sudint_sat import checker\n"
        f"for name in {judges}: setattr(checker, name, None)\n"
        "runpy.run_module('tools.verified', run_name='__main__')"
    )
    paths = [stored(tmp_path / "false.json", FALSE)] if false else ALL_FIXTURES
    result = process(sys.executable, "-c", script, *paths, cwd=ROOT)
    assert result.returncode == false and "Traceback" not in result.stderr


def test_values_without_evidence_are_refused_before_any_search(verified):
    with pytest.raises(RefusedError, match=r"^values: "):
        verified.check(edited(ENDLESS, "claim.infeasible", [[34, 34]]))


@pytest.mark.parametrize("position", range(3))
def test_the_refutation_that_fails_is_named(verified, position):
    values = [10, 15]
    values.insert(position, 9)  # which is feasible
    refutations = [("enumeration", [[t, t]], []) for t in values]
    with pytest.raises(RefusedError, match=f"^refutation {position + 1}: "):
        verified.check(certificate("2x2", [], sorted(values), [], refutations))


def test_a_program_that_dies_gives_no_verdict():
    with VerifiedChecker(shutil.which("true")) as dead, pytest.raises(NoVerdictError):
        dead.check(PAIR)


def test_running_out_of_memory_gives_no_verdict_and_spoils_no_other(monkeypatch):
    monkeypatch.setattr(program, "MEMORY_KIB", 200_000)
    with VerifiedChecker(PROGRAM) as small:
        with pytest.raises(NoVerdictError, match=r"memory|allocation failure"):
            small.check(enumerated("latin:7", 48))
        assert small.check(fixture("trade"))


@pytest.mark.parametrize("flags", [[], ["--translate"]])
def test_output_that_cannot_be_written_is_no_verdict(flags):
    with open("/dev/full", "w") as full:
        options = {"capture_output": False, "stdout": full, "stderr": subprocess.PIPE}
        result = run(*flags, FIXTURES / "trade.json", **options)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert "cannot write the output" in result.stderr


def test_stopping_the_command_stops_the_program(tmp_path):
    endless = stored(tmp_path / "endless.json", ENDLESS)
    with psutil.Popen([sys.executable, "-m", "tools.verified", endless], cwd=ROOT) as command:
        [busy] = wait_until(lambda: [c for c in command.children() if c.cpu_times().user > 0.2])
        command.terminate()
        assert command.wait(PATIENCE) != 0
    assert not busy.is_running()


def test_the_program_runs_without_python(tmp_path):
    lines = run("--translate", stored(tmp_path / "two.json", FALSE, PAIR), FIXTURES / "trade.json")
    result = process(PROGRAM, input=lines.stdout)
    first, second, third = result.stdout.splitlines()
    assert (result.returncode, first, second) == (
        1,
        "rejected refutation 1",
        f"accepted {PRINTED_PAIR}",
    )
    assert third.startswith("accepted") and third.endswith("infeasible := [(78, 78)] |}")


@pytest.mark.parametrize("text", ["", "\n", "[1,", "[1]]", "[1,,2]", "[-]", '{"format": 1}'])
def test_the_program_refuses_other_input(text):
    result = process(PROGRAM, input=text)
    assert (result.returncode, result.stdout) == (2, "") and "no verdict" in result.stderr

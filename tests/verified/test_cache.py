"""`check --verified` where it cannot build. The tests that run Coq are in formal/tests/."""

import shutil

import pytest
from support import FIXTURES

import sudint_sat
from sudint_sat.verified import cache, coq

CHECK = "check --verified a.json"


@pytest.fixture(autouse=True)
def install(sudint, tmp_path, monkeypatch):
    """Puts stand-ins on an empty PATH. Each of them fails."""
    monkeypatch.setenv("PATH", str(tmp_path))
    shutil.copy(FIXTURES / "witness.json", tmp_path / "a.json")

    def stand_ins(names):
        for name in names:
            (tmp_path / name).write_text("#!/bin/sh\necho 'Error: no luck' >&2; exit 1")
            (tmp_path / name).chmod(0o755)

    return stand_ins


def complaint(sudint):
    result = sudint(CHECK)
    assert (result.status, result.out) == (2, "")
    return result.err.splitlines()[-1]


@pytest.mark.parametrize(
    ("there", "packages"),
    [([], "coq ocaml"), (["coqc", "coqdep"], "ocaml"), (["ocamlopt", "ocamldep"], "coq")],
)
def test_one_line_says_what_to_install(sudint, install, there, packages):
    install(there)
    result = sudint(CHECK)
    assert (result.status, result.out) == (2, "") and result.err.endswith(f"install {packages}`\n")
    assert result.err.count("\n") == 1
    with pytest.raises(sudint_sat.SudintError, match="apt-get install"):
        sudint_sat.check(FIXTURES, verified=True)


def test_a_build_that_fails_leaves_no_program_and_clears_up_after_a_killed_one(
    sudint, install, tmp_path
):
    install(coq.SYSTEMS)
    assert "coqdep failed" in complaint(sudint)
    [lock] = tmp_path.glob("cache/*/*/*")
    lock.with_name("building-killed").mkdir()
    assert "Error: no luck" in complaint(sudint)
    assert list(lock.parent.iterdir()) == [lock]


@pytest.mark.parametrize("content", [b"", b"#!/bin/sh\n", b"\x7fELF"])
def test_a_damaged_program_is_built_again(sudint, install, tmp_path, content):
    install(coq.SYSTEMS)
    complaint(sudint)
    [folder] = tmp_path.glob("cache/*/*")
    (folder / "verified-checker").write_bytes(content)
    (folder / "verified-checker").chmod(0o755)
    assert "coqdep failed" in complaint(sudint)


def test_a_mistyped_name_starts_no_build(sudint, install, tmp_path):
    install(coq.SYSTEMS)
    assert "cannot read b.json" in sudint("check --verified b.json").err
    assert not (tmp_path / "cache").exists()


def test_other_sources_get_another_folder(sudint, install, tmp_path, monkeypatch):
    install(coq.SYSTEMS)
    complaint(sudint)
    compiled = shutil.ignore_patterns("*.vo*", "made")
    monkeypatch.setattr(
        cache, "SOURCES", shutil.copytree(cache.SOURCES, tmp_path / "formal", ignore=compiled)
    )
    for folders, changed in enumerate(["Statement.v", "Claim.v", coq.DRIVER], 1):
        with open(cache.SOURCES / changed, "a") as source:
            source.write("\n")
        complaint(sudint)
        assert len(list(tmp_path.glob("cache/*/*"))) == folders


def test_a_cache_that_cannot_be_made_is_named(sudint, install, tmp_path):
    install(coq.SYSTEMS)
    (tmp_path / "cache").touch()
    line = complaint(sudint)
    assert str(tmp_path / "cache") in line and "XDG_CACHE_HOME" in line


@pytest.mark.parametrize("seconds", ["0", "-1", "nan"])
def test_a_time_limit_must_be_positive(sudint, seconds):
    assert "positive number of seconds" in sudint(f"{CHECK} --timeout {seconds}").err


def test_the_python_checker_takes_no_time_limit(sudint):
    assert "needs --verified" in sudint("check a.json --timeout 5").err
    with pytest.raises(sudint_sat.InputError, match="needs verified=True"):
        sudint_sat.check(FIXTURES, timeout=5)

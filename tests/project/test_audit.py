"""`make check` runs in full beside the tests. These show that each of its comparisons can fail."""

import shutil
import sys
from pathlib import Path

import pytest
from support import FIXTURES, ROOT, process

from sudint_sat.families.several_squares.large_proofs import SECONDS
from sudint_sat.model.problem import parse_problem
from sudint_sat.studies.checking import collect
from tools import audit, cubes, directions, identities
from tools.stored import CENSUSES, TABLE


@pytest.fixture
def checked(tmp_path, monkeypatch):
    """Copies stored files into an empty folder, and checks them there."""
    monkeypatch.chdir(tmp_path)

    def copy_and_check(*patterns):
        for source in (path for pattern in patterns for path in ROOT.glob(pattern)):
            target = source.relative_to(ROOT)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, target)
        return collect([Path("certificates")], audit.keep)

    return copy_and_check


def test_the_table(checked, monkeypatch):
    monkeypatch.setitem(audit.TABLE_ORDERS, 2, 6)
    found = checked("certificates/table/2x[23].*", "certificates/table/latin-[123].*")
    table = TABLE / "table.csv"
    table.write_bytes(b"".join((ROOT / table).read_bytes().splitlines(keepends=True)[:3]))
    assert list(audit.table_faults(found)) == []
    table.write_text(table.read_text().replace("32", "31"))
    assert "does not agree" in next(audit.table_faults(found))
    found[TABLE / "2x3.json.xz"] *= 2
    assert "holds more than its spectra" in next(audit.table_faults(found))
    del found[TABLE / "2x3.json.xz"]
    assert "not the whole spectrum of 2x3" in next(audit.table_faults(found))


def test_the_table_for_four_squares_lacks_just_the_large_proofs(checked, monkeypatch):
    monkeypatch.setitem(audit.TABLE_ORDERS, 4, 8)
    found = checked("certificates/four-squares/orders-01-08*")
    table = audit.TABLES[4] / "table-k4.csv"
    table.write_bytes(b"".join((ROOT / table).read_bytes().splitlines(keepends=True)[:4]))
    assert list(audit.table_faults(found, 4)) == []
    monkeypatch.setitem(SECONDS, (2, 4), {33: 1})
    assert "not the whole spectrum of 2x4" in next(audit.table_faults(found, 4))


def test_the_papers_squares(checked):
    found = checked("certificates/davies-dukes/*")
    counts = {path.stem: kept.chains for path, [kept] in found.items()}
    assert counts == {"2x2": 10, "2x3": 33, "2x4": 4, "3x3": 78, "3x4": 4, "4x4": 4}
    assert list(audit.paper_faults(found)) == []
    found.popitem()
    assert "of the paper's 133" in next(audit.paper_faults(found))


def test_the_identities(checked, monkeypatch):
    monkeypatch.setattr(identities, "CLASSES", ["steiner"])
    found = checked("certificates/identities/steiner.*")
    [(file, rows)] = ((path, [each.row for each in kept]) for path, kept in found.items())
    assert list(identities.faults({file: rows})) == []
    assert "not the whole spectra" in next(identities.faults({file: rows[:-1]}))
    rows[6] = rows[6]._replace(feasible=[7, 13, 19, 25, 49])
    assert "not the published spectrum of latin:7" in next(identities.faults({file: rows}))


def test_the_cubes(checked, monkeypatch):
    monkeypatch.setattr(cubes, "problems", lambda: list(map(parse_problem, ["cube:5", "cube:6"])))
    found = checked("certificates/cubes/cube-[56].*")
    rows = {path: [kept.row] for path, [kept] in found.items()}
    assert list(cubes.faults(rows)) == []
    six = cubes.file_of(parse_problem("cube:6"))
    for change in {"feasible": rows[six][0].feasible[1:]}, {"unknown": [203]}:
        [fault] = cubes.faults(rows | {six: [rows[six][0]._replace(**change)]})
        assert "not the spectrum of cube:6" in fault


def test_a_census(checked):
    stored, found = CENSUSES[0], checked("certificates/census/order-5-distinct.*")
    assert list(audit.census_faults(found, stored)) == []
    stored.summary.write_text(stored.summary.read_text().replace("58", "59"))
    assert "does not agree" in next(audit.census_faults(found, stored))
    found[stored.certificates].pop()
    assert "is not about the tilings" in next(audit.census_faults(found, stored))


def test_the_encodings(checked):
    expected = audit.encodings(checked("certificates/table/2x3.*", "encodings/bitrade-d?.cnf"))
    assert len(expected) == 4 and list(audit.encoding_faults(expected, False)) == []
    Path("encodings/bitrade-d1.cnf").replace("encodings/bitrade-d2.cnf")
    Path("encodings/stray.cnf").touch()
    stray, lost, changed = sorted(
        audit.encoding_faults(expected, False), key=lambda f: ("stray" not in f, f)
    )
    assert "no stored refutation" in stray and "cannot be read" in lost and "not agree" in changed
    assert list(audit.encoding_faults(expected, True)) == []


def test_the_further_results(checked, monkeypatch):
    problem = parse_problem("latin:5+diagonals")
    monkeypatch.setattr(directions, "problems", lambda: [problem])
    file = directions.file_of(problem)
    [kept] = checked(file.as_posix())[file]
    assert list(directions.faults({file: [kept.row]})) == []
    for rows in [], [kept.row._replace(unknown=[3])], [kept.row._replace(name="latin:5")]:
        assert "not the whole spectrum" in next(directions.faults({file: rows}))


def test_it_runs_without_any_library():
    script = "from tools.audit import *; print(len(collect([Path(sys.argv[1])], keep)))"
    assert process(sys.executable, "-S", "-c", script, FIXTURES, cwd=ROOT).stdout == "15\n"

"""The wheel, in a fresh environment outside the checkout. Only the libraries are borrowed."""

import zipfile
from pathlib import Path

from support import install_the_wheel, process

from sudint_sat.verified import cache


def test_the_wheel(tmp_path):
    python = install_the_wheel(tmp_path)
    [wheel] = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert {name.split("/")[0] for name in names} == {
        "sudint_sat",
        wheel.name.split("-py3")[0] + ".dist-info",
    }
    assert "sudint_sat/py.typed" in names and any(name.endswith("/LICENSE") for name in names)

    inside = "sudint_sat/verified/formal/"
    sources = {path for pattern in cache.PATTERNS for path in cache.SOURCES.glob(pattern)}
    shipped = {cache.SOURCES / name.removeprefix(inside) for name in names if inside in name}
    assert shipped == sources

    home, sudint = tmp_path / "home", python.with_name("sudint")
    where = process(python, "-c", "import sudint_sat; print(sudint_sat.__file__)", cwd=home).stdout
    assert Path(where.strip()).is_relative_to(home)
    for line in [
        "query 4 4 250",
        "spectrum latin:2,3 --engine construct",
        "query 2x2,2x3 12",
        "query 5 5 600 --squares 3 --engine construct",
        "table --max-n 8 --out t",
        "check t",
        "report t",
    ]:
        result = process(sudint, *line.split(), cwd=home)
        assert (result.returncode, result.stderr) == (0, ""), line
    assert process(python, "-m", "sudint_sat", "--version", cwd=home).stdout.startswith(
        "sudint-sat"
    )

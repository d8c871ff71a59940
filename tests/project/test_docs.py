"""The manual's examples run, its links lead somewhere, and its results are the stored ones."""

import csv
import doctest
import os
import re
import sys
from itertools import combinations
from pathlib import Path

import pytest
from support import ROOT, process, program

from sudint_sat import checker
from sudint_sat.drawing import Figure, draw
from sudint_sat.evidence.certificate import load
from sudint_sat.model.problem import Problem, parse_problem
from sudint_sat.model.ranges import braces, members
from sudint_sat.solve.posing import named
from tools.stored import grid_file
from tools.symmetric_grids import problems

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
TEXTS = {page.name: page.read_text(encoding="utf-8") for page in PAGES}


def examples(language):
    """Each page's blocks in this language, joined, since one may use what an earlier one made."""
    fence = re.compile(f"^```{language}\n(.*?)^```", re.DOTALL | re.MULTILINE)
    joined = {name: "".join(fence.findall(text)) for name, text in TEXTS.items()}
    return [pytest.param(blocks, id=name) for name, blocks in joined.items() if blocks]


@pytest.mark.parametrize("blocks", examples("console"))
def test_the_console_examples(blocks, tmp_path):
    if "$ cadical" in blocks:
        program("cadical")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "PYTHONUTF8": "1"}
    for example in re.split(r"^\$ ", blocks, flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        result = process("bash", "-c", command, cwd=tmp_path, env=env, encoding="utf-8")
        assert result.stderr == ""
        matches = doctest.OutputChecker().check_output(expected, result.stdout, doctest.ELLIPSIS)
        assert matches, result.stdout


@pytest.mark.parametrize("blocks", examples("pycon"))
def test_the_python_examples(blocks, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(blocks, {}, "example", None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_make_targets_exist(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)(?:#([^)]*))?\)", TEXTS[page.name]):
        target = (page.parent / (file or page.name)).read_text("utf-8", "replace").lower()
        headings = re.findall("^#+ (.*)", target.replace("`", ""), re.MULTILINE)
        anchors = [heading.replace(" ", "-") for heading in headings]
        assert not anchor or anchor in anchors, (file, anchor)
    for name in re.findall(r"(?:`|^)make ([a-z-]+)", TEXTS[page.name], re.MULTILINE):
        assert f"\n{name}:" in (ROOT / "Makefile").read_text()


@pytest.mark.parametrize(("pattern", "most"), [("README.md", 800), ("docs/*.md", 10_000)])
def test_the_pages_for_users_stay_short(pattern, most):
    """Words are counted as by `wc -w`. The pages in docs/mathematics/ have no limit."""
    words = {page.name: len(TEXTS[page.name].split()) for page in ROOT.glob(pattern)}
    assert 0 < sum(words.values()) <= most, words


def test_the_results_pages_list_the_stored_spectra():
    stored, text = set(), TEXTS["results.md"] + TEXTS["partitions.md"]
    for path in (ROOT / "certificates" / "directions").iterdir():
        claim = next(checker.read_certificates(str(path)))["claim"]
        problem = Problem.from_claim(claim)
        assert claim["kind"] == "spectrum"
        if problem.board.dimension == 2:
            stored.add((problem.title, str(problem.top), braces(members(claim["feasible"]))))
    listed = set()
    for questions, top, feasible in re.findall(r"\| `(.*)` \| (\d+) \| (\{.*?\}) \|", text):
        boards = questions.replace("3x3+windoku", named("3x3+windoku").name).split("` `")
        names = map("+".join, combinations(boards, min(2, len(boards))))
        listed |= {(name, top, feasible) for name in names}
    assert listed == stored


def test_the_page_of_cubes_lists_the_stored_spectra():
    stored = set()
    for path in (ROOT / "certificates").glob("[cd]*/cube-*"):
        [certificate] = load(path)
        top = certificate.problem.top
        assert not certificate.unknown
        stored.add((certificate.problem.title, braces(top - t for t in certificate.feasible)))
    rows = re.findall(r"\| `(.*)` \| (\{.*?\}) \|", TEXTS["cubes.md"])
    assert {(name, feasible) for names, feasible in rows for name in names.split("` `")} == stored


def test_the_page_of_identities_lists_the_stored_spectra():
    listed = {}
    for name, orders, d in re.findall(
        r"\| (\w+) \| ([\d, ]+) \| (\{.*\}) \|", TEXTS["identities.md"]
    ):
        for n in map(int, orders.split(",")):
            written_out = d.replace("(n² − n)", str(n * n - n)).replace("n²", str(n * n))
            listed[f"latin:{n}+{name}"] = written_out
    stored = {}
    for path in (ROOT / "certificates" / "identities").iterdir():
        for claim in (each["claim"] for each in checker.read_certificates(str(path))):
            if (top := Problem.from_claim(claim).top) > 1:
                stored[claim["board"]] = braces(top - t for t in members(claim["feasible"]))
    assert listed == stored


def test_the_page_of_symmetric_grids_lists_the_stored_spectra():
    for name, problem in problems():
        claim = next(checker.read_certificates(str(ROOT / grid_file(name))))["claim"]
        assert (Problem.from_claim(claim), claim["kind"]) == (problem, "spectrum")
        feasible, top = members(claim["feasible"]), problem.top
        least = min((top - t for t in feasible if t < top), default="none")
        gaps = braces(top - t for t in members(claim["infeasible"]))
        row = f"| {name} | {top} | {braces(feasible)} | {least} | {gaps} |"
        assert row in TEXTS["symmetric-grids.md"]


@pytest.mark.parametrize(
    ("column", "name"), [(0, "order-5-distinct"), (1, "order-5"), (0, "order-6")]
)
def test_the_census_page_gives_the_stored_counts(column, name):
    with open(ROOT / "certificates" / "census" / f"{name}.csv") as file:
        counts = [int(row["tilings"]) for row in csv.DictReader(file)]
    section = TEXTS["census.md"].split(f"## Order {name[6]}")[1].split("## ")[0]
    rows = re.findall(r"^\| (?:in all|with|missing)[^|]*\| ([\d,| ]*) \|$", section, re.MULTILINE)
    total, *parts = (int(row.split("|")[column].replace(",", "")) for row in rows)
    assert (total, sum(parts), parts[0], parts[-1]) == (sum(counts), total, counts[0], counts[-1])


def test_the_pictures_are_what_the_tool_draws(sudint):
    for path in (ROOT / "docs" / "pictures").glob("*.svg"):
        if path.stem == "cube-trade":
            assert path.read_text() == sudint("query cube:4 56 --format svg").out
        else:
            assert path.read_text() == draw(Figure(parse_problem(f"cages:{path.stem}"), []), "svg")

"""LaTeX for a thesis: fragments that compile inside another document, and that read back."""

import re

import pytest
from support import ROOT, assert_one_line, process, program

from sudint_sat.reading import parse_spectra

PAPER = ROOT / "certificates" / "davies-dukes"
LAYOUT = "cages:AAAAABBBBBCCCCCDDDDDEEEEE"
FRAGMENTS = [
    "query 3 3 70",
    "query 3 3 76",
    "query 2x3+3x2 20",
    "query 5 5 300",
    "query cube:3 9",
    "spectrum 3 3 --squares 3",
    f"spectrum {LAYOUT}",
    "spectrum 2 2 --partners",
    "sample 2 2 --count 4000",
    "spectrum 3 4 --one-line",
    "spectrum latin:2,3 --one-line",
    "table --max-n 12",
    "table --max-n 36",
    "census 4",
    "sample 2 3",
]


def test_every_fragment_compiles_with_the_packages_that_it_names(sudint, tmp_path):
    by_packages = {}
    for number, line in enumerate(FRAGMENTS):
        fragment = sudint(f"{line} --fragment").out
        assert r"\begin{document}" not in fragment
        assert not re.search(r"(?m)^[^%\n]*agree in exactly", fragment)
        (tmp_path / f"{number}.tex").write_text(fragment, "utf-8")
        packages = "".join(re.findall("needs the packages: (.*)", fragment))
        by_packages.setdefault(packages, []).append(rf"\input{{{number}}}")
    assert set(by_packages) == {"", "array", "graphicx", "longtable"}
    for packages, inputs in by_packages.items():
        preamble = rf"\documentclass{{article}}\usepackage{{{packages}}}"
        text = "\n".join([preamble, r"\begin{document}", *inputs, r"\end{document}"])
        (tmp_path / "thesis.tex").write_text(text)
        options = "-halt-on-error", "-interaction=nonstopmode"
        compiled = process(program("pdflatex"), *options, "thesis.tex", errors="replace")
        assert compiled.returncode == 0 and r"Overfull \hbox" not in compiled.stdout, (
            compiled.stdout
        )


def test_a_fragment_reads_back(sudint, tmp_path):
    (tmp_path / "f.tex").write_text(sudint("query 2 3 20 --format latex --fragment").out)
    assert sudint("compare f.tex --json").json["t"] == 20
    assert sudint("compare f.tex --fragment").out.count(r"\textbf") == 2 * 16
    for line in f"spectrum {LAYOUT}", "table --max-n 9 --squares 3":
        fragment, csv = (sudint(f"{line} {form}").out for form in ("--fragment", "--format csv"))
        assert parse_spectra(fragment) == parse_spectra(csv) != []


def test_the_census_gives_its_summary(sudint):
    summary = sudint("census 4 --json").json["summary"]
    rows = re.findall(r"(?m)^(\d+) & (.*?) &", sudint("census 4 --fragment").out)
    plain = [(int(count), re.sub(r"\\raggedright |\\", "", gaps)) for count, gaps in rows]
    assert plain == [(each["tilings"], each["missing"].replace("-", "--")) for each in summary]


@pytest.mark.parametrize("board", ["2x3", "2x5", "cube:3"])
def test_the_one_line_form_reads_back_with_its_labels(board, sudint, tmp_path):
    listed = sudint(f"spectrum {board} --partners --one-line --out c.json").out
    assert sudint("show c.json --one-line").out == listed
    (tmp_path / "f.tex").write_text(listed)
    assert "every label holds" in sudint("compare f.tex").out
    (tmp_path / "f.tex").write_text(listed.replace("\n9: ", "\n8: "))
    assert sudint("compare f.tex").status == 1


@pytest.mark.parametrize("path", sorted(PAPER.iterdir()), ids=lambda path: path.stem)
def test_the_papers_lists_are_shown_as_lists(path, sudint, tmp_path):
    listed = sudint("show --partners --from-zero", path)
    assert "Davies" in listed.err and listed.status == 3  # they hold no refutation
    (tmp_path / "list").write_text(listed.out)
    assert "every label holds" in sudint("compare list").out
    if path.stem == "2x3":
        assert "\n17: 210345|345201|102534|534120|421053|053412\n" in listed.out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("query 2 2 8 --fragment --format svg", "--fragment is for LaTeX"),
        ("table --fragment --json", "--fragment is for LaTeX"),
        ("spectrum 2 2 --one-line --format text", "--one-line is for LaTeX"),
        ("show c.json --one-line --no-partners", "does not go with --no-partners"),
        ("show c.json --partners", "all have one square in common"),
    ],
)
def test_refusals(line, cause, sudint):
    sudint("spectrum latin:3,5 --out c.json")
    assert_one_line(sudint(line), 2, cause)

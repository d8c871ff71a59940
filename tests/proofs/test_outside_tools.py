"""Other people's programs: SAT solvers, drat-trim, and the verified proof checker cake_lpr."""

import lzma
import os
from collections import Counter
from random import Random

import pytest
from checker_cases import fixture
from mutating import damaged_proof
from random_drat import VARIABLES, random_refutation
from support import FIXTURES, LONG, ROOT, assert_one_line, not_on_windows, process, program

from sudint_sat import checker
from sudint_sat.evidence.formulas import Reference, dimacs
from sudint_sat.model.problem import parse_problem
from sudint_sat.proofs.drat import elaborate
from sudint_sat.proofs.outside import parse_output
from sudint_sat.search import CARDS

STRICTER_HERE = ("not a line of LRAT", "the clause number is not free")
"""cake_lpr reads -0 as 0, and lets a clause number be used again."""


def cadical(*arguments):
    return process(program("cadical"), *arguments)


@pytest.mark.parametrize("flags", [[], ["--no-binary"]])
@pytest.mark.parametrize("question", ["2 2 10", "5 5 620 --formula trade", "latin:3,4 8"])
def test_a_drat_proof_becomes_a_certificate(question, flags, sudint):
    sudint(f"encode {question} --out f.cnf")
    assert cadical(*flags, "f.cnf", "f.drat").returncode == 20
    words, _, option = question.partition(" --")
    result = sudint(f"import {words} f.drat --json --out c.json {option and '--' + option}")
    assert result.json["verdict"] == "infeasible"
    assert sudint("check c.json").status == 0


def test_a_proof_of_something_else_is_refused(sudint, tmp_path):
    sudint("encode 2 2 10 --out f.cnf")
    cadical("f.cnf", "f.drat")
    assert_one_line(sudint("import 2 2 9 f.drat --out c.json"), 1, "does not settle")
    assert not (tmp_path / "c.json").exists()


@pytest.mark.parametrize("card", ["", *CARDS])
def test_a_model_becomes_a_certificate(card, sudint, tmp_path):
    sudint(f"encode 2 3 27 --out f.cnf {card and '--card ' + card}")
    (tmp_path / "model").write_text(cadical("f.cnf").stdout)
    assert sudint("import 2 3 27 model --json").json["verdict"] == "feasible"
    assert_one_line(sudint("import 2 3 26 model"), 1, "agree in 27 cells")


def cake_lpr_accepts(formula, proof):
    sizes = {"CML_HEAP_SIZE": "500", "CML_STACK_SIZE": "500"}
    result = process(program("cake_lpr", in_ci=False), formula, proof, env=os.environ | sizes)
    return "s VERIFIED UNSAT" in result.stdout  # it exits with 0 either way


def test_cake_lpr_accepts_every_exported_proof(sudint, tmp_path):
    program("cake_lpr", in_ci=False)
    sudint("export --out out", ROOT / "certificates", ROOT / "sudint_sat/data", FIXTURES)
    formulas = sorted((tmp_path / "out").glob("*.cnf"))
    print(len(formulas), "proofs")
    assert len(formulas) > 30
    assert [f.name for f in formulas if not cake_lpr_accepts(f, f.with_suffix(".lrat"))] == []


def test_cake_lpr_accepts_trimmed_proofs_with_rats(tmp_path):
    rng = Random(0)
    for _ in range(1000 if LONG else 30):
        formula, steps = random_refutation(rng)
        formula = [list(set(clause)) for clause in formula]  # cake_lpr counts a repeat twice
        (tmp_path / "f.cnf").write_text(dimacs([], VARIABLES, formula))
        (tmp_path / "f.lrat").write_text(elaborate(formula, steps))
        assert cake_lpr_accepts(tmp_path / "f.cnf", tmp_path / "f.lrat"), (formula, steps)


def test_cake_lpr_agrees_on_damaged_proofs(tmp_path):
    rng, outcomes = Random(0), Counter()
    reference = Reference(parse_problem("latin:3"), "direct", 5)
    (tmp_path / "f.cnf").write_text(reference.dimacs())
    for _ in range(3000 if LONG else 100):
        proof = damaged_proof(fixture("direct")["refutations"][0]["evidence"], rng)
        (tmp_path / "f.lrat").write_text(proof)
        try:
            checker.check_lrat(reference.formula, proof)
        except checker.Rejected as error:
            ours, malformed = False, str(error).endswith(STRICTER_HERE)
        else:
            ours, malformed = True, False
        theirs = cake_lpr_accepts(tmp_path / "f.cnf", tmp_path / "f.lrat")
        outcomes[ours, theirs] += 1
        assert ours == theirs or malformed, proof
    print("(accepted here, accepted by cake_lpr):", dict(outcomes))
    assert outcomes[True, True] and outcomes[False, False]


@pytest.mark.parametrize(
    "command",
    [
        "picosat -R proof f.cnf",
        "cryptominisat5 f.cnf proof",
        "drat-trim f.cnf f.drat -L proof",
        "drat-trim f.cnf f.drat -C -L proof",
    ],
)
def test_the_proofs_of_other_programs(command, sudint, tmp_path):
    name, *options = command.split()
    sudint("encode 2 2 10 --out f.cnf")
    cadical("f.cnf", "f.drat")
    process(program(name, in_ci=False), *options)
    proof = (tmp_path / "proof").read_bytes()
    (tmp_path / "packed").write_bytes(lzma.compress(proof))
    assert sudint("import 2 2 10 packed --json").json["verdict"] == "infeasible"
    (tmp_path / "half").write_bytes(proof[: len(proof) // 2])
    assert "cut off" in sudint("import 2 2 10 half").err


def test_a_model_of_only_the_true_variables(sudint, tmp_path):
    sudint("encode 2 2 8 --out f.cnf")
    values = (line[1:] for line in cadical("f.cnf").stdout.splitlines() if line[0] == "v")
    (tmp_path / "model").write_text(" ".join(v for v in "".join(values).split() if v[0] != "-"))
    assert sudint("import 2 2 8 model --json").json["verdict"] == "feasible"


@pytest.mark.parametrize("options", ["", "-q", "--no-binary", "-q --no-binary", "-v"])
@pytest.mark.parametrize(("t", "verdict"), [(5, "infeasible"), (8, "feasible")])
@pytest.mark.parametrize(
    "file", ["-", pytest.param("/dev/stdout", marks=not_on_windows("no /dev"))]
)
def test_the_whole_output_of_cadical_with_its_proof(file, options, t, verdict, sudint, tmp_path):
    sudint(f"encode 2 2 {t} --out f.cnf")
    output = process(program("cadical"), *options.split(), "f.cnf", file, text=False).stdout
    (tmp_path / "output").write_bytes(output)
    assert sudint(f"import 2 2 {t} output --json").json["verdict"] == verdict


@pytest.mark.parametrize("proof", [b"1 -22 0\nd 1 -22 0\n0\n", b"a\x02\x2d\0d\x02\x2d\0a\0"])
def test_a_log_may_cut_a_proof_anywhere(proof):
    log = b"c \nc --- [ result ] ---\ns UNSATISFIABLE\nc exit 20\n"
    for cut in range(len(proof) + 1):
        assert parse_output(proof[:cut] + log + proof[cut:]) == parse_output(proof)

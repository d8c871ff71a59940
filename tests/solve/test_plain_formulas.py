"""`encode` says what it fixes, and with --plain it fixes nothing."""

from itertools import product

import brute
import pytest
from pysat.formula import CNF
from pysat.solvers import Cadical195
from support import assert_one_line, needs_ortools, process, program

from sudint_sat import check
from sudint_sat.model.problem import parse_problem
from sudint_sat.proofs.cadical import refute
from sudint_sat.search.models import cpsat
from sudint_sat.search.models.region import whole


def header(dimacs):
    return "\n".join(line for line in dimacs.splitlines() if line.startswith("c "))


def forced(dimacs, variables):
    """Those of the variables that have one value in every model."""
    with Cadical195(bootstrap_with=CNF(from_string=dimacs).clauses) as solver:
        assert solver.solve()
        return {v for v in variables if not (solver.solve([v]) and solver.solve([-v]))}


def test_idempotent_squares_can_be_asked_for(sudint, tmp_path):
    cells = range(0, 25, 6)
    on_diagonal = [[1 + 125 * q + 5 * cell + s] for q in (0, 1) for s, cell in enumerate(cells)]
    attained = set()
    for t in range(26):
        clauses = CNF(from_string=sudint(f"encode latin:5 {t} --plain").out).clauses
        with Cadical195(bootstrap_with=clauses + on_diagonal) as solver:
            if solver.solve():
                (tmp_path / "model").write_text(str(solver.get_model()))
                for square in sudint(f"import latin:5 {t} model --json").json["squares"]:
                    assert [row[i] for i, row in enumerate(square)] == [1, 2, 3, 4, 5]
                attained.add(t)
    assert len(attained) == 8 and {5, 25} <= attained


@pytest.mark.parametrize(
    ("question", "fixed", "cells"),
    [
        ("latin:4 8", "the first row and the first column", [0, 1, 2, 3, 4, 8, 12]),
        (
            "latin:4 8 --card totalizer",
            "the first row and the first column",
            [0, 1, 2, 3, 4, 8, 12],
        ),
        ("latin:4 8 --formula empty", "the first row and the first column", [0, 1, 2, 3, 4, 8, 12]),
        ("2x2 8", "in the first row\n", [0, 1, 2, 3]),
        ("latin:4,2x3 8", "in the first row\n", [0, 1, 2, 3]),
    ],
)
def test_the_header_says_what_is_fixed(question, fixed, cells, sudint):
    usual, plain = (sudint(f"encode {question} {option}").out for option in ("", "--plain"))
    of_square_1 = range(1, 65)
    settled = forced(usual, of_square_1)
    assert [c for c in range(16) if set(of_square_1[4 * c : 4 * c + 4]) <= settled] == cells
    assert fixed in header(usual) and "--plain" in header(usual)
    assert not forced(plain, of_square_1) and "nothing is fixed" in header(plain)


def test_a_plain_trade_may_lie_anywhere(sudint):
    line = "encode latin:5 21 --formula trade"
    usual, plain = sudint(line).out, sudint(line, "--plain").out
    of_the_squares_and_flags = range(1, 2 * 4**3 + 4**2 + 1)
    assert forced(usual, of_the_squares_and_flags) and "cell 0 differs" in header(usual)
    assert not forced(plain, of_the_squares_and_flags) and "board of order 4" in header(plain)


@pytest.mark.parametrize(
    ("formula", "values", "satisfiable"),
    [("direct", range(10), brute.spectrum("latin:3")), ("trade", range(2, 9), {2, 3, 5})],
)
def test_the_answers_are_the_same(formula, values, satisfiable, sudint):
    for t, option in product(values, ["", "--plain"]):
        cnf = CNF(from_string=sudint(f"encode latin:3 {t} --formula {formula} {option}").out)
        with Cadical195(bootstrap_with=cnf.clauses) as solver:
            assert solver.solve() == (t in satisfiable)


def test_a_grid_stays(sudint, tmp_path):
    (tmp_path / "g").write_text("231 312 123")
    usual, plain = (sudint(f"encode latin:3 3 --grid g {each}").out for each in ("", "--plain"))
    assert usual.partition("\n")[2] == plain.partition("\n")[2]
    assert "square 1 is the given grid" in header(plain)


def test_a_proof_of_a_plain_formula_is_imported(sudint):
    sudint("encode latin:3 1 --plain --out f.cnf")
    process(program("cadical"), "f.cnf", "proof")
    assert sudint("import latin:3 1 proof --plain --out c.json").status == 0
    assert check("c.json")[0].infeasible == [1]
    assert_one_line(sudint("import latin:3 3 proof --plain"), 1, "does not settle")


def test_an_lrat_proof_of_a_plain_formula_is_numbered_anew(sudint, tmp_path):
    clauses = CNF(from_string=sudint("encode latin:3 1 --plain").out).clauses
    (tmp_path / "proof").write_text(refute(clauses, 10**6).proof)
    assert sudint("import latin:3 1 proof --plain").out.startswith("infeasible")
    (tmp_path / "damaged").write_text("900 1 0 2 0\n901 x 0\n902 0 3 0\n")
    assert_one_line(sudint("import latin:3 1 damaged --plain"), 1, "not one of LRAT")
    assert_one_line(sudint("import latin:3 3 proof --plain"), 1, "does not settle")


@needs_ortools
@pytest.mark.parametrize("option", ["", "--plain"])
def test_a_plain_cp_sat_model_takes_a_constraint_on_the_first_row(option, sudint, tmp_path):
    from ortools.sat.python import cp_model

    usual, plain = (sudint(f"encode 2x2 8 --engine cpsat {each}").out for each in ("", "--plain"))
    assert "in order in the first row" in usual.splitlines()[0] and "cell0_" in plain
    assert "nothing is fixed" in plain.splitlines()[0] and "square1_cell0_" not in usual
    model, x = cpsat.encode(region := whole(parse_problem("2x2"), 8, first=[]))
    model.add(x[region.choices[0][0][3]] == 1)
    solver = cp_model.CpSolver()
    solver.solve(model)
    assert plain.count("variables {") == len(solver.response_proto.solution)
    (tmp_path / "response").write_text(str(solver.response_proto))
    assert sudint(f"import 2x2 8 response --json {option}").json["squares"][0][0][0] == 4
    (tmp_path / "longer").write_text(str([*solver.response_proto.solution, 1]))
    assert sudint(f"import 2x2 8 longer {option}").status == (0 if option else 2)

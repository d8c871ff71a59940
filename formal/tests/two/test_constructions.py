"""Coq's squares, evaluated: the checker accepts them, and they are the ones that Python builds."""

import json
import random
import re
from itertools import chain, product
from math import isqrt

import pytest
from support import process

from sudint_sat import checker, query
from sudint_sat.constructions.products import construction_2_3, interleave, transpose
from sudint_sat.evidence.chains import witness
from sudint_sat.model.theorems import theorem_1_1
from tools.coq_basis import coq_table

HEADER = """
From Coq Require Import List.
From Sudint Require Import Statement.
From Sudint.squares Require Import Squares Tables Doubling Construction_2_3.
From Sudint.two Require Import Enumeration.
Import ListNotations.
Set Printing Depth 1000000.
"""


@pytest.fixture
def evaluate(built, tmp_path):
    """The values of Coq terms that are numbers or nested lists of them."""

    def call(terms):
        source = tmp_path / "Evaluate.v"
        source.write_text(HEADER + "".join(f"Eval vm_compute in {term}.\n" for term in terms))
        result = process("coqc", "-q", "-Q", built.formal, "Sudint", source, cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        values = re.findall(r"=([^:]*):", result.stdout)
        assert len(values) == len(terms)
        return [json.loads(value.replace(";", ",")) for value in values]

    return call


@pytest.fixture
def accepted(evaluate):
    """For pairs of Coq squares: their agreement by Statement.v, and their symbols, once the
    checker has accepted them as a witness for that value."""

    def call(board, n, pairs):
        parts = "agreement {n} ({L}) ({M})", "to_table {n} ({L})", "to_table {n} ({M})"
        values = evaluate([part.format(n=n, L=L, M=M) for L, M in pairs for part in parts])
        found = []
        for t, *tables in zip(values[::3], values[1::3], values[2::3]):
            squares = [flat(table) for table in tables]
            claim = {"kind": "witness", "board": board, "squares": 2, "mode": "distinct"}
            claim |= {"grid": None, "feasible": [[t, t]], "infeasible": []}
            head = {"format": checker.FORMAT, "version": 1, "note": "", "claim": claim}
            evidence = {"chains": [witness("Coq", t, squares)], "refutations": []}
            checker.check_certificate(head | evidence)
            found.append((t, squares))
        return found

    return call


def flat(rows):
    return list(chain.from_iterable(rows))


def coq(square):
    return f"(of_table {coq_table(square)})"


def shuffled_square(n, generator):
    rows, columns, symbols = (generator.sample(range(n), n) for _ in range(3))
    return [symbols[(r + c) % n] for r in rows for c in columns]


def doubling(w, k, j, corners):
    m = w // 2
    return [f"doubled {m} {w - m} {cycles} {C}" for cycles, C in zip(("0 0", f"{k} {j}"), corners)]


@pytest.mark.parametrize("w", [4, 5, 10, 11])
def test_every_permitted_cycle_of_the_doubling(accepted, w):
    m, u = w // 2, w - w // 2
    cycles = list(product([0, *range(2, u + 1)], [0, *range(2, m + 1)]))
    pairs = [doubling(w, k, j, [f"(cyclic {m})"] * 2) for k, j in cycles]
    values = [t for t, _ in accepted(f"latin:{w}", w, pairs)]
    assert values == [w * w - k * w - j * u for k, j in cycles]


@pytest.mark.parametrize("w", [10, 11, 15, 22])
def test_the_doubling_is_the_one_that_a_query_uses(accepted, w):
    m, pairs, expected = w // 2, [], []
    for t in 0, 1, w * w // 3, w * w // 2, w * w - 2 * w - 1, w * w - 6, w * w - 4:
        answer = query(f"latin:{w}", t, engine="construct")
        L, M = ([[symbol - 1 for symbol in row] for row in each] for each in answer.squares)
        k = sum(L[r] != M[r] for r in range(m, w))
        j = sum(L[r][m:] != M[r][m:] for r in range(m))
        pairs.append(doubling(w, k, j, [coq(flat(row[:m] for row in S[:m])) for S in (L, M)]))
        expected.append((t, [flat(L), flat(M)]))
    assert accepted(f"latin:{w}", w, pairs) == expected


@pytest.mark.parametrize(("h", "w"), [(2, 2), (2, 5), (3, 4), (4, 3), (3, 7)])
def test_construction_2_3_and_its_transpose_are_pythons(accepted, h, w):
    generator = random.Random(h * 100 + w)
    outer, terms, squares = shuffled_square(h, generator), [], []
    for _ in range(2):
        blocks = [shuffled_square(w, generator) for _ in range(h * h)]
        block = f"fun i j => nth (i * {h} + j) [{'; '.join(map(coq, blocks))}] (cyclic 0)"
        terms.append(f"product {h} {w} {coq(outer)} ({block})")
        squares.append(interleave(construction_2_3(outer, blocks), 1, w))
    [(t, found)] = accepted(f"{h}x{w}", h * w, [terms])
    assert found == squares
    turned = [f"transpose ({term})" for term in terms]
    assert accepted(f"{w}x{h}", h * w, [turned]) == [(t, list(map(transpose, squares)))]


def test_a_product_of_doubled_blocks(accepted):
    blocks = doubling(11, 3, 2, ["(cyclic 5)"] * 2)
    pair = [f"product 3 11 (cyclic 3) (fun _ _ => {block})" for block in blocks]
    [(t, _)] = accepted("3x11", 33, [pair])
    assert t == 9 * (121 - 3 * 11 - 2 * 6)


def test_the_spectrum_is_the_one_that_the_table_is_compared_with(evaluate):
    orders = range(1, 13)
    spectra = evaluate([f"spectrum_list {n}" for n in orders])
    assert spectra == [sorted(theorem_1_1(n)) for n in orders]


def test_the_enumeration_lists_each_latin_square_once(evaluate):
    for count, tables in zip([1, 2, 12, 576], evaluate([f"all_squares {n}" for n in range(1, 5)])):
        squares = [flat(table) for table in tables]
        board = checker.Board(isqrt(len(squares[0])), 2)
        assert len({tuple(checker.read_square(each, board)) for each in squares}) == count
        assert len(squares) == count

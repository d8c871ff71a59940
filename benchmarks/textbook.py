"""The baseline: the two obvious models, with the first row fixed and no other idea.

    python textbook.py sat|cpsat H W T

It prints the solver's word, for which it has no proof.
"""

import sys
from itertools import combinations

from sudint_sat.model.board import Board


def by_sat(board: Board, t: int) -> bool:
    """One-hot cells, pairwise at-most-one, a sequential counter on the agreements, CaDiCaL."""
    from pysat.card import CardEnc, EncType
    from pysat.solvers import Solver

    n, size = board.n, board.size
    # Variables: for each cell of a, then of b, one for each symbol; then a flag for each cell.
    cells = [range(1 + c * n, 1 + (c + 1) * n) for c in range(2 * size)]
    a, b = cells[:size], cells[size:]
    first_flag = cells[-1].stop
    agree = list(range(first_flag, first_flag + size))
    with Solver("cadical195") as solver:
        for square in (a, b):
            in_units = ([square[c][s] for c in unit] for unit in board.units for s in range(n))
            for group in (*square, *in_units):
                solver.append_formula([list(group), *([-p, -q] for p, q in combinations(group, 2))])
        solver.append_formula([[a[c][c]] for c in range(n)])
        for flag, left, right in zip(agree, a, b):
            for p, q in zip(left, right):
                solver.append_formula([[-p, -q, flag], [-flag, -p, q], [-flag, p, -q]])
        solver.append_formula(CardEnc.equals(agree, t, encoding=EncType.seqcounter).clauses)
        return bool(solver.solve())


def by_cpsat(board: Board, t: int) -> bool:
    """An integer for each cell, all-different on each unit, default settings."""
    from ortools.sat.python import cp_model

    model, cells = cp_model.CpModel(), range(board.size)
    a, b = ([model.new_int_var(0, board.n - 1, f"{name}{c}") for c in cells] for name in "ab")
    for unit in board.units:
        model.add_all_different(a[c] for c in unit)
        model.add_all_different(b[c] for c in unit)
    for c in range(board.n):
        model.add(a[c] == c)
    agree = [model.new_bool_var(f"agree{c}") for c in cells]
    for flag, left, right in zip(agree, a, b):
        model.add(left == right).only_enforce_if(flag)
        model.add(left != right).only_enforce_if(~flag)
    model.add(sum(agree) == t)
    return bool(cp_model.CpSolver().solve(model) != cp_model.INFEASIBLE)


if __name__ == "__main__":
    h, w, t = map(int, sys.argv[2:])
    feasible = {"sat": by_sat, "cpsat": by_cpsat}[sys.argv[1]](Board.sudoku(h, w), t)
    print("feasible" if feasible else "infeasible")

"""A certificate as the nested lists of integers that formal/checker/program/Input.v reads.

Only syntax and limits are judged here, with the Python checker's readers. Whether the squares, the
proofs and the searches show the claim is left to the verified checker.
"""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from sudint_sat import checker
from sudint_sat.checker import (
    RULES,
    Board,
    Problem,
    Symmetry,
    array,
    fields,
    integers,
    need,
    within,
)
from sudint_sat.model.board import CAGE_LETTERS
from sudint_sat.verified.limits import (
    need_choices_within_limits,
    need_support_within_limits,
    need_window_within_limits,
    need_within_limits,
)

Tree = int | Sequence["Tree"]
DEMANDS = {"=": -1, "!": -2}  # any other demand is a symbol, and stands for itself


class TradeProof(NamedTuple):
    """A proof in textual LRAT, and the arguments of the trade formula that it refutes."""

    squares: int
    distinct: bool
    is_cube: bool
    d: int
    text: str


class Translator:
    """Writes the lines of input for one run of the verified checker.

    That checks a list of trade proofs once, and the certificates after it name them by position. A
    new list is sent only when a certificate has a proof that the last one lacks.
    """

    def __init__(self) -> None:
        self.sent: list[TradeProof] = []

    def lines(self, certificate: Any) -> list[str]:
        """Raises `Rejected` for bad syntax, or past a limit."""
        _, version, note, claim, chains, refutations = checker.read_parts(certificate)
        need(type(note) is str, "a note must be a string")
        with within("claim"):
            problem, claim_tree = _claim(claim)
        chain_trees, read = [], []
        for number, chain in enumerate(array(chains, "chains"), 1):
            with within(f"chain {number}"):
                chain_trees.append(_chain(problem, chain))
        for number, refutation in enumerate(array(refutations, "refutations"), 1):
            with within(f"refutation {number}"):
                read.append(_refutation(problem, refutation))
        least = checker.least_version(claim, refutations)
        need(version >= least, f"this needs format version {least}")
        lines = self._send([each for _, _, each in read if isinstance(each, TradeProof)])
        refutation_trees = [
            [values, rule, self.sent.index(each) if isinstance(each, TradeProof) else each]
            for values, rule, each in read
        ]
        return [*lines, _line([claim_tree, chain_trees, refutation_trees])]

    def _send(self, proofs: list[TradeProof]) -> list[str]:
        if set(proofs) <= set(self.sent):
            return []
        different, trees = list(dict.fromkeys(proofs)), []
        for squares, distinct, is_cube, d, text in different:
            with within(f"the trade proof for d = {d}"):
                trees.append([squares, int(distinct), int(is_cube), d, lrat_lines(text)])
        self.sent = different
        return [_line([trees])]


def _line(tree: Any) -> str:
    return json.dumps(tree, separators=(",", ":"), check_circular=False) + "\n"


def _naturals(value: Any, what: str, length: int | None = None) -> list[int]:
    return integers(array(value, what, length), f"a number in {what}", 0, checker.MAX_CELLS)


def _board(board: Board) -> Tree:
    cages = [list(map(CAGE_LETTERS.index, layout)) for layout in board.layouts]
    return [board.n, int(board.dimension == 3), board.boxes, cages, int(board.diagonals)]


def _claim(claim: Any) -> tuple[Problem, Tree]:
    kind, feasible, infeasible, name, squares, mode, grid, *given = checker.claim_fields(claim)
    problem = checker.read_problem(name, squares, mode, None, *given)
    first, other = problem.boards[:2]
    values = [checker.read_values(runs, first.size) for runs in (feasible, infeasible)]
    checker.check_kind(kind, values[0], values[1], first.size)
    grids = [] if grid is None else [_naturals(grid, "the grid")]
    boards = [_board(first), _board(other)]
    return problem._replace(grid=grid), [
        *boards,
        squares - 1,
        int(problem.distinct),
        grids,
        [identity.sides for identity in first.identities],
        _given(problem),
        feasible,
        infeasible,
    ]


def _given(problem: Problem) -> Tree:
    """The cells that have a demand, and then those demands."""
    demands = {cell: demand for cell, demand in enumerate(problem.given) if demand is not None}
    return [list(demands), [DEMANDS[d] if isinstance(d, str) else d for d in demands.values()]]


def _chain(problem: Problem, chain: Any) -> Tree:
    method, t, squares, steps = fields(chain, "method t squares steps")
    need(type(method) is str, "a method must be a string")
    integers([t], "t", 0, checker.MAX_CELLS)
    start = [_naturals(square, "a square") for square in array(squares, "squares")]
    step_trees = []
    for number, step in enumerate(array(steps, "steps"), 1):
        try:
            step_trees.append(_step(problem, step))
        except checker.Rejected as error:
            raise checker.Rejected(f"step {number}: {error}") from None
    return [t, start, step_trees]


def _step(problem: Problem, step: Any) -> Tree:
    t, gaps, *changes = array(step, "a step", len(problem.boards) + 2)
    # An empty list is translated as null is. The verified checker refuses any other list here.
    need(problem.grid is None or changes[0] != [], "with a grid, the first symbols must be null")
    integers([t], "t", 0, checker.MAX_CELLS)
    cells = len(_naturals(gaps, "the gaps"))
    return [t, gaps, [[] if new is None else _naturals(new, "symbols", cells) for new in changes]]


def _refutation(problem: Problem, refutation: Any) -> tuple[list[int], int, Tree | TradeProof]:
    by, runs, evidence = fields(refutation, "by values evidence")
    need(by in RULES, "unknown kind of refutation")
    board = problem.boards[0]
    values = sorted(checker.read_values(runs, board.size))
    farthest = board.size - min(values, default=board.size)
    need_within_limits(problem, by, farthest)
    return values, RULES.index(by), _evidence(problem, by, farthest, evidence)


def _evidence(problem: Problem, by: str, d: int, evidence: Any) -> Tree | TradeProof:
    if by in ("enumeration", "growth"):
        return [_naturals(images, "a symmetry") for images in array(evidence, "symmetries")]
    if by in ("shapes", "pigeonhole"):
        need(evidence is None, f"{by} takes no evidence")
        return []
    if by == "count":
        kinds = array(evidence, "the kinds of unit")
        weights = [w for kind in kinds for w in array(kind, "a kind", problem.boards[-1].n)]
        return integers(weights, "a weight", -checker.MAX_WEIGHT, checker.MAX_WEIGHT)
    if by in checker.CHOICES:
        return _with_choices(problem, by, d, evidence)
    if by == "trade":
        is_cube = problem.boards[0].dimension == 3
        return TradeProof(len(problem.boards), problem.distinct, is_cube, d, _proof(evidence))
    return lrat_lines(_proof(evidence))


def _with_choices(problem: Problem, by: str, d: int, evidence: Any) -> Tree:
    """Symmetries, one more choice for any rule but `window`, and a proof."""
    pairs, *more, proof = fields(evidence, f"{checker.CHOICES[by]} proof")
    symmetries = [
        Symmetry(*(_naturals(images, "a symmetry") for images in array(pair, "a symmetry", 2)))
        for pair in array(pairs, "symmetries")
    ]
    if by == "window":
        need_window_within_limits(problem, d, symmetries)
        return [symmetries, lrat_lines(_proof(proof))]
    [choice] = more
    if by == "support":
        need(type(choice) is bool, "whole must be true or false")
        need_support_within_limits(problem, by, d, symmetries, choice)
        choice = int(choice)
    elif by == "constrained":
        need_choices_within_limits(problem, by, symmetries)
        choice = _naturals(choice, "the order")
    else:
        need_choices_within_limits(problem, by, symmetries, len(array(choice, "squares")))
        choice = [_naturals(square, "a square") for square in choice]
    return [symmetries, choice, lrat_lines(_proof(proof))]


def _proof(value: Any) -> str:
    need(type(value) is str, "an LRAT proof must be a string")
    return str(value)


def lrat_lines(proof: str) -> list[Tree]:
    """The lines up to the first empty clause, with each RAT's hints in their groups.

    >>> lrat_lines("4 d 2 0\\n5 1 -3 0 1 -4 3 0\\n6 0 5 0\\nnot read")
    [[[2]], [5, [1, -3], [1], [[4, [3]]]], [6, [], [5], []]]
    """
    lines: list[Tree] = []
    for position, line in enumerate(proof.split("\n"), 1):
        need(checker.LRAT_LINE.fullmatch(line), f"proof line {position}: not a line of LRAT")
        words = line.split()
        if words[1:2] == ["d"]:
            lines.append([list(map(int, words[2:-1]))])
        elif words:
            number, *rest = map(int, words)
            zero = rest.index(0)
            lines.append([number, rest[:zero], *_grouped(rest[zero + 1 : -1])])
            if zero == 0:
                break
    return lines


def _grouped(hints: list[int]) -> tuple[Tree, Tree]:
    leading: list[int] = []
    groups: list[Tree] = []
    group = leading
    for hint in hints:
        if hint > 0:
            group.append(hint)
        else:
            group = []
            groups.append([-hint, group])
    return leading, groups

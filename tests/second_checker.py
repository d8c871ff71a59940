"""A second checker for certificates, plain and naive rather than fast.

A model wrote it from the format's page, docs/certificate-format.md, alone, without seeing the
first checker. It uses only the standard library. Where the page allows two readings, a comment
that begins with "Reading" says which one is taken.
"""

import json
import lzma
import math
import re
from functools import lru_cache
from itertools import accumulate, combinations, count, pairwise, permutations
from pathlib import Path
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

MAX_BYTES = 512 * 2**20
MAX_CELLS = 2048**2
MAX_FORMULA = 2_000_000
MAX_COUNTER = 1_000_000
MAX_TRADE_ORDER = 6
PATIENCE = 50_000  # the steps of one search: far below the page's limits on an enumeration
NUMBER = "[1-9][0-9]{0,6}"


class Invalid(ValueError):
    """A rule of the page is broken."""


class TooLarge(Exception):
    """No verdict: the enumeration would be too slow here."""


def need(condition, why):
    if not condition:
        raise Invalid(why)


# Files and JSON


def read(path) -> list:
    """Return the JSON values in a file; raise ValueError if the file itself is malformed."""
    data = Path(path).read_bytes()
    need(len(data) <= MAX_BYTES, "the file is too long")
    try:
        if data.startswith(b"\xfd7zXZ\x00"):
            stream = lzma.LZMADecompressor(lzma.FORMAT_XZ)
            data = stream.decompress(data, MAX_BYTES + 1)
            need(len(data) <= MAX_BYTES, "the text is too long")
            need(stream.eof and not stream.unused_data, "not exactly one xz stream")
        text = data.decode(json.detect_encoding(data))
        decoder = json.JSONDecoder(object_pairs_hook=without_repeats)
        values = []
        while text := text.lstrip(" \t\r\n"):
            value, end = decoder.raw_decode(text)
            values.append(value)
            text = text[end:]
    except (lzma.LZMAError, RecursionError) as error:
        raise Invalid(str(error)) from error
    need(values, "the file is empty")
    return values


def without_repeats(pairs):
    need(len(dict(pairs)) == len(pairs), "a key comes twice")
    return dict(pairs)


def fields(value, keys):
    need(type(value) is dict and set(value) == set(keys.split()), f"the keys must be: {keys}")
    return [value[key] for key in keys.split()]


def listed(value):
    need(type(value) is list, "not a list")
    return value


def string(value):
    need(type(value) is str, "not a string")
    return value


def integer(value, low, high):
    need(type(value) is int and low <= value <= high, f"not an integer in {low}..{high}")
    return value


def integers(value, low, high):
    return [integer(item, low, high) for item in listed(value)]


def value_set(runs, top):
    values, end = set(), -1
    for run in listed(runs):
        need(len(integers(run, 0, top)) == 2 and end < run[0] <= run[1], "a bad run")
        values.update(range(run[0], run[1] + 1))
        end = run[1]
    return values


# Boards and claims


class Board(NamedTuple):
    n: int
    dimension: int
    cells: int
    units: tuple


@lru_cache(maxsize=64)
def make_board(n, dimension=2, shapes=(), cages=""):
    cells = n**dimension
    need(cells <= MAX_CELLS, "too many cells")
    places = [(c // (n * n), c // n % n, c % n) for c in range(cells)]
    kinds = [[(z, r) for z, r, _ in places], [(z, c) for z, _, c in places]]
    if dimension == 3:
        kinds.append([(r, c) for _, r, c in places])
    for h, w in shapes:
        if h > 1 and w > 1:
            kinds.append([(z, r // h, c // w) for z, r, c in places])
    if cages:
        kinds.append(cages)
    units = []
    for labels in kinds:
        groups = {}
        for cell, label in enumerate(labels):
            groups.setdefault(label, []).append(cell)
        units += map(tuple, groups.values())  # in order of their first cell
    return Board(n, dimension, cells, tuple(units))


def parse_boards(name, k):
    """Return the board of each of the k squares."""
    if match := re.fullmatch(f"latin:({NUMBER}),({NUMBER})", name):
        n, m = map(int, match.groups())
        need(n < m and k == 2, "two orders need N < M and two squares")
        return make_board(n), make_board(m)
    if match := re.fullmatch(f"(latin|cube):({NUMBER})", name):
        return (make_board(int(match[2]), 3 if match[1] == "cube" else 2),) * k
    if match := re.fullmatch("cages:([A-Za-z]+)", name):
        letters = match[1]
        n = len(set(letters))
        need(all(letters.count(letter) == n for letter in letters), "bad cages")
        alphabet = ascii_uppercase + ascii_lowercase
        need("".join(dict.fromkeys(letters)) == alphabet[:n], "cage letters out of order")
        return (make_board(n, cages=letters),) * k
    words = name.removeprefix("cube:").split("+")
    need(len(words) <= 4, "too many shapes")
    need(len(set(words)) == len(words), "a shape comes twice")
    need(all(re.fullmatch(f"{NUMBER}x{NUMBER}", word) for word in words), "an unknown board")
    shapes = tuple(tuple(map(int, word.split("x"))) for word in words)
    orders = {h * w for h, w in shapes}
    need(len(orders) == 1, "shapes of different orders")
    return (make_board(orders.pop(), 3 if name.startswith("cube:") else 2, shapes),) * k


def check_square(square, board):
    need(len(integers(square, 0, board.n - 1)) == board.cells, "the wrong number of cells")
    for unit in board.units:
        need(len({square[c] for c in unit}) == board.n, "a unit repeats a symbol")


def position(boards, c):
    """Return the cell of each square that is compared with cell c of the first."""
    row, column = divmod(c, boards[0].n)
    return [row * board.n + column for board in boards]


class Claim(NamedTuple):
    boards: tuple
    distinct: bool
    grid: tuple | None


# Chains


def check_squares(claim, squares, t):
    top = claim.boards[0].cells
    for square, board in zip(squares, claim.boards, strict=True):
        check_square(square, board)
    need(claim.grid is None or tuple(squares[0]) == claim.grid, "the first is not the grid")
    agreeing = 0
    for c in range(top):
        symbols = {squares[k][e] for k, e in enumerate(position(claim.boards, c))}
        agreeing += len(symbols) == 1
        need(not claim.distinct or len(symbols) in (1, len(squares)), "only some squares agree")
    need(integer(t, 0, top) == agreeing, "the wrong t")


def attained(claim, chain):
    method, t, squares, steps = fields(chain, "method t squares steps")
    string(method)
    k, top = len(claim.boards), claim.boards[0].cells
    squares = [list(listed(square)) for square in listed(squares)]
    need(len(squares) == k, "the wrong number of squares")
    check_squares(claim, squares, t)
    values = {t}
    for step in listed(steps):
        need(claim.boards[0] == claim.boards[1], "a step on two orders")
        need(len(listed(step)) == k + 2, "a step of the wrong length")
        t, gaps, *changes = step
        cells = integers(list(accumulate(integers(gaps, 0, top))), 0, top - 1)
        need(len(set(cells)) == len(cells), "a cell changes twice")
        need(claim.grid is None or changes[0] is None, "a step changes the grid")
        # Reading: a step may give a cell the symbol that it has already.
        for square, symbols in zip(squares, changes, strict=True):
            if symbols is not None:
                need(len(listed(symbols)) == len(cells), "the wrong number of symbols")
                for cell, symbol in zip(cells, symbols, strict=True):
                    square[cell] = symbol
        check_squares(claim, squares, t)
        values.add(t)
    return values


# Reference formulas


class Formula:
    def __init__(self, boards):
        need(sum(b.cells * b.n**2 for b in boards) <= MAX_FORMULA, "the formula is too large")
        self.boards = boards
        self.numbers = count(1)
        self.clauses = []
        self.x = [[self.new(b.n) for _ in range(b.cells)] for b in boards]

    def new(self, how_many):
        return [next(self.numbers) for _ in range(how_many)]

    def add(self, *literals):
        self.clauses.append(frozenset(literals))

    def at_most_one(self, variables):
        for a, b in combinations(variables, 2):
            self.add(-a, -b)

    def must_differ(self, flag, cells, distinct):
        for s in range(self.boards[0].n):
            negated = [-self.x[k][c][s] for k, c in enumerate(cells)]
            for group in combinations(negated, 2) if distinct else [negated]:
                self.add(-flag, *group)

    def count(self, literals, cap):
        if len(literals) == 1:
            return literals
        a = self.count(literals[: len(literals) // 2], cap)
        b = self.count(literals[len(literals) // 2 :], cap)
        r = self.new(min(len(a) + len(b), cap))
        for i in range(len(a) + 1):
            for j in range(len(b) + 1):
                if 1 <= i + j <= len(r):
                    self.add(*(-v for v in a[:i][-1:] + b[:j][-1:]), r[i + j - 1])
                if i + j < len(r):
                    self.add(*a[i : i + 1], *b[j : j + 1], -r[i + j])
        return r

    def exactly(self, flags, d):
        r = self.count(flags, d + 1)
        if d > 0:
            self.add(*r[d - 1 : d])
        if len(r) > d:
            self.add(-r[d])

    def squares(self, grid):
        for x, board in zip(self.x, self.boards, strict=True):
            in_units = [[x[c][s] for c in unit] for unit in board.units for s in range(board.n)]
            for variables in x + in_units:
                self.add(*variables)
                self.at_most_one(variables)
        x, board = self.x[0], self.boards[0]
        for c, s in enumerate(range(board.n) if grid is None else grid):
            self.add(x[c][s])
        if grid is None and len(board.units) == 2 * board.n:
            for r in range(1, board.n):
                self.add(x[r * board.n][r])


@lru_cache(maxsize=16)
def empty_formula(board):
    f = Formula((board,))
    f.squares(None)
    return f.clauses


@lru_cache(maxsize=64)
def direct_formula(claim, t):
    first = claim.boards[0]
    need(first.cells * (first.cells - t) <= MAX_COUNTER, "the direct formula is too large")
    f = Formula(claim.boards)
    f.squares(claim.grid)
    differ = f.new(first.cells)
    for c, flag in enumerate(differ):
        cells = position(claim.boards, c)
        for k in range(1, len(cells)):
            for s in range(first.n):
                a, b = f.x[0][c][s], f.x[k][cells[k]][s]
                f.add(flag, -a, b)
                f.add(flag, a, -b)
        f.must_differ(flag, cells, claim.distinct)
    f.exactly(differ, first.cells - t)
    return f.clauses


@lru_cache(maxsize=64)
def trade_formula(d, k, distinct, dimension):
    least = (k if distinct else 2) ** (dimension - 1)
    m = d if d <= 5 else max(1, d // least)
    need(m <= MAX_TRADE_ORDER, "the trade formula is too large")
    board = make_board(m, dimension)
    f = Formula((board,) * k)
    differ = f.new(board.cells)
    for c, flag in enumerate(differ):
        for x in f.x:
            f.add(-flag, *x[c])
            for v in x[c]:
                f.add(flag, -v)
            f.at_most_one(x[c])
        f.must_differ(flag, [c] * k, distinct)
    for unit in board.units:
        for s in range(m):
            lists = [[x[c][s] for c in unit] for x in f.x]
            for variables in lists:
                f.at_most_one(variables)
            for mine, theirs in permutations(lists, 2):
                for v in mine:
                    f.add(-v, *theirs)
    f.add(differ[0])
    for power in range(dimension):
        slices = [[v for c, v in enumerate(differ) if c // m**power % m == i] for i in range(m)]
        for before, after in pairwise(slices):
            f.add(-after[0], before[0])
            for v in after:
                f.add(-v, *before)
    for c in range(board.cells):
        for s in range(1, m):
            f.add(-f.x[0][c][s], *(f.x[0][e][s - 1] for e in range(c)))
    f.exactly(differ, d)
    return f.clauses


# LRAT


# Reading: a lone 0 has a leading zero, so it is no number and only ends a list.
UNSIGNED = "[1-9][0-9]{0,17}"
DELETION = re.compile(f"{UNSIGNED} d ((?:{UNSIGNED} )*)0")
ADDITION = re.compile(f"({UNSIGNED}) ((?:-?{UNSIGNED} )*)0 ((?:-?{UNSIGNED} )*)0")


def numbers(text):
    return [int(word) for word in text.split()]


def reaches_conflict(clauses, false, hints):
    """Follow the leading positive hints, adding to the set of false literals."""
    for hint in hints:
        if hint < 0:
            break
        need(hint in clauses, "a hint names no clause")
        left = clauses[hint] - false
        if not left:
            return True
        need(len(left) == 1, "a hint is not unit")
        false.add(-min(left))
    return False


def check_addition(clauses, literals, hints):
    false = set(literals)
    if reaches_conflict(clauses, false, hints):
        return
    need(literals, "the empty clause has no conflict")
    pivot = literals[0]
    for i, clause in clauses.items():
        if -pivot in clause:
            others = clause - {-pivot}
            if not any(-literal in false for literal in others):
                need(-i in hints, "a RAT candidate has no hints")
                group = hints[len(hints) - hints[::-1].index(-i) :]  # after the last -i
                need(reaches_conflict(clauses, false | others, group), "not a RAT")


def check_proof(formula, proof):
    clauses = dict(enumerate(formula, 1))
    for line in string(proof).split("\n"):
        # Reading: any number of spaces may stand between words, before them and after them.
        words = " ".join(word for word in line.split(" ") if word)
        if not words:
            continue
        if match := DELETION.fullmatch(words):
            for i in numbers(match[1]):
                clauses.pop(i, None)
            continue
        match = ADDITION.fullmatch(words)
        need(match, "a malformed line")
        name, literals, hints = int(match[1]), numbers(match[2]), numbers(match[3])
        need(name not in clauses, "a clause number is in use")
        check_addition(clauses, literals, hints)
        if not literals:
            return
        clauses[name] = frozenset(literals)
    raise Invalid("the proof has no empty clause")


# Enumeration


def tick(clock):
    if next(clock) > PATIENCE:
        raise TooLarge


def normal_squares(board):
    """Return the valid squares whose first row is 0..n-1."""
    earlier = [
        {e for unit in board.units if c in unit for e in unit if e < c} for c in range(board.cells)
    ]
    clock = count()

    def extend(square):
        tick(clock)
        if len(square) == board.cells:
            yield square
            return
        for s in set(range(board.n)) - {square[e] for e in earlier[len(square)]}:
            yield from extend((*square, s))

    return list(extend(tuple(range(board.n))))


def has_disjoint(parts, how_many, clock):
    """Are there so many parts, of which no two have the same symbol in the same place?"""
    if how_many == 1:
        return bool(parts)
    for i, part in enumerate(parts):
        rest = []
        for other in parts[i + 1 :]:
            tick(clock)
            if all(a != b for a, b in zip(part, other, strict=True)):
                rest.append(other)
        if has_disjoint(rest, how_many - 1, clock):
            return True
    return False


@lru_cache(maxsize=64)
def spectrum(claim):
    """Return every feasible value. Relabelling is the only symmetry used."""
    board = claim.boards[0]
    normal = normal_squares(board)
    firsts = normal if claim.grid is None else [claim.grid]
    if len(firsts) * len(normal) * math.factorial(board.n) > PATIENCE:
        raise TooLarge
    squares = [[p[s] for s in square] for square in normal for p in permutations(range(board.n))]
    values = {board.cells} if squares else set()
    clock = count()
    for first in firsts:
        by_difference = {}
        for square in squares:
            cells = tuple(c for c in range(board.cells) if square[c] != first[c])
            by_difference.setdefault(cells, []).append([square[c] for c in cells])
        for cells, parts in by_difference.items():
            t = board.cells - len(cells)
            if t not in values and has_disjoint(parts, len(claim.boards) - 1, clock):
                values.add(t)
    return values


def check_enumeration(claim, values, symmetries):
    board = claim.boards[0]
    k = len(claim.boards)
    need(k == 2 or (k == 3 and claim.distinct), "no enumeration for this K and mode")
    need(board.n <= 7 and board.cells <= 64, "the board is too large to enumerate")
    units = {frozenset(unit) for unit in board.units}
    need(claim.grid is None or symmetries == [], "symmetries with a grid")
    for image in listed(symmetries):
        need(len(integers(image, 0, board.cells - 1)) == board.cells, "a symmetry's length")
        need({frozenset(image[c] for c in unit) for unit in units} == units, "not a symmetry")
    need(not values & spectrum(claim), "a feasible value is excluded")


# Certificates


def excluded(claim, refutation):
    by, runs, evidence = fields(refutation, "by values evidence")
    board = claim.boards[0]
    # Reading: "any" values include none at all.
    values = value_set(runs, board.cells)
    if by in ("direct", "trade"):
        need(len(values) == 1, "one value is needed")
    if by in ("trade", "enumeration"):
        need(board == claim.boards[1], "not on two orders")
    if by == "direct":
        check_proof(direct_formula(claim, min(values)), evidence)
    elif by == "trade":
        d = board.cells - min(values)
        need(d > 0, "a trade has a cell")
        check_proof(trade_formula(d, len(claim.boards), claim.distinct, board.dimension), evidence)
    elif by == "empty":
        check_proof(empty_formula(board), evidence)
    else:
        need(by == "enumeration", "an unknown refutation")
        check_enumeration(claim, values, evidence)
    return values


def check(certificate):
    """Raise Invalid, with a reason, unless the certificate is accepted."""
    form, version, note, stated, chains, refutations = fields(
        certificate, "format version note claim chains refutations"
    )
    need(form == "sudint-certificate", "another format")
    integer(version, 1, 1)
    string(note)
    kind, name, k, mode, grid, feasible, infeasible = fields(
        stated, "kind board squares mode grid feasible infeasible"
    )
    boards = parse_boards(string(name), integer(k, 2, 16))
    need(sum(board.cells for board in boards) <= 3 * MAX_CELLS, "too many cells in all")
    need(mode in ("distinct", "common"), "an unknown mode")
    if grid is not None:
        check_square(grid, boards[0])
    claim = Claim(boards, mode == "distinct", None if grid is None else tuple(grid))
    top = boards[0].cells
    yes, no = value_set(feasible, top), value_set(infeasible, top)
    kinds = {
        "witness": (len(yes), len(no)) == (1, 0),
        "refutation": (len(yes), len(no)) == (0, 1),
        "spectrum": len(yes | no) == top + 1,
        "partial": len(yes | no) >= 1,
    }
    need(kinds.get(string(kind)), "the values do not fit the kind")
    shown = {t for chain in listed(chains) for t in attained(claim, chain)}
    need(shown == yes, "the chains attain other values")
    shown = {t for refutation in listed(refutations) for t in excluded(claim, refutation)}
    need(shown == no, "the refutations exclude other values")


def accepts(certificate: object) -> bool:
    """Give the verdict on one parsed JSON value, or raise TooLarge."""
    try:
        check(certificate)
    except Invalid:
        return False
    return True

"""The certificate checker of sudint-sat: the only code in the package that a reader has to trust.

    python3 -I checker.py PATH...

It needs Python 3.11 and its standard library alone, so it runs when copied anywhere. It knows the
definitions and nothing of how the evidence was found: it rebuilds board and formula from the claim.
In docs/mathematics/, certificate-format.md says what it reads, and soundness.md why that is sound.

Exit status: 0 all verified, 1 a certificate is wrong, 2 something could not be read, 70 a bug.
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036
    print("the checker needs Python 3.11 or later", file=sys.stderr)
    sys.exit(2)

import errno
import json
import lzma
import os
import re
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache, reduce
from itertools import accumulate, combinations, count, islice, pairwise, permutations, product
from math import factorial, isqrt
from operator import eq, getitem, itemgetter, lshift, or_
from string import ascii_lowercase, ascii_uppercase
from typing import Any, NamedTuple, cast

FORMAT, VERSION = "sudint-certificate", 4
BY_LRAT = "direct", "trade", "empty", "support", "window", "constrained", "list"
RULES = *BY_LRAT, "enumeration", "growth", "shapes", "count", "pigeonhole"
CHOICES = {  # the keys that the evidence of these rules has beside its proof
    "support": "symmetries whole",
    "window": "symmetries",
    "constrained": "symmetries order",
    "list": "symmetries squares",
}

MIB = 2**20
MAX_BYTES = 512 * MIB  # of a file, before and after decompression
MAX_XZ_MEMORY = 256 * MIB
MAX_CELLS = 2048**2  # of a board; all squares of a claim together may have three times as many
MAX_SQUARES = 16
MAX_PARTS = 12  # of the name of a board
MAX_PRODUCTS = 8  # in an identity
MAX_INSTANCES = 2**20  # of an identity: symbols**letters
MAX_FORMULA = 2_000_000  # squares * cells * symbols**2; also the clauses for identities
MAX_COUNTER = 1_000_000  # cells * differing cells, in a formula
MAX_MAPPED = 400_000  # cells * symmetries, in a support formula
MAX_KEYS = 1_000_000  # cells * symbols * symmetries, in a formula with constraints
MAX_IMAGES = 20_000_000  # implications * symmetries
MAX_IN_LIST = 4096  # squares, in the evidence of the rule `list`
MAX_TRADE_SIDE = 6  # the order of a trade formula's board
MAX_ENUMERATED_ORDER = 7
MAX_ENUMERATED_CELLS = 64
MAX_LISTED = 200_000  # squares in an enumeration, up to relabelling
MAX_COMPARED = 2**32  # pairs of squares in an enumeration
MAX_MOVES = 2**16  # cells * symbols, where trades are grown
MAX_GROWN = 64  # cells of a grown trade
MAX_STEPS = 10**8  # of a growth
MAX_SHAPE_CELLS = 21
MAX_SHAPE_ORDER = 16
MAX_PLACING_ORDER = 9  # of a board on which the symbols of a trade are placed outside its shape
MAX_WEIGHT = 9  # of a unit in a count, in absolute value


class Rejected(Exception):
    """The certificate does not prove its claim."""


def need(condition: object, failure: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise Rejected(failure)


@contextmanager
def within(place: str) -> Iterator[None]:
    """Name the place in any rejection that passes through."""
    try:
        yield
    except Rejected as error:
        raise Rejected(f"{place}: {error}") from None


def fields(value: Any, names: str) -> list[Any]:
    """The values of a JSON object that has exactly these keys."""
    need(type(value) is dict and set(value) == set(names.split()), f"expected the keys: {names}")
    return [value[name] for name in names.split()]


def array(value: Any, what: str, length: int | None = None) -> list[Any]:
    need(type(value) is list, f"{what} must be a list")
    need(length in (None, len(value)), f"{what} must have {length} entries")
    return cast(list[Any], value)


def integers(values: list[Any], what: str, low: int, high: int) -> list[int]:
    need(set(map(type, values)) <= {int}, f"{what} is not an integer")
    if values:
        need(low <= min(values) and max(values) <= high, f"{what} is outside {low}..{high}")
    return values


def mask_of(members: Iterable[int]) -> int:
    """A set of different numbers as a *mask*: the integer that has bit i set for each member i.

    Then `|` is union, `&` is intersection, `~` is complement, and `bit_count` is size.
    """
    return sum(1 << i for i in members)


def singletons(mask: int) -> list[int]:
    """A mask for each member of the set, lowest first."""
    members = []
    while mask:
        members.append(mask & -mask)  # the lowest bit
        mask -= members[-1]
    return members


def nonempty(listing: Iterator[object]) -> bool:
    return next(listing, None) is not None


# Files -------------------------------------------------------------------------------------------

XZ_MAGIC = b"\xfd7zXZ\0"
NOT_WHITE_SPACE = re.compile(r"[^ \t\r\n]")


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    need(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def read_bytes(path: str) -> bytes:
    """The content of a file, or of the one xz stream that it is."""
    with open(path, "rb") as file:
        need(os.fstat(file.fileno()).st_size <= MAX_BYTES, "the file is past the size limit")
        blocks = iter(lambda: file.read(MIB), b"")
        data = b"".join(islice(blocks, MAX_BYTES // MIB + 1))  # a pipe has no size, and may not end
    xz = lzma.LZMADecompressor(memlimit=MAX_XZ_MEMORY) if data.startswith(XZ_MAGIC) else None
    try:
        data = xz.decompress(data, MAX_BYTES + 1) if xz else data
    except lzma.LZMAError as error:
        raise Rejected(f"the xz stream is damaged, or past the limit: {error}") from None
    need(len(data) <= MAX_BYTES, "the content is past the size limit")
    if xz:
        need(xz.eof and not xz.unused_data, "not exactly one whole xz stream")
    return data


def read_certificates(path: str) -> Iterator[Any]:
    """The JSON values in a file. They are not checked yet."""
    data, decoder = read_bytes(path), json.JSONDecoder(object_pairs_hook=unique_keys)
    try:
        text, position = data.decode(json.detect_encoding(data)), 0
        while found := NOT_WHITE_SPACE.search(text, position):
            certificate, position = decoder.raw_decode(text, found.start())
            yield certificate
    except ValueError as error:
        raise Rejected(f"not JSON: {error}") from None
    except RecursionError:
        raise Rejected("the JSON is nested too deeply") from None
    need(position > 0, "the file is empty")


def find_files(path: str) -> list[str]:
    """The file itself, or the .json and .json.xz files at any depth below a folder."""
    if not os.path.isdir(path):
        return [path]

    def fail(error: OSError) -> None:
        raise error

    walk = os.walk(path, onerror=fail)
    found = [os.path.join(folder, name) for folder, _, names in walk for name in names]
    found = sorted(name for name in found if name.endswith((".json", ".json.xz")))
    if not found:
        raise FileNotFoundError(errno.ENOENT, "no certificates in this folder", path)
    return found


# The claim ---------------------------------------------------------------------------------------


Term = int | tuple["Term", "Term"]  # a letter, by its number, or a product


class Identity(NamedTuple):
    """Its sides are equal, whatever symbols the letters stand for. a*b is in row a and column b."""

    sides: list[Term]
    letters: int
    products: int


@dataclass(frozen=True)
class Board:
    """Cells are numbered row by row. A unit has n of them. A square board is one layer."""

    n: int
    dimension: int  # 2 for a square, 3 for a cube
    boxes: Sequence[Sequence[int]] = ()  # the rows and columns (h, w) of each kind of box
    layouts: Sequence[str] = ()  # each has the letter of the cage of each cell of a layer
    diagonals: bool = False
    identities: Sequence[Identity] = ()

    def cut(self, entries: list[Any]) -> Iterator[list[Any]]:
        """Given an entry for each cell: the entries of each unit."""
        n, size = self.n, self.size
        for axis in range(self.dimension):  # rows, columns and any pillars
            stride = n**axis  # from a cell of such a line to the next
            for block in range(0, size, n * stride):  # these lines fill a row, a layer or the cube
                for first in range(block, block + stride):
                    yield entries[first : block + n * stride : stride]
        for h, w in self.boxes:
            for band in range(0, size, n * h):
                rows = [entries[start : start + n] for start in range(band, band + n * h, n)]
                for stack in (slice(left, left + w) for left in range(0, n, w)):
                    box: list[Any] = []
                    for row in rows:
                        box += row[stack]
                    yield box
        layers = range(0, size, n * n)  # the first cell of each
        for layout, layer in product(self.layouts, layers):
            for cage in dict.fromkeys(layout):
                yield [entries[layer + c] for c, letter in enumerate(layout) if letter == cage]
        if self.diagonals:
            for layer in layers:
                yield [entries[layer + r * n + r] for r in range(n)]
                yield [entries[layer + r * n + (n - 1 - r)] for r in range(n)]

    @cached_property
    def size(self) -> int:
        return int(self.n**self.dimension)

    @cached_property
    def units(self) -> list[list[int]]:
        return list(self.cut(list(range(self.size))))

    @cached_property
    def offsets(self) -> list[list[int]]:
        """For each cell: the *offset* of every unit through it.

        Unit number u of `units` has the offset u * n, and the pair (unit, s) the number u * n + s.
        """
        offsets: list[list[int]] = [[] for _ in range(self.size)]
        for offset, unit in zip(count(0, self.n), self.cut(offsets)):
            for of_cell in unit:
                of_cell.append(offset)
        return offsets


SIDE = "[1-9][0-9]{0,6}"
BOX = f"{SIDE}x{SIDE}"
EQUATIONS = {
    "commutative": ["x*y=y*x"],
    "idempotent": ["x*x=x"],
    "unipotent": ["x*x=y*y"],
    "semisymmetric": ["x*(y*x)=y"],
    "steiner": ["x*x=x", "x*y=y*x", "x*(y*x)=y"],
}
IDENTITY = "|".join(EQUATIONS) + "|[a-z*()]{1,40}=[a-z*()]{1,40}"


def read_board(name: str) -> Board:
    """The first part of the name is a board by itself, and each later part asks for more."""
    further = f"{BOX}|cages:[A-Za-z]+"
    first = f"latin:{SIDE}|cube:{SIDE}|cube:{BOX}|{further}"
    pattern = rf"({first})(\+({further}|diagonals|{IDENTITY}))*"
    need(name.count("+") < MAX_PARTS, f"the board is past the limit of {MAX_PARTS} parts")
    need(re.fullmatch(pattern, name), "unknown board")
    parts = re.sub("^(latin|cube):", "", name).split("+")
    need(len(set(parts)) == len(parts), "a part of the board is repeated")
    boxes = [tuple(map(int, part.split("x"))) for part in parts if re.fullmatch(BOX, part)]
    layouts = [part.removeprefix("cages:") for part in parts if part.startswith("cages:")]
    orders = {int(part) for part in parts if part.isdigit()}
    orders |= {h * w for h, w in boxes} | set(map(order_of_layout, layouts))
    need(len(orders) == 1, "the parts of the board have different orders")
    n, dimension = orders.pop(), 3 if name.startswith("cube:") else 2
    need(n**dimension <= MAX_CELLS, f"the board is past the limit of {MAX_CELLS} cells")
    boxes = [box for box in boxes if min(box) > 1]  # the others are rows or columns
    stated = [part for part in parts if re.fullmatch(IDENTITY, part)]
    identities = [read_identity(each, n) for each in equations(stated)]
    need(dimension == 2 or not identities, "a cube takes no identity")
    return Board(n, dimension, boxes, layouts, "diagonals" in parts, identities)


def equations(parts: Iterable[str]) -> list[str]:
    """These identities, with each name written out."""
    return [each for part in parts for each in EQUATIONS.get(part, [part])]


def read_identity(equation: str, n: int) -> Identity:
    """Letters are numbered as they first appear. A whole side stands without its brackets."""
    letters, products = list(dict.fromkeys(re.findall("[a-z]", equation))), equation.count("*")
    need(1 <= products <= MAX_PRODUCTS, f"an identity has 1 to {MAX_PRODUCTS} products")
    need(n ** len(letters) <= MAX_INSTANCES, "an identity is past the limit on instances")
    sides = [f"({side})" if "*" in side else side for side in equation.split("=")]
    return Identity([read_term(side, letters) for side in sides], len(letters), products)


def read_term(text: str, letters: list[str]) -> Term:
    """A letter, or (term*term)."""
    if text in letters:
        return letters.index(text)
    inner = text[1:-1]
    depths = accumulate((sign == "(") - (sign == ")") for sign in inner)
    stars = [i for i, depth in enumerate(depths) if inner[i] == "*" and depth == 0]
    need(text == f"({inner})" and len(stars) == 1, "not a term")
    return read_term(inner[: stars[0]], letters), read_term(inner[stars[0] + 1 :], letters)


def order_of_layout(layout: str) -> int:
    n = isqrt(len(layout))
    letters = "".join(dict.fromkeys(layout))  # in order of first appearance
    need(len(letters) == n and all(layout.count(c) == n for c in letters), "not n cages of n cells")
    need((ascii_uppercase + ascii_lowercase).startswith(letters), "cages are not lettered in order")
    return n


def read_boards(name: Any, K: int) -> list[Board]:
    """The board of each of the K squares."""
    need(type(name) is str, "the board must be a string")
    simple = f"latin:{SIDE}|{BOX}"
    if re.fullmatch(f"latin:{SIDE},{SIDE}", name):
        name = name.replace(",", ",latin:")
    if match := re.fullmatch(f"({simple}),({simple})", name):
        small, large = map(read_board, match.groups())
        need(small.n < large.n and K == 2, "a pair of boards needs N < M and two squares")
        return [small, large]
    return [read_board(name)] * K


def read_square(value: Any, board: Board) -> list[int]:
    """Units have n cells and there are n symbols: if none repeats, each unit has each once."""
    square = integers(array(value, "a square", board.size), "a symbol", 0, board.n - 1)
    need(all(len(set(unit)) == board.n for unit in board.cut(square)), "a unit repeats a symbol")
    return square


class Problem(NamedTuple):
    boards: list[Board]  # one for each square; t runs from 0 to the size of the first
    distinct: bool  # where the squares do not all agree, they differ pairwise
    grid: list[int] | None  # the first square, if it is given
    given: Sequence[int | str | None] = ()  # for each cell: a symbol, "=", "!" or nothing

    @property
    def one_order(self) -> bool:
        return self.boards[0].n == self.boards[1].n

    def corner(self, entries: Sequence[Any], board: Board) -> Sequence[Any]:
        """The entries for those cells of the board that the first square has too."""
        n = self.boards[0].n
        if board.n == n:
            return entries
        return [entries[r * board.n + c] for r in range(n) for c in range(n)]


def read_problem(name: Any, K: Any, mode: Any, grid: Any, given: Any = None) -> Problem:
    integers([K], "the number of squares", 2, MAX_SQUARES)
    need(mode in ("distinct", "common"), "unknown mode")
    boards = read_boards(name, K)
    need(K * boards[-1].size <= 3 * MAX_CELLS, "the squares are past the limit on cells")
    first_square = None if grid is None else read_square(grid, boards[0])
    given = [] if given is None else array(given, "given", boards[0].size)
    integers([s for s in given if s not in (None, "=", "!")], "a given symbol", 0, boards[0].n - 1)
    return Problem(boards, mode == "distinct", first_square, given)


def claim_fields(claim: Any) -> list[Any]:
    """The kind, the two sets of values, and then the arguments of `read_problem`."""
    optional = "given" if type(claim) is dict and "given" in claim else ""
    return fields(claim, f"kind feasible infeasible board squares mode grid {optional}".strip())


def read_values(runs: Any, top: int) -> set[int]:
    """A set given as increasing runs [first, last]."""
    values, low = set[int](), 0
    for run in array(runs, "a set of values"):
        first, last = integers(array(run, "a run", 2), "a value of t", low, top)
        need(first <= last, "a run is empty")
        values.update(range(first, last + 1))
        low = last + 1
    return values


def check_kind(kind: Any, feasible: set[int], infeasible: set[int], top: int) -> None:
    is_a = {
        "witness": (len(feasible), len(infeasible)) == (1, 0),
        "refutation": (len(feasible), len(infeasible)) == (0, 1),
        "spectrum": len(feasible | infeasible) == top + 1,
        "partial": bool(feasible | infeasible),
    }
    need(kind in list(is_a), "unknown kind")  # a list, as `kind` may be any JSON value
    need(is_a[kind], f"the values listed do not make a {kind} claim: missing or too many")


def agreement(squares: Sequence[Sequence[int]], distinct: bool) -> int:
    """The number of positions at which all the lists agree."""
    if len(squares) == 2:
        return sum(map(eq, *squares))
    variety = list(map(len, map(set, zip(*squares))))  # the number of symbols at each position
    if distinct:
        need(set(variety) <= {1, len(squares)}, "in some cell, some squares agree but not all")
    return variety.count(1)


# Chains ------------------------------------------------------------------------------------------


def check_chain(problem: Problem, chain: Any) -> set[int]:
    """The values that a chain attains: its starting squares, then the squares after each trade."""
    _, claimed, start, steps = fields(chain, "method t squares steps")
    start = array(start, "squares", len(problem.boards))
    squares = [read_square(square, board) for square, board in zip(start, problem.boards)]
    if steps:  # they change the squares, and the certificate is to stay as it is
        squares = list(map(list, squares))
    need(problem.grid in (None, squares[0]), "the first square is not the given grid")
    t = agreement(list(map(problem.corner, squares, problem.boards)), problem.distinct)
    need(type(claimed) is int and claimed == t, f"the squares agree in {t} cells, not as stated")
    check_constraints(problem, squares)
    attained = {t}
    for number, step in enumerate(array(steps, "steps"), 1):
        try:
            t = check_step(problem, squares, t, step)
            check_constraints(problem, squares)
        except Rejected as error:
            raise Rejected(f"step {number}: {error}") from None
        attained.add(t)
    return attained


def check_constraints(problem: Problem, squares: list[list[int]]) -> None:
    """Valid squares obey the identities, and are as the given cells ask."""
    n = problem.boards[0].n
    for identity, square in product(problem.boards[0].identities, squares):
        for symbols in product(range(n), repeat=identity.letters):
            left, right = (evaluate(side, symbols, square, n) for side in identity.sides)
            need(left == right, "a square breaks an identity")
    if problem.given:
        for demand, *held in zip(problem.given, *map(problem.corner, squares, problem.boards)):
            meets = (None, "=", held[0]) if len(set(held)) == 1 else (None, "!")
            need(demand in meets, "a cell is not as given")


def evaluate(term: Term, symbols: Sequence[int], square: list[int], n: int) -> int:
    """The value of a term, where its letters stand for these symbols."""
    if isinstance(term, int):
        return symbols[term]
    return square[evaluate(term[0], symbols, square, n) * n + evaluate(term[1], symbols, square, n)]


def pairs_of(offsets: Iterable[list[int]], symbols: Iterable[int]) -> set[int]:
    """The pairs (unit, symbol) that some cells hold. A trade puts back all that it takes out."""
    return {offset + symbol for of_cell, symbol in zip(offsets, symbols) for offset in of_cell}


def check_step(problem: Problem, squares: list[list[int]], t: int, step: Any) -> int:
    """Apply a trade to valid squares that agree in t cells, and return their new agreement."""
    need(problem.one_order, "squares of different orders take no steps")
    board = problem.boards[0]
    claimed, gaps, *changes = array(step, "a step", len(squares) + 2)
    need(problem.grid is None or changes[0] is None, "the given grid must not change")
    cells = list(accumulate(integers(array(gaps, "cells"), "a gap", 0, board.size)))
    need(len(set(cells)) == len(cells), "a cell is listed twice")
    need(sum(gaps) < board.size, "a cell is off the board")
    # at_cells lists the entries at the step's cells. itemgetter is quick, but needs two or more.
    at_cells = itemgetter(*cells) if len(cells) > 1 else lambda entries: [entries[c] for c in cells]
    offsets = at_cells(board.offsets)
    before = [at_cells(square) for square in squares]
    after = [old if new is None else new for old, new in zip(before, changes)]
    for square, old, new in zip(squares, before, changes):
        if new is not None:
            integers(array(new, "symbols", len(cells)), "a symbol", 0, board.n - 1)
            need(pairs_of(offsets, old) == pairs_of(offsets, new), "not a trade")
            for cell, symbol in zip(cells, new):
                square[cell] = symbol
    t += agreement(after, problem.distinct) - agreement(before, problem.distinct)
    need(type(claimed) is int and claimed == t, f"the squares agree in {t} cells, not as stated")
    return t


# Reference formulas ------------------------------------------------------------------------------


class Formula:
    """Variables and clauses, numbered from 1 in the order in which they are made.

    x[k][c][s] says that square k has symbol s in cell c; differ[c], that not all agree in cell c.
    """

    def __init__(self, boards: Sequence[Board], symbols: int | None = None) -> None:
        """Make the variables x: for all the symbols, or only for the first so many."""
        weight = sum(board.size * board.n * (symbols or board.n) for board in boards)
        need(weight <= MAX_FORMULA, "the formula is past the limit")
        self.variables = 0
        self.clauses: list[list[int]] = []
        self.x = [[self.new(symbols or board.n) for _ in range(board.size)] for board in boards]
        self.differ: list[int] = []

    def new(self, how_many: int) -> list[int]:
        first = self.variables + 1
        self.variables += how_many
        return list(range(first, first + how_many))

    def at_most_one(self, literals: Sequence[int]) -> None:
        self.clauses += [[-a, -b] for a, b in combinations(literals, 2)]

    def any_iff(self, flag: int, literals: Sequence[int]) -> None:
        """One or more of the literals are true if the flag is, and otherwise none."""
        self.clauses += [[-flag, *literals], *([flag, -v] for v in literals)]

    def one_iff(self, flag: int, literals: Sequence[int]) -> None:
        self.any_iff(flag, literals)
        self.at_most_one(literals)

    def several_iff(self, flag: int, literals: list[int], least: int, most: int) -> list[int]:
        """Least to most are true if the flag is, and otherwise none. Return their counter."""
        self.any_iff(flag, literals)
        more_than = self.totalizer([[v] for v in literals], most + 1)
        self.clauses.append([-flag, *more_than[least - 1 : least]])
        self.clauses += [[-v] for v in more_than[most:]]
        return more_than[:most]

    def must_differ(self, flag: int, cell: Sequence[list[int]], distinct: bool) -> None:
        """If the flag is set, no two squares (or, unless distinct, not all) share a symbol here."""
        for same in zip(*cell):
            groups = combinations(same, 2 if distinct else len(same))
            self.clauses += [[-flag, *(-v for v in group)] for group in groups]

    def totalizer(self, counters: list[list[int]], cap: int) -> list[int]:
        """Add up counters, as far as the cap. Entry i of a *counter* says "more than i".

        So a single literal is a counter, of 0 or 1.
        """
        if len(counters) == 1:
            return counters[0]
        half = len(counters) // 2
        left, right = self.totalizer(counters[:half], cap), self.totalizer(counters[half:], cap)
        total = self.new(min(len(left) + len(right), cap))
        a, b = at_least(left), at_least(right)
        for i, j in product(range(len(left) + 1), range(len(right) + 1)):
            if 0 < i + j <= len(total):  # at least i and at least j make at least i + j
                self.clauses.append([-v for v in a[i] + b[j]] + [total[i + j - 1]])
            if i + j < len(total):  # at most i and at most j make at most i + j
                self.clauses.append(a[i + 1] + b[j + 1] + [-total[i + j]])
        return total

    def differ_in_exactly(self, d: int) -> None:
        self.sum_is([[v] for v in self.differ], d)

    def sum_is(self, counters: list[list[int]], d: int) -> None:
        more_than = self.totalizer(counters, d + 1)
        if d > len(more_than):  # the counters cannot reach d
            self.clauses.append([])
        elif d > 0:
            self.clauses.append([more_than[d - 1]])
        if d < len(more_than):
            self.clauses.append([-more_than[d]])

    def at_least_lexically(self, first: list[int], second: list[int]) -> None:
        """Where the two lists first differ in value, the first has the true literal."""
        compared, unless_decided = set[tuple[int, int]](), list[int]()
        for a, b in zip(first, second):
            if a != b and (b, a) not in compared:  # or else, after a tie, they are equal
                compared.add((a, b))
                [tied] = self.new(1)  # the lists are equal up to here
                self.clauses += [unless_decided + c for c in ([a, -b], [a, tied], [-b, tied])]
                unless_decided = [-tied]


def at_least(totalizer: list[int]) -> list[list[int]]:
    """Entry i lists the variable for "at least i are true". There is none for 0 or past the end."""
    return [[], *([v] for v in totalizer), []]


def squares_formula(boards: Sequence[Board], grid: list[int] | None) -> Formula:
    """There is a square on each board, and the first one is the grid or else in normal form.

    An empty grid fixes nothing.
    Relabelling the first square's symbols, in all squares at once, sorts its first row. If no
    board has units but rows and columns, moving its rows, in all at once, sorts its first column.
    """
    f = Formula(boards)
    for x, board in zip(f.x, boards):
        places = [[x[c][s] for c in unit] for unit in board.units for s in range(board.n)]
        for literals in x + places:
            f.clauses.append(literals)
            f.at_most_one(literals)
    n, x = boards[0].n, f.x[0]
    if grid is not None:
        f.clauses += [[x[cell][symbol]] for cell, symbol in enumerate(grid)]
    else:
        f.clauses += [[x[column][column]] for column in range(n)]
        if all(len(board.units) == 2 * board.n for board in boards):  # rows and columns alone
            f.clauses += [[x[row * n][row]] for row in range(1, n)]
    return f


def empty_formula(problem: Problem) -> Formula:
    """The first board has a square."""
    return squares_formula(problem.boards[:1], None)


def comparing_formula(problem: Problem, d: int) -> Formula:
    """There are such squares, with a flag for each cell. The flags may then be counted up to d."""
    size = problem.boards[0].size
    need(size * d <= MAX_COUNTER, "the formula's counter is past the limit")
    f = squares_formula(problem.boards, problem.grid)
    f.differ = f.new(size)
    for flag, *cell in zip(f.differ, *map(problem.corner, f.x, problem.boards)):
        for other in cell[1:]:  # unless the flag is set, each square has the first one's symbol
            for a, b in zip(cell[0], other):
                f.clauses += [[flag, -a, b], [flag, a, -b]]
        f.must_differ(flag, cell, problem.distinct)
    return f


def direct_formula(problem: Problem, t: int) -> Formula:
    """The squares agree in exactly t cells."""
    d = problem.boards[0].size - t
    f = comparing_formula(problem, d)
    f.differ_in_exactly(d)
    return f


def window_side(K: int, distinct: bool, dimension: int, d: int) -> int:
    """A trade on d cells uses at most so many rows, columns, layers and symbols."""
    symbols_in_a_cell = K if distinct else 2  # at least so many, over all the squares
    least: int = symbols_in_a_cell ** (dimension - 1)  # cells for each of them that it uses
    return d // least


def trade_side(K: int, distinct: bool, dimension: int, d: int) -> int:
    """The order of the trade formula's board. Up to d = 5 it is larger than it need be."""
    return d if d <= 5 else max(1, window_side(K, distinct, dimension, d))


def trade_formula(K: int, distinct: bool, dimension: int, d: int) -> Formula:
    """There is a latin trade of K squares on exactly d ≥ 1 cells: for two, a bitrade."""
    m = trade_side(K, distinct, dimension, d)
    need(m <= MAX_TRADE_SIDE, "the trade formula is past the limit")
    board = Board(m, dimension)
    f, cells = Formula([board] * K), range(board.size)
    f.differ = f.new(board.size)
    for flag, *cell in zip(f.differ, *f.x):  # each square fills exactly the differing cells
        for symbols in cell:
            f.one_iff(flag, symbols)
        f.must_differ(flag, cell, distinct)
    for unit, s in product(board.units, range(m)):  # a line holds the same symbols in every square
        places = [[x[c][s] for c in unit] for x in f.x]
        for here in places:
            f.at_most_one(here)
        f.clauses += [[-v, *there] for here, there in permutations(places, 2) for v in here]
    # Lines and symbols can be renumbered so that cell 0 differs. Along each axis, the differing
    # cells in line with it come first, and unused positions last. Symbols first appear in order.
    f.clauses.append([f.differ[0]])
    for axis in range(dimension):
        at_position = [[f.differ[c] for c in cells if c // m**axis % m == i] for i in range(m)]
        for earlier, later in pairwise(at_position):
            f.clauses.append([-later[0], earlier[0]])
            f.clauses += [[-v, *earlier] for v in later]
    for c, s in product(cells, range(1, m)):
        f.clauses.append([-f.x[0][c][s], *(f.x[0][e][s - 1] for e in range(c))])
    f.differ_in_exactly(d)
    return f


def trade_arguments(problem: Problem, t: int) -> tuple[int, bool, int, int]:
    """The arguments of the trade formula whose refutation excludes t."""
    board = problem.boards[0]
    need(problem.one_order, "squares of different orders do not differ by a trade")
    need(t < board.size, "equal squares do not differ by a trade")
    return len(problem.boards), problem.distinct, board.dimension, board.size - t


# The support formula -----------------------------------------------------------------------------


class Symmetry(NamedTuple):
    """It keeps the units and any grid, so takes squares to others that agree in as many cells."""

    cells: list[int]  # the image of each
    symbols: list[int]  # the new name of each


def read_cell_maps(board: Board, value: Any) -> list[list[int]]:
    """Maps of the cells that keep the set of units. As the units cover the board, they permute."""
    units = {frozenset(unit) for unit in board.units}
    for to in array(value, "symmetries"):
        integers(array(to, "a symmetry", board.size), "a cell", 0, board.size - 1)
        need({frozenset(to[c] for c in unit) for unit in units} == units, "not a symmetry")
    return list(value)


def read_symmetries(problem: Problem, value: Any) -> list[Symmetry]:
    """Pairs of a map of the cells and a map of the symbols, which together keep the question."""
    board, grid = problem.boards[0], problem.grid or []
    symmetries = [Symmetry(*array(pair, "a symmetry", 2)) for pair in array(value, "symmetries")]
    read_cell_maps(board, [symmetry.cells for symmetry in symmetries])
    for to, names in symmetries:
        integers(array(names, "a map of the symbols", board.n), "a symbol", 0, board.n - 1)
        need(len(set(names)) == board.n, "two symbols get one name")
        need(all(grid[to[c]] == names[s] for c, s in enumerate(grid)), "the grid is not kept")
    return symmetries


def neighbour_exchanges(board: Board) -> Iterator[Symmetry]:
    """The maps that exchange two symbols s and s + 1, and move no cell."""
    cells = list(range(board.size))
    for s in range(board.n - 1):
        yield Symmetry(cells, [*range(s), s + 1, s, *range(s + 2, board.n)])


def most_traded(problem: Problem, d: int, symmetries: list[Symmetry]) -> int:
    """A number m such that the greatest squares at distance d trade only the first m symbols."""
    board = problem.boards[0]
    if all(exchange in symmetries for exchange in neighbour_exchanges(board)):
        return min(board.n, trade_side(len(problem.boards), problem.distinct, board.dimension, d))
    return board.n


class SupportFormula(Formula):
    """The squares differ in exactly d = top - t ≥ 1 cells, and no symmetry makes them greater.

    x[k][c][s]      the squares differ in cell c, and square k has symbol s there
    support[c][s]   so it is for some k
    traded[u][s]    so it is for some k, and some cell c of the unit u
    differing[u]    a counter of the cells of u in which the squares differ
    agreed[c][s]    every square has s in c; left out unless the formula is to be `whole`
    """

    def __init__(self, problem: Problem, t: int, symmetries: list[Symmetry], whole: bool) -> None:
        K, distinct, _, d = trade_arguments(problem, t)
        self.board = board = problem.boards[0]
        m = most_traded(problem, d, symmetries)
        super().__init__(problem.boards, m)
        self.m, self.K = m, K
        self.fewest = K if distinct else 2  # of the symbols in a cell that differs
        self.differ = self.new(board.size)
        self.support = [self.new(m) for _ in range(board.size)]
        self.agreed = [self.new(board.n) for _ in range(board.size)] if whole else []
        self.traded: dict[frozenset[int], list[int]] = {}
        self.differing: dict[frozenset[int], list[int]] = {}
        for cell in range(board.size):
            self.add_cell(cell, distinct)
        for unit in board.units:
            self.add_unit(unit)
        for cell, held in enumerate(problem.grid or []):
            self.clauses += [[-v] for s, v in enumerate(self.x[0][cell]) if s != held]
        lines = board.size // board.n  # so many rows come first, and then so many columns
        for kind in board.units[:lines], board.units[lines : 2 * lines]:
            self.sum_is([self.differing[frozenset(unit)] for unit in kind], d)
        own_key = self.key(Symmetry(list(range(board.size)), list(range(board.n))))
        for symmetry in symmetries:
            self.at_least_lexically(own_key, self.key(symmetry))

    def add_cell(self, c: int, distinct: bool) -> None:
        self.several_iff(self.differ[c], self.support[c], self.fewest, self.K)
        for x in self.x:
            self.one_iff(self.differ[c], x[c])
        for flag, *in_each_square in zip(self.support[c], *(x[c] for x in self.x)):
            self.any_iff(flag, in_each_square)
            if distinct:
                self.at_most_one(in_each_square)
        if self.agreed:
            self.one_iff(-self.differ[c], self.agreed[c])

    def add_unit(self, unit: list[int]) -> None:
        [is_met] = self.new(1)
        traded, m = self.new(self.board.n), self.m
        for s, flag in enumerate(traded):
            if s < m:
                self.several_iff(flag, [self.support[c][s] for c in unit], self.fewest, self.K)
                self.clauses += [[-flag, *(x[c][s] for c in unit)] for x in self.x]
            else:
                self.clauses.append([-flag])
            if self.agreed:
                self.one_iff(-flag, [self.agreed[c][s] for c in unit])
        differing = self.several_iff(is_met, [self.differ[c] for c in unit], self.fewest, m)
        for a, b in zip(differing, self.totalizer([[v] for v in traded[:m]], m)):
            self.clauses += [[-a, b], [a, -b]]  # as many symbols are traded as cells differ
        self.traded[frozenset(unit)], self.differing[frozenset(unit)] = traded, differing

    def key(self, symmetry: Symmetry) -> list[int]:
        """The literals by which squares are compared, as they are after this symmetry."""
        to, names = symmetry
        lines = self.board.size // self.board.n
        rows = [frozenset(to[c] for c in row) for row in self.board.units[:lines]]
        return [
            *(v for row in rows for v in self.differing[row]),
            *(self.differ[c] for c in to),
            *(self.traded[row][s] for row in rows for s in names),
        ]


def support_formula(problem: Problem, t: int, symmetries: Any, whole: Any) -> SupportFormula:
    """The formula for this evidence, if that is valid and within the limits."""
    K, _, _, d = trade_arguments(problem, t)
    size, n = problem.boards[0].size, problem.boards[0].n
    need(type(whole) is bool, "whole must be true or false")
    need(K * size * n * (n if whole else 1) <= MAX_FORMULA, "the board is past the limit")
    need(size * d <= MAX_COUNTER, "the formula's counter is past the limit")
    need(size * len(array(symmetries, "symmetries")) <= MAX_MAPPED, "too many symmetries")
    return SupportFormula(problem, t, read_symmetries(problem, symmetries), whole)


def window_formula(problem: Problem, t: int, symmetries: Any) -> Formula:
    """There is a latin trade on top - t cells, on a latin board that would hold any such trade."""
    K, distinct, dimension, d = trade_arguments(problem, t)
    window = Board(window_side(K, distinct, dimension, d), dimension)
    if window.size >= d:
        on_window = Problem([window] * K, distinct, None)
        return support_formula(on_window, window.size - d, symmetries, False)
    need(symmetries == [], "a window with too few cells takes no symmetries")
    no_room = Formula([])
    no_room.clauses.append([])
    return no_room


# Identities and given cells ----------------------------------------------------------------------

# These *constraints* only remove squares, so all rules but the two of this section ignore them.
# An *entry* is a cell c with a symbol s, as the number c * n + s.

Entries = tuple[int, ...]


def evaluations(term: Term, symbols: Sequence[int], n: int) -> list[tuple[Entries, int]]:
    """Each way to evaluate a term: the entries that a square must have for it, and the value."""
    if isinstance(term, int):
        return [((), symbols[term])]
    ways = product(evaluations(term[0], symbols, n), evaluations(term[1], symbols, n), range(n))
    return [((*left, *right, (a * n + b) * n + s), s) for (left, a), (right, b), s in ways]


def implication_count(board: Board) -> int:
    """A value for each letter, and for each product but one, gives an implication."""
    return sum(int(board.n ** (each.letters + each.products - 1)) for each in board.identities)


def implications(problem: Problem) -> list[Entries]:
    """The identities, as lists of entries: a square that has all but the last has the last too."""
    n, identities = problem.boards[0].n, problem.boards[0].identities
    number = implication_count(problem.boards[0])
    need(len(problem.boards) * number <= MAX_FORMULA, "the identities are past the limit")
    found = []
    for identity in identities:
        for symbols in product(range(n), repeat=identity.letters):
            ways = product(*(evaluations(side, symbols, n) for side in identity.sides))
            found += [left + right for (left, a), (right, b) in ways if a == b]
    return found


def entry_images(symmetry: Symmetry) -> list[int]:
    return [c * len(symmetry.symbols) + s for c, s in product(symmetry.cells, symmetry.symbols)]


def keeping_constraints(problem: Problem, implied: list[Entries], value: Any) -> list[Symmetry]:
    """Symmetries that keep the given cells and these implications, as well as units and grid."""
    board, number = problem.boards[0], len(array(value, "symmetries"))
    need(number * board.size * board.n <= MAX_KEYS, "too many symmetries")
    need(number * len(implied) <= MAX_IMAGES, "too many symmetries for these identities")
    need(problem.one_order or not value, "squares of different orders take no symmetries")
    symmetries, known = read_symmetries(problem, value) if value else [], set(implied)
    for symmetry in symmetries:
        for demand, to in zip(problem.given, symmetry.cells):
            renamed = symmetry.symbols[demand] if type(demand) is int else demand
            need(problem.given[to] == renamed, "the given cells are not kept")
        image = entry_images(symmetry).__getitem__
        need(all(tuple(map(image, each)) in known for each in known), "an identity is not kept")
    return symmetries


def add_implications(f: Formula, implied: list[Entries]) -> None:
    for x in f.x:
        has = [v for of_cell in x for v in of_cell]  # by entry
        f.clauses += [[*(-has[entry] for entry in each[:-1]), has[each[-1]]] for each in implied]


def add_order(f: Formula, cells: list[int], symmetries: list[Symmetry]) -> None:
    """No symmetry makes the squares greater: by any flags of these cells, then by the first."""

    def key(cells: list[int], symbols: Sequence[int]) -> list[int]:
        flags = [f.differ[c] for c in cells] if f.differ else []
        return flags + [f.x[0][c][s] for c in cells for s in symbols]

    for to, names in symmetries:
        f.at_least_lexically(key(cells, range(len(names))), key([to[c] for c in cells], names))


def constrained_formula(problem: Problem, values: set[int], symmetries: Any, order: Any) -> Formula:
    """The squares meet the constraints, and agree in t cells for some t of the values."""
    size = problem.boards[0].size
    need(values, "this kind of refutation excludes at least one value")
    integers(array(order, "the order", size), "a cell", 0, size - 1)
    need(len(set(order)) == size, "the order has a cell twice")
    most = size - min(values)
    f = comparing_formula(problem._replace(grid=problem.grid or []), most)
    kept = keeping_constraints(problem, implied := implications(problem), symmetries)
    add_implications(f, implied)
    for demand, flag, x in zip(problem.given, f.differ, f.x[0]):
        if type(demand) is int:
            f.clauses.append([x[demand]])
        if demand is not None:
            f.clauses.append([flag if demand == "!" else -flag])
    reached = at_least(f.totalizer([[f.differ[c]] for c in order], most + 1))
    for d, (this, following) in enumerate(pairwise(reached)):
        if size - d not in values:  # if at least d cells differ, then more do
            f.clauses.append([-v for v in this] + following)
    add_order(f, order, kept)
    return f


def read_list(board: Board, value: Any) -> list[Entries]:
    """The entries of each square. It does no harm if one is not valid."""
    need(len(array(value, "squares")) <= MAX_IN_LIST, "the list is past the limit")
    for square in value:
        integers(array(square, "a square", board.size), "a symbol", 0, board.n - 1)
    return [tuple(c * board.n + s for c, s in enumerate(square)) for square in value]


def list_formula(problem: Problem, symmetries: Any, squares: Any) -> Formula:
    """Some square that is not listed obeys the identities, and has each symbol that all must."""
    need(problem.one_order, "squares of different orders are not listed")
    board = problem.boards[0]
    listed, f = read_list(board, squares), squares_formula([board], [])
    kept = keeping_constraints(problem, implied := implications(problem), symmetries)
    add_implications(f, implied)
    for cell, demand in enumerate(problem.given):
        symbol = problem.grid[cell] if problem.grid and demand == "=" else demand
        if type(symbol) is int:
            f.clauses.append([f.x[0][cell][symbol]])
    f.clauses += [[-x[s] for x, s in zip(f.x[0], square)] for square in squares]
    for image in map(entry_images, kept):
        images = {tuple(sorted(image[entry] for entry in square)) for square in listed}
        need(images == set(listed), "the list is not kept")
    add_order(f, list(range(board.size)), kept)
    return f


def disjoint_among(masks: list[int], k: int) -> Iterator[list[int]]:
    """Each way to take k masks in their order, with no overlap. So the empty one may repeat."""
    if k == 0:
        yield []
        return
    for i, mask in enumerate(masks):
        for rest in disjoint_among([other for other in masks[i:] if not other & mask], k - 1):
            yield [mask, *rest]


def agreeing_in_list(problem: Problem, values: set[int], squares: Any) -> Iterator[list[int]]:
    """K squares from the list that are as the claim asks: some for each of the values attained.

    Each is the mask of its entries. The first is the grid, if there is one.
    """
    board, K = problem.boards[0], len(problem.boards)
    need(problem.distinct or K == 2 or not squares, "squares are not listed in mode common")
    masks = list(map(mask_of, read_list(board, squares)))
    firsts = map(mask_of, read_list(board, [problem.grid])) if problem.grid else masks
    demands = [
        (mask_of(range(c * board.n, (c + 1) * board.n)), demand != "!")
        for c, demand in enumerate(problem.given)
        if demand in ("=", "!")
    ]
    for first in firsts:
        groups: dict[int, list[int]] = {}  # where partners differ, by where they agree
        for partner in masks:
            if (first & partner).bit_count() in values:
                groups.setdefault(first & partner, []).append(partner & ~first)
        for agreed, apart in groups.items():
            if all(bool(agreed & cell) == must_agree for cell, must_agree in demands):
                for others in islice(disjoint_among(apart, K - 1), 1):
                    yield [first, *(agreed | other for other in others)]


# LRAT --------------------------------------------------------------------------------------------


NUMBER = "[1-9][0-9]{0,17}"
DELETION = f" +d(?: +{NUMBER})* +0"
LITERALS = HINTS = f"(?: +-?{NUMBER})* +0"
LRAT_LINE = re.compile(f" *(?:{NUMBER}(?:{DELETION}|{LITERALS}{HINTS}) *)?")


class Occurrences:
    """An index of the clauses by their literals. It is filled only when a RAT asks.

    Each clause in use is pending, or is listed under each of its literals. Other numbers may be
    there too, as a deletion leaves the index alone.
    """

    def __init__(self, clauses: dict[int, set[int]]) -> None:
        self.clauses, self.pending = clauses, list(clauses)
        self.listed: dict[int, set[int]] = {}

    def of(self, literal: int) -> list[int]:
        """The numbers of the clauses in use that contain the literal."""
        for number in self.pending:
            for member in self.clauses.get(number, ()):
                self.listed.setdefault(member, set()).add(number)
        self.pending.clear()
        listed = self.listed.get(literal, ())
        self.listed[literal] = {i for i in listed if literal in self.clauses.get(i, ())}
        return sorted(self.listed[literal])


def propagate(clauses: dict[int, set[int]], false: set[int], hints: Iterable[int]) -> bool:
    """Extend the set of false literals by each hinted unit clause. Is a conflict reached?"""
    for hint in hints:
        if hint not in clauses:
            raise Rejected("a hint names no clause")
        rest = clauses[hint] - false
        if len(rest) != 1:
            need(not rest, "a hinted clause is not unit")
            return True
        false.add(-rest.pop())
    return False


def check_lemma(
    clauses: dict[int, set[int]], occurrences: Occurrences, lemma: list[int], hints: list[int]
) -> None:
    """The lemma follows by unit propagation, or is a RAT on its first literal."""
    groups: dict[int, list[int]] = {0: []}  # 0: the leading hints; -i: the hints for clause i
    group = groups[0]
    for hint in hints:
        if hint < 0:
            group = groups[hint] = []
        else:
            group.append(hint)
    false = set(lemma)
    if propagate(clauses, false, groups[0]):
        return
    need(lemma, "the hints of the empty clause reach no conflict")
    pivot = lemma[0]
    for number in occurrences.of(-pivot):
        rest = clauses[number] - {-pivot}
        already_true = any(-literal in false for literal in rest)
        if not already_true:
            conflict = propagate(clauses, false | rest, groups.get(-number, ()))
            need(conflict, "the hints reach no conflict")


def check_lrat(formula: Formula, proof: str) -> None:
    """The proof, in textual LRAT, derives the empty clause from the formula."""
    clauses = {number: set(clause) for number, clause in enumerate(formula.clauses, 1)}
    occurrences = Occurrences(clauses)
    for position, line in enumerate(proof.split("\n"), 1):
        words = line.split()
        try:
            need(LRAT_LINE.fullmatch(line), "not a line of LRAT")
            if words[1:2] == ["d"]:
                for number in map(int, words[2:]):
                    clauses.pop(number, None)
            elif words:
                number, *rest = map(int, words)
                need(number not in clauses, "the clause number is not free")
                zero = rest.index(0)
                lemma, hints = rest[:zero], rest[zero + 1 : -1]
                check_lemma(clauses, occurrences, lemma, hints)
                if not lemma:
                    return
                clauses[number] = set(lemma)
                occurrences.pending.append(number)
        except Rejected as error:
            raise Rejected(f"proof line {position}: {error}") from None
    raise Rejected("the proof ends before the empty clause")


@lru_cache(maxsize=32)  # a trade proof serves every board, so files repeat it
def check_trade(arguments: tuple[int, bool, int, int], proof: str) -> None:
    check_lrat(trade_formula(*arguments), proof)


# Enumeration -------------------------------------------------------------------------------------

Masks = tuple[int, ...]  # a square, as the mask of the cells of each symbol
PAIRS_AT_ONCE = 4096  # about so many are compared together, if the list is short; only for speed


def all_squares(board: Board) -> Iterator[Masks]:
    """Every square with first row 0..n-1, hence every square once up to relabelling."""
    need(
        board.n <= MAX_ENUMERATED_ORDER and board.size <= MAX_ENUMERATED_CELLS,
        "the board is too large to enumerate",
    )
    units = list(map(mask_of, board.units))
    rows = units[: board.size // board.n]
    placements = transversals(mask_of(range(board.size)), rows, units)  # of any one symbol
    # Symbol s stands in cell s of the first row.
    return disjoint_choices([[p for p in placements if p & (1 << s)] for s in range(board.n)])


def transversals(cells: int, rows: list[int], units: list[int]) -> list[int]:
    """The sets of these cells that have one in each of the rows, and no two in one of the units.

    Each is chosen row by row. The cells that share no unit with a chosen one are still free.
    """
    ways = [(0, cells)]
    for row in rows:
        peers = {c: reduce(or_, (u for u in units if u & c)) for c in singletons(cells & row)}
        ways = [(chosen | c, free & ~peers[c]) for chosen, free in ways for c in peers if c & free]
    return [chosen for chosen, _ in ways]


def disjoint_choices(options: list[list[int]]) -> Iterator[Masks]:
    """Every way to take one mask from each list, no two of them overlapping."""
    if not options:
        yield ()
    elif all(options):
        for chosen in options[0]:
            remaining = [[mask for mask in masks if not mask & chosen] for masks in options[1:]]
            for rest in disjoint_choices(remaining):
                yield chosen, *rest


def representatives(board: Board, squares: list[Masks], symmetries: Any) -> list[Masks]:
    """One square from each orbit under the symmetries and relabelling.

    The set of a square's masks, in no order, is that square up to relabelling.
    """
    masks = {mask for square in squares for mask in square}
    cells_of = {mask: [c for c in range(board.size) if mask & (1 << c)] for mask in masks}
    images = [  # for each symmetry, the image of each mask
        {mask: mask_of(to[c] for c in cells) for mask, cells in cells_of.items()}
        for to in read_cell_maps(board, symmetries)
    ]
    chosen, seen = [], set[frozenset[int]]()
    for square in squares:
        if frozenset(square) in seen:
            continue
        chosen.append(square)
        pending = [frozenset(square)]
        while pending:
            member = pending.pop()
            if member not in seen:
                seen.add(member)
                pending += [frozenset(map(image.__getitem__, member)) for image in images]
    return chosen


def agreeing_squares(problem: Problem, values: set[int], symmetries: Any) -> Iterator[list[int]]:
    """Lists of K squares that agree in one of the values: at least one for each value attained.

    Here a square is one mask, which has bit s * size + c set if cell c holds symbol s.
    """
    board, K = problem.boards[0], len(problem.boards)
    need(problem.one_order, "squares of different orders are not enumerated")
    need(K == 2 or (K == 3 and problem.distinct), "only two squares, or three distinct, are listed")
    squares = list(islice(all_squares(board), MAX_LISTED + 1))
    need(len(squares) <= MAX_LISTED, "the board has too many squares to enumerate")
    if problem.grid is None:
        firsts = representatives(board, squares, symmetries)
    else:
        need(symmetries == [], "symmetries do not apply to a given grid")
        entries = list(enumerate(problem.grid))
        firsts = [tuple(mask_of(c for c, s in entries if s == symbol) for symbol in range(board.n))]
    need(len(firsts) * len(squares) * factorial(board.n) <= MAX_COMPARED, "too many pairs")
    partners = Partners(squares, values)
    shifts = [symbol * board.size for symbol in range(board.n)]
    batch = 1 + PAIRS_AT_ONCE // max(1, len(squares))  # so many first squares at a time
    for start in range(0, len(firsts), batch):
        groups: dict[tuple[int, int], list[int]] = {}  # where partners differ, by where they agree
        for pair in partners.of(firsts[start : start + batch]):
            first, partner = (sum(map(lshift, masks, shifts)) for masks in pair)
            if K == 2:
                yield [first, partner]
                continue
            agreed, apart = partner & first, partner & ~first
            group = groups.setdefault((first, agreed), [])
            group.append(apart)  # before the search, as squares that agree everywhere are equal
            for other_apart in group:
                if not other_apart & apart:
                    yield [first, partner, agreed | other_apart]


class Partners:
    """The relabellings of listed squares that agree with given ones in a wanted number of cells.

    All the pairs are compared at once, in integers that have a byte for each. A board has at
    most 64 cells, so sums never carry from one byte to the next.
    """

    def __init__(self, squares: list[Masks], values: set[int]) -> None:
        self.squares = squares
        self.is_wanted = bytes(t in values for t in range(256))  # a table for bytes.translate
        self.overlaps = lru_cache(maxsize=64)(self.find_overlaps)  # first squares share masks

    def find_overlaps(self, cells: int) -> list[bytes]:
        """For each symbol, and in it for each square: how many of these cells hold that symbol."""
        return [bytes([(cells & m).bit_count() for m in masks]) for masks in zip(*self.squares)]

    def of(self, firsts: list[Masks]) -> Iterator[tuple[Masks, Iterable[int]]]:
        """Each of these first squares, with each of its partners.

        overlaps[a][b] has a byte for each pair of a first and a listed square: the number of cells
        in which the one has symbol a, and the other b. Once each symbol order[a] is renamed a, the
        agreement is the sum of overlaps[a][order[a]].
        """
        overlaps = []
        for masks in zip(*firsts):
            by_listed_symbol = zip(*map(self.overlaps, masks))
            overlaps.append([int.from_bytes(b"".join(parts)) for parts in by_listed_symbol])
        pairs = len(firsts) * len(self.squares)
        for order in permutations(range(len(overlaps))):
            agreements = sum(map(getitem, overlaps, order)).to_bytes(pairs)
            hits = agreements.translate(self.is_wanted)
            position = hits.find(1)
            while position >= 0:
                i, j = divmod(position, len(self.squares))
                yield firsts[i], [self.squares[j][b] for b in order]
                position = hits.find(1, position + 1)


# Growth ------------------------------------------------------------------------------------------


@dataclass(frozen=True, slots=True)
class Move:
    """A cell gets a symbol other than the grid's.

    No two moves of one square use the same cell, or the same pair (unit, symbol). In each unit
    through the cell, the move evicts its symbol from where the grid has it, so that cell moves too.
    """

    cell: int
    symbol: int
    uses: int  # a mask of the cell and the pairs; pair number p is bit p + (the number of cells)
    evicted: tuple[int, ...]
    evicted_mask: int


Moves = list[dict[int, Move]]  # by cell, then by symbol
Steps = Iterator[list[Move] | None]  # for each step of a search: the square that it meets, if any


def all_moves(board: Board, grid: list[int]) -> Moves:
    need(board.size * board.n <= MAX_MOVES, "the board is too large to grow trades in")
    offsets = board.offsets
    holder = {offset + s: cell for cell, s in enumerate(grid) for offset in offsets[cell]}
    moves: Moves = [{} for _ in grid]
    for cell, symbol in product(range(board.size), range(board.n)):
        if symbol != grid[cell]:
            pairs = [offset + symbol for offset in offsets[cell]]
            uses = (1 << cell) | (mask_of(pairs) << board.size)
            evicted = tuple({holder[pair] for pair in pairs})
            moves[cell][symbol] = Move(cell, symbol, uses, evicted, mask_of(evicted))
    return moves


def grow(moves: Moves, first: Move, most: int) -> Steps:
    """Meet every square that has the first move, only these moves, and at most `most` of them."""

    def search(made: list[Move], used: int, marked: int, waiting: list[Iterable[Move]]) -> Steps:
        """Meet every such square that has the moves made, and differs in the marked cells.

        Its other moves use nothing in `used`, which holds what the moves made use, and the cells
        that are barred from moving. A cell that a move has evicted is marked. Each marked cell
        has a move made, or else an entry in `waiting` that lists all the moves it may yet have.
        """
        if not waiting:
            yield made  # every evicted cell has moved, so the moves make a square
            for cell in range(len(moves)):  # the first unmarked cell that differs too, if any does
                if not marked & (1 << cell):
                    yield from search(made, used, marked | (1 << cell), [moves[cell].values()])
                    used |= 1 << cell  # bar it: the squares in which it moves have been met
            return
        yield None
        narrowed = []
        for candidates in waiting:
            possible = [
                move
                for move in candidates
                if (marked | move.evicted_mask).bit_count() <= most and not move.uses & used
            ]
            if not possible:
                return
            narrowed.append(possible)
        fewest, *others = sorted(narrowed, key=len)  # any cell would do; this one is quickest
        for move in fewest:
            newly_marked = [moves[c].values() for c in move.evicted if not marked & (1 << c)]
            now_used, now_marked = used | move.uses, marked | move.evicted_mask
            yield from search([*made, move], now_used, now_marked, [*others, *newly_marked])

    return search(made=[], used=0, marked=1 << first.cell, waiting=[[first]])


def read_automorphisms(problem: Problem, grid: list[int], value: Any) -> list[Symmetry]:
    """Maps of the cells. The symbols are renamed as the grid's first row shows."""
    pairs = []
    for to in read_cell_maps(problem.boards[0], value):
        pairs.append([to, [grid[to[grid.index(s)]] for s in range(problem.boards[0].n)]])
    return read_symmetries(problem, pairs)


def strike_out_orbit(moves: Moves, first: Move, automorphisms: list[Symmetry]) -> None:
    """Remove a move, and all its images under products of the automorphisms."""
    pending = [(first.cell, first.symbol)]
    while pending:
        cell, symbol = pending.pop()
        if symbol in moves[cell]:
            del moves[cell][symbol]
            pending += [(image.cells[cell], image.symbols[symbol]) for image in automorphisms]


def near_squares(problem: Problem, most: int, symmetries: Any) -> Steps:
    """Meet each other square that differs from the grid in at most `most` cells, or an image.

    Invariant: of each such square with a move that is struck out, some image has been met.
    """
    board, grid = problem.boards[0], cast(list[int], problem.grid)
    need(grid and problem.one_order, "trades are grown in a given grid, on a board of one order")
    need(problem.distinct or len(problem.boards) == 2, "trades are not grown in mode common")
    need(most <= MAX_GROWN, "the trades are too large to grow")
    automorphisms = read_automorphisms(problem, grid, symmetries)
    moves = all_moves(board, grid)
    for cell, symbol in product(range(board.size), range(board.n)):
        if symbol in moves[cell]:
            first = moves[cell][symbol]
            yield from grow(moves, first, most)
            strike_out_orbit(moves, first, automorphisms)


def check_growth(problem: Problem, values: set[int], symmetries: Any) -> None:
    """No square agrees with the grid in t cells, for any t of the values."""
    distances = {problem.boards[0].size - t for t in values}
    need(0 not in distances, "the grid agrees with itself")
    for step, made in enumerate(near_squares(problem, max(distances, default=0), symmetries)):
        if made is not None:
            need(len(made) not in distances, "growth finds such a square")
        if step > MAX_STEPS:
            raise Rejected("the growth is past the limit on steps")


# Shapes ------------------------------------------------------------------------------------------

# Three squares differ pairwise on a set of cells, the *shape*, and agree elsewhere. The *pattern*
# of a symbol is the set of the shape's cells that hold it in some square. A pattern has 0 or 3
# cells in each unit, and each cell of the shape is in exactly three patterns. So the shape has at
# least 3 cells in each unit that it meets.
#
# Sets are masks. A shape lies in the top left corner, and each of its rows is a mask of columns.
# In a mask of cells, row r and column c is bit r * n + c.


@dataclass(slots=True)  # never changed, but a frozen one is slower to make
class Tally:
    """Of some sets: the members that are in at least one, at least two, and at least three."""

    once: int = 0
    twice: int = 0
    thrice: int = 0

    def plus(self, mask: int) -> "Tally":
        """The tally with one more set."""
        return Tally(
            self.once | mask, self.twice | (self.once & mask), self.thrice | (self.twice & mask)
        )


def shapes_of(d: int, width: int) -> Iterator[list[int]]:
    """The shapes of d cells and `width` columns, with at least 3 cells in each row and column.

    Longer rows come first, and rows of one length decrease. Where two neighbouring columns first
    differ, the higher one has the cell. Every shape can be so arranged.
    """

    def extend(
        rows: list[int], candidates: list[int], lacks: list[int], tied: int
    ) -> Iterator[list[int]]:
        """The shapes that begin with these rows, and go on with some candidates, in their order.

        Column c needs lacks[c] more cells to have 3. It is in `tied` if it equals column c + 1.
        """
        remaining = d - sum(row.bit_count() for row in rows)
        most_rows = remaining // 3
        if sum(lacks) > remaining or max(lacks) > most_rows:
            return
        if remaining == 0:
            yield rows
            return
        for i, row in enumerate(candidates):
            higher = row >> 1  # has column c if the row has column c + 1
            lower_comes_first = tied & row & ~higher
            if row.bit_count() <= remaining and not lower_comes_first:
                still_lacks = [k - 1 if k and row >> c & 1 else k for c, k in enumerate(lacks)]
                still_tied = tied & ~(row ^ higher)
                yield from extend([*rows, row], candidates[i:], still_lacks, still_tied)

    possible_rows = [row for row in range(2**width) if row.bit_count() >= 3]
    possible_rows.sort(key=lambda row: (row.bit_count(), row), reverse=True)
    return extend([], possible_rows, lacks=[3] * width, tied=mask_of(range(width - 1)))


def patterns_in(rows: list[int], n: int) -> list[int]:
    """The nonempty sets of a shape's cells that have 0 or 3 cells in each row and column.

    They are chosen row by row, each with a tally of its columns. After each row, a column has
    0 or 3 chosen cells, or it has 1 or 2 and the later rows can bring it to 3.
    """
    chosen = [(0, Tally())]
    for r, row in enumerate(rows):
        later = reduce(Tally.plus, rows[r + 1 :], Tally())
        choices = [0, *map(sum, combinations(singletons(row), 3))]  # no column, or three
        extended = []
        for cells, taken in chosen:
            has_one, has_two = taken.once & ~taken.twice, taken.twice & ~taken.thrice
            required = (has_one & ~later.twice) | (has_two & ~later.once)
            too_late_to_begin = ~taken.once & ~later.twice
            forbidden = taken.thrice | too_late_to_begin
            for columns in choices:
                if not columns & forbidden and columns & required == required:
                    extended.append((cells | columns << r * n, taken.plus(columns)))
        chosen = extended
    return [cells for cells, _ in chosen if cells]


def covers(shape: int, patterns: list[int], held: Tally) -> Iterator[list[int]]:
    """The multisets of patterns that, with those tallied in `held`, hold each cell three times.

    It branches on the earliest listed pattern of the multiset through the first cell that lacks
    any. That pattern may come again, but those listed before it through that cell may not.
    """
    if held.thrice == shape:
        yield []
        return
    lacking = shape & ~held.thrice
    fitting = [p for p in patterns if not p & held.thrice]
    if reduce(or_, fitting, 0) != lacking:  # some cell can get no further pattern
        return
    first_cell = lacking & -lacking  # the lowest bit
    through = [p for p in fitting if p & first_cell]
    others = [p for p in fitting if not p & first_cell]
    for i, pattern in enumerate(through):
        for rest in covers(shape, through[i:] + others, held.plus(pattern)):
            yield [pattern, *rest]


def groupings(n: int, size: int, used: int) -> list[list[list[int]]]:
    """The partitions of n lines into groups of this size, up to exchanging lines from `used` on.

    Each line in turn joins a group that has room. Groups are begun in order, so that no partition
    comes twice. The lines from `used` on miss the shape, and just fill the room that is left.
    """
    ways: list[list[list[int]]] = [[[] for _ in range(n // size)]]
    for line in range(n):
        extended = []
        for groups in ways:
            with_room = [i for i, group in enumerate(groups) if len(group) < size]
            for i in with_room if line < used else with_room[:1]:
                if i == 0 or groups[i - 1]:
                    extended.append([*groups[:i], [*groups[i], line], *groups[i + 1 :]])
        ways = extended
    return ways


class BoxPosition(NamedTuple):
    """Where the boxes lie. The lines of a band, or of a stack, need not be neighbours."""

    bands: list[list[int]]  # the rows of each
    stacks: list[int]  # for each, the mask of those of its columns that meet the shape
    boxes: list[int]  # for each, the mask of its cells


def box_positions(h: int, w: int, height: int, width: int) -> list[BoxPosition]:
    """Every position of the boxes round a shape that has `height` rows and `width` columns."""
    n, shape_columns = h * w, mask_of(range(width))
    stackings = [list(map(mask_of, stacks)) for stacks in groupings(n, w, width)]
    positions = []
    for bands, stacks in product(groupings(n, h, height), stackings):
        boxes = [sum(stack << r * n for r in band) for band in bands for stack in stacks]
        positions.append(BoxPosition(bands, [stack & shape_columns for stack in stacks], boxes))
    return positions


def mask_images(permutation: Sequence[int]) -> list[int]:
    """Entry m is the image of the mask m, when each column c goes to permutation[c]."""
    images = [0]
    for to in permutation:  # the masks that have this column follow those of lower columns alone
        images += [image | 1 << to for image in images]
    return images


def form(rows: list[int], position: BoxPosition, image: list[int]) -> Hashable:
    """A shape with its boxes, once its columns are permuted. The order of its rows is forgotten.

    Where two forms are equal, a permutation of rows and columns takes one shape to the other,
    and its boxes to the other's.
    """
    bands = [sorted(image[rows[r]] for r in band if r < len(rows)) for band in position.bands]
    stacks = [image[stack] for stack in position.stacks]
    return tuple(map(tuple, sorted(bands))), frozenset(stacks)


class BoxedShape(NamedTuple):
    cells: int
    patterns: list[int]  # all that have 0 or 3 cells in each row, column and box
    boxes: list[int]


def boxed_shapes(h: int, w: int, d: int, width: int) -> Iterator[BoxedShape]:
    """The shapes that may bear a trade, in every position of the boxes.

    They are listed up to permuting lines and, if h = w, transposing.
    """
    n = h * w
    column_permutations = list(map(mask_images, permutations(range(width))))
    identity = column_permutations[0]
    positions_for = cache(lambda height: box_positions(h, w, height, width))
    treated = set[tuple[int, ...]]()  # the sorted rows of each image of the covered shapes
    for rows in shapes_of(d, width):
        height, sorted_rows = len(rows), tuple(sorted(rows))
        left_to_its_transpose = h == w and height < width
        if height > n or left_to_its_transpose or sorted_rows in treated:
            continue
        shape = sum(row << r * n for r, row in enumerate(rows))
        patterns = patterns_in(rows, n)
        if not nonempty(covers(shape, patterns, Tally())):  # boxes would only leave fewer patterns
            continue
        stabiliser = []  # the permutations of the columns that keep the shape, but for row order
        for image in column_permutations:
            moved_rows = tuple(sorted([image[row] for row in rows]))
            treated.add(moved_rows)
            if moved_rows == sorted_rows:
                stabiliser.append(image)
        tried = set[Hashable]()  # the forms of the positions so far, and of their images
        for position in positions_for(height):
            if any((box & shape).bit_count() in (1, 2) for box in position.boxes):
                continue
            if form(rows, position, identity) in tried:
                continue
            tried.update(form(rows, position, image) for image in stabiliser)
            kept = patterns
            for box in position.boxes:
                kept = [p for p in kept if (p & box).bit_count() in (0, 3)]
            yield BoxedShape(shape, kept, position.boxes)


def bears_trade(n: int, shape: BoxedShape) -> bool:
    """Is there a three-way trade on the shape, whose symbols can all be placed outside it too?

    A pattern meets equally many rows, columns and boxes, and so misses equally many. Hence a set
    with a cell in each of those rows, and no two in a unit, has one in each of those units.
    """
    size = n * n
    whole_board = mask_of(range(size))
    rows = [mask_of(range(r * n, (r + 1) * n)) for r in range(n)]
    columns = [mask_of(range(c, size, n)) for c in range(n)]
    units = rows + columns + shape.boxes

    @cache
    def inside(pattern: int) -> list[int]:
        """The splits of a pattern into the symbol's cells in each of the three squares.

        A split is a mask of three boards, one after another. So two splits are disjoint if they
        take no cell twice in one square.
        """
        rows_met = [row for row in rows if row & pattern]
        units_met = [unit for unit in units if unit & pattern]
        triples = permutations(transversals(pattern, rows_met, units_met), 3)
        return [a | (b << size) | (c << 2 * size) for a, b, c in triples if a | b | c == pattern]

    @cache
    def outside(pattern: int) -> list[int]:
        """The ways to put a symbol, outside the shape, into just the units that it misses."""
        need(n <= MAX_PLACING_ORDER, "there is such a trade, on a board too large to complete")
        rows_missed = [row for row in rows if not row & pattern]
        units_missed = [unit for unit in units if not unit & pattern]
        barred = reduce(or_, (unit for unit in units if unit & pattern), shape.cells)
        return transversals(whole_board & ~barred, rows_missed, units_missed)

    def placeable(cover: list[int], region: int) -> bool:
        """Can each symbol be placed outside the shape, with no two in a cell of this region?"""
        options = [list({cells & region for cells in outside(pattern)}) for pattern in cover]
        return nonempty(disjoint_choices(sorted(options, key=len)))

    regions = [*shape.boxes, whole_board]  # a single box shows most failures, and soon
    for cover in covers(shape.cells, shape.patterns, Tally()):  # a pattern for each symbol
        trades = disjoint_choices([inside(pattern) for pattern in cover])
        if nonempty(trades) and all(placeable(cover, region) for region in regions):
            return True
    return False


@cache
def has_trade(h: int, w: int, d: int) -> bool:
    """If not, no three Sudoku squares of type (h, w) differ, pairwise, in exactly d ≥ 1 cells."""
    n = h * w
    widths = range(3, min(n, d // 3) + 1)  # each row, and each column, has at least 3 cells
    shapes = (shape for width in widths for shape in boxed_shapes(h, w, d, width))
    return any(bears_trade(n, shape) for shape in shapes)


def check_shapes(problem: Problem, values: set[int], evidence: Any) -> None:
    board = problem.boards[0]
    need(len(problem.boards) == 3 and problem.distinct, "shapes are for three distinct squares")
    need(board.dimension == 2, "shapes are for Sudoku and latin squares, not for cubes")
    need(not board.layouts and not board.diagonals, "shapes are for Sudoku and latin squares")
    need(len(board.boxes) <= 1, "shapes are for one kind of box")
    need(board.n <= MAX_SHAPE_ORDER, "the board is too large for shapes")
    need(evidence is None, "shapes take no evidence")
    # Transposing gives h ≤ w. A latin board has type (1, n), whose boxes are its rows.
    h, w = sorted(board.boxes[0]) if board.boxes else (1, board.n)
    for d in sorted(board.size - t for t in values):
        need(1 <= d <= MAX_SHAPE_CELLS, f"a shape has 1 to {MAX_SHAPE_CELLS} cells")
        need(not has_trade(h, w, d), f"there is a trade of {d} cells")


# Counting ----------------------------------------------------------------------------------------


def counting_bound(problem: Problem, weights: Any) -> int:
    """A bound on the cells of the corner that hold one of the smaller square's n symbols.

    Each unit of the larger board has those symbols in n cells, and pays its weight for each. What
    is left unpaid, of 1 for a cell in the corner and 0 for any other, is the cell's gain.
    """
    need(not problem.one_order, "only squares of different orders are counted")
    small, large = problem.boards
    weights = array(weights, "the kinds of unit", 2 + len(large.boxes))  # with rows and columns
    weights = [w for kind in weights for w in array(kind, "the weights of a kind", large.n)]
    integers(weights, "a weight", -MAX_WEIGHT, MAX_WEIGHT)
    gains = [0] * large.size
    for cell in problem.corner(range(large.size), large):
        gains[cell] = 1
    for weight, unit in zip(weights, large.units):
        for cell in unit:
            gains[cell] -= weight
    return small.n * sum(weights) + sum(gain for gain in gains if gain > 0)


# Pigeonhole --------------------------------------------------------------------------------------


def check_pigeonhole(problem: Problem, values: set[int], evidence: Any) -> None:
    """More squares than symbols cannot differ pairwise in a cell, so they agree in every cell."""
    need(problem.distinct, "in mode common, squares may share a symbol")
    need(len(problem.boards) > problem.boards[-1].n, "there is a symbol for each square")
    need(problem.boards[0].size not in values, "equal squares differ in no cell")
    need(evidence is None, "the pigeonhole takes no evidence")


# The verdict -------------------------------------------------------------------------------------


def check_refutation(problem: Problem, refutation: Any) -> set[int]:
    """The values that a refutation excludes."""
    by, runs, evidence = fields(refutation, "by values evidence")
    need(by in RULES, "unknown kind of refutation")
    values = read_values(runs, problem.boards[0].size)
    if by == "enumeration":
        found = agreeing_squares(problem, values, evidence)
        need(not nonempty(found), "enumeration finds such squares")
    elif by == "growth":
        check_growth(problem, values, evidence)
    elif by == "shapes":
        check_shapes(problem, values, evidence)
    elif by == "count":
        bound = counting_bound(problem, evidence)
        need(all(t > bound for t in values), f"the count excludes only values above {bound}")
    elif by == "pigeonhole":
        check_pigeonhole(problem, values, evidence)
    else:
        check_proof(problem, by, values, evidence)
    return values


def check_proof(problem: Problem, by: str, values: set[int], proof: Any) -> None:
    """The proof refutes the reference formula of this rule, which is one of `BY_LRAT`."""
    if by in CHOICES:
        *choices, proof = fields(proof, f"{CHOICES[by]} proof")
    need(type(proof) is str, "an LRAT proof must be a string")
    if by in ("direct", "trade", "support", "window"):
        need(len(values) == 1, "this kind of refutation excludes one value")
    if by == "empty":
        check_lrat(empty_formula(problem), proof)
    elif by == "trade":
        check_trade(trade_arguments(problem, min(values)), proof)
    elif by == "support":
        check_lrat(support_formula(problem, min(values), *choices), proof)
    elif by == "window":
        check_lrat(window_formula(problem, min(values), *choices), proof)
    elif by == "constrained":
        check_lrat(constrained_formula(problem, values, *choices), proof)
    elif by == "list":
        symmetries, squares = choices
        check_lrat(list_formula(problem, symmetries, squares), proof)
        need(not nonempty(agreeing_in_list(problem, values, squares)), "the list has such squares")
    else:
        check_lrat(direct_formula(problem, min(values)), proof)


def least_version(claim: dict[str, Any], refutations: Iterable[Any]) -> int:
    """The first version of the format that had such a claim and these rules."""
    board, rules = claim["board"], {each["by"] for each in refutations}
    only_a_few_boxes = re.fullmatch(rf"(cube:)?{BOX}(\+{BOX}){{1,3}}", board)
    has_identity = any(re.fullmatch(IDENTITY, part) for part in board.split("+"))
    if has_identity or "given" in claim or rules & CHOICES.keys():
        return 4
    if ("+" in board and not only_a_few_boxes) or "pigeonhole" in rules:
        return 3
    two_orders_with_boxes = "," in board and not re.fullmatch("latin:[0-9,]+", board)
    return 2 if two_orders_with_boxes or rules & {"growth", "shapes", "count"} else 1


def read_parts(certificate: Any) -> list[Any]:
    need(type(certificate) is dict and certificate.get("format") == FORMAT, "not a certificate")
    version = certificate.get("version")
    need(type(version) is int and 1 <= version <= VERSION, "unknown format version")
    return fields(certificate, "format version note claim chains refutations")


def check_certificate(certificate: Any) -> dict[str, Any]:
    """Return the claim if the evidence proves it; otherwise raise Rejected."""
    _, version, note, claim, chains, refutations = read_parts(certificate)
    with within("claim"):
        kind, feasible_runs, infeasible_runs, *question = claim_fields(claim)
        problem = read_problem(*question)
        top = problem.boards[0].size
        feasible, infeasible = read_values(feasible_runs, top), read_values(infeasible_runs, top)
        check_kind(kind, feasible, infeasible, top)
    attained, excluded = set[int](), set[int]()
    for number, chain in enumerate(array(chains, "chains"), 1):
        with within(f"chain {number}"):
            attained |= check_chain(problem, chain)
    for number, refutation in enumerate(array(refutations, "refutations"), 1):
        with within(f"refutation {number}"):
            excluded |= check_refutation(problem, refutation)
    least = least_version(claim, refutations)
    need(version >= least, f"this needs format version {least}")
    labels = [note, *(chain["method"] for chain in chains)]
    need(set(map(type, labels)) == {str}, "a note or a method must be a string")
    for shown, claimed in (attained, feasible), (excluded, infeasible):
        need(claimed <= shown, f"no evidence for t = {min(claimed - shown, default=None)}")
        need(shown <= claimed, f"t = {min(shown - claimed, default=None)} is shown but not claimed")
    return dict(claim)


def verified(path: str) -> Iterator[dict[str, Any]]:
    """Each certificate in a file, once it is checked."""
    with within(path):
        for number, certificate in enumerate(read_certificates(path), 1):
            with within(f"certificate {number}"):
                check_certificate(certificate)
            yield certificate


def describe(claim: dict[str, Any]) -> str:
    """A verified claim in full, in one line."""
    return " ".join(f"{key}={json.dumps(value)}" for key, value in claim.items())


def main(paths: list[str]) -> int:
    if not paths:
        print("usage: checker.py PATH...", file=sys.stderr)
        return 2
    try:
        for file in [file for path in paths for file in find_files(path)]:
            for certificate in verified(file):
                print(f"verified {file!a}: {describe(certificate['claim'])}", flush=True)
    except Rejected as error:
        print(f"REJECTED {str(error)!a}", file=sys.stderr)
        return 1
    except BrokenPipeError:  # the reader has gone; nothing more must be written at the exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141  # what a shell reports for SIGPIPE
    except OSError as error:
        print(f"cannot read {error.filename!a}: {error.strerror}", file=sys.stderr)
        return 2
    except MemoryError:
        print("there is not enough memory to check this", file=sys.stderr)
        return 2
    except Exception as error:
        print(f"this is a bug in the checker, and no verdict: {error!a}", file=sys.stderr)
        return 70
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""The definitions once more, as naively as small boards allow, and without the package."""

import re
from functools import cache
from itertools import accumulate, combinations, combinations_with_replacement, product
from math import isqrt, prod
from operator import eq, mul

import numpy as np


@cache
def boards(name):
    """(order, units) for the first square and for the others."""
    if "," in name:
        return tuple(boards("latin:" * side.isdigit() + side)[0] for side in name.split(","))
    parts = name.removeprefix("latin:").removeprefix("cube:").split("+")
    layouts = [part[len("cages:") :] for part in parts if part.startswith("cages:")]
    shapes = {tuple(map(int, part.split("x"))) for part in parts if re.fullmatch(r"\d+x\d+", part)}
    n = isqrt(len(layouts[0])) if layouts else prod(map(int, parts[0].split("x")))
    is_cube, units = name.startswith("cube:"), {}
    for cell, (z, r, c) in enumerate(product(range(n if is_cube else 1), range(n), range(n))):
        keys = [("row", z, r), ("column", z, c), *((h, w, z, r // h, c // w) for h, w in shapes)]
        keys += [(layout, z, layout[r * n + c]) for layout in layouts]
        if is_cube:
            keys.append(("pillar", r, c))
        if "diagonals" in parts:
            keys += [(slope, z) for slope, on in ((1, r == c), (-1, r + c == n - 1)) if on]
        for key in keys:
            units.setdefault(key, []).append(cell)
    return ((n, tuple(map(tuple, units.values()))),) * 2


def is_valid(square, board):
    n, units = board
    whole = len(square) == 1 + max(map(max, units))
    return whole and all(sorted(square[c] for c in unit) == list(range(n)) for unit in units)


@cache
def squares(board, start=()):
    n, units = board
    partial = [start]
    for cell in range(len(start), 1 + max(map(max, units))):
        earlier = {c for unit in units if cell in unit for c in unit if c < cell}
        partial = [(*p, s) for p in partial for s in set(range(n)) - {p[c] for c in earlier}]
    return partial


NAMED = {
    "commutative": lambda m, x, y: m(x, y) == m(y, x),
    "idempotent": lambda m, x, y: m(x, x) == x,
    "unipotent": lambda m, x, y: m(x, x) == m(y, y),
    "semisymmetric": lambda m, x, y: m(m(x, y), x) == y,
    "steiner": lambda m, x, y: m(x, x) == x and m(x, y) == m(y, x) and m(x, m(x, y)) == y,
}


def obeys(square, name):
    """Whether the square obeys the identities in a board's name. Python parses any equation."""
    n = isqrt(len(square))

    class Symbol(int):
        def __mul__(self, other):
            return Symbol(square[int(self) * n + other])

    def holds(part):
        if part in NAMED:
            cases = product(map(Symbol, range(n)), repeat=2)
            return all(NAMED[part](mul, x, y) for x, y in cases)
        letters, test = sorted(set(re.findall("[a-z]", part))), compiled(part)
        cases = product(map(Symbol, range(n)), repeat=len(letters))
        return all(eval(test, dict(zip(letters, case))) for case in cases)

    return all(holds(part) for part in name.split("+") if part in NAMED or "=" in part)


@cache
def compiled(equation):
    return compile(equation.replace("=", "=="), "an identity", "eval")


def is_as_given(family, name, given):
    cells = zip(given or (), family[0], *(corner(square, name) for square in family[1:]))
    return all(
        demand in (None, "!") if len(set(held)) > 1 else demand in (None, "=", held[0])
        for demand, *held in cells
    )


@cache
def obeying(name, which):
    return [square for square in squares(boards(name)[which]) if obeys(square, name)]


def constrained_spectrum(name, count=2, distinct=True, grid=None, given=()):
    """By trying every family of the squares that obey the identities and hold the clues."""
    firsts = [s for s in obeying(name, 0) if grid in (None, s) and holds_clues(s, given)]
    others = {tuple(corner(s, name)) for s in obeying(name, 1)}
    others, found = [s for s in others if holds_clues(s, given)], set()
    for first in firsts:
        for rest in _partners(first, others, count - 1, distinct):
            variety = list(map(len, map(set, zip(first, *rest))))
            marks = zip(given, variety)
            is_met = all(demand != ("!" if v == 1 else "=") for demand, v in marks)
            if is_met and (not distinct or set(variety) <= {1, count}):
                found.add(variety.count(1))
    return found


def _partners(first, others, count, distinct):
    """To differ pairwise or agree, they must all agree with the first in the same cells."""
    groups = {}
    for other in others:
        groups.setdefault(distinct and tuple(map(eq, first, other)), []).append(other)
    for group in groups.values():
        yield from combinations_with_replacement(group, count)


def holds_clues(square, given):
    return all(demand == s for demand, s in zip(given, square) if isinstance(demand, int))


def corner(square, name):
    (small, _), (large, _) = boards(name)
    if small == large:
        return square
    return [square[r * large + c] for r in range(small) for c in range(small)]


def agreement(family, name, distinct=True):
    """None if the squares are not valid, or break the pairwise condition."""
    first, other = boards(name)
    if not (is_valid(family[0], first) and all(is_valid(square, other) for square in family[1:])):
        return None
    variety = [len(set(cell)) for cell in zip(family[0], *(corner(s, name) for s in family[1:]))]
    return None if distinct and set(variety) - {1, len(family)} else variety.count(1)


@cache
def spectrum(name, count=2, distinct=True, grid=None):
    """By trying every family. Three squares are the most that it takes."""
    first, other = boards(name)
    others, found = np.array([corner(square, name) for square in squares(other)]), set()
    for square in [grid] if grid else squares(first):
        if not len(others):
            break
        same = others == np.array(square)
        if count == 2:
            found.update(same.sum(axis=1).tolist())
            continue
        assert count == 3
        alike = {}
        is_new = ~np.isin(same.sum(axis=1), list(found) if distinct else [])
        for mask, partner in zip(map(tuple, same[is_new].tolist()), others[is_new].tolist()):
            alike.setdefault(mask, []).append(partner)
        if not distinct:
            masks = np.array(list(alike), dtype=int)
            found.update((masks @ masks.T).ravel().tolist())
            continue
        for mask, group in alike.items():
            t = sum(mask)
            if all(mask) or any(sum(map(eq, a, b)) == t for a, b in combinations(group, 2)):
                found.add(t)
    return found


def attained(certificate):
    """The values that the chains really show, by looking at whole squares after every step."""
    claim, found = certificate["claim"], set()
    for chain in certificate["chains"]:
        family = [list(square) for square in chain["squares"]]
        for step in [None, *chain["steps"]]:
            for square, symbols in zip(family, step[2:] if step else []):
                for cell, symbol in zip(accumulate(step[1]), symbols or []):
                    square[cell] = symbol
            name, is_whole = claim["board"], len(family) == claim["squares"]
            if is_whole and claim["grid"] in (None, family[0]):
                t = agreement(family, name, claim["mode"] == "distinct")
                if t is not None and not all(obeys(square, name) for square in family):
                    t = None
                found.add(t if t is None or is_as_given(family, name, claim.get("given")) else None)
    return found

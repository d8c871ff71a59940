"""Random certificates that are right or nearly so, on which two checkers could disagree.

Each of CHANGES changes a valid certificate in place, and each of MAKERS makes a new one.
"""

from checker_cases import (
    LATIN,
    SUDOKU,
    XOR,
    X,
    counted,
    crowded,
    enumerated,
    equal,
    grown,
    refuted,
    shaped,
    shown,
)
from support import ROOT

from sudint_sat.checker import (
    BY_LRAT,
    CHOICES,
    SupportFormula,
    Symmetry,
    neighbour_exchanges,
    read_board,
    read_boards,
    read_certificates,
    read_problem,
)
from sudint_sat.model.problem import parse_problem
from sudint_sat.model.symmetries import generators
from sudint_sat.proofs.cadical import refute

JUNK = [None, True, False, 0, 1, -1, 1.0, "", "1", [], [0], [[]], [[0, 0]], {}]
BOARDS = (
    "latin:2 latin:3 latin:4 latin:6 latin:03 latin:2,3 latin:2,4 latin:3,3 1x3 3x1 2x2 2x2+1x4 "
    "2x3 3x2 3x2+2x3 2x3+2x2 2x5 5x2 cube:2 cube:3 cube:1x3 cube:4 cube:2x2 "
    "cages:AABBAABBCCDDCCDD cages:AAABACBBCCDBCDDD cages:aaaBaCBBCCDBCDDD cages:AAAB "
    "latin:2,2x2 latin:3,2x2 latin:3,latin:4 1x3,2x2 latin:3,4x1 2x2,2x3 2x2,latin:3 1x3,4 "
    "latin:3,2x2+1x4 cube:2,2x2 cages:AABB,2x2 latin:2,3,4 "
    "latin:3+diagonals latin:4+diagonals 2x2+diagonals diagonals+2x2 latin:4+2x2 cube:4+diagonals "
    "cube:2x2+2x2 2x2+cages:ABABCDCDABABCDCD latin:3,2x2+diagonals "
    "latin:4+commutative latin:4+x*y=y*x latin:3+steiner 2x2+unipotent cube:2+idempotent"
)
WORDS = {
    "kind": ["witness", "refutation", "spectrum", "partial"],
    "board": BOARDS.split(),
    "squares": [1, 2, 3, 4, 17],
    "mode": ["distinct", "common"],
}
RULES = ["direct", "trade", "empty", "support", "growth", "shapes", "count", "pigeonhole"]
RULES += ["window", "constrained", "list"]


def descend(rng, node):
    """Return a container and a key in it, at a random depth."""
    while True:
        key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], list | dict)) or rng.random() < 0.15:
            return node, key
        node = node[key]


def change_anything(rng, certificate):
    node, key = descend(rng, certificate[rng.choice(["claim", "chains"])] or certificate)
    if rng.random() < 0.3:
        node, key = descend(rng, certificate)
    action = rng.randrange(5)
    if action < 2 and type(node[key]) is int:
        node[key] += rng.choice([-1, 1])
    elif action == 2:
        del node[key]
    elif action == 3 and isinstance(node, list):
        node.insert(key, node[key])
    elif action == 3:
        node["extra"] = node[key]
    else:
        node[key] = rng.choice(JUNK)


def change_claim(rng, certificate):
    key = rng.choice(["board", *WORDS])
    certificate["version"] = rng.choice([1, 2, 3, 4, 4])
    certificate["claim"][key] = rng.choice(WORDS[key])


def restate(certificate):
    """Claim just what the parts say that they show, so that only the evidence can be wrong."""
    yes = set()
    for chain in certificate["chains"]:
        yes |= {chain["t"], *(step[0] for step in chain["steps"])}
    runs = [run for refutation in certificate["refutations"] for run in refutation["values"]]
    no = {t for first, last in runs for t in range(first, last + 1)}
    certificate["claim"].update(
        kind="partial",
        feasible=[[t, t] for t in sorted(yes)],
        infeasible=[[t, t] for t in sorted(no)],
    )


def change_chain(rng, certificate):
    certificate["refutations"] = []
    if certificate["chains"]:
        chain = rng.choice(certificate["chains"])
        steps = chain["steps"]
        del steps[rng.randint(0, len(steps)) :]
        action = rng.randrange(5)
        if action == 0:
            rng.shuffle(chain["squares"])
        elif action == 1:
            certificate["claim"]["grid"] = rng.choice(chain["squares"])
        elif action == 2 and steps:
            del steps[rng.randrange(len(steps))]
        elif action == 3 and steps:
            rng.shuffle(rng.choice([part for part in steps[-1][1:] if part is not None]))
        elif action == 4:
            (steps[-1] if steps else chain)[0 if steps else "t"] += rng.choice([-1, 0, 1])
    restate(certificate)


def change_refutation(rng, certificate):
    if certificate["refutations"]:
        refutation = rng.choice(certificate["refutations"])
        certificate.update(chains=[], refutations=[refutation])
        t = max(0, rng.choice(refutation["values"])[0] + rng.randint(-2, 2))
        action = rng.randrange(4)
        if action == 0:
            refutation["by"] = rng.choice(RULES)
        elif action == 1 and certificate["claim"]["board"] in ("latin:3", "2x2", "cube:3"):
            refutation.update(by="enumeration", evidence=[], values=[[t, t]])
        elif action == 2:
            change_claim(rng, certificate)
        else:
            refutation["values"] = [[t, t]]
    restate(certificate)


def change_proof(rng, certificate):
    proofs = [r for r in certificate["refutations"] if r["by"] in BY_LRAT]
    if not proofs:
        change_refutation(rng, certificate)
        return
    refutation = rng.choice(proofs)
    certificate.update(chains=[], refutations=[refutation])
    restate(certificate)
    has_choices = refutation["by"] in CHOICES
    holder, key = (refutation["evidence"], "proof") if has_choices else (refutation, "evidence")
    lines = [line.split() for line in holder[key].splitlines()]
    i = rng.randrange(len(lines))
    words = lines[i]
    inner = [j for j, word in enumerate(words) if j and word not in ("0", "d")]
    j = rng.choice(inner)
    action = rng.randrange(7)
    if action == 0:
        del lines[i]
    elif action == 1:
        lines.insert(i, words)
    elif action == 2:
        lines.insert(i, ["1", "d", str(rng.randint(1, int(words[0]))), "0"])
    elif action == 3:
        del words[j]
    elif action == 4:
        words[j] = str(-int(words[j]))
    elif action == 5:
        other = rng.choice(inner)
        words[j], words[other] = words[other], words[j]
    else:
        # Fresh variables and clause numbers: the last clause is a RAT for some choices only.
        hints = rng.choice(["", "-900001", "-900001 900002", "900002", "-900002 900001"])
        sign = rng.choice(["", "-"])
        lines[i:i] = [
            ["900001 9001 9002 0 0"],
            ["900002 9003 9002 0 0"],
            [f"900003 -9001 {sign}{rng.choice([9002, 9003])} 0 {hints} 0"],
        ]
    holder[key] = "\n".join(" ".join(line) for line in lines)


CHANGES = [change_anything] * 2 + [change_proof] * 2
CHANGES += [change_claim, change_chain, change_refutation]


def random_square(rng, board):
    square = []

    def fill():
        c = len(square)
        if c == board.size:
            return True
        taken = {square[e] for unit in board.units if c in unit for e in unit if e < c}
        for s in rng.sample(range(board.n), board.n):
            if s not in taken:
                square.append(s)
                if fill():
                    return True
                square.pop()
        return False

    assert fill()
    return square


def random_image(rng, n):
    """Shift or shuffle the rows and the columns of a square, and perhaps transpose it."""
    shift = rng.random() < 0.6
    rows, columns = (
        [(i + by) % n for i in range(n)] if shift else rng.sample(range(n), n)
        for by in (rng.randrange(n), rng.randrange(n))
    )
    down, across = rng.choice([(n, 1), (1, n)])
    return [r * down + c * across for r in rows for c in columns]


def random_growth(rng):
    names = "latin:3 latin:4 latin:5 2x2 2x3 cube:3 cages:AAAABBBCBDDCDDCC"
    name = rng.choice(names.split())
    board = read_board(name)
    t = max(0, board.size - rng.randint(0, 20 if name == "cube:3" else 10))
    k, mode = rng.choice([2, 2, 3]), rng.choice(["distinct", "distinct", "common"])
    return grown(name, t, random_square(rng, board), squares=k, mode=mode)


def random_automorphisms(rng):
    cyclic = [(r + c) % 5 for r in range(5) for c in range(5)]
    name, n, grid = rng.choice(
        [("latin:4", 4, LATIN), ("latin:4", 4, XOR), ("2x2", 4, SUDOKU), ("latin:5", 5, cyclic)]
    )
    images = [random_image(rng, n) for _ in range(rng.randint(1, 2))]
    return grown(name, n * n - rng.randint(4, 12), grid, images)


def random_shapes(rng):
    names = "2x2 2x2+4x1 2x3 3x2 1x6+2x3 2x4 4x2 3x3 2x5 1x4 latin:4 latin:5"
    name = rng.choice(names.split())
    board = read_board(name)
    return shaped(name, board.size - rng.randint(8, 16 if board.n == 4 else 12))


def random_count(rng):
    """Weights near the stored ones, and a value next to their bound."""
    name = rng.choice(["2x2-2x3", "2x2-3x2", "2x2-3x3", "2x3-4x2", "latin-3-4", "latin-4-6"])
    [stored] = read_certificates(str(ROOT / f"certificates/two-orders/{name}.json.xz"))
    [refutation] = (r for r in stored["refutations"] if r["by"] == "count")
    weights = refutation["evidence"]
    for _ in range(rng.randint(0, 2)):
        kind = rng.choice(weights)
        kind[rng.randrange(len(kind))] += rng.choice([-1, 1])
    if rng.random() < 0.3:  # this leaves the bound as it is, but may pass the limit on weights
        shift = rng.randint(8, 10)
        weights[:2] = [w + shift for w in weights[0]], [w - shift for w in weights[1]]
    t = refutation["values"][0][0] + rng.randint(-1, 3)
    return counted(stored["claim"]["board"], t, *weights)


def random_two_orders(rng):
    """A pair of squares, under the name of their boards or of others with the same orders."""
    small = rng.choice([["latin:3", "1x3"], ["latin:4", "2x2", "2x2+1x4"]])
    large = ["latin:6", "2x3", "3x2", "6x1", "6"]
    boards = read_boards(f"{rng.choice(small[:2])},{rng.choice(large[:3])}", 2)
    a, b = (random_square(rng, board) for board in boards)
    t = sum(s == b[c // boards[0].n * 6 + c % boards[0].n] for c, s in enumerate(a))
    return shown(f"{rng.choice(small)},{rng.choice(large)}", t, a, b) | {"version": 2}


def random_parts(rng):
    """A name of order 4, which may have a part where it is not allowed."""
    layouts = ["cages:AAAABBBBCCCCDDDD", "cages:ABABCDCDABABCDCD", "cages:ABBACDDCCDDCABBA"]
    parts = rng.sample(["2x2", "1x4", "4x1", "diagonals", *layouts], rng.randint(1, 4))
    return rng.choice(["", "", "latin:4+", "cube:4+", "cube:"]) + "+".join(parts)


def random_claim_on_parts(rng):
    """Squares, an enumeration or a growth, with symmetries that the board may not have."""
    name = random_parts(rng)
    if name.startswith("cube:"):
        layer = rng.choice([X, X, SUDOKU])
        return equal(name, [s ^ z for z in range(4) for s in layer])
    grid = random_square(rng, read_board(rng.choice(["2x2", "2x2+diagonals"])))
    images = [random_image(rng, 4) for _ in range(rng.randint(0, 1))]
    t = rng.randint(0, 16)
    enumeration = enumerated(name, t, images, squares=rng.choice([2, 3]))
    return rng.choice([equal(name, grid), enumeration, grown(name, t, grid, images)]) | {
        "version": 3
    }


def random_pigeonhole(rng):
    name = rng.choice(["latin:1", "latin:2", "1x3+diagonals", "2x2", "cube:2", "latin:1,2"])
    top = read_boards(name, 2)[0].size
    mode = rng.choice(["distinct", "distinct", "common"])
    return crowded(name, rng.randint(0, top), rng.randint(2, 5), mode=mode)


def supported(name, t, symmetries, whole=True, squares=2, mode="distinct", grid=None):
    """A true proof of the support formula with these symmetries, which may be false; or None."""
    problem = read_problem(name, squares, mode, grid)
    formula = SupportFormula(problem, t, [Symmetry(*each) for each in symmetries], whole)
    if not (proof := refute(formula.clauses, 10**6).proof):
        return None
    evidence = {"symmetries": list(map(list, symmetries)), "whole": whole, "proof": proof}
    claim = {"squares": squares, "mode": mode, "grid": grid}
    return refuted(name, t, "support", evidence, **claim) | {"version": 4}


def random_support(rng):
    """Some of the question's symmetries, and perhaps some that it lacks."""
    while True:
        name = rng.choice(["latin:4", "2x2", "2x2+diagonals", "cages:AAAABBBCBDDCDDCC"])
        board = read_board(name)
        grid = rng.choice([None, random_square(rng, board)])
        own = generators(parse_problem(name).board, grid and tuple(grid))
        symmetries = [each for each in own if rng.random() < 0.9]
        if rng.random() < 0.3:
            symmetries += [[random_image(rng, 4), list(range(4))] for _ in range(2)]
        if rng.random() < 0.2 and not grid:
            symmetries += neighbour_exchanges(board)
        rng.shuffle(symmetries)
        question = rng.choice([2, 3]), rng.choice(["distinct", "common"]), grid
        if found := supported(name, rng.randrange(16), symmetries, rng.random() < 0.5, *question):
            return found


MAKERS = [random_growth, random_automorphisms, random_shapes, random_count, random_two_orders]
MAKERS += [random_claim_on_parts, random_pigeonhole, random_support]

"""Seeded damage to certificates and to proofs."""

from copy import deepcopy

BOARDS = ["latin:1", "latin:2", "latin:3", "latin:4", "2x2", "1x3", "2x2+1x4", "cube:2", "cube:3"]
BOARDS += ["latin:2,3", "latin:2,4", "latin:3,4", "latin:2,2x2", "latin:3,2x2", "1x3,latin:4"]
BOARDS += ["cages:AAAABBBCBDDCDDCC", "cages:AABABBCCC", "cages:ABBA"]
BOARDS += ["latin:3+diagonals", "latin:4+diagonals", "2x2+diagonals", "2x2+cages:AAAABBBCBDDCDDCC"]
BOARDS += ["cages:AABB+cages:ABAB", "cube:2+diagonals", "cube:3+cages:AABABBCCC"]
WORDS = [*BOARDS, "distinct", "common", "witness", "refutation", "spectrum", "partial", "trade"]
WORDS += [
    "direct",
    "empty",
    "enumeration",
    "growth",
    "shapes",
    "count",
    "pigeonhole",
    "support",
    "window",
    "",
]
ODDITIES = [None, True, False, 1.0, -1, 0, 10**30, "1", [], [[]], {}, [0], [[0, 0]]]


def damaged_proof(proof, rng):
    lines = [line.split() for line in proof.splitlines() if line] or [["0"]]
    line = rng.choice(lines)
    at = rng.randrange(len(line))
    match rng.randrange(8):
        case 0:
            lines.remove(line)
        case 1:
            del line[at]
        case 2:
            line[at] = "-" + line[at] if line[at].isdigit() else line[at].lstrip("-")
        case 3:
            line[at] = rng.choice(rng.choice(lines))
        case 4:
            line.insert(at, rng.choice(rng.choice(lines)))
        case 5:
            line[at - 1], line[at] = line[at], line[at - 1]
        case 6:
            lines.insert(lines.index(line), [line[0], "d", rng.choice(line).lstrip("-"), "0"])
        case 7:
            del lines[lines.index(line) + 1 :]
    return "".join(" ".join(line) + "\n" for line in lines)


def damage(certificate, rng):
    """Change the certificate in place: at random, or so that it claims something else."""
    if rng.random() < 0.4:
        try:
            return _retarget(certificate, rng)
        except (TypeError, KeyError, IndexError, ValueError, AttributeError):  # damaged before
            pass
    parent, key = certificate, rng.choice(["claim", "claim", "chains", "refutations", "version"])
    while isinstance(
        child := parent.get(key) if parent is certificate else parent[key], list | dict
    ):
        if not child or rng.random() < 0.12:
            break
        parent, key = (
            child,
            rng.choice(list(child) if isinstance(child, dict) else range(len(child))),
        )
    if rng.random() < 0.1:
        parent[key] = _oddity(rng)
    elif isinstance(child, int):
        parent[key] = child + rng.choice([-3, -2, -1, 1, 2, 3])
    elif isinstance(child, str):
        parent[key] = damaged_proof(child, rng) if "\n" in child else rng.choice(WORDS)
    elif isinstance(child, list) and child:
        i, j = rng.randrange(len(child)), rng.randrange(len(child))
        child[i : i + 1] = rng.choice([[], [child[j]], [child[i], child[j]]])
    else:
        parent[key] = _oddity(rng)


def _oddity(rng):
    return deepcopy(rng.choice(ODDITIES))


def _retarget(certificate, rng):
    """Keep one piece of evidence, and make the claim fit it, for perhaps another question."""
    claim = certificate["claim"]
    claim.update(kind="partial", feasible=[], infeasible=[])
    piece = rng.choice(certificate["chains"] + certificate["refutations"])
    certificate.update(chains=[], refutations=[])
    if "by" in piece:
        t = rng.choice([rng.choice(piece["values"])[0], rng.randrange(17)])
        piece["values"], claim["infeasible"] = [[t, t]], [[t, t]]
        certificate["refutations"] = [piece]
    else:
        del piece["steps"][rng.randrange(len(piece["steps"]) + 1) :]
        values = {piece["t"], *(step[0] for step in piece["steps"])}
        claim["feasible"], certificate["chains"] = [[t, t] for t in sorted(values)], [piece]
    choices = {
        "board": BOARDS,
        "squares": [2, 3, 4],
        "mode": ["distinct", "common"],
        "grid": [None],
    }
    for key in rng.sample(list(choices), rng.randrange(3)):
        claim[key] = rng.choice(choices[key])

"""Random squares in random forms come back as they are, or are refused: never as other squares."""

import re
from collections import Counter
from pathlib import Path
from random import Random, SystemRandom
from string import ascii_lowercase, ascii_uppercase

import pytest
from support import LONG
from writers import ALONE, SPACED, UNSPACED, beside

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.reading import parse_grids, read_grids

ALPHABETS = [[*map(str, range(1, 99))], [*map(str, range(99))], ascii_lowercase, ascii_uppercase]
WORDS = [
    ["e", "a", *(f"a^{i}" for i in range(2, 12))],
    ["e", "r", "s", "sr", "r2", "sr2", "r3", "sr3", "r4", "sr4", "r5", "sr5"],
    [f"T{i}" for i in range(1, 13)],
    [f"a{letter}" for letter in ascii_lowercase],
    ["1", "-1", "i", "-i", "j", "-j", "k", "-k", "l", "-l", "m", "-m"],
    ["red", "green", "blue", "ochre", "pink", "grey", "teal", "plum", "tan", "jet", "rose", "sky"],
]
PARTINGS = ["\n\n", "\n\n\n", "\nThe next one\n", "\n\n# found in 2 s\n", "\n\nSquare 7:\n"]
DAMAGE = ["cell", "swap", "same row", "lost cell", "lost row", "extra cell", "prose"]
DAMAGED = Path(__file__).parent / "damaged"
"""Files from the generator below, in which the damage is easily taken for a heading."""


def random_square(rng, symbols):
    n = len(symbols)
    rows, columns, symbols = (rng.sample(each, n) for each in (range(n), range(n), symbols))
    return [[symbols[(r + c) % n] for c in columns] for r in rows]


def damage(rng, rows, kind):
    """Damage the rows in place."""
    (r, other), (c, d) = (rng.sample(range(len(rows)), 2) for _ in "rc")
    row = rows[r]
    match kind:
        case "cell":
            row[c] = row[d]
        case "swap":
            row[c], row[d] = row[d], row[c]
        case "same row":
            rows[other] = row
        case "lost cell":
            del row[c]
        case "lost row":
            del rows[r]
        case "extra cell":
            row.insert(c, row[d])
        case "prose":
            row[c] = "unsure"


def random_file(rng, kind):
    n = rng.choice([3, 3, 4, 4, 5, 6, 7, 9, 9, 12])
    symbols = list(rng.choice(rng.choice([ALPHABETS, ALPHABETS, WORDS]))[:n])
    forms = SPACED | ALONE | (UNSPACED if max(map(len, symbols)) == 1 else {})
    shelves = [
        [random_square(rng, symbols) for _ in range(rng.choice([1, 1, 1, 2, 3]))]
        for _ in range(rng.randint(1, 3))
    ]
    squares = [square for shelf in shelves for square in shelf]
    if kind:
        damage(rng, rng.choice(squares), kind)
    texts = []
    for shelf in shelves:
        if len(shelf) > 1 and rng.random() < 0.7:
            write = SPACED[rng.choice(list(SPACED))]
            texts.append(beside(map(write, shelf), " " * rng.choice([4, 5, 8])))
        else:
            texts.append("\n".join(map(forms[rng.choice(list(forms))], shelf)))
    return "".join(text + rng.choice(PARTINGS) for text in texts), squares, n


def outcome(seed, kind):
    text, squares, n = random_file(Random(seed), kind)
    try:
        file = parse_grids(text, "f", Board(n) if seed % 2 or n in (6, 12) else None)
    except InputError as error:
        assert re.match(r"f, line \d+: \S", str(error))
        return "refused"
    read = [[file.symbols[s] for s in grid.square] for grid in file.grids]
    assert read == [[cell for row in square for cell in row] for square in squares], (seed, kind)
    return "read"


@pytest.mark.parametrize("kind", [None, *DAMAGE])
def test_exactly_those_squares_or_a_refusal(kind):
    count = 40 if kind else 200
    outcomes = [outcome(seed, kind) for seed in range(count)]
    if kind in (None, *DAMAGE[:3]):  # these are still square arrays
        assert outcomes.count("read") > (0.9 if kind else 0.97) * count


@pytest.mark.parametrize("path", sorted(DAMAGED.glob("*.txt")), ids=lambda path: path.stem)
@pytest.mark.parametrize("is_stated", [False, True])
def test_damage_that_is_hard_to_see(path, is_stated):
    n = int(path.stem.split("-")[1])
    with pytest.raises(InputError, match=r"txt, line \d+: \S"):
        read_grids(path, Board(n) if is_stated else None)


@pytest.mark.skipif(not LONG, reason="`make fuzz` runs it")
@pytest.mark.parametrize("batch", range(100 if LONG else 1))
def test_fuzz_with_fresh_seeds(batch):
    """Each seed gives a valid file and a damaged one. A failure names its seed and its kind."""
    first, outcomes = SystemRandom().randrange(10**12), Counter()
    for seed in range(first, first + 1000):
        outcomes.update([f"valid, {outcome(seed, None)}"])
        outcomes.update([f"damaged, {outcome(seed, DAMAGE[seed % len(DAMAGE)])}"])
    print(f"from seed {first}: {dict(outcomes)}")
    assert outcomes["valid, read"] > 970


@pytest.mark.parametrize(
    "damaged",
    [
        "2 . 1    2 0 1\n. 2 .    unsure 2 0\n0 . 2    0 1 2",
        "     [,1] [,2] [,3]\n[1,] 1 0 2\n[2,] 0 unsure 1\n[3,] 2 1 0",
        "210\n10unsure\n021",
    ],
)
def test_a_small_square_with_a_word_in_it_is_not_passed_over(damaged):
    with pytest.raises(InputError, match=r"f, line [5-8]: "):
        parse_grids(f"0 1 2\n1 2 0\n2 0 1\nThe next one\n{damaged}\n", "f")


def test_a_square_cut_short_is_not_taken_for_a_heading():
    square = "[3 1 2 4]\n[2 3 4 1]\n[1 4 3 2]\n[4 2 1 3]\n"
    with pytest.raises(InputError, match="could be a square, or part of one"):
        parse_grids(f"17,3.1..3.24.2.,321413424123,2.5\n\n{square}{square}", "f")


@pytest.mark.parametrize(
    "text",
    [
        "3 1 0 2\n0 2 3 1\n1 3 2 0\n\n,0,1,2,3\nw1,3,1,0,2\nw2,0,2,3,1\nw3,1,3,2,0\nw4,2,0,1,3",
        ",0,1,2\nw1,0,1,2\nw2,2,0,1\n,0,1,2\nw1,2,0,1\nw2,0,1,2\nw3,1,2,0",
        "A,B,C\nC,A,B\nC,A,B\nB,C,A\nA,B,C\nA,B,C\nC,A,B\nB,C,A",
        "1432|4123|2314\n1243|2431|3124|4312\n4312|1234|3421|2143\n\n4213243131241342",
    ],
)
def test_a_lost_row_is_not_made_up_from_what_follows(text):
    with pytest.raises(InputError, match=r"f, line \d+: "):
        parse_grids(text, "f")


@pytest.mark.parametrize("bar", [" | ", " "])
def test_labelled_squares_with_a_lost_row_are_not_larger_squares(bar):
    rows = [f"{i}{bar}{row}" for i, row in enumerate(["1 2 3", "2 3 1", "3 1 2"], 1)]
    with pytest.raises(InputError, match=r"f, line \d+: "):
        parse_grids("\n".join(rows + rows[1:] + rows), "f")

"""`compare` on 30 MB of junk, which it must refuse, and on large files of squares."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from random import Random
from statistics import median
from time import process_time

from benchmarks.timing import baseline, heading, row, sudint, timed
from sudint_sat.drawing.figure import HEADINGS
from sudint_sat.model.errors import USAGE_STATUS, InputError
from sudint_sat.reading import parse_grids, parse_spectra

SIZE = 30 * 2**20
PIECES = [" ", "1", "-", "(", "[ ", "[,", "+-+ ", "\\begin{array}{", "\\cline{", '{"', "| ", ", "]
"""A pattern that backtracks would take quadratic time on many copies of one of these."""
COPIES, MORE_COPIES = 4000, 40_000
SCRIPT = """
squares = open("input").read().split()
units = [[c for c in range(81) if (c // 9, c % 9, c // 27 * 3 + c % 9 // 3)[kind] == i]
         for kind in range(3) for i in range(9)]
assert all(len({square[c] for c in unit}) == 9 for square in squares for unit in units)
print([sum(a == b for a, b in zip(square, squares[-1])) for square in squares])
"""
"""What a user would write instead: it validates and counts, but finds no trades."""


def junk_and_squares() -> None:
    unit = baseline()
    heading("file", "seconds", "× baseline", "MB")
    for name, piece in _junk():
        with open("input", "wb") as file:  # in pieces, as a child starts with our own memory
            file.writelines([piece] * (SIZE // len(piece)))
        _time(f"30 MB of {name}", "input", USAGE_STATUS, unit)
    Path("input").write_text(sudint(f"query 22 46 {1012**2 // 2} --json").output)
    _time("a JSON pair of order 1012", "input --json", 0, unit)
    _many_squares()
    print()
    _repetition()


def _repetition() -> None:
    """Ten times as many copies of a piece should take ten times as long, and not a hundred."""

    def seconds(piece: str, copies: int) -> float:
        text, start = f"{' '.join(HEADINGS)}\nx{piece * copies}x", process_time()
        for read in parse_grids, parse_spectra:
            with suppress(InputError):
                read(text, "file")
        return process_time() - start

    heading("repeated piece", f"seconds for {MORE_COPIES:,}", f"× those for {COPIES:,}")
    for piece in PIECES:
        few, many = (median(seconds(piece, n) for _ in range(3)) for n in (COPIES, MORE_COPIES))
        row(f"`{piece}`".replace("|", r"\|"), f"{many:.3f}", f"{many / few:.0f}")


def _many_squares() -> None:
    rng = Random(0)
    Path("input").write_text("".join(_shuffled_square(rng) + "\n" for _ in range(10_000)))
    script, ours = timed([sys.executable, "-c", SCRIPT], 5), sudint("compare input", 5)
    print()
    heading("file", "seconds", "the script's seconds", "ratio")
    figures = ours.seconds, script.seconds, ours.seconds / script.seconds
    row("10,000 squares of order 9", *(f"{figure:.2f}" for figure in figures))


def _shuffled_square(rng: Random) -> str:
    def lines() -> list[int]:
        return [3 * band + i for band in rng.sample(range(3), 3) for i in rng.sample(range(3), 3)]

    symbols, rows, columns = rng.sample("123456789", 9), lines(), lines()
    return "".join(symbols[(3 * r + r // 3 + c) % 9] for r in rows for c in columns)


def _time(name: str, files: str, status: int, unit: float) -> None:
    run = sudint(f"compare {files}", 3, status)
    row(name, f"{run.seconds:.2f}", f"{run.seconds / unit:.0f}", f"{run.megabytes:.0f}")


def _junk() -> Iterator[tuple[str, bytes]]:
    rng, lines = Random(0), range(10_000)
    yield "random bytes", rng.randbytes(2**20)
    yield "prose", b"Lorem ipsum dolor sit amet, and so on.\n"
    yield "one word", b"x" * 1024
    yield "empty lines", b"\n" * 1024
    yield "checksums", "".join(rng.randbytes(32).hex() + "\n" for _ in lines).encode()
    yield "decimals", "".join(f"{rng.random():.4f},{rng.random():.4f}\n" for _ in lines).encode()
    yield "numbers", "".join(f"{rng.randrange(10**9, 10**10)}\n" for _ in lines).encode()
    yield "JSON lines", b'{"name": "someone", "id": 1234}\n'

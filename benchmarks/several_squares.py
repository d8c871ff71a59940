"""Four squares beside three, and the small distances that five or more never have."""

from benchmarks.timing import SUDINT, heading, in_turns, row, sudint
from sudint_sat.model.problem import parse_problem

REPEATS = 5
QUERIES = [
    ("3x3", 55, 55),
    ("3x4", 41, 41),
    ("latin:12", 33, 33),
    ("latin:23", 33, 33),
    ("5x5", 333, 333),
    ("11x11", 33, 33),
    ("11x11", 7000, 7000),
    ("10x10", 5679, 5679),
    ("31x31", 461760, 461760),
    ("latin:1773", 33, 33),
    ("2x886", 1234567, 1234567),
    ("42x42", 1234567, 1234567),
    ("3x3", 1, 1),
    ("10x10", 14, 26),
    ("3x3", 20, 27),
    ("4x4", 17, 23),
]
"""Each board with a distance for three squares, and one for four. The last four are refuted: the
least distance, the largest that no trade has, and the hardest stored exceptions of two types."""
GAPS = [(5, 24), (5, 33), (5, 38), (6, 52), (7, 68), (10, 127), (16, 255), (16, 271), (16, 273)]
"""Numbers of squares, each with a distance that no trade of so many squares has."""
ANY_BOARD = "10x10"


def _query(board: str, squares: int, d: int) -> str:
    return f"query {board} {parse_problem(board).top - d} --squares {squares}"


def beside_three_squares() -> None:
    heading("board", "d", "seconds", "d for three", "its seconds", "ratio")
    for board, of_three, of_four in QUERIES:
        lines = _query(board, 4, of_four), _query(board, 3, of_three)
        first, second = ([SUDINT, *line.split()] for line in lines)
        four, three = (run.seconds for run in in_turns(first, second, REPEATS))
        row(
            board, str(of_four), f"{four:.2f}", str(of_three), f"{three:.2f}", f"{four / three:.2f}"
        )
    print()
    baseline = sudint(_query(ANY_BOARD, 3, 14), REPEATS).seconds
    heading("squares", "d", "seconds", "× d = 14 for three")
    for squares, d in GAPS:
        seconds = sudint(_query(ANY_BOARD, squares, d), REPEATS).seconds
        row(str(squares), str(d), f"{seconds:.2f}", f"{seconds / baseline:.1f}")

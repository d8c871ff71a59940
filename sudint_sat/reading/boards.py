"""Which board a file is about: the one it names, the one it draws, or the natural one."""

import re
from collections.abc import Iterable, Sequence
from math import isqrt

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.model.parts import DIAGONALS, is_part, parts_of
from sudint_sat.model.problem import Problem, is_board_name, parse_problem
from sudint_sat.model.text import printable
from sudint_sat.reading.cells import BARS, Array, Line
from sudint_sat.reading.source import Misread, line_at

BROKEN = -1
"""The weight of a horizontal line that has gaps, as the border of a cage does."""
_MARKER = re.compile(
    r"""(?:^[ \t#%/"']*board|["']board["'])[ \t]*:[\s"',;]*"""
    r"((?:\+ ?[a-z*() ]{1,60}= ?[a-z*()]{1,60}|[\w:,+× ]){1,40000})",
    re.IGNORECASE | re.MULTILINE,
)
"""It has room for the longest name, of twelve layouts."""
_LONE_DIAGONALS = re.compile(r"^\+diagonals$", re.MULTILINE)
_NAME_THEM = "name the whole board, as in 3x3+diagonals, in a `board:` line or with --type"
_LAYOUT = re.compile("cages:[A-Za-z]+")
_SPACED_SIGN = re.compile(r"(?<=\d) ?[x×] ?(?=\d)| *\+ *")


class UnknownBoxes(InputError):
    """The order allows several box shapes."""

    n: int


def named(text: str) -> Problem | None:
    """The problem of the file's `board: NAME` lines, if it has any. None is read in part."""
    problem = None
    for marker in _markers(text):
        try:
            other = _named_by(marker[1])
            if other and problem not in (None, other):
                raise InputError("the file names two different boards; choose one with --type")
        except InputError as error:
            raise Misread(line_at(text, marker.start()), str(error)[:200]) from None
        problem = other or problem
    if not (problem and problem.board.diagonals) and (sign := _sign_of_diagonals(text)):
        raise Misread(line_at(text, sign.start()), f"this marks diagonals; {_NAME_THEM}")
    return problem


def _named_by(words: str) -> Problem | None:
    """By the words after `board:`, unless they are prose."""
    name = _SPACED_SIGN.sub(lambda sign: sign[0].strip(), words).split(" ")[0].strip(",:+")
    if not is_board_name(name):
        name = name.split(",")[0]
    problem = parse_problem(name) if is_board_name(name) else None
    if not problem and name.lower() != DIAGONALS:
        if any(map(is_part, parts_of(name))):
            raise InputError("a `board:` line cannot name a file; give the board with --type")
    elif "diagonal" in words.lower() and not (problem and problem.board.diagonals):
        raise InputError(f"this line speaks of diagonals; {_NAME_THEM}")
    return problem


def _sign_of_diagonals(text: str) -> re.Match[str] | None:
    """Our own marks in a drawing, or the end of a name that stands alone on its line."""
    if "╲" in text and "╱" in text:
        return re.search("╲", text)
    return _LONE_DIAGONALS.search(text) if "+diagonals" in text else None


def without_own_layouts(text: str) -> str:
    """The letters in the name of the file's board are no array, wherever the name is repeated."""
    own = {layout for marker in _markers(text) for layout in _LAYOUT.findall(marker[1])}
    return _LAYOUT.sub(lambda name: "cages" if name[0] in own else name[0], text) if own else text


def _markers(text: str) -> Iterable[re.Match[str]]:
    return _MARKER.finditer(text) if "board" in text.lower() else ()


def drawn(arrays: list[Array]) -> Board | None:
    """The board that the box lines show, if there are any."""
    board = None
    for array in arrays:
        if other := _boxes(array):
            if board not in (None, other):
                cause = "this square is drawn with other boxes than the one before"
                raise Misread(array.line, f"{cause}; choose with --type HxW")
            board = other
    return board


def natural(array: Array, source: str) -> Board:
    """A latin square if the order is prime, and square boxes if it is a square."""
    n = array.n
    heights = [h for h in range(2, isqrt(n) + 1) if n % h == 0]
    if not heights:
        return Board(n)
    h, w = heights[-1], n // heights[-1]
    if h == w:
        return Board.sudoku(h, w)
    error = UnknownBoxes(
        f"{printable(source)}, line {array.line}: the box shape of order {n} is ambiguous; "
        f"give --type HxW (such as {h}x{w} or {w}x{h}), or --type latin:{n} for no boxes"
    )
    error.n = n
    raise error


def _boxes(array: Array) -> Board | None:
    n = array.n
    if len(array.lines) != n or not array.gaps:
        return None
    heights = {_spacing([_rule(line) for line in array.lines[1:]])}
    widths = {_spacing(_bars(gaps)) for gaps in set(map(tuple, array.gaps))}
    shapes = {(h, n // h) for h in heights if h} | {(n // w, w) for w in widths if w}
    if not shapes:
        return None
    h, w = shapes.pop()
    if shapes or min(h, w) < 1:
        raise Misread(
            array.line,
            f"the lines drawn do not make boxes of {n} cells; give --type HxW, "
            f"--type latin:{n} or a cage layout",
        )
    return Board.sudoku(h, w)


def _rule(line: Line) -> int:
    """The weight of the horizontal line above. Between two frames it may have a gap."""
    between = {x for gap in re.finditer("[|│] +[|│]", line.text) for x in range(*gap.span())}
    drawn = "".join("-" if x in between else sign for x, sign in enumerate(line.rule))
    if re.search("[-─] *[+|│├┤┼┌┐└┘┬┴]  +[|│]|[|│]  +[+├┌└]", drawn):
        return BROKEN
    return 2 if re.search("[=━═]", drawn) else 1 if drawn else 0


def _bars(gaps: Sequence[str]) -> list[int]:
    """The weight of the line before each cell but the first. Unspaced cells make a space one."""
    return [len(re.findall(f"[{BARS}]|(?<=[┃║])", gap)) + bool(gap and "" in gaps) for gap in gaps]


def _spacing(weights: list[int]) -> int:
    """The even distance between the heaviest inner lines: 0 if none stand out, else BROKEN."""
    n, top = len(weights) + 1, max(weights, default=0)
    heavy = [i for i, weight in enumerate(weights, 1) if weight == top]
    if BROKEN in weights:
        return BROKEN
    if len(heavy) == n - 1 or heavy == [1]:  # as under a heading
        return 0
    is_even = n % heavy[0] == 0 and heavy == list(range(heavy[0], n, heavy[0]))
    are_others_alike = weights.count(0) in (0, n - 1 - len(heavy))
    return heavy[0] if is_even and are_others_alike else BROKEN

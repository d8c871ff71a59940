"""The name of one board: parts that are joined by `+`."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import product
from math import isqrt

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.model.identities import IDENTITY_FORMS, is_identity, parse_identity

DIAGONALS, WINDOKU = "diagonals", "windoku"
NUMBER = r"-?\d{1,9}"
BOX = f"{NUMBER}x{NUMBER}"
PART_FORMS = (
    f"HxW, latin:N, cube:N, cages:LETTERS, a cage layout file, {DIAGONALS}, {WINDOKU}, "
    f"{IDENTITY_FORMS}"
)
_LONG_LAYOUT = re.compile("(cages:[A-Za-z]{8})[A-Za-z]{9,}")
"""From order 5 on."""


def parts_of(name: str) -> list[str]:
    """The parts as they are written. A layout alone may have `+` among its labels.

    >>> parts_of("3x3 + diagonals"), parts_of("cages:++--")
    (['3x3', 'diagonals'], ['cages:++--'])
    """
    kind, _, labels = name.partition(":")
    if kind.lower() == "cages" and labels.count("+") ** 2 == len(labels):
        return [name]
    return [part.strip() for part in name.split("+")] if "+" in name else [name]


def is_part(text: str) -> bool:
    """Whether the text is meant as a part rather than as the name of a file."""
    return bool(re.fullmatch(f"(latin|cube|cages):.*|{BOX}", tidy(text))) or has_no_order(text)


def has_no_order(part: str) -> bool:
    """Whether it is one of the parts that take their order from the others."""
    is_layout = tidy(part).startswith("cages:")  # which may have = among its labels
    return tidy(part) in (DIAGONALS, WINDOKU) or (is_identity(part) and not is_layout)


def parse_part(text: str) -> Board | None:
    """The board of this part alone; None if it is not one."""
    if text.lower().startswith("cages:"):
        return Board.jigsaw(text[len("cages:") :])
    if match := re.fullmatch(f"(latin|cube):({NUMBER})", tidy(text)):
        return Board(int(match[2]), dimension=3 if match[1] == "cube" else 2)
    if match := re.fullmatch(f"(cube:)?({NUMBER})x({NUMBER})", tidy(text)):
        h, w = int(match[2]), int(match[3])
        return Board(h * w, ((h, w),), dimension=3 if match[1] else 2)
    return None


def composed(parts: Sequence[str]) -> Board:
    """The board that has all these parts. One that comes twice counts once.

    >>> composed(["diagonals", "cages:xxyy", "latin:2", "1x2"]).name
    '1x2+cages:AABB+diagonals'
    """
    boards: dict[Board, str] = {}
    identities = [parse_identity(p) for p in parts if has_no_order(p) and is_identity(p)]
    for part in parts:
        if has_no_order(part):
            continue
        if not (board := parse_part(part)):
            cause = f"{part!r} is not a part of a board" if part else "a `+` has no part beside it"
            raise InputError(f"{cause}; each part is {PART_FORMS}")
        boards[board] = with_short_layouts(part)
    if not boards and WINDOKU in map(tidy, parts):
        raise InputError(f"the windows need a board; the usual Windoku is 3x3+{WINDOKU}")
    if not boards and identities:
        raise InputError(f"an identity needs a board, as in latin:7+{identities[0]}")
    if not boards:
        raise InputError(
            f"the diagonals need a board, as in 3x3+{DIAGONALS} or latin:6+{DIAGONALS}"
        )
    first = next(iter(boards))
    if other := next((board for board in boards if board.n != first.n), None):
        raise InputError(
            f"the parts of a board need one order, but {boards[first]} has order {first.n} and "
            f"{boards[other]} has order {other.n}"
        )
    if WINDOKU in map(tidy, parts):
        boards[windows(first.n)] = WINDOKU
    return Board(
        first.n,
        tuple(dict.fromkeys(shape for board in boards for shape in board.boxes)),
        "".join(board.cages for board in boards),
        max(board.dimension for board in boards),
        diagonals=DIAGONALS in map(tidy, parts),
        identities=tuple(dict.fromkeys(identities)),
    )


@cache
def windows(n: int) -> Board:
    """The layout of Windoku at order n = k²: windows of k × k cells, one line apart.

    With the rows and columns, the windows force the cells between them to form units too. So
    cutting both the rows and the columns into k classes gives n cages.

    >>> windows(4).name
    'cages:ABBACDDCCDDCABBA'
    """
    k = isqrt(n)
    if k * k != n:
        raise InputError(f"{WINDOKU} needs an order that is a square, such as 9, and not {n}")
    between_windows = -1
    classes = [line // (k + 1) if line % (k + 1) else between_windows for line in range(n)]
    return Board.jigsaw(list(product(classes, repeat=2)))


def with_short_layouts(text: str) -> str:
    """The text with only the start of any long layout's name, or the word for the usual windows.

    >>> with_short_layouts("cages:AABBBACCCBAACDBEECDDEEEDD --squares 3")
    'cages:AABBBACC... --squares 3'
    >>> with_short_layouts(composed(["windoku", "3x3"]).name)
    '3x3+windoku'
    """
    return _LONG_LAYOUT.sub(r"\1...", with_named_windows(text))


def with_named_windows(text: str) -> str:
    """The text with the word `windoku` for the layout of the usual windows."""
    return text.replace(f"+{windows(9).name}", f"+{WINDOKU}")


def tidy(name: str) -> str:
    """Without the spaces, capitals and signs that do not matter outside a layout."""
    return name.replace("×", "x").replace(" ", "").lower()

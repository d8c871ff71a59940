"""What the names of a record's fields say: which is the row, and which the column."""

import re
from collections.abc import Mapping

Names = Mapping[int, str]  # by the place of the field in its record
_ROW = r"[ijn]?row[a-z]*|zeile|ligne|fila|riga|linha|行"
_COLUMN = r"[ijn]?col(?!ou?r|l|d)[a-z]*|spalte|列"
_SYMBOL = r"s|(?:sym|val|entr|digit|letter|trt|treat|variet)\w*"
CAGE = "regions?|cages?"
_IN_PROSE = re.compile(rf"(?i)\b(?:(?P<r>r|rows?)|(?P<c>c|cols?|columns?)|(?P<s>{_SYMBOL}))\b")
_NO_LIST = r"(?i)\n| (?:in|at|of|is|and|or) |(?:row|col|column)s\W? ?(?:[:=]|are)|sorted by.*"
"""What is outside a list of fields, as in "columns: row, col, value, sorted by column"."""
_USUAL_PAIRS = (("r", "c"), ("i", "j"), ("left", "right"), ("index", "variable"))
"""Names that mean the row and the column only together. The last pair is that of pandas."""


def order_in_prose(text: str) -> str:
    """The order in which a phrase lists the fields. A sentence about rows lists none.

    >>> [order_in_prose(s) for s in ("column, row and digit", "value;r;c", "each column and row")]
    ['cr', 'src', '']
    """
    for phrase in re.split(_NO_LIST, text):
        roles = "".join(dict.fromkeys(role.lastgroup or "" for role in _IN_PROSE.finditer(phrase)))
        if "r" in roles and "c" in roles:
            return roles
    return ""


def for_fields(names: Names, fields: list[int]) -> Names:
    """The names of just these fields. There are none unless at least two are words."""
    own = {i: names[i] for i in fields if i in names}
    words = [name for name in own.values() if re.search(r"[^\W\d]", name)]
    return own if len(own) == len(fields) and len(words) > 1 else {}


def row_and_column(names: Names) -> tuple[int, int] | None:
    """The places of those two fields, if the names settle them.

    >>> [row_and_column(dict(enumerate(s.split()))) for s in ("gen colPos row", "j i k", "x y s")]
    [(2, 1), (1, 0), None]
    """
    rows, columns, symbols = (called(role, names) for role in (_ROW, _COLUMN, _SYMBOL))
    if rows or columns:  # beside a named symbol, one of the two is enough
        rest = names.keys() - rows - columns - symbols if symbols else set()
        rows, columns = rows or rest, columns or rest
        if len(rows) == len(columns) == 1 and rows != columns:
            return min(rows), min(columns)
    place = {name.lower(): i for i, name in names.items()}
    numbered = sorted(name for name in place if re.fullmatch(r"\D+\d", name))[:2]  # Var1, Var2
    pairs = [numbered] if len({name[:-1] for name in numbered}) < len(numbered) else _USUAL_PAIRS
    return next(((place[a], place[b]) for a, b in pairs if a in place and b in place), None)


def called(role: str, names: Names) -> set[int]:
    """The fields whose whole name has this role, or else those with such a word in their name."""
    whole = {i for i in names if re.fullmatch(role, names[i].lower())}
    words = ((i, word) for i in names for word in re.findall("[A-Z]?[a-z]+|[A-Z]+", names[i]))
    return whole or {i for i, word in words if re.fullmatch(role, word.lower())}

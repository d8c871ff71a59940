"""Texts that are refused for what they say of their cells, or for being another kind of design."""

import re
from itertools import chain

from sudint_sat.model.text import quoted
from sudint_sat.reading.cells import Array
from sudint_sat.reading.latex import NAMES
from sudint_sat.reading.notations import KEY
from sudint_sat.reading.source import JOIN, MAX_DEPTH, Misread, line_at
from sudint_sat.reading.symbols import is_latin, is_nearly_latin
from sudint_sat.reading.triples import SEVERAL_SQUARES

_ROW = rf"""{KEY} ?[\[{{](?:\s*(?:{KEY} ?)?["']?\w{{1,4}}["']?(?:,|\s*(?=[\]}}]))){{3,}}[\]}}]"""
_BY_COLUMNS = r"""(?m)((?<![.\w])reshape(?=\(\[)|order=.F\b|"columns": ?(?=\[\s*\[)|^col ?1:)"""
_REFUSED = {
    r"(?<![^,;\t\n])(#?N/A|n/a|#[A-Z/0]{3,5}[!?]|\d\.\d+[Ee]\+(?:7\d|80))(?![^,;\t\n])": (
        "the spreadsheet cell {} is not a symbol"  # the last is 81 digits, rounded as a number
    ),
    r"(matrix|structure|array)\((?![^()]*byrow *= *T)(?:[^()]|list\(){,80}?\bc\("
    r"(?![^()]*\)[^()]*byrow *= *T)": (
        "R's {} lists these cells column by column; use print or write.csv"
    ),
    _BY_COLUMNS: "{} takes these cells column by column; print the matrix instead",
    rf"(\{{)\s*(?:{_ROW}[,\s]*){{3,}}\}}": (
        "these could be a square's columns (as in pandas by default) or its rows "
        '(orient="index"); use orient="values"'
    ),
}
_PAIRS = {rf"\\begin{NAMES}": rf"\\end{NAMES}", "<table": "</table", r"\[": r"\]"}
_OPENS_DATA = re.compile(r"""[\\<]|\[[\s|]*(?:[\["'{]|\d+[,\s])""")
_FUNCTION = r"(?:[Tt]ranspos|permute|column_|adjoint|swapaxes|hcat|cbind)\w*"
_TRANSPOSE = rf"(?:{_FUNCTION}|\bt)[(\[@]|transpose (?=\[)|zip\(\*"
_EXPONENT = r"ᵀ|~(?=;?(?:\n|\Z))| ?\^[\\\w{%! ]{,12}?(?:[Tt]\b|top|intercal)\}*"
_TRANSPOSED = rf"\.(?:m?T|H|t)\b|(?:\.| ?[/|][/>] ?|\\\[){_FUNCTION}|{_EXPONENT}"
_END_OF_AN_ARRAY = r"\](?:.{,40}?\))?|(?<=\d)\}\}|matrix\}|array\}|\\right\W"
_STATEMENT = rf"(?<![^\n;{JOIN}])[ \t]*"  # its start; after a prompt, the result is printed below
_TRANSPOSITIONS = (  # before an array, after it, and applied to its own name, as in B = B.T
    rf"({_TRANSPOSE})[\w.(,\s]{{,60}}(?:[\[{{]|c\()\s*(?:[\[{{(\"']|\w+[\s,]+\w)",
    rf"((?:{_END_OF_AN_ARRAY})(?:{_TRANSPOSED}|\^\+)|matrix\}}')",
    r"(?m)^(?=.*\]\)*\.?')(?:[^'\n]|\b'|\B'[^'\n]*')*?(\]\)*\.?')(?!')",  # a prime, not a quote
    rf"{_STATEMENT}((\w+) *(?::?=|<-).{{,40}}?(?:(?:{_TRANSPOSE})\2\b|\b\2(?:\.?'|{_TRANSPOSED})))",
)
_PAIR = re.compile(r"\((\w+), ?(\w+)\)|\b(\w)[,/]?(\w)\b(?!,\w\b,)")


def require_readable(text: str) -> None:
    """Refuse a text that is cut off, or whose cells a program has garbled or may have turned."""
    for pattern, cause in _REFUSED.items():
        if found := re.search(pattern, text):
            raise Misread(line_at(text, found.start()), cause.format(found[1]))
    for opening, closing in _PAIRS.items():
        opened: list[re.Match[str]] = []
        for sign in re.finditer(f"({opening})|{closing}", text):
            opened = [*opened, sign] if sign[1] else opened[:-1]
            if len(opened) > MAX_DEPTH:
                cause = f"the brackets are nested past the limit of {MAX_DEPTH} levels"
                raise Misread(line_at(text, sign.start()), cause)
        for sign in opened:
            if _OPENS_DATA.match(text, sign.start()):
                raise Misread(line_at(text, sign.start()), f"the {sign[0]} is never closed")


def require_no_transposition(text: str, found: list[Array]) -> None:
    """Refuse any mark of one, unless all the arrays are symmetric."""
    patterns = _TRANSPOSITIONS if any(sign in text for sign in "[({=") else ()  # for speed
    mark = next(filter(None, (re.search(pattern, text) for pattern in patterns)), None)
    if mark and any(s[c::n] != s[c * n : c * n + n] for n, s, *_ in found for c in range(n)):
        cause = f"{quoted(mark[1])} is a transposition; write out the transposed square"
        raise Misread(line_at(text, mark.start(1)), cause)


def require_no_pairs(text: str) -> None:
    """Refuse a Graeco-latin square, whose n² cells are the different pairs of two symbols."""
    rows = [pairs for line in text.split("\n") if len(pairs := _PAIR.findall(line)) > 2]
    n = len(rows[-1]) if rows else 0
    cells = [tuple(filter(None, pair)) for pair in chain(*rows[-n:])]
    if len(set(cells)) == n * n == len(cells) > 0 and is_latin([a for a, _ in cells], n):
        raise Misread(1, "each cell holds two symbols, as in a Graeco-latin square; part them")


def require_no_orthogonal_array(found: list[Array]) -> None:
    """Refuse lines that give the row and the column of each cell, and were taken for squares."""
    are_no_squares = len(found) > 2 and not any(is_nearly_latin(a.cells, a.n) for a in found[:2])
    if are_no_squares and len(set(zip(found[0].cells, found[1].cells))) == found[0].n ** 2:
        raise Misread(found[0].line, SEVERAL_SQUARES)

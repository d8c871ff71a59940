"""The syntax of other programs, rewritten as plain lines that keep their numbers."""

import re
from collections.abc import Callable
from html import unescape
from itertools import zip_longest
from urllib.parse import unquote

from sudint_sat.reading.cells import PARTING
from sudint_sat.reading.latex import without_latex
from sudint_sat.reading.source import BREAK, JOIN, MAX_ORDER, own_line

_URL = re.compile(r"(?:://|www\.)\S+")
_COMMENT = re.compile(
    r"[%/#](?<!\\.)(?:(?<=%)(?<!100%)(?<!\^%)|(?<=/)/(?!\w+Form| ?Transpose$)|(?<=#)"
    r"(?<![^\W\d]#)(?!N/A|[A-Z/0]{3,5}[!?])"  # not in a word, nor a spreadsheet's error
    r"(?!\d{1,8}[:.)]? +[\w.|]{9}))"  # nor the number of a square
)
_MARKED = re.compile(
    rf"(?<![^{PARTING}])(\**)(?!\d{{5}})([^*{PARTING}]+)"  # a cell, not a puzzle's whole row
    rf"(?:\*+[a-z]*|(?<=\*.)|(?<=\*..))(?![^{PARTING}])"
)
_LIST = r"[\[({][^\[\](){}]*[\])}]"
KEY = r"""(?:"[^"\n]{0,60}"|'[^'\n]{0,60}'|\b\w+) ?:"""


def _list_of_lists(match: re.Match[str]) -> str:
    """A line for each inner list, unless they stand side by side, as in Sage."""
    if re.search(r"\],? {2,}\[", match[0]) and "\n" in match[0]:
        return match[0]
    rows = re.findall(rf"[\s,]*{_LIST}|\s+", match[0][1:])
    lines = (own_line(row.lstrip(","), _entries(row.strip(", \t\n"))) for row in rows)
    return 2 * BREAK + "".join(lines) + BREAK


def _entries(row: str) -> str:
    row = re.sub(rf'"index": ?[^,]*,|{KEY}', "", row) if ":" in row else row
    return " ".join(row.replace('""', ".").replace("''", ".").replace(JOIN, "").split())


def _on_one_line(match: re.Match[str]) -> str:
    """In a list with commas, the line ends mean nothing."""
    return re.sub(r"\n[ \t]*", " " + JOIN, match[0]) if "," in match[0] else match[0]


def _range(match: re.Match[str]) -> str:
    first, last = int(match[1]), int(match[3])
    step = int(match[2] or first + 1) - first or 1
    return str(list(range(first, last + step, step)[: MAX_ORDER + 1]))


def _html_row(match: re.Match[str]) -> str:
    cells = re.split(r"(?i)<t[dh]\b[^<>]*>", match[0])[1:]
    words = (unescape(re.sub("<[^<>]*>", " ", cell)).split() for cell in cells)
    return own_line(match[0], "\t".join(map(" ".join, words)))


def _wide_table(match: re.Match[str]) -> str:
    """R, MATLAB and Octave print a wide matrix in several parts. Only R numbers the rows."""
    row = r"(?m)^ *(.*\d.*)" if "Column" in match[0] else r"(?m)^ *(?:\[\d+,\]|\d+) (.*)"
    parts = re.split(rf"(?m)^(?:{_COLUMNS}| +(?:\[,|[VX])\d.*)", match[0])[1:]
    rows = [*map(" ".join, zip_longest(*(re.findall(row, part) for part in parts), fillvalue=""))]
    are_squares = len(rows) * len(parts) == len("".join(rows[:1]).split())  # as in [A B]
    return match[0] if are_squares else BREAK + own_line(match[0], BREAK.join(rows)) + BREAK


def _sums(match: re.Match[str]) -> str:
    """Sage prints an element such as `a + 1` with spaces. They go if the matrix is then square."""
    joined = re.sub(r"(?<=[\w)]) ([-+]) (?=[\w(])", r"\1", match[0])
    rows = [row.strip("[] ").split() for row in joined.strip().split("\n")]
    return joined if set(map(len, rows)) == {len(rows)} else match[0]


def _records(match: re.Match[str]) -> str:
    """A line for each object, with its keys in order, unless they are the rows of squares."""
    objects = re.findall(rf"[\s,]*{_OBJECT}", match[0])
    records = [{"_".join(key.split()): value for key, value in _FIELD.findall(s)} for s in objects]
    has_one_form = len({frozenset(each) for each in records}) == 1 < len(records[0])
    if not has_one_form or len({frozenset(each.values()) for each in records}) == 1:
        return match[0]
    lines = (" ".join(f"{k}={'_'.join(v.split())}" for k, v in sorted(r.items())) for r in records)
    return BREAK + "".join(own_line(s.lstrip(","), line) for s, line in zip(objects, lines))


def _assignments(text: re.Match[str]) -> str:
    """Triples for assignments to cells, if they fill half a square. A few are only remarks."""
    found = re.findall(_ASSIGNMENT, text[0])
    n = max([3, *(len(set(field)) for field in zip(*found))])
    return re.sub(_ASSIGNMENT, r" (\1,\2,\3) " if 2 * len(found) >= n * n else " ", text[0])


def _sumocue(match: re.Match[str]) -> str:
    """Each cell is =, its symbol, J and its region."""
    numbers = re.findall(r"\d+", match[1])
    return BREAK.join(["", " ".join(numbers[::2]), " ".join(numbers[1::2]), ""])


def _hyphenated(match: re.Match[str]) -> str:
    rows = re.split("[-_]", match[0])
    return "|".join(rows) if set(map(len, rows)) == {len(rows)} else match[0]


_NOT_A_TABLE = r"(?:function\([^\s(]+\(_\)|relation\([^\s(]+\([_,]+\)), \[[^\[\]]*\]\)"
"""What Mace4 prints besides the tables of binary functions."""
_ASSIGNMENT = r"""[\[({r](\d+)(?:, ?|\]\[|c)(\d+)[\])}]? ?(?::?=|:|->) ?["']?(\w[\w^]*)["']?"""
"""As in L[1][2] = 3, *(1,2) = 3, (1, 2): 3 and r1c2=3."""
_COLUMNS = r" *Columns? \d+(?: (?:through|and) \d+)?:?"
_PART = rf"{_COLUMNS}\s*\n(?: *[-\d][-\d. ]*(?:\n|\Z))+(?: *\n)*"
_OBJECT = r"\{(?:[^{}\[\]]|\{[^{}\[\]]*\})*\}"
_FIELD = re.compile(r"""(\w[\w .]{,60})["']? ?: *("[^"]*"|'[^']*'|[^\s,{}]+)""")
_R_ROWS = r".*\n(?: *(?:\[\d+,\]|\d+) .*\n)+"
_REWRITTEN: list[tuple[str, str, str | Callable[[re.Match[str]], str]]] = [
    # A sign that is quick to look for, the pattern, and what replaces it.
    ("\\\n", r"(?m)^(?=.*,)(?:.*[^\\\n]\\\n)+", lambda gap: gap[0].replace("\\\n", JOIN)),  # GAP
    ("\\\n", r"(?<=\w)\\\n", "\n"),  # Markdown
    ("_", _NOT_A_TABLE, lambda part: "function" + "\n" * part[0].count("\n")),
    (":\n", r"(?m)^ *\S+ :\n +0 1[ \d]*\n +-+\n[ \d]+$", "function\n\n\n"),  # and in a table
    ("---", r"(?m)(?<!\S)[o•]---[-+o• ]*$", lambda corners: re.sub("[o•]", "+", corners[0])),
    ("<-", r"<-+ ", " "),  # an arrow is no blank
    ("Out[", r"Out\[\d+\]", "Out"),  # Mathematica
    ("L,", r"[\[(](?:\d+L[,\s]*)+[\])]", lambda integers: integers[0].replace("L", "")),
    ("", r"(?s).+", _assignments),
    ("Column", rf"(?m)^(?= *Columns 1 ){_PART}(?:(?! *Columns 1 ){_PART})+", _wide_table),
    ("]\n[", r"(?m)(?:(?<![^\n\x1f])\[[^\[\],\n]*\]$\n?){2,}", _sums),
    ("{", rf"(?:{_OBJECT}[\s,]*){{8,}}{_OBJECT}", _records),  # nine cells or more
    ("..", r"(?<!\w)\[ ?(\d{1,4})(?:, ?(\d{1,4}))? ?\.\. ?(\d{1,4}) ?\]", _range),
    ("<", r"(?i)<tr\b(?:[^<]+|<(?!tr\b|/tr>|/table))*(?:</tr>\s*)?", _html_row),
    ("<", r"(?i)<br ?/?>\n?", lambda tag: "\n" if "\n" in tag[0] else BREAK),
    ("/", r"</?(?:[a-z]{3,}|[bipu]|td|tr)>|\[/?(?:code|quote|pre)\]", " "),
    ("1", rf"(?m)^ +(?:\[,1\]|[VX]1) {_R_ROWS}(?: +(?:\[,|[VX])(?!1\b)\d{_R_ROWS})+", _wide_table),
    ("SumoCue", r"SumoCueV1((?:=\d+J\d+)+)", _sumocue),
    ("+", r"(?<![\d.+])(?:\+?[\d.]){81}", lambda grid: grid[0].replace("+", "")),  # HoDoKu
    ("-", r"(?<![\w-])[^\W_]{3,62}(?:-[^\W_]{3,62}){2,61}(?![\w-])", _hyphenated),
    ("_", r"(?<![\w-])[^\W_]{3,62}(?:_[^\W_]{3,62}){2,61}(?![\w-])", _hyphenated),
    ("(", r"""\b(?:np|numpy)\.\w+\((["']?[^\s()]+["']?)\)|, ?dtype=[\w.<'"]+""", r"\1"),
    ("", rf"[\[({{]\s*(?:{_LIST}[\s,]*)+[\])}}]", _list_of_lists),
    ("[", r"\[[^\[\]|:]*\]", _on_one_line),
]


def plain_text(text: str) -> str:
    text = without_latex(text)
    for sign, pattern, replacement in _REWRITTEN:
        text = re.sub(pattern, replacement, text) if sign in text else text
    return text


def without_comments(text: str) -> tuple[str, dict[int, str]]:
    """The text, and its comments by line. URLs are taken apart first, as they hold such signs."""
    text = _URL.sub(lambda url: re.sub(r"[^\w.|]+", " / ", unquote(url[0])), text)
    comments, parts = {}, []
    for number, line in enumerate(text.split("\n"), 1):
        if comment := _COMMENT.search(line):
            comments[number], line = line[comment.end() :], line[: comment.start()]
        parts.append(JOIN if comment and not line.strip(' \t"') else line + "\n")
    return "".join(parts), comments


def without_marks(text: str) -> str:
    """Spaces for emphasis and for the name of a trade, as in **4** and 4*a."""

    def unmarked(word: re.Match[str]) -> str:
        return (" " * len(word[1]) + word[2]).ljust(len(word[0]))

    return _MARKED.sub(unmarked, text) if "*" in text else text

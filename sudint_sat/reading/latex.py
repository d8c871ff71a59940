"""LaTeX, rewritten as plain lines: each array becomes a drawing with the same box lines."""

import re
from collections.abc import Iterator

from sudint_sat.reading.source import MAX_ORDER, Line, Misread, numbered

_GROUP = r"\{(?:[^{}]|\{[^{}]*+\})*+\}"
_SIGN = re.compile(r"^[^#\n]*?\\(?:begin\s*\{|(?:tt|texttt|small|verb)\b)", re.MULTILINE)
_COMMENT = re.compile(r"(?<!\\)%.*")
_EDGE = re.compile(r"\\(begin|end)\s*+\{(array|tabular|(?:[pbBvV]|small)?matrix)\}")
_COLUMNS = re.compile(rf"\s*+(?:\[\w\])?\s*+({_GROUP})")
_ROW_END = re.compile(r"\\\\(?:\[[^\[\]]*+\])?|\\cr\b|\\tabularnewline\b")
_HEAVY_RULE = re.compile(r"\\hline\s*+\\hline|\\noalign\s*+\{\\hrule|\\Xhline|\\thickhline")
_LAYOUT = re.compile(
    rf"\\multicolumn\s*+\{{1\}}\s*+{_GROUP}"
    r"|\\(?:begin|end|cline|noalign|Xhline|(?:text|cell|row)?color|[hv]space\*?|documentclass"
    rf"|usepackage|label)(?:\[[^\[\]]*+\])?\s*+{_GROUP}(?:(?<=tabular\}}|..array\}})"
    rf"(?:\[\w\])?{_GROUP})?"
    r"|\^\{[a-z]++\}"  # the name of a trade
)
_MARKUP = re.compile(r"\\[a-zA-Z]++|\\[^&%#_]|[{}$~]")


def is_latex(text: str) -> bool:
    return "\\" in text and _SIGN.search(text) is not None


def latex_lines(text: str) -> Iterator[Line]:
    """The innermost arrays as drawings, and the text around them without its markup."""
    text = _COMMENT.sub("", text)
    line, position, opened = 1, 0, None
    for edge in _EDGE.finditer(text):
        if edge[1] == "begin":
            opened = edge
        elif opened:
            before, body = text[position : opened.start()], text[opened.end() : edge.start()]
            yield from _prose(before, line)
            line += before.count("\n")
            yield from _array(body, line, has_columns="matrix" not in opened[2])
            line += body.count("\n")
            position, opened = edge.end(), None
    if opened:
        line += text.count("\n", position, opened.start())
        raise Misread(line, f"\\begin{{{opened[2]}}} is never closed")
    yield from _prose(text[position:], line)


def _plain(text: str) -> str:
    return _MARKUP.sub("", _LAYOUT.sub("", text)).replace("\\", "").strip()


def _prose(text: str, first: int) -> Iterator[Line]:
    for number, line in numbered(text, first):
        for part in _ROW_END.split(line):
            yield number, _plain(part).strip("& ")


def _array(body: str, line: int, has_columns: bool) -> Iterator[Line]:
    bars: list[str] = []
    if has_columns and (columns := _COLUMNS.match(body)):
        bars = _bars(columns[1][1:-1])
        line += columns[0].count("\n")
        body = body[columns.end() :]
    for row in _ROW_END.split(body):
        number = line + row.partition("&")[0].rstrip().count("\n")
        line += row.count("\n")
        if "\\cline" in row:
            yield number, "+--+  +"
        elif _HEAVY_RULE.search(row):
            yield number, "+==+"
        elif "\\hline" in row or "\\midrule" in row:
            yield number, "+--+"
        cells = [cell.strip() or "." for cell in _plain(row).split("&")]
        if cells != ["."]:
            inner = bars[1:-1] if len(bars) == len(cells) + 1 else [""] * (len(cells) - 1)
            yield (
                number,
                " ".join(f"{bar} {cell}" for bar, cell in zip(["|", *inner], cells)) + " |",
            )
    yield line, "(end of array)"


def _bars(columns: str) -> list[str]:
    """What is drawn before each column, and after the last.

    >>> _bars("|*{2}{cc|}")
    ['|', '', '|', '', '|']
    """
    if len(columns) > 32 * MAX_ORDER:
        return []
    columns = re.sub(r"[!@]\{\\vrule[^{}]*+\}", "||", columns)
    columns = re.sub(r"(?<=[@!<>pmb])" + _GROUP, "", columns)
    for _ in range(2):
        if len(columns) <= 256:  # which bounds the growth
            columns = re.sub(r"\*\{(\d{1,3})\}\{([^{}]*+)\}", lambda m: m[2] * int(m[1]), columns)
    return [re.sub("[^|]", "", part) for part in re.split("[lcrpmb]", columns)]

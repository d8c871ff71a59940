"""LaTeX: an array becomes a drawing with the same box lines, and prose loses its markup."""

import re
from unicodedata import normalize

from sudint_sat.model.text import ACCENTS, GREEK, printable
from sudint_sat.reading.source import BREAK, own_line

NAMES = r"\s*\{(?:array|tabular|longtable|(?:[pbBvV]|small)?matrix)\}"
_GROUP = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_SIGN = re.compile(r"\\(?:begin\s*\{|(?:tt|texttt|small|verb)\b)")
_INNERMOST = re.compile(
    rf"\\begin{NAMES}(?:(?<!matrix\}})\s*(?:\[\w\]\s*)?({_GROUP}))?"
    rf"((?:[^\\]+(?=\\|\Z)|\\(?!begin{NAMES}|end{NAMES}))*)(?:\\end{NAMES}|\Z)"
)
_PARTNER = re.compile(r"\\partner\{(\d+)\}(?:, layer \d+)?")
"""How `spectrum --partners` labels a square with its intersection number."""
_ROW_END = re.compile(r"\\\\(?:\[[^\[\]\n]*\])?|\\cr\b|\\tabularnewline\b")
_RULES = {
    r"\\cline": "+--+  +",
    r"\\hline\s*\\hline|\\noalign\s*\{\\hrule|\\Xhline|\\thickhline": "+==+",
    r"\\hline|\\midrule": "+--+",
}
_LAYOUT = re.compile(
    rf"\\multicolumn\s*\{{1\}}\s*{_GROUP}|\\multirow(?:\[\w\])?\{{\d+\}}\{{\*\}}"
    r"|\\(?:begin|end|cline|noalign|Xhline|(?:text|cell|row)?color|[hv]space\*?|documentclass"
    rf"|usepackage|label)(?:\[[^\[\]]*\])?\s*{_GROUP}(?:(?<=tabular\}}|..array\}})"
    rf"(?:\[\w\])?{_GROUP})?|\\(?:left|right)\b[^\\]?"
)
_MARK = re.compile(r"\^\{[a-z]+\}|\^\{?(?:\*|\\(?:ast|star|dagger|ddagger|circ|bullet|prime)\b)")
_LETTERS = {word: c for c, word in GREEK.items()} | {w.title(): c.upper() for c, w in GREEK.items()}
_LETTERS |= {"varepsilon": "ε", "varphi": "φ", "infty": "∞"}
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_ACCENTED = re.compile(rf"\\(?:wide)?({'|'.join(_ACCENTS)})(?:\s*\{{(\w+)\}}|\s+(\w))")
_TEXT_ACCENTS = {command: accent for accent, command in ACCENTS.items()}
_ACCENTED_LETTER = re.compile(rf"\\([{re.escape(''.join(_TEXT_ACCENTS))}])\{{([a-zA-Z])\}}")
_CODE_POINT = re.compile(r"\(U\+([0-9A-F]{4,5})\)")
"""How our own drawings print a character that the standard fonts lack."""
_MARKUP = re.compile(r"\\symbol\{(\d{2,3})\}|\\([a-zA-Z]+)|\\([&%#_])|\\.|[{}$~]")


def without_latex(text: str) -> str:
    if "\\" not in text or not _SIGN.search(text):
        return text
    text = _ACCENTED_LETTER.sub(lambda m: normalize("NFC", m[2] + _TEXT_ACCENTS[m[1]]), text)
    text = _CODE_POINT.sub(lambda m: printable(chr(int(m[1], 16))), text)
    text = _PARTNER.sub(rf"{BREAK}\1:{BREAK}", text)
    lines = _INNERMOST.sub(_drawing, text).split("\n")
    return "\n".join(BREAK.join(map(_plain, filter(None, _ROW_END.split(line)))) for line in lines)


def _plain(text: str) -> str:
    def kept(markup: re.Match[str]) -> str:
        code, command, escaped = markup.groups("")
        return chr(int(code)) if code else _LETTERS.get(command, escaped)

    return _MARKUP.sub(kept, _MARK.sub("*", _LAYOUT.sub("", text)))


def _drawing(array: re.Match[str]) -> str:
    bars = _bars(array[1] or "")
    lines = [BREAK, own_line(array.string[array.start() : array.start(2)], "")]
    for row in _ROW_END.split(_with_needed_accents(array[2])):
        lines += [rule + BREAK for sign, rule in _RULES.items() if re.search(sign, row)][:1]
        cells = [" ".join(_plain(cell).split()) or "." for cell in re.split(r"(?<!\\)&", row)]
        walls = bars if len(bars) == len(cells) + 1 else [""] * len(cells)
        drawn = " ".join(f"{wall} {cell}" for wall, cell in zip(walls, cells))
        lines.append(own_line(re.sub(r"\\\w+", "", row), drawn if cells != ["."] else ""))
    return "".join(lines) + BREAK


def _with_needed_accents(body: str) -> str:
    """An accent only marks a cell, unless it tells two of the array's n symbols apart."""
    accented = _ACCENTED.sub(lambda m: normalize("NFC", (m[2] or m[3]) + _ACCENTS[m[1]]), body)
    if accented == body:
        return body
    with_them, without = (
        {_plain(cell).strip(" \n*") for cell in _ROW_END.sub("&", text).split("&")} - {""}
        for text in (accented, body)
    )
    rows = sum("&" in row for row in _ROW_END.split(body))
    return accented if len(without) < len(with_them) <= rows else body


def _bars(columns: str) -> list[str]:
    """What is drawn before each column, and after the last: |*{2}{cc|} is |cc|cc|."""
    columns = re.sub(r"[!@]\{\\vrule[^{}]*\}", "||", columns)
    columns = re.sub(r"(?<=[@!<>pmb])" + _GROUP, "", columns)
    for _ in range(2):  # boxes of columns
        columns = re.sub(r"\*\{(\d\d?)\}\{([^{}]{,99})\}", lambda m: m[2] * int(m[1]), columns)
    return [re.sub("[^|]", "", part) for part in re.split("[lcrpmb]", columns)]

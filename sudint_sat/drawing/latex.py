"""LaTeX documents and fragments that need only the packages of a base installation."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from math import ceil

from sudint_sat.drawing.figure import (
    HEADINGS,
    MAJOR,
    Figure,
    Panel,
    PartnerList,
    SpectrumRow,
    one_line,
    trade_name,
)
from sudint_sat.drawing.tables import fitted_widths, natural_widths
from sudint_sat.model.text import ACCENTS, GREEK

_WIDEST = 20
"""The largest order that fits across the page unscaled."""
_SET_WIDTHS = (0.3, 0.22, 0.13)
"""The columns of feasible, infeasible and unknown values, as parts of the line."""
_LONGEST_NAME, _NAME_WIDTH, _NAME_PIECE = 26, 0.35, 5
"""A longer name is broken into lines of this part of the page's, after any so many characters."""
_PARAGRAPH_CELLS, _DOZEN = 15_000, 12
"""TeX holds a whole paragraph in its memory, which has room for so many cells."""
_TABLE_WIDTH, _CHARACTER_EMS = 56, 0.5
"""The characters of a fragment's row, and the width of each. They fit the class `article`."""
_LINES_ON_A_PAGE = 35
"""A longer table is a longtable, which can go on to further pages."""
_NEEDED_FOR = {"array": r"!{\vrule", "graphicx": r"\resizebox", "longtable": "{longtable}"}
_SIGNS = {
    **{c: f"$\\{command}$" for c, command in GREEK.items()},
    **{c: "\\" + c for c in "#$%&"},
    **{c: rf"\texttt{{\symbol{{{ord(c)}}}}}" for c in '\\{}_^~"<>|`'},
    **{"[": "{}[", "*": "{}*", "–": "--", "—": "---", "−": "$-$", "×": r"$\times$", "ß": r"\ss{}"},
    **{"Υ": r"$\Upsilon$", "∩": r"$\cap$", "²": "$^2$", "…": r"\dots{}", "’": "'", "‘": "`"},
    **{"ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "“": "``", "”": "''"},
}


def squares(figure: Figure, as_fragment: bool) -> str:
    r"""A whole document, or a fragment for \input, which leaves the caption to its author."""
    board, title = f"board: {figure.problem.name}", one_line(figure.title)
    arrays = list(_arrays(figure.panels(), _escape))
    if as_fragment:
        return _fragment([board, title], _centred(arrays))
    body = [f"% {board}", r"\begin{center}"]
    if title:
        body.append(rf"\textbf{{{_escape(title)}}}\par\medskip")
    body.append(r"\setlength{\lineskip}{1em}\setlength{\extrarowheight}{2pt}")
    return _document("array,graphicx", [*body, *arrays, r"\end{center}"])


def partners(listed: PartnerList) -> str:
    r"""A fragment for \input. The reader takes each \partner{t} for a claim, and checks it."""
    panels = listed.panels(r"\partner{{{}}}".format)
    arrays = _arrays(panels, lambda caption: re.sub("^L", "$L$", caption))
    body = [r"\providecommand{\partner}[1]{$L_{#1}$}", *_centred(arrays)]
    return _fragment([f"board: {listed.problem.name}", *listed.notes], body)


def partners_in_lines(listed: PartnerList) -> str:
    r"""A fragment for \input, as in the paper's appendix. A long square breaks between rows."""
    body = [r"{\par\small\raggedright\setlength{\leftskip}{2em}\setlength{\parindent}{-2em}"]
    for t, square in listed.in_one_line(_escape):
        rows = r"\texttt{" + square.replace("|", r"|\allowbreak{}") + r"}\par"
        body += ["", rows] if t is None else [f"{t}: {rows}"]
    return _fragment([f"board: {listed.problem.name}", *listed.notes], [*body, "}"])


def spectra(rows: Sequence[SpectrumRow], heading: Sequence[str]) -> str:
    has_long_names = any(len(row.name) > _LONGEST_NAME for row in rows)
    names = _paragraphs(_NAME_WIDTH) if has_long_names else "l"
    sets = "".join(map(_paragraphs, _SET_WIDTHS))
    body = [
        *(rf"\noindent {_escape(line)}\par" for line in heading),
        # One chunk aligns the columns in a single run; a wide table spreads into both margins.
        r"\setcounter{LTchunksize}{1000}",
        r"\LTleft=-3cm plus 1fill \LTright=\LTleft",
        rf"\begin{{longtable}}{{{names}r{sets}}}",
        " & ".join(HEADINGS) + r" \\ \hline",
        *(" & ".join(_fields(row.fields("-"), has_long_names)) + r" \\" for row in rows),
    ]
    return _document("array,longtable", [*body, r"\end{longtable}"])


def spectra_fragment(rows: Sequence[SpectrumRow], heading: Sequence[str]) -> str:
    return table_fragment(HEADINGS, [row.fields("-") for row in rows], heading)


def table_fragment(
    headings: Sequence[str], rows: Sequence[Sequence[str]], comments: Sequence[str]
) -> str:
    r"""A table for \input that keeps to the width of the text. A short one can go into a float."""
    needs = natural_widths([headings, *rows])
    rooms = fitted_widths(needs, _TABLE_WIDTH)
    kinds, columns = "", list[list[str]]()
    for (_, *texts), need, room in zip(zip(headings, *rows), needs, rooms):
        if room == need:
            kinds += "r" if all(re.fullmatch("[0-9,]+", text) for text in texts) else "l"
            columns.append(list(map(_field, texts)))
        else:
            kinds += rf"p{{{room * _CHARACTER_EMS}em}}"
            has_long_words = any(len(word) > room for text in texts for word in text.split())
            style = r"\raggedright\ttfamily" if has_long_words else r"\raggedright"
            columns.append([f"{style} {_field(text, has_long_words)}" for text in texts])
    lines = sum(max(ceil(len(text) / room) for text, room in zip(row, rooms)) for row in rows)
    table = "tabular" if lines <= _LINES_ON_A_PAGE else "longtable"
    body = [
        rf"\begin{{{table}}}{{{kinds}}}",
        " & ".join(headings) + r" \\ \hline",
        *(" & ".join(cells) + r" \tabularnewline" for cells in zip(*columns)),
        rf"\end{{{table}}}",
    ]
    return _fragment(comments, _centred(body) if table == "tabular" else body)


def _fields(fields: Sequence[str], may_break: bool) -> list[str]:
    name, *others = fields
    return [_field(name, may_break), *map(_field, others)]


def _field(text: str, may_break: bool = False) -> str:
    """An entry of a table: a set, or text. That may be a long name, with no space to break at."""
    if text.startswith("{") and text.endswith("}"):
        return rf"\{{{text[1:-1].replace('-', '--')}\}}"
    pieces = [text[i : i + _NAME_PIECE] for i in range(0, len(text), _NAME_PIECE)]
    return r"\allowbreak{}".join(map(_escape, pieces if may_break else [text]))


def _centred(lines: Iterable[str]) -> list[str]:
    return [r"\begin{center}", r"\setlength{\lineskip}{1em}", *lines, r"\end{center}"]


def _fragment(comments: Sequence[str], body: Sequence[str]) -> str:
    """The body, after comments that end with any packages that it needs."""
    text = "\n".join(body)
    if packages := [name for name, sign in _NEEDED_FOR.items() if sign in text]:
        comments = [*comments, f"This needs the packages: {', '.join(packages)}"]
    return "".join(f"% {one_line(comment)}\n" for comment in comments if comment) + text + "\n"


def _paragraphs(share_of_line: float) -> str:
    """A column whose text is broken into lines."""
    return rf">{{\raggedright\arraybackslash}}p{{{share_of_line}\linewidth}}"


def _arrays(squares: list[list[Panel]], as_latex: Callable[[str], str]) -> Iterator[str]:
    """Each cube is a paragraph, and so is each dozen arrays of a long list: they fill lines."""
    is_long = sum(len(panel.cells) for layers in squares for panel in layers) > _PARAGRAPH_CELLS
    for number, layers in enumerate(squares, 1):
        for panel in layers:
            yield from _panel(panel, as_latex(panel.caption))
        if len(layers) > 1 or (is_long and number % _DOZEN == 0):
            yield r"\par"


def _document(packages: str, body: list[str]) -> str:
    head = [r"\documentclass{article}", rf"\usepackage{{{packages}}}", r"\pagestyle{empty}"]
    return "\n".join([*head, r"\begin{document}", *body, r"\end{document}"]) + "\n"


def _escape(text: str) -> str:
    return "".join(map(_character, text))


def _character(c: str) -> str:
    if c in _SIGNS or c.isascii():
        return _SIGNS.get(c, c)
    base, *accents = list(unicodedata.normalize("NFD", c))
    if base.isalpha() and base.isascii() and len(accents) == 1 and accents[0] in ACCENTS:
        return f"\\{ACCENTS[accents[0]]}{{{base}}}"
    return f"(U+{ord(c):04X})"


def _panel(panel: Panel, caption: str) -> list[str]:
    n = panel.n
    # A line that runs the whole height belongs to the columns; any other is drawn cell by cell.
    whole = [min(panel.left(r, c) for r in range(n)) for c in range(n + 1)]
    lines = [rf"$\begin{{array}}{{{'c'.join(_bar(panel, weight) for weight in whole)}}}"]
    for r in range(n):
        cells = [_cell(panel, r * n + c) for c in range(n)]
        for c in range(n):
            if panel.left(r, c + 1) != whole[c + 1]:
                frame = "" if c else _bar(panel, MAJOR)
                cells[c] = rf"\multicolumn{{1}}{{{frame}c|}}{{{cells[c]}}}"
        lines += [_rule(panel, r), " & ".join(cells) + r" \\"]
    lines += [_rule(panel, n), r"\end{array}$"]
    if n > _WIDEST:
        lines = [r"\resizebox{0.95\linewidth}{!}{%", *lines, "}"]
    caption = rf"{caption} \\[2pt]" if caption else ""
    return [*filter(None, [r"\begin{tabular}[t]{c}", caption, *lines, r"\end{tabular}"])]


def _cell(panel: Panel, cell: int) -> str:
    symbol = _symbol(panel, cell)
    if brackets := panel.brackets(cell):
        symbol = "{" + symbol.join(brackets) + "}"  # or a [ would be taken for the row's option
    return rf"\underline{{{symbol}}}" if any(panel.diagonals_through(cell)) else symbol


def _symbol(panel: Panel, cell: int) -> str:
    word = panel.cells[cell]
    if cell not in panel.marks:
        return word if word.isascii() and word.isdigit() else rf"\textrm{{{_escape(word)}}}"
    trade = trade_name(panel.marks[cell])
    font = r"\boldmath" if _escape(word).startswith("$") else ""
    return rf"\textbf{{{font}{_escape(word)}}}" + (rf"\rlap{{$^{{{trade}}}$}}" if trade else "")


def _is_thick(panel: Panel, weight: int) -> bool:
    return weight == MAJOR and len(panel.regions) > 1


def _bar(panel: Panel, weight: int) -> str:
    if _is_thick(panel, weight):
        return r"!{\vrule width 1.2pt}"
    return "|" if weight else ""


def _rule(panel: Panel, r: int) -> str:
    weights = [panel.above(r, c) for c in range(panel.n)]
    if all(weights):
        return r"\noalign{\hrule height 1.2pt}" if _is_thick(panel, min(weights)) else r"\hline"
    runs = [list(run) for drawn, run in groupby(range(panel.n), weights.__getitem__) if drawn]
    return "".join(rf"\cline{{{run[0] + 1}-{run[-1] + 1}}}" for run in runs)

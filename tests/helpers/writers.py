"""Squares written as people and programs write them. Each writer takes rows of strings."""

import json
from string import ascii_lowercase, ascii_uppercase


def lines(rows, between=" ", before="", after=""):
    return "\n".join(before.format(i, i + 1) + between.join(r) + after for i, r in enumerate(rows))


def flat(rows):
    return [cell for row in rows for cell in row]


def word(rows):
    return "".join(flat(rows))


def listed(rows, cell="{}", between=", "):
    return "[" + between.join("[" + ", ".join(map(cell.format, row)) + "]" for row in rows) + "]"


def labelled(rows, top, left, corner, between):
    n = max(map(len, rows))
    head = [*corner, *map(str, list(top)[:n])]
    return lines([head, *([str(name), *row] for name, row in zip(left, rows))], between)


def framed(rows, top="++", inner="", bottom="++"):
    """Each pair gives the ends of a drawn line. With `inner`, an order 4 or 9 gets its boxes."""
    k = {4: 2, 9: 3}.get(len(rows)) if inner else None
    bands = [[cell.rjust(2) for cell in row] for row in rows]
    if k:
        bands = [
            [f"| {s}" if c in range(k, k * k, k) else s for c, s in enumerate(row)] for row in bands
        ]
    body = lines(bands, " ", "| ", " |").split("\n")
    stroke = "".join("+" if sign == "|" else "-" for sign in body[0][1:-1])
    for r in reversed(range(k, len(rows), k)) if k else ():
        body.insert(r, stroke.join(inner))
    return "\n".join([stroke.join(top), *body, stroke.join(bottom)])


def cayley(rows, sign):
    names = sorted(set(flat(rows)))
    body = [f"{name} | {' '.join(row)}" for name, row in zip(names * 2, rows)]
    return "\n".join([f"{sign} | {' '.join(names)}", "--+" + "--" * len(names), *body])


def padded(rows):
    width = max(map(len, flat(rows)))
    return [[cell.ljust(width) for cell in row] for row in rows]


def mace4(rows):
    table = lines(rows, ", ", "\t\t\t   ", ",")[:-1]
    head = f"interpretation( {len(rows)}, [number=1, seconds=0], ["
    return f"{head}\n\n        function(*(_,_), [\n{table} ])\n])."


def gap(rows):
    """GAP ends a full line with a backslash, even within a word."""
    text = listed(rows).replace("[", "[ ").replace("]", " ]")
    return "\\\n".join(text[i : i + 37] for i in range(0, len(text), 37))


def starred(rows):
    marked = [[f"${s}^*$" if c % 2 else f"${s}$" for c, s in enumerate(row)] for row in rows]
    body = lines(marked, " & ", after=r" \\ \hline")
    return f"\\begin{{tabular}}{{|{'c|' * len(rows)}}}\\hline\n{body}\n\\end{{tabular}}"


def beside(texts, gap):
    blocks = [text.split("\n") for text in texts]
    height = max(map(len, blocks))
    padded = [[s.ljust(max(map(len, b))) for s in b + [""] * (height - len(b))] for b in blocks]
    return "\n".join(gap.join(parts).rstrip() for parts in zip(*padded))


def puzzle(rows, blank):
    """Half of the cells, but no whole row, left blank."""
    return [[blank if (r + c) % 2 else s for c, s in enumerate(row)] for r, row in enumerate(rows)]


MANY = range(99)
SPACED = {
    "spaces": lines,
    "commas": lambda s: lines(s, ","),
    "tabs": lambda s: lines(s, "\t"),
    "framed": framed,
    "forum frame": lambda s: framed(s, "**", "||", "**"),
    "HoDoKu frame": lambda s: framed(s, "..", "::", "''"),
    "frame with rings": lambda s: framed(s, "oo", "oo", "oo"),
    "frame of bars": lambda s: framed(s, "||", "||", "||"),
    "frame of plus signs": lambda s: framed(s, inner="++"),
    "sage": lambda s: lines(s, " ", "[", "]"),
    "r1": lambda s: lines(s, " ", "r{1} "),
    "r1:": lambda s: lines(s, " ", "r{1}: "),
    "Row 1:": lambda s: lines(s, " ", "Row {1}: "),
    "pandas": lambda s: labelled(s, MANY, MANY, [" "], "  "),
    "pandas from 1": lambda s: labelled(s, MANY[1:], MANY[1:], [" "], "  "),
    "forum letters": lambda s: labelled(s, MANY[1:], ascii_uppercase, [" "], " "),
    "cayley *": lambda s: cayley(s, "*"),
    "cayley +": lambda s: cayley(s, "+"),
    "padded cayley": lambda s: cayley(padded(s), "*".ljust(len(padded(s)[0][0]))),
}
"""The forms that can also stand side by side."""
ALONE = {
    "1:": lambda s: lines(s, " ", "{1}: "),
    "row 1": lambda s: lines(s, " ", "row {1} "),
    "1 |": lambda s: lines(s, " ", "{1} | "),
    "quoted mail": lambda s: lines(s, " ", "> "),
    "remarks": lambda s: lines(s, ",", after=",checked by me"),
    "a note": lambda s: lines(s).replace("\n", "  <- swap 3 and 4\n", 1),
    "pandas csv": lambda s: labelled(s, MANY, MANY, [""], ","),
    "pandas tens": lambda s: labelled(s, ascii_lowercase, range(100, 999, 10), [""], ","),
    "pandas reversed": lambda s: labelled(s, MANY, MANY[len(s) - 1 :: -1], ["index"], ","),
    "pandas dates": lambda s: labelled(s, MANY, (f"2024-01-{d:02}" for d in MANY[1:]), [""], ","),
    "r csv": lambda s: labelled(s, (f'"V{i}"' for i in MANY[1:]), MANY[1:], ['""'], ","),
    "r matrix": lambda s: labelled(
        s, (f"[,{i}]" for i in MANY[1:]), (f"[{i},]" for i in MANY[1:]), ["    "], " "
    ),
    "python": lambda s: f"L = {listed(s, '{!r}')}",
    "json": lambda s: json.dumps({"name": "mine", "t": 3, "x": s}, indent=1),
    "numpy 2": lambda s: listed(s, "np.str_({!r})"),
    "numpy": lambda s: "array(" + listed(s, between=",\n       ") + ", dtype=uint8)",
    "minizinc": lambda s: "x = \n[" + lines(s, ", ", " | ")[1:] + "\n |];\n----------",
    "magma": lambda s: f"Matrix(IntegerRing(), {len(s)}, {len(s)}, [{', '.join(flat(s))}]);",
    "sympy": lambda s: lines(s, "  ", "⎢", "⎥").replace("\n", "\n⎢     ⎥\n"),
    "latex": lambda s: "\\begin{pmatrix}\n" + lines(s, " & ", after=r" \\") + "\n\\end{pmatrix}",
    "html": lambda s: f"<table>{lines(s, '</td><td>', '<tr><td>', '</td></tr>')}</table>",
    "mace4": mace4,
    "gap": gap,
    "starred": starred,
    "one line": lambda s: " ".join(flat(s)),
    "after its puzzle": lambda s: f"Puzzle\n{lines(puzzle(s, '.'))}\nSolution\n{lines(s)}",
    "beside its puzzle": lambda s: beside([lines(puzzle(s, ".")), lines(s)], "    "),
}
UNSPACED = {
    "rows": lambda s: lines(s, ""),
    "r1 rows": lambda s: lines(s, "", "r{1} "),
    "word": word,
    "bars": lambda s: "|".join(map("".join, s)),
    "url": lambda s: f"https://example.org/a/play?id=7&bd={word(s)}#top",
    "prose": lambda s: f"Mine is {word(s)}. Is it new?",
    "record": lambda s: f"{word(puzzle(s, '.'))}:1:{word(s)}",
    "csv record": lambda s: f"id,puzzle,solution,rating\n17,{word(puzzle(s, '.'))},{word(s)},2.5",
}
"""These need symbols of one character."""

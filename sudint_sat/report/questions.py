"""One question on the page: all that its certificates say, its link, its command and its words."""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from sudint_sat import checker
from sudint_sat.drawing import Figure, svg
from sudint_sat.drawing.figure import VERDICTS
from sudint_sat.explanations import method_line, verdict_in_words
from sudint_sat.model.board import Board
from sudint_sat.model.parts import with_named_windows, with_short_layouts
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import Complement, braces, members, runs
from sudint_sat.model.text import in_words, printable
from sudint_sat.model.theorems import expected_exceptions
from sudint_sat.report.entries import Entry, Runs, is_drawn
from sudint_sat.solve.saved import NOT_IN_THE_FILE, why_not_in_the_file

ANY_VALUE = "{t}"
"""The page's script puts the chosen value in its place."""
DIGEST_LENGTH = 8
"""The characters that stand for a grid, a puzzle or a note in a link."""
MAX_SPELT_OUT_ORDER = 7
"""That of the largest census, whose layouts differ only in their later letters."""
LEAST_WRITTEN_OUT, MOST_WRITTEN_OUT = 4, 100_000
"""The characters of a grid in a command. Fewer are taken for a file's name, and Linux starts no
command with many more."""


class Source(NamedTuple):
    """Values that one certificate decides by one method."""

    verdict: str
    method: str
    values: Runs
    evidence: str


@dataclass
class Question:
    problem: Problem
    note: str
    file: Path
    """One that holds it."""
    sources: list[Source] = field(default_factory=list)

    def add(self, entry: Entry) -> None:
        """Take the values of the entry that the question does not have yet."""
        earlier = {t for source in self.sources for t in members(source.values)}
        for (verdict, method), values in entry.decided.items():
            if new := runs(set(members(values)) - earlier) if earlier else values:
                self.sources.append(Source(verdict, method, new, entry.evidence))

    def values(self, verdict: str) -> frozenset[int]:
        own = (source for source in self.sources if source.verdict == verdict)
        return frozenset(t for source in own for t in members(source.values))

    @cached_property
    def label(self) -> str:
        """Its title, in which a grid or a puzzle has the name of the file."""
        name = printable(self.file.name.removesuffix(".xz").removesuffix(".json"))
        words = self._named(self.problem.title).split()
        return " ".join(name or word if word in ("GRID", "GIVEN") else word for word in words)

    def _named(self, text: str) -> str:
        """The text with the board's name in full, unless a large layout makes that long."""
        is_long = self.problem.board.n > MAX_SPELT_OUT_ORDER
        return with_short_layouts(text) if is_long else text

    @cached_property
    def link(self) -> str:
        """The fields of an address that tell it from any other question, as in board=2x3."""
        problem = self.problem
        fields = [f"board={_short_name(problem)}"]
        if problem.square_count > 2:
            fields.append(f"squares={problem.square_count}")
        if problem.common:
            fields.append("common=1")
        for name, text in (*problem.written_out.items(), ("note", self.note)):
            if text:
                digest = sha256(text.encode(errors="surrogatepass")).hexdigest()
                fields.append(f"{name.lower()}={digest[:DIGEST_LENGTH]}")
        return "&".join(fields)

    def data(self, places: Mapping[str, int]) -> dict[str, Any]:
        """For the page's script. `places` says where the page has each piece of evidence."""
        problem = self.problem
        decided = {verdict: self.values(verdict) for verdict in ("feasible", "infeasible")}
        unknown = Complement(decided["feasible"] | decided["infeasible"], problem.top)
        expected = expected_exceptions(problem) - decided["infeasible"]
        return {
            "link": self.link,
            "top": problem.top,
            "compared": compared(problem),
            "note": self.note,
            "command": command(problem),
            "headlines": {
                v: self._named(verdict_in_words(problem, v, ANY_VALUE)) for v in VERDICTS
            },
            "sets": {
                verdict: braces(values)
                for verdict, values in (*decided.items(), ("unknown", unknown))
                if values
            },
            "feasible": runs(decided["feasible"]),
            "reason": method_line(None, NOT_IN_THE_FILE),
            "reasons": {t: method_line(None, why_not_in_the_file(problem, t)) for t in expected},
            "sources": [
                each._asdict()
                | {"line": method_line(each.method, None), "evidence": places[each.evidence]}
                for each in self.sources
            ],
            "drawing": drawing(problem) if is_drawn(problem) else None,
        }


def gathered(entries: Mapping[Path, Sequence[Entry]]) -> list[Question]:
    """One question for each problem and note, so that a note stays with its own squares."""
    questions = dict[tuple[Problem, str], Question]()
    for file, found in reversed(list(entries.items())):  # the last prevails, as for `show`
        for entry in reversed(found):
            key = entry.problem, entry.note
            questions.setdefault(key, Question(*key, file)).add(entry)
    return list(questions.values())


def command(problem: Problem) -> str | None:
    """The `query` for any value, with a grid or a puzzle written out; None if that is too long."""
    lines = {name: line.ljust(LEAST_WRITTEN_OUT) for name, line in problem.written_out.items()}
    if any(len(line) > MOST_WRITTEN_OUT for line in lines.values()):
        return None
    board, options = _short_name(problem), problem.title.split()[1:]
    quoted = (_quoted(lines.get(word, word)) for word in options)
    return " ".join(["sudint query", _quoted(board), ANY_VALUE, *quoted])


def _short_name(problem: Problem) -> str:
    """With the word `windoku` for its windows, unless that would reorder several layouts."""
    return with_named_windows(problem.name) if len(problem.board.layouts) == 1 else problem.name


def _quoted(word: str) -> str:
    """Windows knows only double quotes, but within those bash takes a ! for its own."""
    return shlex.quote(word) if "!" in word or shlex.quote(word) == word else f'"{word}"'


def compared(problem: Problem) -> str:
    """What the question compares, for someone who does not know the names of boards.

    >>> compared(Problem(Board.sudoku(2, 3)))
    'This compares two Sudoku squares of order 6 with boxes of 2 rows and 3 columns.'
    """
    board, k = problem.board, problem.square_count
    if problem.inner:
        small, large = map(_kind, problem.boards)
        sentences = [f"This lays a {small} on the top left corner of a {large}, and compares them."]
    else:
        sentences = [f"This compares {'two' if k == 2 else k} {_kind(board, plural='s')}."]
    if board.dimension == 3:
        sentences.append("No row, column or vertical line repeats a symbol.")
    if board.identities:
        equations = in_words(checker.equations(board.identities))
        sentences.append(f"Each obeys {equations}, where x*y is the symbol in row x and column y.")
    if k > 2:
        others = "some of them may agree" if problem.common else "no two may agree"
        sentences.append(f"Only cells in which all agree count, and in any other cell {others}.")
    if problem.grid:
        sentences.append("The first is a given grid.")
    if problem.given:
        sentences.append("Some cells are given, as in a puzzle.")
    return " ".join(sentences)


def _kind(board: Board, plural: str = "") -> str:
    is_cube = board.dimension == 3
    noun = "cube" if is_cube else "square"
    kind = f"{'Sudoku' if board.proper_boxes else 'latin'} {noun}{plural} of order {board.n}"
    units, where = ", and ".join(_further_units(board)), " in each layer" if is_cube else ""
    return f"{kind} with {units}{where}" if units else kind


def _further_units(board: Board) -> Iterator[str]:
    for h, w in board.proper_boxes:
        yield f"boxes of {h} rows and {w} columns"
    layouts = len(board.layouts)
    if with_named_windows(board.name) != board.name:
        yield "the windows of Windoku"
        layouts -= 1
    if layouts:
        yield "jigsaw cages" if layouts == 1 else f"{layouts} layouts of jigsaw cages"
    if board.diagonals:
        yield "every symbol on both diagonals"


def drawing(problem: Problem) -> dict[str, Any]:
    """The empty layers of the first square and of any other, and what their marks mean."""
    boards = problem.boards[:2] if problem.inner else [problem.board]
    panels = Figure(problem, [[0] * each.size for each in boards], marked=False).panels()
    board, given = (
        problem.board,
        {isinstance(each, int) for each in problem.given if each is not None},
    )
    marks = {
        "outside": problem.inner,
        "cages": board.cages,
        "minor": len(panels[-1][0].regions) > 1,
        "diagonals": board.diagonals,
        "ringed": True in given,
        "dotted": False in given,
    }
    return {
        "boards": [{"n": each[0].n, "layers": list(map(svg.blank, each))} for each in panels],
        "marks": [name for name, is_there in marks.items() if is_there],
        "grid": problem.grid,
        "given": problem.given,
    }

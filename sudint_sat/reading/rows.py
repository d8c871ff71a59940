"""Where in one line the cells of an array could stand: a row of it, or all of them."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from sudint_sat.reading.cells import BARS, TAKEN, Line, runs
from sudint_sat.reading.symbols import BLANK, Alphabet

BAR = re.compile(f"[{BARS}┐┘╗╝]")
_BETWEEN_NEIGHBOURS = re.compile(r"  |,,|;;|\t\t|[\]|)⎞-⎦],? [\[|(⎛-⎦]")


class Row(NamedTuple):
    """Successive cells of one line."""

    line: Line
    start: int
    stop: int
    left: int  # on the page
    right: int
    labels: int = 0  # how many symbols and numbers stand before it
    words: int = 0  # and how many words of any kind

    @property
    def cells(self) -> list[str]:
        return self.line.cells[self.start : self.stop]

    @property
    def gaps(self) -> list[str]:
        return self.line.gaps[self.start + 1 : self.stop]

    @property
    def following(self) -> str:
        return "".join(self.line.cells[self.stop : self.stop + 1])

    def take(self) -> None:
        text = self.line.text
        self.line.text = text[: self.left] + TAKEN * (self.right - self.left) + text[self.right :]
        self.line.cells[self.start : self.stop] = [TAKEN] * (self.stop - self.start)


def rows_in(line: Line, n: int, size: int, symbols: Alphabet) -> list[Row]:
    """The places for a row if the size is n, and for a whole square if it is n²."""
    starts = _possible_rows if size == n else _whole_squares
    long_runs = [run for run in runs(line.cells, symbols) if len(run) >= size]
    places = [(i, i + size) for run in long_runs for i in starts(line.gaps, run, size)]
    places = [(i, j) for i, j in places if not _is_in_a_word(line, i, j, symbols)]
    if not places:
        return []
    edge = list(accumulate(map(len, chain(*zip(line.gaps, line.words)))))
    labels, words = [0], [0 if line.label is None else 1]
    for cell in line.cells:
        count = n if TAKEN in cell else 1
        is_label = TAKEN in cell or cell in symbols or cell.isdecimal()
        labels.append(labels[-1] + (count if is_label else 0))
        words.append(words[-1] + (count if is_label or cell != BLANK else 0))
    return [Row(line, i, j, edge[2 * i], edge[2 * j - 1], labels[i], words[i]) for i, j in places]


def _is_in_a_word(line: Line, start: int, stop: int, symbols: Alphabet) -> bool:
    """Whether other letters adjoin these letters, or other digits these digits."""
    ends = [(line.cells[i], line.cells[i - 1]) for i in (start, stop) if _has_no_gap(line.gaps, i)]
    alike = (pair for pair in ends if "".join(pair).isalpha() or "".join(pair).isdecimal())
    return not all(map(symbols.issuperset, alike))


def _has_no_gap(gaps: list[str], i: int) -> bool:
    return 0 < i < len(gaps) - 1 and not gaps[i]


def _possible_rows(gaps: list[str], run: range, n: int) -> Iterator[int]:
    """Labels come first, so a row ends with the run, at an unusual gap, or before whole rows."""
    usual = min(gaps[run.start + 1 : run.stop], key=len)
    for start in run[: len(run) - n + 1]:
        stop = start + n
        can_end = (run.stop - stop) % n == 0 or gaps[stop] != usual
        cuts_a_word = _has_no_gap(gaps, start) or _has_no_gap(gaps, stop)
        is_joined = start > run.start and gaps[start] == usual
        ends_in_label = is_joined and BAR.search(gaps[stop - 1]) and not BAR.search(usual)
        if can_end and not cuts_a_word and not ends_in_label:
            yield start


def _whole_squares(gaps: list[str], run: range, size: int) -> Iterator[int]:
    """Cut the run at its rarest kind of gap, again and again, until the pieces are whole."""
    pieces = [run]
    while pieces:
        piece = pieces.pop()
        if len(piece) % size == 0:
            yield from (i for i in piece[::size] if is_evenly_parted(gaps[i + 1 : i + size]))
        elif len(piece) > size:
            rarest, _ = Counter(gaps[i] for i in piece[1:]).most_common()[-1]
            cuts = [piece.start, *(i for i in piece[1:] if gaps[i] == rarest), piece.stop]
            pieces += [range(start, stop) for start, stop in pairwise(cuts)]


def stand_apart(gaps: Sequence[str], n: int) -> bool:
    """Whether the first n cells stand apart from the next, as the rows of two squares would."""
    return len(gaps[n - 1]) > len(gaps[0]) and bool(_BETWEEN_NEIGHBOURS.search(gaps[n - 1]))


def is_evenly_parted(gaps: Sequence[str]) -> bool:
    """Whether the gaps cut the cells into words of one length."""
    cuts = [0, *(i for i, gap in enumerate(gaps, 1) if gap), len(gaps) + 1]
    return len({stop - start for start, stop in pairwise(cuts)}) == 1

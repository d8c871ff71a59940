"""A long text that shows no sign of a square is refused without being read in full."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, pairwise, repeat
from string import ascii_letters, digits, punctuation

from sudint_sat.reading.cells import WORD
from sudint_sat.reading.leftovers import holds_a_row
from sudint_sat.reading.notations import plain_text, without_marks
from sudint_sat.reading.source import MAX_ORDER, Misread
from sudint_sat.reading.squares import ORDERS, Reading

LONG = 100_000
"""A text of this many characters is read in full within seconds, whatever it holds."""
_SAMPLE, _LARGE_ORDER = 4_000, 10
"""A sample holds a whole square below this order. From there on, equal counts are no chance."""
_SHAPE = bytes.maketrans(
    f"{digits}{ascii_letters}{punctuation}\t".encode(),
    b"0" * len(digits) + b"a" * len(ascii_letters) + b" " * (len(punctuation) + 1),
)
_PROSE = re.compile(r"[^\W\d]{2}\W")
_MAX_BARE_DATA = 20 * LONG
"""A square may lie anywhere in prose or in a log, but not so deep in a file of bare numbers."""
_TABLE_MARKUP = ("<td", "\\begin{")
_ROW_SHAPES = (b"0 0 0 ", b"0  0  0", b" a a a ", b"0" * 9, b"0000\n0000\n")


def require_some_square(text: str) -> None:
    if len(text) <= LONG or any(tag[0] in text and tag in text for tag in _TABLE_MARKUP):
        return
    if any(map(_has_even_counts, (text[:LONG], text[-LONG:]))):
        return
    if not any(_has_even_counts(sample) or _has_array(sample) for sample in _samples(text)):
        cause = f"found no square at the start or the end of this text of over {LONG:,} characters"
        raise Misread(1, cause)


def _samples(text: str) -> Iterator[str]:
    """The start, the end, and the first place between them with each usual shape of a row."""
    yield from (text[:_SAMPLE], text[-_SAMPLE:])
    if not _PROSE.search(text, 0, _SAMPLE):
        text = text[:_MAX_BARE_DATA]
    shapes = text.encode("ascii", "replace").translate(_SHAPE)
    for shape in _ROW_SHAPES:
        if shape[:1] in shapes and (place := shapes.find(shape, _SAMPLE // 2)) > 0:
            yield text[place - _SAMPLE // 4 : place + _SAMPLE // 2]


def _has_even_counts(sample: str) -> bool:
    """Whether a third of the words recur equally often, as in the first rows of a large square."""
    rows = pairwise([[], *map(WORD.findall, sample.split("\n"))])
    pairs = (pair for above, row in rows for pair in zip(row, chain(above, repeat(""))))
    words = [word for word, above in pairs if word != above]  # no symbol stands below itself
    with_count = Counter(Counter(words).values())
    least = _LARGE_ORDER if "\n" in sample else ORDERS.start  # or of very many side by side
    even = ((count, with_count[count] + with_count[count + 1]) for count in with_count if count > 1)
    return any(least <= n <= MAX_ORDER and 3 * count * n >= len(words) for count, n in even)


def _has_array(sample: str) -> bool:
    """Whether it holds one, or a row on every third line, as a stack does that it cuts through."""
    try:
        reading = Reading(without_marks(plain_text(sample)), WORD, (), "")
    except Misread:  # triples that it cuts through
        return True
    for symbols in (each for each, is_permuted in reading.proposed.items() if is_permuted):
        rows = sum(holds_a_row(line, symbols) for line in reading.lines)
        if len(symbols) in ORDERS and 3 * rows >= len(reading.lines):
            return True
    return any(len(set(array.cells)) >= array.n for array in reading.found)

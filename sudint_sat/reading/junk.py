"""A long text that shows no sign of a square is refused without being read in full."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress

from sudint_sat.reading.cells import WORD
from sudint_sat.reading.notations import plain_text, without_marks
from sudint_sat.reading.source import MAX_ORDER, Misread
from sudint_sat.reading.squares import Reading

LONG = 100_000
"""The characters that are read in full in well under a second."""
_SAMPLE = 10_000
"""These hold a whole square up to order 30 or so. A larger one shows by its even counts."""
_LARGE_ORDER = 20
_MAX_SAMPLES = 3
_DIGITS = re.compile(r"\d(?:\d{80}|(?: ?[ ,;|\t] ?\d\d?){3,20}\W*\n|\d{8}\n\d{9}\n)")


def require_some_square(text: str) -> None:
    if len(text) > LONG and not any(map(_shows_a_square, _samples(text))):
        cause = f"found no square at the start or the end of this text of over {LONG:,} characters"
        raise Misread(1, cause)


def _samples(text: str) -> Iterator[str]:
    yield from (text[:_SAMPLE], text[-_SAMPLE:], text[:LONG])
    start = LONG
    for _ in range(_MAX_SAMPLES):
        if digits := _DIGITS.search(text, start):
            start = digits.start() + _SAMPLE
            yield text[start - _SAMPLE - _SAMPLE // 10 : start]


def _shows_a_square(sample: str) -> bool:
    """Whether it holds an array, or many words with equal counts as the rows of a large one do."""
    counts = Counter(Counter(WORD.findall(sample)).values())
    even = [(count, counts[count] + counts[count + 1]) for count in counts if count > 1]
    total = sum(count * words for count, words in counts.items())
    if any(_LARGE_ORDER <= n <= MAX_ORDER and 3 * count * n >= total for count, n in even):
        return True
    with suppress(Misread):
        found = Reading(without_marks(plain_text(sample)), WORD).found
        return any(len(set(array.cells)) >= array.n for array in found)
    return True

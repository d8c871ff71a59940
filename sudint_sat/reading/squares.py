"""From text to square arrays: the plain forms, then the finder, then the rule for leftovers."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import cache
from itertools import chain, groupby, pairwise
from operator import attrgetter
from re import Pattern
from typing import NamedTuple

from sudint_sat.reading import leftovers, plain, symbols
from sudint_sat.reading.account import Skipped, skipped_in
from sudint_sat.reading.alphabets import MAX_ALPHABETS, alphabets
from sudint_sat.reading.cells import TAKEN, WORD, Array, lines_of
from sudint_sat.reading.finder import ends_in_a_heading, find
from sudint_sat.reading.json_text import without_json
from sudint_sat.reading.notations import plain_text, without_comments, without_marks
from sudint_sat.reading.refusals import require_no_pairs, require_no_transposition, require_readable
from sudint_sat.reading.source import JOIN, MAX_ORDER, Misread
from sudint_sat.reading.symbols import BLANK, BLANK_UNLESS_SYMBOL, Alphabet, Fits, is_latin
from sudint_sat.reading.triples import from_triples

ORDERS = range(3, MAX_ORDER + 1)
"""Any two words make a square of order 1 or 2 by chance, so those are a last resort."""
BEYOND_CHANCE = 5
"""From this order on, prose and numbers do not look like the rows of a square by chance."""
_WHOLE_WORD = re.compile(r'((?<=")[^",\s][^"]*(?=")|(?:\([^()]*\)|[^\s,;&|\[\]"\u2500-\u257f])+)')
"""For symbols with signs that usually part or mark cells, such as (1,2), a' and a*b."""
_SIGNED = re.compile(r"""\w\*|\w/\w|(?<![\w'])\w+'|(?<!\w)\(\w*(?:[, ] ?\w+)*\)|"\w+ \w+"[,;]""")
_SUPERSCRIPTS = re.compile(r"\b\d+\^\d+[\s|]+\d+\^\d")
_NO_SQUARE = {
    rf"(?s)\A(?=\s*\Z).*{JOIN}": "every line is a comment; remove the #, % or // before the rows",
    r"\A\s*\Z": "the input is empty",
    r"\w,? +\.\.\.,? +\w": "the printout leaves out cells (...); print the whole array",
    r"\A\s*\{\s*[\"']": 'found no square: this object has no list under "squares"',
    "": "found no square: expected n rows of n cells, or all of them on one line, "
    f"up to the limit of order {MAX_ORDER}",
}


class Found(NamedTuple):
    arrays: list[Array]
    titles: dict[int, str]  # the text above a line, by that line's number
    skipped: Skipped


class Reading:
    """One pass over a text. Each array that is found is taken out of the lines."""

    def __init__(self, text: str, word: Pattern[str], orders: Collection[int], source: str) -> None:
        self.lines, self.drawn = lines_of(text, word)
        self.orders = orders
        self._has_rows_left = cache(  # the lines change only when a further array is found
            lambda alphabet, _found: bool(leftovers.leftover(self.lines, alphabet, is_used=False))
        )
        self.found = from_triples(self.lines, source)
        for _, lines in groupby(self.lines, attrgetter("paragraph")):
            self.found += plain.plain_arrays([*lines], {*orders} - {1} or ORDERS, _is_plain_square)
        self.proposed = alphabets([line for line in self.lines if line.text != TAKEN])
        self._find_latin(ORDERS)
        # The characters of a symbol such as g^2h are no symbols themselves.
        letters = {c for s in chain(*self._used()) if len(s) > 1 and not s.isdecimal() for c in s}
        self.proposed = {each: sure for each, sure in self.proposed.items() if not each <= letters}

    def finish(self) -> None:
        """Add what is not latin or is very small, and account for the rest."""
        self._find_others()
        if not self.found or 2 in self.orders:
            for pair in ("12", "01") if 1 in self.orders else ():  # prose would crowd them out
                self.proposed.setdefault(frozenset(pair), False)
            self._find_latin([2])
            if self.found and not self.orders and leftovers.is_fragment(self.found, self.lines):
                self.found = []
                return self._require_no_leftover()
            self._find_plain([2])
            if not self.orders:
                leftovers.require_no_third_symbol(self.found)
        if 1 in self.orders or (not self.found and len(self.lines) == 1):
            self.found += plain.single_cells(self.lines)
        self._require_no_leftover()
        self.found.sort(key=lambda array: (array.lines[0].index, array.column))
        leftovers.require_one_reading(self.found)

    def _find_latin(self, orders: Collection[int]) -> None:
        """The largest order wins, so that a subsquare is never taken for its square."""
        for alphabet in sorted({*self._used(), *self.proposed}, key=lambda a: (-len(a), sorted(a))):
            n = len(alphabet)
            if n in orders and (n in self.orders or not self._is_part(alphabet)):
                self.found += find(self.lines, n, alphabet, is_latin)

    def _find_others(self) -> None:
        """Puzzles, invalid squares and layouts."""
        # A whole jigsaw is taken first, as each of its rows could pass for a small array.
        self._find_plain(range(BEYOND_CHANCE, ORDERS.stop), _is_part_of_a_jigsaw)
        used = self._used()
        for alphabet in dict.fromkeys([*used, *self.proposed]):
            n, with_blanks = len(alphabet), alphabet | {BLANK} | BLANK_UNLESS_SYMBOL
            is_likely = not used or n >= BEYOND_CHANCE
            if n in ORDERS and (alphabet in used or (is_likely and not self._is_part(alphabet))):
                self.found += find(self.lines, n, with_blanks, symbols.is_puzzle)
                self.found += find(self.lines, n, alphabet, symbols.is_nearly_latin)
                self.found += find(self.lines, n, alphabet, symbols.is_layout)
        self._find_plain({*self.orders, *(array.n for array in self.found)} - {1})
        if not self.found:
            self._find_plain(self._orders_of_the_rows() or ORDERS)

    def _orders_of_the_rows(self) -> set[int]:
        """If most lines hold a row, they are no other order's cells with labels or cut-up words."""
        return {
            len(alphabet)
            for alphabet, is_permuted in self.proposed.items()
            if is_permuted and len(alphabet) in ORDERS
            if 2 * sum(leftovers.holds_a_row(s, alphabet) for s in self.lines) > len(self.lines)
        }

    def _find_plain(self, orders: Collection[int], fits: Fits | None = None) -> None:
        """The plain forms among other lines, however far from latin they are."""
        for cells in (attrgetter("characters"), attrgetter("cells")):
            widths = [0 if not line.is_free else len(cells(line)) for line in self.lines]
            for _, group in groupby(zip(widths, self.lines), lambda pair: pair[0]):
                run = [line for _, line in group]
                if not ends_in_a_heading(run[0], run[-1], self.lines):
                    self.found += plain.plain_arrays(run, orders, fits or _could_be_square)

    def _is_part(self, alphabet: Alphabet) -> bool:
        """Whether these could be just some of the symbols of a damaged larger square."""
        return any(
            (is_permuted or len(alphabet) == 2) and self._has_rows_left(larger, len(self.found))
            for larger, is_permuted in self.proposed.items()
            if larger > alphabet
        )

    def _used(self) -> list[Alphabet]:
        """The symbols of the complete arrays. Of two orders, the smaller has the first of them."""
        sets = dict.fromkeys((array.n, frozenset(array.cells)) for array in self.found)
        used = [each for n, each in sets if len(each) == n and BLANK not in each][:MAX_ALPHABETS]
        if len(self.orders) > 1:
            used += [frozenset(symbols.in_order(a, len(a))[: min(self.orders)]) for a in used]
        return [each for each in used if len(each) > 1]

    def _require_no_leftover(self) -> None:
        for line in self.lines:
            if _SUPERSCRIPTS.search(line.text):
                cause = "superscripts put two squares into one array; write each square by itself"
                raise Misread(line.number, cause)
        used = self._used() or list(self.proposed)
        least = BEYOND_CHANCE if self.orders or not self.found else self.found[0].n + 1
        others = [each for each in self.proposed if len(each) >= min(least, BEYOND_CHANCE)]
        for alphabet in dict.fromkeys(used + others):
            if complaint := leftovers.leftover(self.lines, alphabet, is_used=alphabet in used):
                raise complaint
        for alphabet in self._used():
            leftovers.require_no_trace(self.lines, alphabet)


def arrays_in(text: str, orders: Collection[int] = ()) -> Found:
    """The arrays in tidy text. The orders, if given, are those of the board."""
    if found := plain.from_json(text) or plain.one_to_a_line(text):
        return Found(found, {}, Skipped(list))
    source, odd_symbols = without_json(text)
    text, comments = without_comments(source)
    require_readable(text)
    reading = _read_either_way(plain_text(text), orders, source)
    require_no_transposition(text, reading.found)
    titles = {number + 1: comment for number, comment in comments.items()}
    titles |= {b.number: a.text for a, b in pairwise(reading.lines) if a.is_free}
    skipped = skipped_in(reading.lines, comments, frozenset(reading.found[0].cells))
    skipped["frame line"] = [0] * reading.drawn
    for i, array in enumerate(reading.found if odd_symbols else ()):
        reading.found[i] = array._replace(cells=[odd_symbols.get(c, c) for c in array.cells])
    return Found(reading.found, titles, skipped)


def _read_either_way(text: str, orders: Collection[int], source: str) -> Reading:
    """Signs such as * and ' belong to the symbols if the square is latin only with them."""
    usual = Reading(without_marks(text), WORD, orders, source)
    variants = (re.sub(r"\*(?!\w)", " ", text), text) if _SIGNED.search(text) else ()
    for variant in dict.fromkeys(variants):
        whole = Reading(variant, _WHOLE_WORD, orders, source)
        for n, cells, *_ in whole.found[:1]:
            bare = WORD.findall(without_marks(" ".join(set(cells))))
            is_needed = not len(bare) == len(set(bare)) == n
            is_named = sum(cell[-1] in ")'" for cell in set(cells)) in range(1, n)
            if is_latin(cells, n) and (is_needed or is_named):
                whole.finish()
                return whole
    if not usual.found:
        require_no_pairs(text)
    usual.finish()
    if not usual.found:
        raise Misread(1, next(why for sign, why in _NO_SQUARE.items() if re.search(sign, text)))
    return usual


def _could_be_square(cells: Sequence[str], n: int) -> bool:
    """Few symbols are enough, unless one word is a margin or a sign heads a table of order 2."""
    margins = (set(cells[::n]), set(cells[n - 1 :: n]))
    repeated = [words.pop() for words in margins if len(words) == 1]
    has_remarks = any(len(word) > 1 and word.isalpha() for word in repeated)
    is_table = n == 3 and not cells[0].isalnum()
    return symbols.has_few_symbols(cells, n) and not has_remarks and not is_table


def _is_part_of_a_jigsaw(cells: Sequence[str], n: int) -> bool:
    """Whether its lines repeat as much as connected cages must, or it is a puzzle with no fault."""
    sizes = [size for label, size in Counter(cells).items() if label != "0"]  # 0: in no cage
    if sizes and n - 1 <= min(sizes) <= max(sizes) <= n + 1:  # one cell may be mistyped
        return symbols.repeats(cells, n, BLANK) >= n * (n - 1)
    is_puzzle = symbols.is_puzzle(cells, n) and len(set(cells)) > n / 2  # a drawn line has fewer
    return is_puzzle and not symbols.repeats(cells, n, symbols.blanks(cells, n))


def _is_plain_square(cells: Sequence[str], n: int) -> bool:
    """A small array must be latin, or it could be a yet smaller one with its labels."""
    is_part_of_one = n >= BEYOND_CHANCE or not symbols.repeats(cells, n, symbols.blanks(cells, n))
    return is_part_of_one and symbols.is_nearly_latin(cells, n)

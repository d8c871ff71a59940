"""The rule for what no array has taken: it is skipped only if it cannot be part of a square.

A heading names the symbols once, as a row does, so one row standing alone is skipped. Anything more
refuses the file: `leftover` looks for whole rows, and `require_no_trace` for damaged ones. One slip
loses or spoils one cell, so n − 1 symbols count as a row. Half a square is more than a heading and
the labels of the rows hold. At order 2 any prose has that much, so only whole rows count there.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, groupby, pairwise

from sudint_sat.model.text import quoted
from sudint_sat.reading.cells import TAKEN, Array, Line, runs
from sudint_sat.reading.source import Misread
from sudint_sat.reading.symbols import BLANK, Alphabet, blanks, counts_up, is_latin

_MAX_LABELS = 2
"""Words beside a row, as in "Row 1"."""
_MAX_HEADING = 3
"""Words above a square of order 2: its symbols, and one for the corner."""


def leftover(lines: list[Line], symbols: Alphabet, is_used: bool) -> Misread | None:
    """No n successive lines may hold two different rows, or half a square of symbols in use."""
    n = len(symbols)
    held = {
        line: pieces
        for line in lines
        if line.text != TAKEN and (pieces := list(_pieces(line, symbols)))
    }
    for top in held:
        near = [line for line in lines[top.index : top.index + n] if line in held]
        near = [line for line in near if line.is_free == top.is_free]
        # Headings repeat, on one line or above and below. Equal rows with other labels do not.
        texts = [line.characters if is_used else "" for line in near]
        placed = [(text, piece) for text, line in zip(texts, near) for piece in held[line]]
        rows = {(text, piece) for text, piece in placed if len(piece) == n}
        is_whole = all(len(piece) == n for _, piece in placed)
        cells = n * len(rows) if is_whole else sum(len(piece) for _, piece in placed)
        if len(rows) > 1 or (is_used and n > 2 and 2 * cells > n * n):
            around = lines[max(top.index - 1, 0) : top.index + n + 1]
            return _complaint([line for line in around if line.paragraph == top.paragraph], symbols)
    return None


def require_no_trace(lines: list[Line], symbols: Alphabet) -> None:
    """Refuse what has lost its rows or has other symbols, but else is like a square of order n."""
    n = len(symbols)
    free = [line for line in lines if line.is_free]
    bare = [line for line in free if symbols.issuperset(unspaced(line, symbols))]
    rows = {line: _free_cells(line, symbols) for line in lines}
    row_sized = [line for line in lines if n - 1 <= len(rows[line]) <= n + _MAX_LABELS]
    suspects = chain(
        ([line] for line in _damaged_rows(lines, symbols)),
        (run for run in _successive(bare) if _is_cut_off(run, symbols)),
        (run for run in _successive(free) if _lists_every_cell(run, symbols)),
        (run for run in _successive(row_sized) if _has_the_shape([rows[s] for s in run[-n:]], n)),
    )
    if n > 2 and (run := next(suspects, None)):
        cause = f"what starts here could be a damaged square or cage layout of order {n}"
        raise Misread(run[0].number, f"{cause}; mend it or remove it")


def _damaged_rows(lines: list[Line], symbols: Alphabet) -> Iterator[Line]:
    """Lines that are nearly a row and touch another, which was then taken for what it is not."""
    for above, below in pairwise(lines):
        touch = above.paragraph == below.paragraph
        for line, other in (above, below), (below, above):
            if not line.is_free:
                continue
            if other.is_free:  # the other would pass for a heading
                lacking = [len(symbols.difference(each.cells)) for each in (line, other)]
                is_damaged = lacking == [1, 0] and holds_a_row(other, symbols)
            elif holds_a_row(line, symbols):  # a heading may have taken its place in the array
                is_damaged = touch and any(len(piece) == 1 for piece in _pieces(line, symbols))
            else:
                is_damaged = touch and line is below and _is_short_row(line, symbols)
            if is_damaged:
                yield line


def _is_short_row(line: Line, symbols: Alphabet) -> bool:
    """Whether it is a row with one slip, and neither ruled off nor the names of columns."""
    n, cells, names = len(symbols), unspaced(line, symbols), line.cells[-len(symbols) :]
    count = sum(map(symbols.__contains__, cells))
    are_short = all(name.isdecimal() or len(name) == 1 for name in names)
    if line.rule or (len(names) == n and are_short and counts_up(names)):
        return False
    is_mostly_symbols = count > len(cells) / 2  # prose that names the symbols is not
    return count >= n - 1 and is_mostly_symbols and len(cells) <= n + _MAX_LABELS


def _successive(lines: list[Line]) -> Iterator[list[Line]]:
    for _, run in groupby(enumerate(lines), lambda at: (at[1].index - at[0], at[1].paragraph)):
        yield [line for _, line in run]


def _is_cut_off(run: list[Line], symbols: Alphabet) -> bool:
    """Whether lines of nothing but symbols hold more than a heading: a row and more, or half."""
    n, counts = len(symbols), [len(unspaced(line, symbols)) for line in run]
    return len(run) > 1 and (counts[0] == n or 2 * sum(counts) > n * n)


def _lists_every_cell(run: list[Line], symbols: Alphabet) -> bool:
    """Whether each symbol comes n times, and is one word in three, as in any list of triples."""
    words = [cell for line in run for cell in line.cells]
    counts = Counter(word for word in words if word in symbols)
    is_enough = min(map(counts.__getitem__, symbols)) >= len(symbols)
    is_heading = holds_a_row(run[-1], symbols)
    return is_enough and 3 * counts.total() >= len(words) and not is_heading


def _has_the_shape(rows: list[Sequence[str]], n: int) -> bool:
    """Whether n words fill n lines as symbols would, but for one slip in each line."""
    counts = [count for _, count in Counter(chain(*rows)).most_common(n)]
    constant = sum(len(set(column)) == 1 for column in zip(*rows))  # one may be a label: "row"
    is_even = len(counts) == n == len(rows) and counts[-1] > n / 2  # each is in most of the lines
    return is_even and sum(counts) >= n * (n - 1) and constant <= 1


def _free_cells(line: Line, symbols: Alphabet) -> Sequence[str]:
    """The symbols beside an array. On another line, the words or else the last one's characters."""
    if not line.is_free:  # labels repeat beside each array
        return [cell for cell in dict.fromkeys(line.cells) if cell in symbols]
    return line.words if len(line.words) >= len(symbols) - 1 else line.words[-1]


def unspaced(line: Line, symbols: Alphabet) -> list[str]:
    """The cells, with each word that is made of symbols taken apart, unless it labels a row."""
    is_spaced = 2 * sum(map(symbols.__contains__, line.cells)) > len(symbols)  # most of a row
    cells, is_margin = list[str](), is_spaced or not line.is_free
    for word, cell in zip(line.words, line.cells):
        is_row = set(word) == symbols if is_margin else symbols.issuperset(word)
        cells += word if is_row and cell not in symbols else [cell]
    return cells


def holds_a_row(line: Line, symbols: Alphabet) -> bool:
    return any(len(piece) > 1 for piece in _pieces(line, symbols))


def _pieces(line: Line, symbols: Alphabet) -> Iterator[tuple[str, ...]]:
    """Each run of n symbols or more, also within a word, cut into rows and single cells."""
    n, cells = len(symbols), unspaced(line, symbols)
    for part in [cells, *(word for word in cells if len(word) >= n)]:
        for run in runs(part, symbols):
            start, has_all = run.start, len(set(part[run.start : run.stop])) == n
            if len(run) < (n if part is cells or has_all else 2 * n):  # a date is under two rows
                continue
            while start < run.stop:
                row = tuple(part[start : min(start + n, run.stop)])
                piece = row if len(set(row)) == n else row[:1]
                yield piece
                start += len(piece)


def _complaint(lines: list[Line], symbols: Alphabet) -> Misread:
    """The likeliest reason why these lines are no square."""
    n = len(symbols)
    counts = {line: sum(map(symbols.__contains__, unspaced(line, symbols))) for line in lines}
    counts = {line: count for line, count in counts.items() if count > n / 2} or counts  # rows
    others = {s: [c for c in unspaced(s, symbols) if c not in symbols] for s in counts}
    usual, _ = Counter(counts.values()).most_common(1)[0]
    total, first = sum(counts.values()), next(iter(counts)).number
    for line, count in counts.items():
        word = " ".join(others[line][min(map(len, others.values())) :]).replace(TAKEN, "")
        if count == n - 1 and word.isdecimal():
            return Misread(line.number, f"there are over {n} symbols, and the rarest is {word[:9]}")
        if count == n - 1 and word.strip():
            return Misread(line.number, f"{quoted(word)} is not a symbol of the other rows")
        if usual == n != count:
            return Misread(line.number, f"{count} cells here, but a row of order {n} has {n}")
        if abs(count - n * n) in range(1, n):  # less than a row is lost or added
            return Misread(line.number, f"{count} cells here, but a square of order {n} has {n**2}")
    if not any(others.values()) and total % n == 0 and total != n * n:
        cause = f"a square with rows of {n} cells needs {n} rows, but this has {total // n}"
    elif not any(others.values()) and total == n * n == usual:
        cause = f"the rows on this line do not all have {n} cells"
    else:
        total = sum(len(piece) for line in lines for piece in _pieces(line, symbols))
        cause = f"these {total} symbols could be a square, or part of one; write it row by row"
    return Misread(first, cause)


def is_fragment(found: list[Array], lines: list[Line]) -> bool:
    """Whether more stands around squares of order 2 than a heading and labels."""
    symbols, own = set(found[0].cells), {line for array in found for line in array.lines}
    around = [line for line in lines if line in own or not symbols.isdisjoint(line.cells)]
    most = _MAX_HEADING + _MAX_LABELS
    return sum(TAKEN not in cell for line in around for cell in line.cells) > most * len(found)


def require_no_third_symbol(found: list[Array]) -> None:
    """In an array of order 2, a 0 or an x beside two other symbols need not be a blank."""
    for array in found:
        if doubtful := blanks(array.cells, array.n) - {BLANK}:
            cause = f"{min(doubtful)} could be a blank, or a symbol of a damaged square of order 3"
            raise Misread(array.line, f"{cause}; name the board with --type")


def require_one_reading(found: list[Array]) -> None:
    """n lines with n² cells each could be n squares line by line, or n squares side by side."""
    on_one_line = [array for array in found if len(array.lines) == 1 < array.n and array.gaps]
    for (n, _), group in groupby(on_one_line, lambda array: (array.n, array.lines[0].paragraph)):
        arrays = list(group)
        first, gaps = arrays[0].lines[0], arrays[0].gaps[0]
        is_stack = [array.lines[0].index - first.index for array in arrays] == list(range(n))
        is_row_end = gaps[n - 1] in ("|", "/", ";", "; ") and gaps[n - 1] != gaps[0]
        is_unmarked = gaps[n - 1] and not is_row_end and "[" not in first.gaps[0]
        if is_stack and is_unmarked and _could_be_turned(arrays, n):
            cause = f"this could be {n} squares side by side, or {n} squares line by line"
            raise Misread(first.number, f"{cause}; write them one below another, row by row")


def could_be_line_by_line(found: list[Array]) -> bool:
    """Whether n squares stand side by side, and each of their lines is another square too.

    The layers of a cube always do. Wide gaps make that the likelier reading, but not a sure one.
    """
    groups = (list(group) for _, group in groupby(found, lambda array: array.lines[0].index))
    return any(
        len(arrays) == len(arrays[0].lines) == arrays[0].n and _could_be_turned(arrays, len(arrays))
        for arrays in groups
    )


def _could_be_turned(arrays: list[Array], n: int) -> bool:
    """Whether their first rows make a latin square, and so on, and those are other squares."""
    turned = [[c for a in arrays for c in a.cells[k * n : k * n + n]] for k in range(n)]
    return all(is_latin(t, n) for t in turned) and turned != [list(a.cells) for a in arrays]

"""Arrays in any text: n² successive cells, or n cells at one place in each of n successive lines.

Only places are proposed here. Whether the cells there are an array is for the test `fits`.
"""

from collections.abc import Iterator
from itertools import groupby, pairwise, product

from sudint_sat.reading.cells import CHARACTER, STROKE, TAKEN, WORD, Array, Border, Line
from sudint_sat.reading.rows import BAR, Row, rows_in, stand_apart
from sudint_sat.reading.symbols import Alphabet, Fits, counts_up, is_latin

Block = list[Row]
_PLACES = ("left", "right", "labels", "words")
"""The rows of an array agree in at least one of these fields of `Row`."""


def find(lines: list[Line], n: int, symbols: Alphabet, fits: Fits) -> Iterator[Array]:
    """Take the arrays on these symbols out of the lines."""
    word = lines[0].cell
    free = [_cut_for(line, n, symbols) for line in lines if line.text != TAKEN]
    for block in _candidates(free, lines, n, symbols, fits):
        if TAKEN not in (cells := _cells(block)) and fits(cells, n):
            own, gaps = [row.line for row in block], [row.gaps for row in block]
            yield Array(n, cells, own, gaps, block[0].left, _border(block, lines))
            for row in block:
                row.take()
    for line in free:
        if line.cell is not word or TAKEN in line.cells:
            line.cut(word)


def _border(block: Block, lines: list[Line]) -> Border:
    """The cell before each row, and the n cells above. Headings side by side share their line."""
    top, n = block[0], len(block)
    left = (row.line.cells[row.start - 1] if row.start else str(row.line.label) for row in block)
    above = WORD.findall(lines[top.line.index - 1].text) if top.line.index else []
    stop = len(above) - (len(top.line.cells) - top.stop)
    return tuple(left), tuple(above[max(stop - n, 0) : stop])


def _candidates(
    free: list[Line], lines: list[Line], n: int, symbols: Alphabet, fits: Fits
) -> Iterator[Block]:
    """The likeliest come first, as each cell goes to the first array that fits."""
    held = {line: sum(map(symbols.__contains__, line.cells)) for line in free}
    if sum(held.values()) < n * n:  # too few for one array
        return
    on_one_line = [[row] for s in free if held[s] >= n * n for row in rows_in(s, n, n * n, symbols)]
    rows = [row for line in free if held[line] >= n for row in rows_in(line, n, n, symbols)]
    yield from (block for block in on_one_line if not stand_apart(block[0].gaps, n))
    for stack in _stacks(rows, n, lines):
        yield from _blocks(stack, n, symbols, fits)
    yield from (b for b in on_one_line + _wrapped(free, n, symbols) if is_latin(_cells(b), n))


def _cut_for(line: Line, n: int, symbols: Alphabet) -> Line:
    """The line, cut into characters if only those make a row. At order 2, any "abba" would."""
    if n > 2 and "-1" not in line.cells and all(len(symbol) == 1 for symbol in symbols - {"-1"}):
        as_words = sum(map(symbols.__contains__, line.cells))
        if as_words < n <= sum(map(symbols.__contains__, line.characters)):
            line.cut(CHARACTER)
    return line


def _stacks(rows: list[Row], n: int, lines: list[Line]) -> Iterator[list[Row]]:
    """Free rows at one place in successive lines: within a paragraph first, and from the right."""
    for spans_paragraphs, place in product((False, True), _PLACES):
        stacks: list[list[Row]] = []
        latest: dict[tuple[int, int], list[Row]] = {}
        rows = [row for row in rows if TAKEN not in row.cells]
        if len(rows) < n:
            return
        for row in rows:
            key = getattr(row, place), 0 if spans_paragraphs else row.line.paragraph
            if key not in latest or not _is_next(latest[key][-1].line, row.line, lines):
                latest[key] = []
                stacks.append(latest[key])
            latest[key].append(row)
        for stack in sorted(stacks, key=lambda stack: -stack[0].left):
            if len(stack) >= n and not ends_in_a_heading(stack[0].line, stack[-1].line, lines):
                yield stack


def _is_next(upper: Line, lower: Line, lines: list[Line]) -> bool:
    """Whether nothing lies between, but for drawn lines with a neighbour's row beside them."""
    return all(STROKE.search(lines[i].text) for i in range(upper.index + 1, lower.index))


def ends_in_a_heading(first: Line, last: Line, lines: list[Line]) -> bool:
    """Whether the lines run on into a later paragraph, and stop just above an array there."""
    below = lines[last.index + 1 : last.index + 2]
    is_above = any(line.paragraph == last.paragraph and not line.is_free for line in below)
    return is_above and first.paragraph != last.paragraph


def _blocks(stack: list[Row], n: int, symbols: Alphabet, fits: Fits) -> list[Block]:
    """The arrays that use up the whole stack, from the bottom, each perhaps below a heading."""
    blocks: list[Block] = []
    while len(block := stack[-n:]) == n and TAKEN not in (cells := _cells(block)):
        if not fits(cells, n) or _has_odd_row(block, symbols) or not _ends_clearly(block, symbols):
            break
        if _is_ruled_unevenly(block) and not is_latin(cells, n):  # the rows of two arrays
            break
        del stack[-n:]
        # What is left is this array's heading, and arrays of n + 1 lines; not arrays of n lines.
        is_room = len(stack) % (n + 1) == 1 and len(stack) % n
        if is_room and _heads(stack[-1], block) and (not blocks or is_latin(cells, n)):
            stack.pop()
        blocks.append(block)
    return [] if stack else blocks


def _heads(row: Row, block: Block) -> bool:
    """Whether the row names the columns, and could not as well take the place of the last row."""
    is_ruled_off = bool(block[0].line.rule) and not block[1].line.rule
    is_framed_in = bool(row.line.rule) and not block[0].line.rule
    could_be_row = is_framed_in or is_latin(_cells([row, *block[:-1]]), len(block))
    return is_ruled_off or (counts_up(row.cells) and not could_be_row)


def _is_ruled_unevenly(block: Block) -> bool:
    """Whether the lines between its rows cut it into bands of different heights."""
    cuts = [0, *(i for i, row in enumerate(block) if i and row.line.rule), len(block)]
    return len({below - above for above, below in pairwise(cuts)}) > 1


def _has_odd_row(block: Block, symbols: Alphabet) -> bool:
    """Whether one row has a margin unlike all others: a heading, or a row too short or too long."""
    bars_before = [len(BAR.findall(row.line.gaps[row.start])) for row in block]
    is_framed = all(bars_before) and all(BAR.search(row.line.gaps[row.stop]) for row in block)
    has_neighbour = is_framed and max(bars_before) > 1  # of another height, with bars of its own
    if has_neighbour or len(block) == 2:  # of two rows, neither is the odd one
        return False
    labels, words = [row.labels for row in block], [row.words for row in block]
    extremes = labels.count(min(labels)), labels.count(max(labels)), words.count(min(words))
    longer = [row.following in symbols and "(" not in row.line.gaps[row.stop] for row in block]
    return 1 in extremes or sum(longer) == 1


def _ends_clearly(block: Block, symbols: Alphabet) -> bool:
    """Whether a wider gap than its own parts the block from any symbols to its right."""
    lengths = {len(word) for row in block for word in row.line.words[row.start : row.stop]}
    padding = max(lengths) - min(lengths)
    own = max(min(map(len, column)) for column in zip(*(row.gaps for row in block)))
    for row in block:
        width = len(row.line.gaps[row.stop])
        is_narrower = width < max(own, max(map(len, row.gaps)) - padding)
        if row.following in symbols and (is_narrower or width == own):
            return False
        if TAKEN in row.following and is_narrower:
            return False
    return True


def _wrapped(lines: list[Line], n: int, symbols: Alphabet) -> list[Block]:
    """n² cells on bare lines. One line or n lines are the forms above, so they lie between."""
    groups = groupby(lines, lambda line: symbols.issuperset(line.cells) and (line.paragraph,))
    bare = (group for is_bare, group in groups if is_bare)
    blocks = ([Row(s, 0, len(s.cells), 0, len(s.text)) for s in group] for group in bare)
    return [block for block in blocks if 1 < len(block) < n and len(_cells(block)) == n * n]


def _cells(block: Block) -> list[str]:
    return [cell for row in block for cell in row.cells]

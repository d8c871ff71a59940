"""A Markov chain on the squares of a board.

Its main move is that of Jacobson and Matthews (J. Combin. Des. 4, 1996), undone if it breaks a box.
Few such moves fit a large Sudoku, so it also switches cycles of two symbols or two lines.
On a cube it switches two symbols or two planes.
Each move is as likely as its reverse, so the chain tends to the uniform distribution on the squares
that it can reach. Only on a latin board are those known to be all squares.
"""

from random import Random

from sudint_sat.model.board import Board, Square
from sudint_sat.model.symmetries import Symmetries, of_boards

MAX_IMPROPER_STEPS = 6
"""With boxes, a move through more improper squares than this is given up: it seldom fits."""
SWITCH_SHARE = 0.15
"""The share of the moves that switch symbols, and again of those that switch lines."""
MOVES_PER_CELL, MOVES_PER_CELL_WITH_BOXES, EXTRA_MOVES = 2, 4, 20
"""How long a square is mixed: a rule of thumb. Boxes undo many moves; tiny boards need extra."""


class Walker:
    """Changes valid squares on one board, in place, into valid squares."""

    def __init__(self, board: Board, rng: Random, symmetries: Symmetries | None = None) -> None:
        """Only the switches of symbols and of lines keep to the symmetries, if any are passed."""
        self.board, self.rng = board, rng
        self._symbols, lines = symmetries or of_boards(board)
        self._band_of = [{line: band for band in bands for line in band} for bands in lines]
        self._boxes = list(board.kinds.values())[2:]  # or cages or diagonals: all but the lines

    def move(self, square: Square) -> bool:
        """Make one random move. False if the square stays as it was."""
        kind = self.rng.random()
        if self.board.dimension == 3:  # its symbols, layers, rows and columns play like parts
            return self.switch_symbols(square) if kind < 1 / 4 else self.switch_planes(square)
        if kind < SWITCH_SHARE:
            return self.switch_symbols(square)
        if kind < 2 * SWITCH_SHARE:
            return self.switch_lines(square)
        return self.jacobson_matthews(square)

    def mixed(self, square: Square) -> Square:
        """A square that has forgotten this one."""
        moved, moves_per_cell = (
            list(square),
            MOVES_PER_CELL_WITH_BOXES if self._boxes else MOVES_PER_CELL,
        )
        for _ in range(self.board.size * moves_per_cell + EXTRA_MOVES):
            self.move(moved)
        return moved

    def switch_symbols(self, square: Square) -> bool:
        """Exchange two symbols in one cell, and in every cell where that forces it."""
        board = self.board
        start = self.rng.randrange(board.size)
        a, b = square[start], self.rng.randrange(board.n)
        if a == b or a not in self._symbols or b not in self._symbols:
            return False
        cycle, waiting = {start}, [start]
        while waiting:
            cell = waiting.pop()
            wanted = a + b - square[cell]
            for unit in board.units_at[cell]:
                for other in board.units[unit]:
                    if square[other] == wanted and other not in cycle:
                        cycle.add(other)
                        waiting.append(other)
        for cell in cycle:
            square[cell] = a + b - square[cell]
        return True

    def switch_lines(self, square: Square) -> bool:
        """Exchange two rows, or columns, of a band in one place and wherever that forces it."""
        n, rng = self.board.n, self.rng
        axis, one = rng.randrange(2), rng.randrange(n)
        other = rng.choice(self._band_of[axis].get(one, [one]))
        if one == other:
            return False
        a, b = (range(i, n * n, n) if axis else range(i * n, i * n + n) for i in (one, other))
        place = {square[cell]: i for i, cell in enumerate(a)}
        i = rng.randrange(n)
        while place.pop(square[a[i]], None) is not None:
            square[a[i]], square[b[i]] = square[b[i]], square[a[i]]
            i = place.get(square[a[i]], i)
        return True

    def switch_planes(self, cube: Square) -> bool:
        """Exchange two parallel planes of a cube in one place, and wherever that forces it.

        The move is not made if a box, cage or diagonal would force it outside those planes.
        """
        board, n, rng = self.board, self.board.n, self.rng
        start, stride, other = rng.randrange(board.size), n ** rng.randrange(3), rng.randrange(n)
        one = start // stride % n
        if one == other:
            return False
        to_mate = {one: (other - one) * stride, other: (one - other) * stride}
        incoming, waiting = dict[int, int](), [start]
        while waiting:
            if (cell := waiting.pop()) in incoming:
                continue
            if (plane := cell // stride % n) not in to_mate:
                return False
            symbol = incoming[cell] = cube[cell + to_mate[plane]]
            units = (board.units[unit] for unit in board.units_at[cell])
            waiting += (evicted for unit in units for evicted in unit if cube[evicted] == symbol)
        if not self._keeps_boxes(incoming, {cell: cube[cell] for cell in incoming}):
            return False
        for cell, symbol in incoming.items():
            cube[cell] = symbol
        return True

    def jacobson_matthews(self, square: Square) -> bool:
        """Put a new symbol into a cell, and repair the square by ±1 moves until it is proper.

        In each step `symbol` enters the cell, and `leaves` moves out to where the row and the
        column had `symbol`. The fourth corner of that rectangle is the next cell.
        """
        n, rng = self.board.n, self.rng
        cell, symbol = rng.randrange(n * n), rng.randrange(n)
        if square[cell] == symbol:
            return False
        before: dict[int, int] = {}
        stays, leaves, steps = symbol, square[cell], 0
        coins = 0  # three random bits, which choose the column, the row and the symbol that stays
        while True:
            (r, c), steps = divmod(cell, n), steps + 1
            before.setdefault(cell, square[cell])
            square[cell] = -1
            column = _place(square[r * n : r * n + n], symbol, second=coins & 0b001)
            row = _place(square[c::n], symbol, second=coins & 0b010)
            square[cell] = stays
            for other in (r * n + column, row * n + c):
                before.setdefault(other, square[other])
                square[other] = leaves
            cell = row * n + column
            if square[cell] == leaves:
                before.setdefault(cell, leaves)
                square[cell] = symbol
                if self._keeps_boxes(square, before):
                    return True
                break
            if self._boxes and steps > MAX_IMPROPER_STEPS:
                break
            # The cell is improper: it holds two symbols, and owes a third.
            coins, held = rng.getrandbits(3), (square[cell], symbol)
            symbol = leaves
            stays, leaves = held if coins & 0b100 else held[::-1]
        for cell, symbol in before.items():
            square[cell] = symbol
        return False

    def _keeps_boxes(self, square: Square | dict[int, int], before: dict[int, int]) -> bool:
        """Whether the changed cells hold the same symbols in each box as they did before.

        The cells off a diagonal count as one more box, which is kept whenever the diagonal is.
        """
        return all(
            {(unit[c], s) for c, s in before.items()} == {(unit[c], square[c]) for c in before}
            for unit in self._boxes
        )


def _place(line: list[int], symbol: int, second: int) -> int:
    """Where the symbol stands in the line, for the first or the second time."""
    first = line.index(symbol)
    return line.index(symbol, first + 1) if second else first

"""Whatever the input, a reader gives a well-formed result or a one-line InputError."""

from hypothesis import given
from hypothesis import strategies as st

from sudint_sat.model.errors import InputError
from sudint_sat.reading import fault, parse_grids, parse_layout, parse_spectra, read_grids

SAMPLES = [
    "3: 012|120|201\n9: 012|201|120",
    "AABB\nAABB\nCCDD\nCCDD",
    ",0,1\n0,1,2\n1,2,1",
    "board: latin:2,3\na        b\n+-----+  +-------+\n| 1 2 |  | 1 2 3 |\n| 2 1 |  | 2 3 1 |\n"
    "+-----+  | 3 1 2 |",
    '{"board": "cube:2", "squares": [[[1, 2], [2, 1], [2, 1], [1, 2]]]}',
    "\\begin{array}{|*{2}{c|}}\\hline 1 & \\bf 2\\\\ \\cline{1-2} 2 & 1\\end{array}",
    'board,cells,feasible,infeasible,unknown\nlatin:2,4,"{0, 4}",{1-3},{}',
]
PIECES = st.sampled_from(
    [*'0129aAßx²٣ \n\t,;|:.-+*#%&[]{}()"\\│─┌', "10", "board: 2x2\n", "\\\\", ""]
)


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(0, 5))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(PIECES) + text[at + draw(st.integers(0, 3)) :]
    return text


TEXTS = st.one_of(damaged(), st.lists(PIECES).map("".join), st.text())


def attempt(read, *arguments):
    try:
        return read(*arguments)
    except InputError as error:
        assert str(error).isprintable() and (", line " in str(error) or read is read_grids)
        return None


@given(TEXTS)
def test_grids(text):
    file = attempt(parse_grids, text, "f")
    for grid in file.grids if file else []:
        assert len(file.symbols) == len(set(file.symbols)) == file.board.n
        assert len(grid.square) == grid.board.size
        assert set(grid.square) <= set(range(grid.board.n))
        valid = all(len({grid.square[c] for c in unit}) == len(unit) for unit in grid.board.units)
        assert (fault(grid, file.symbols) is None) == valid


@given(TEXTS)
def test_layouts(text):
    board = attempt(parse_layout, text, "f")
    assert board is None or {len(unit) for unit in board.units} == {board.n}


@given(TEXTS)
def test_spectra(text):
    for _, top, *sets in attempt(parse_spectra, text) or []:
        assert all(0 <= value <= top for values in sets for value in values)


@given(data=st.binary())
def test_bytes(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "fuzzed-grid"
    path.write_bytes(data)
    file = attempt(read_grids, path)
    assert file is None or file.grids

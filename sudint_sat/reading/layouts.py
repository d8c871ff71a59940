"""Cage layouts: an array with one letter or number for each cage."""

from pathlib import Path

from sudint_sat.model.board import Board
from sudint_sat.model.errors import InputError
from sudint_sat.reading.sketches import sketches
from sudint_sat.reading.source import Misread, naming, read_text, tidy


def read_layout(path: str | Path) -> Board:
    """The board of a layout file; "-" is standard input."""
    return parse_layout(*read_text(path))


def parse_layout(text: str, source: str) -> Board:
    """The board with one cage for each label in the text.

    >>> parse_layout("1 1 2, 1 2 2, 3 3 3", "example").name
    'cages:AABABBCCC'
    """
    with naming(source):
        first, *others = sketches(tidy(text))
        if others:
            raise Misread(others[0].line, "a second array starts here, but a layout is one array")
        labels = first.cells
        if len(set(labels)) > first.n:  # else a and A may be two cages
            labels = [label.upper() for label in labels]
        try:
            return Board.jigsaw(labels)
        except InputError as error:
            raise Misread(first.line, str(error)) from None

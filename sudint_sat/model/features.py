"""The ways in which a question may depart from the plainest one, on two latin squares."""

from enum import Flag, auto


class Feature(Flag):
    """`Problem.features` gives those of a question, and a method declares those that it serves."""

    NONE = 0
    BOXES = auto()
    """Of one shape or several."""
    CAGES = auto()
    DIAGONALS = auto()
    IDENTITIES = auto()
    CUBE = auto()
    TWO_ORDERS = auto()
    GRID = auto()
    """The first square is given."""
    GIVEN = auto()
    """Some cells are given: they hold a symbol, or must agree, or must differ."""
    THREE = auto()
    """Three squares, which differ pairwise wherever they do not all agree."""
    MANY = auto()
    """Four or more such squares."""
    COMMON = auto()
    """Three or more squares, of which some may agree where not all do."""

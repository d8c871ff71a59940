"""Intersection numbers of Sudoku latin squares, with checked certificates."""

__version__ = "1.0.0"

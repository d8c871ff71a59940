"""Searches that find a trade, the cells in which the squares differ, before the squares.

growth           small trades in a given grid
windows          three squares: a small trade in a few rows and columns of an empty board
unions           three squares: a larger trade from two that are known
cycle_switches   three squares: short steps from one value of t to the next

The last three serve only to find the basis for three squares, in `studies/triples.py`.
"""

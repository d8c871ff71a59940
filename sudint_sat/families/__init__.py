"""A folder for each family of questions, with its own constructions, searches and methods.

cubes, two_orders, several_squares, given_grid. `solve/catalogue.py` says when each method is tried.
"""

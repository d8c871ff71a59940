"""A given first square.

methods        what runs
routes         the constructions, which serve only their own first square
growth         small trades in the grid
automorphisms  the grid's symmetries, which shorten that
"""

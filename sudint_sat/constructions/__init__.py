"""Explicit squares from a finite basis, with no solver; see docs/mathematics/constructions.md.

construction   what every construction offers
products       Section 2 of the paper: the Kronecker product, Construction 2.3 and its core
one_square     any one square on a board, by those products
diagonals      one square with diagonals, by `matchings`
cycled_symbols a few values on any board, from any one square
splitting      Section 3: t as a sum over the blocks
sudoku         the two together: squares with any boxes, for every t
doubling       latin squares of every order, as the blocks
subsquares     a square of a lower type inside Construction 2.3, for trades that the blocks lack
short_steps    a choice among the splittings that shortens certificates of three squares or cubes
stored_basis   the small cases that they start from, and the stored proofs
routes         the table of which of these a question gets
"""

"""Explicit squares from a finite basis, with no solver; see docs/mathematics/constructions.md.

construction   what every construction offers
products       Section 2 of the paper: the Kronecker product, Construction 2.3 and its core
one_square     any one square on a board, by those products
diagonals      one square with diagonals, by `matchings`
cycled_symbols the easy ends of a spectrum, from any one square
splitting      Section 3: t as a sum over the blocks
sudoku         the two together: squares with any boxes, for every t
doubling       latin squares of every order, as the blocks
cube_doubling  latin cubes of every order, from those squares
short_steps    a choice among the splittings that shortens certificates of three squares or cubes
latin_routes, cube_routes
               the order in which they build on the basis, for latin squares and for cubes
routes         which of these apply to a problem, and which keep one first square for every t
"""

"""Explicit squares from a finite basis, with no solver; see docs/mathematics.md.

construction   what every construction offers
products       Section 2 of the paper: the Kronecker product and Construction 2.3
splitting      Section 3: t as a sum over the blocks
sudoku         the two together: Sudoku squares for every t
doubling       latin squares of every order, as the blocks
short_steps    a choice among the splittings that makes certificates of three squares shorter
routes         which of these apply to a problem, and which keep one first square for every t
"""

"""Finding the stored basis again from nothing: the command `sudint basis`. No query needs this.

building         the whole basis, and that for two squares
cubes            the basis for two cubes
consecutive      cubes for a run of values that short trades join
phases           three or four squares: the boards of their basis
several_squares  three or four squares: the squares and proofs of one board
cycle_switches   three squares: short steps from one value of t to the next
unions           a larger trade from two that are known
small_trades     a small trade, from the support formula or from another board
"""

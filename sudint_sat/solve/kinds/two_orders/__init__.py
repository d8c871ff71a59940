"""A square on the corner of a larger one; see docs/two-orders.md.

stages           the three stages, and their jobs
counting         the bound on t, which refutes all values above it
corners, ryser   latin pairs: a corner with t agreements, and its extension to a square
small_cases      the finitely many latin pairs that those leave
local_search     pairs with boxes, from a solver
"""

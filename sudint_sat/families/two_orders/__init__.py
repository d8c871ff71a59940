"""A square on the corner of a larger one; see docs/mathematics/two-orders.md.

methods        what runs
counting       the bound on t, which refutes all values above it
corners        latin pairs: a corner with t agreements
small_cases    the finitely many latin pairs that those leave
with_boxes     a corner that lies in one stack or band; and t = 0 on any pair
local_search   other pairs with boxes: a solver fills the boxes that the corner meets
extension      from a corner, or from whole boxes, to a square
"""

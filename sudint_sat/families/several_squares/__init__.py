"""Three or more squares. Three have a basis, and share the constructions of two.

methods      the pigeonhole, and the two rules by which the checker refutes the gaps of three
enumeration  all the triples of a small board
blocks       four or more squares: what stands in for a basis, and the methods that build on that
"""

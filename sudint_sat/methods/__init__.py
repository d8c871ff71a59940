"""The methods that serve any family of questions, and what all methods share.

A *method* is one way to decide values of t. What runs is a function whose name starts with `by_`.
It takes the `Run`, and hands out jobs for the values that are still open. A *job* has what it finds
certified, and is defined just after its method. It runs in a worker, unless it is marked as light.

method       the record that says what a method serves; `solve/catalogue.py` lists them all
run          what is decided and what is open, and all else that one method leaves for the next
options      what the user may choose about a search
constructing the constructions, on the stored basis
stored       the stored proofs
cycling      equal squares and cycled symbols
cores        the search for the one small square that a construction may need
enumeration  all the squares of a small board
witnesses    searches for squares, by the engine's solver
proofs       the checker's formulas, which CaDiCaL refutes or satisfies
walk         the paper's own search

A job imports its search itself, so that a heavy library is loaded in the worker alone.
"""

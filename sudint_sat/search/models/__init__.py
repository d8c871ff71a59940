"""The encodings. Each is the function `encode` of its module, below its mathematics.

    region            the question that a solver is asked, whichever solver it is
    solver            what a search may ask of a solver
    cnf, cpsat        a region as clauses for PySAT, and as a model for CP-SAT
    variables         the numbers of named variables, for any such formula

These find witnesses. An LRAT proof is always of a reference formula, from `checker.py`.
"""

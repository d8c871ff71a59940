"""The checker that is proved sound in Coq. docs/trust.md says what its verdicts rest on.

coq        compiling the proof, its audit, and the extraction of the program
cache      the program in the user's cache, built on first use
translate  a certificate as the program's input
limits     the format's limits, as far as they can be seen before any search
program    one run of the program
files      many files at once

All this needs the standard library alone, so that `make check-verified` installs nothing.
"""

"""Finding squares by search, on any board. A search only proposes: its failure shows nothing.

models/        a question as CNF or as a CP-SAT model, and the solvers that take it
local/         searches that change a part of a square at a time, by a solver or at random
enumeration    all the squares of a small board

The names below are here so that a command can offer them without loading any search.
"""

CARDS = ("seqcounter", "sortnetwrk", "cardnetwrk", "totalizer", "mtotalizer", "kmtotalizer")
"""PySAT's cardinality encodings, less those that take only the bound 1 or yield no clauses."""
SOLVERS = ("cadical195", "cadical153", "cadical300", "glucose4", "kissat404", "minisat22")
DEFAULT_CARD, DEFAULT_SOLVER = CARDS[0], SOLVERS[0]
MAX_SEARCHED_CELLS = 49**2
MAX_CONSTRAINED_CELLS = 31**2
"""With identities or given cells, each search takes the whole board, as a formula does."""

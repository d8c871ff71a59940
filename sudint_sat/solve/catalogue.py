"""The one list of methods, in the order in which they are tried: the cheapest first.

A run takes those that its engine allows and that serve its question, while any value is open.
That is the first round. Each later round takes those that repeat.
"""

from sudint_sat.checker import MAX_ENUMERATED_CELLS, MAX_SHAPE_ORDER
from sudint_sat.methods.method import Means, Method
from sudint_sat.model.features import Feature
from sudint_sat.search import MAX_SEARCHED_CELLS

COUNTING, CONSTRUCTION, LISTING = Means.COUNTING, Means.CONSTRUCTION, Means.LISTING
SOLVER, SAT_SOLVER, WALK = Means.SOLVER, Means.SAT_SOLVER, Means.WALK
NONE, BOXES, CUBE, GRID = Feature.NONE, Feature.BOXES, Feature.CUBE, Feature.GRID
ORDERS, THREE, MANY, COMMON = Feature.TWO_ORDERS, Feature.THREE, Feature.MANY, Feature.COMMON

# A new feature joins none of these sets. Add it to each method that is right for it.
UNITS = BOXES | Feature.CAGES | Feature.DIAGONALS
BOARDS = UNITS | CUBE
ONE_ORDER = BOARDS | GRID | THREE | MANY | COMMON

CUBES, GRIDS = "families.cubes.methods", "families.given_grid.methods"
PAIRS, SEVERAL = "families.two_orders.methods", "families.several_squares.methods"
BLOCKS = "families.several_squares.blocks"
LISTED, SEARCHED = MAX_ENUMERATED_CELLS, MAX_SEARCHED_CELLS

# fmt: off
METHODS = [
    #      name, what runs
    #      uses          supports            only for      most cells
    Method("counting bound", f"{PAIRS}:by_counting",
           COUNTING,     BOXES | GRID,       ORDERS),
    Method("corners", f"{PAIRS}:by_corners",
           CONSTRUCTION, BOXES | GRID,       ORDERS),
    Method("one stack", f"{PAIRS}:by_one_stack",
           CONSTRUCTION, BOXES | GRID,       ORDERS),
    Method("relabelling", f"{PAIRS}:by_relabelling",
           CONSTRUCTION, BOXES | GRID,       ORDERS),
    Method("pigeonhole", f"{SEVERAL}:by_pigeonhole",
           COUNTING,     BOARDS | GRID,      THREE | MANY),
    Method("constructed squares", "methods.constructing:by_constructions",
           CONSTRUCTION, BOXES | THREE | COMMON),
    Method("constructed cubes", f"{CUBES}:by_constructions",
           CONSTRUCTION, BOXES | COMMON,     CUBE),
    Method("constructed partners", f"{GRIDS}:by_constructed_partners",
           CONSTRUCTION, BOXES,              GRID),
    Method("cycled rows", f"{BLOCKS}:by_cycled_rows",
           CONSTRUCTION, BOXES,              MANY),
    Method("cycled symbols", "methods.cycling:by_cycled_symbols",
           CONSTRUCTION, ONE_ORDER),
    Method("stored proofs", "methods.stored:by_stored_direct_proofs",
           CONSTRUCTION, BOXES | CUBE | THREE),
    Method("all pairs", "methods.enumeration:by_listing_pairs",
           LISTING,      BOARDS | GRID,      NONE,         LISTED),
    Method("trade lemmas", "methods.stored:by_trade_lemmas",
           CONSTRUCTION, BOARDS | GRID | THREE),
    Method("gaps of the board", f"{GRIDS}:by_gaps_of_the_board",
           CONSTRUCTION, BOXES | CUBE,       GRID,         LISTED),
    Method("small trades", f"{SEVERAL}:by_small_trades",
           CONSTRUCTION, BOXES,              THREE,        MAX_SHAPE_ORDER**2),
    Method("open values of order 5", f"{CUBES}:by_sparing_a_vain_search",
           LISTING,      NONE,               CUBE),

    Method("searched core", "methods.cores:by_a_searched_core",
           CONSTRUCTION | SOLVER, BOARDS | THREE | MANY | COMMON),
    Method("searched square", "methods.cycling:by_a_searched_square",
           SOLVER,       ONE_ORDER,          NONE,         SEARCHED, repeats=True),
    Method("quick trade formulas", "methods.proofs:by_quick_trade_formulas",
           SOLVER,       ONE_ORDER),
    Method("searched blocks", f"{BLOCKS}:by_searched_blocks",
           CONSTRUCTION | SOLVER, BOXES,     MANY),
    Method("walks among cubes", f"{CUBES}:by_walks",
           SOLVER,       UNITS | GRID | COMMON, CUBE,      SEARCHED, repeats=True),
    Method("planted trades", f"{CUBES}:by_planting",
           SAT_SOLVER,   BOXES | COMMON,     CUBE,         SEARCHED),
    Method("many values at once", "methods.witnesses:by_sweeps",
           SOLVER,       ONE_ORDER,          NONE,         SEARCHED, repeats=True),
    Method("trade formulas", "methods.proofs:by_trade_formulas",
           SOLVER,       ONE_ORDER),
    Method("steps from the bound", f"{PAIRS}:by_local_search",
           SOLVER,       BOXES | GRID,       ORDERS),
    Method("empty formula", "methods.proofs:by_empty_formula",
           SOLVER,       ONE_ORDER | ORDERS, NONE,         SEARCHED, repeats=True),
    Method("short growth", f"{GRIDS}:by_short_growth",
           LISTING,      BOARDS | THREE | MANY, GRID,      SEARCHED, repeats=True),
    Method("small regions", "methods.witnesses:by_small_regions",
           SOLVER,       ONE_ORDER,          NONE,         SEARCHED, repeats=True),
    Method("whole board", "methods.witnesses:by_whole_board",
           SOLVER,       ONE_ORDER | ORDERS, NONE,         SEARCHED, repeats=True),
    Method("long growth", f"{GRIDS}:by_long_growth",
           LISTING,      BOARDS | THREE | MANY, GRID,      SEARCHED, repeats=True),
    Method("all triples", f"{SEVERAL}:by_listing_triples",
           LISTING,      BOARDS | GRID,      THREE,        LISTED),
    Method("direct formulas", "methods.proofs:by_direct_formulas",
           SOLVER,       ONE_ORDER | ORDERS, NONE,         SEARCHED, repeats=True),
    Method("Markov chain", "methods.walk:by_walk",
           WALK,         ONE_ORDER | ORDERS),
]
# fmt: on


def by_name(*names: str) -> list[Method]:
    """For a study that picks its own methods."""
    methods = {each.name: each for each in METHODS}
    return [methods[name] for name in names]

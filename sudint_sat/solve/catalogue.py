"""The one list of methods, in the order in which they are tried: the cheapest first.

A run takes those that its engine allows and that serve its question, while any value is open.
That is the first round. Each later round takes those that repeat.
"""

from functools import partial

from sudint_sat.checker import MAX_ENUMERATED_CELLS, MAX_SHAPE_ORDER
from sudint_sat.methods.method import Means, Method
from sudint_sat.model.features import Feature
from sudint_sat.search import MAX_CONSTRAINED_CELLS, MAX_SEARCHED_CELLS

COUNTING, CONSTRUCTION, LISTING = Means.COUNTING, Means.CONSTRUCTION, Means.LISTING
SOLVER, SAT_SOLVER, WALK = Means.SOLVER, Means.SAT_SOLVER, Means.WALK
BOXES, CUBE, GRID = Feature.BOXES, Feature.CUBE, Feature.GRID
ORDERS, THREE, MANY, COMMON = Feature.TWO_ORDERS, Feature.THREE, Feature.MANY, Feature.COMMON
IDENTITIES, GIVEN = Feature.IDENTITIES, Feature.GIVEN

# A new feature joins none of these sets. Add it to each method that is right for it.
UNITS = BOXES | Feature.CAGES | Feature.DIAGONALS
BOARDS = UNITS | CUBE
DISTINCT = THREE | MANY
COUNTS = DISTINCT | COMMON
ONE_ORDER = BOARDS | GRID | COUNTS
CONSTRAINTS = IDENTITIES | GIVEN

CUBES, CUBE_SEARCHES = "families.cubes.methods", "families.cubes.searches"
GRIDS, TWO = "families.given_grid.methods", "families.two_orders.methods"
SEVERAL, BLOCKS = "families.several_squares.methods", "families.several_squares.blocks"
LARGE_PROOFS = "families.several_squares.large_proofs"
CONSTRAINED = "families.constraints.methods"

enumerated = partial(Method, max_cells=MAX_ENUMERATED_CELLS)
repeated = partial(Method, max_cells=MAX_SEARCHED_CELLS, repeats=True)
constrained = partial(Method, only_for=CONSTRAINTS, max_cells=MAX_CONSTRAINED_CELLS)

METHODS = [  # name, module, what it uses, what it supports, and any family that it is only for
    Method("counting bound", TWO, COUNTING, BOXES | GRID | GIVEN, ORDERS),
    Method("corners", TWO, CONSTRUCTION, BOXES | GRID, ORDERS),
    Method("one stack", TWO, CONSTRUCTION, BOXES | GRID, ORDERS),
    Method("relabelling", TWO, CONSTRUCTION, BOXES | GRID, ORDERS),
    Method("pigeonhole", SEVERAL, COUNTING, BOARDS | GRID | CONSTRAINTS, DISTINCT),
    Method("small windows", SEVERAL, COUNTING, BOARDS | GRID | CONSTRAINTS, MANY),
    constrained("listed squares", CONSTRAINED, LISTING | SOLVER, BOARDS | GRID | DISTINCT),
    Method("constructed squares", "methods.constructing", CONSTRUCTION, BOXES | COUNTS),
    Method("constructed cubes", CUBES, CONSTRUCTION, BOXES | COMMON, CUBE),
    Method("constructed partners", GRIDS, CONSTRUCTION, BOXES, GRID),
    Method("cycled symbols", "methods.cycling", CONSTRUCTION, ONE_ORDER),
    Method("stored proofs", "methods.stored", CONSTRUCTION, BOXES | CUBE | DISTINCT),
    enumerated("all pairs", "methods.enumeration", LISTING, BOARDS | GRID),
    Method("trade lemmas", "methods.stored", CONSTRUCTION, BOARDS | GRID | DISTINCT | CONSTRAINTS),
    enumerated("gaps of the board", GRIDS, CONSTRUCTION, BOXES | CUBE, GRID),
    Method("small trades", SEVERAL, CONSTRUCTION, BOXES, THREE, max_cells=MAX_SHAPE_ORDER**2),
    Method("expected exceptions", LARGE_PROOFS, SOLVER, BOXES, MANY),
    Method("searched core", "methods.cores", CONSTRUCTION | SOLVER, BOARDS | COUNTS),
    repeated("searched square", "methods.cycling", SOLVER, ONE_ORDER),
    Method("quick trade formulas", "methods.proofs", SOLVER, ONE_ORDER | CONSTRAINTS),
    Method("searched blocks", BLOCKS, CONSTRUCTION | SOLVER, BOXES, MANY),
    repeated("walks among cubes", CUBE_SEARCHES, SOLVER, UNITS | GRID | COMMON, CUBE),
    # `auto` constructs all the cubes that this would find, and so does not allow SAT_SOLVER.
    Method("planted trades", CUBE_SEARCHES, SAT_SOLVER, BOXES | COMMON, CUBE),
    repeated("many values", "methods.witnesses", SOLVER, ONE_ORDER),
    repeated("early support formulas", "methods.proofs", SOLVER, BOXES | CUBE | COUNTS),
    Method("trade formulas", "methods.proofs", SOLVER, ONE_ORDER),
    Method("steps from the bound", TWO, SOLVER, BOXES | GRID, ORDERS),
    repeated("empty formula", "methods.proofs", SOLVER, ONE_ORDER | ORDERS),
    repeated("short growth", GRIDS, LISTING, BOARDS | DISTINCT, GRID),
    repeated("small regions", "methods.witnesses", SOLVER, ONE_ORDER),
    repeated("whole board", "methods.witnesses", SOLVER, ONE_ORDER | ORDERS),
    repeated("long growth", GRIDS, LISTING, BOARDS | DISTINCT, GRID),
    enumerated("all triples", SEVERAL, LISTING, BOARDS | GRID, THREE),
    repeated("direct formulas", "methods.proofs", SOLVER, ONE_ORDER | ORDERS),
    repeated("support formulas", "methods.proofs", SOLVER, ONE_ORDER),
    constrained("neighbourhoods", CONSTRAINED, SOLVER, ONE_ORDER | ORDERS, repeats=True),
    constrained("constrained formulas", CONSTRAINED, SOLVER, ONE_ORDER | ORDERS, repeats=True),
    Method("Markov chain", "methods.walk", WALK, ONE_ORDER | ORDERS),
]


def by_name(*names: str) -> list[Method]:
    """For a study that picks its own methods."""
    methods = {each.name: each for each in METHODS}
    return [methods[name] for name in names]

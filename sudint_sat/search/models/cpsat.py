"""A region as a CP-SAT model, and the solver for it.

The Boolean x[q, c, s] says that square q holds the symbol s in cell c, as in `cnf`. The Boolean
agree[c] says that all k squares agree in c. For a question with t agreeing cells:

    cells      for each q and c:          Σ over s of x[q, c, s] = 1
    units      for each q, unit U and s:  Σ over c in U of x[q, c, s] = 1
    differing  for each c and s:          ¬agree[c] → Σ over q of x[q, c, s] ≤ 1
    agreeing   for each c and s:          agree[c] ∧ x[0, c, s] → Σ over q of x[q, c, s] = k
    size       Σ over c of agree[c] = t

With --common, the bound of `differing` is k − 1. In a unit that keeps a blank cell, the sum of
`units` is at most 1, and is the same in every square. Two orders, given cells and identities add
the same clauses as in `cnf`.
"""

import re
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from sudint_sat.model.board import BLANK, Square
from sudint_sat.model.errors import InputError, InvalidError
from sudint_sat.search.models.region import Region
from sudint_sat.search.models.solver import Outcome, Solver
from sudint_sat.search.models.variables import TRUE

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, LiteralT

_NAMED_VALUE = re.compile(
    r"square(\d{1,2})_cell(\d{1,7})_symbol(\d{1,4})[^\w\n-]+(?i:([01]|true|false))(?:\.0*)?\b(?!\.)"
)


def _require_ortools() -> None:
    """This does not load it, which takes longer than most queries."""
    if find_spec("ortools") is None:
        raise InputError(
            "--engine cpsat needs the package ortools, which is not installed, as it does not "
            "exist for every Python and system; try `pip install ortools`, or use --engine sat"
        )


def _load_ortools() -> None:
    _require_ortools()
    try:
        import_module("ortools.sat.python.cp_model")
    except ImportError as error:  # as when one of its compiled libraries does not load
        cause = str(error).strip().partition("\n")[0]
        raise InputError(f"--engine cpsat cannot load ortools: {cause}; use --engine sat") from None


def encode(region: Region) -> "tuple[CpModel, dict[int, LiteralT]]":
    """The model above, and its literal for each of the region's variables."""
    _load_ortools()
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    x: dict[int, Any] = {TRUE: model.new_constant(1)}
    for q, cells in enumerate(region.choices, 1):
        for cell, choices in cells.items():
            for symbol, variable in choices.items():
                x[variable] = model.new_bool_var(f"square{q}_cell{cell}_symbol{symbol}")
    for variables, one_is_true in region.exclusive_sets():  # cells, units and any for two orders
        add = model.add_exactly_one if one_is_true else model.add_at_most_one
        add([x[variable] for variable in variables])
    for one, other in region.balanced_sets():  # units with a blank
        model.add(sum(x[v] for v in one) == sum(x[v] for v in other))

    k, agree = len(region.boards), []
    most_alike = 1 if region.distinct else k - 1
    for number, position in enumerate(region.positions()):
        agree.append(agrees := model.new_bool_var(f"agree{number}"))
        for symbol in sorted(set[int]().union(*position)):
            holders = [x[choices[symbol]] for choices in position if symbol in choices]
            if len(holders) > most_alike:  # differing
                model.add(sum(holders) <= most_alike).only_enforce_if(~agrees)
            if symbol in position[0]:  # agreeing
                model.add(sum(holders) == k).only_enforce_if(agrees, holders[0])
    x |= {differ: ~agrees for differ, agrees in zip(region.differ, agree)}
    for clause in region.constraints():
        model.add_bool_or([x[v] if v > 0 else ~x[-v] for v in clause])
    if region.differing is not None:
        model.add(cp_model.LinearExpr.sum(agree) == len(agree) - region.differing)
    return model, x


def has_named_values(text: str) -> bool:
    return bool(_NAMED_VALUE.search(text))


def decode_by_name(region: Region, text: str) -> list[Square]:
    """The squares in a text that gives values after the names of the model, in any order."""
    squares = [list(square) for square in region.squares]
    for *place, value in _NAMED_VALUE.findall(text):
        q, cell, symbol = map(int, place)
        if not (0 < q <= len(squares) and cell < len(squares[q - 1])):
            raise InputError(f"it names square{q}_cell{cell}; it may answer another question")
        if value.lower() in ("1", "true"):
            squares[q - 1][cell] = symbol
    if any(BLANK in square for square in squares):
        raise InputError("it gives some cell no symbol; it is cut off, or answers another question")
    return squares


def variable_count(region: Region) -> int:
    return region.differ[-1]


def decode(region: Region, values: Sequence[bool]) -> list[Square]:
    """The squares in a solution of the model above. This needs no ortools.

    The values are in the order of the model: the region's variables from TRUE on, then `agree`.
    """
    needed = variable_count(region)
    if len(values) != needed:
        doubt = "it is cut off, or answers" if len(values) < needed else "it may answer"
        raise InputError(
            f"it has {len(values)} values, but the CP-SAT model of this question has {needed} "
            f"variables; {doubt} another question"
        )
    true = {variable for variable, value in enumerate(values, TRUE) if value}
    for q, cells in enumerate(region.choices, 1):
        for cell, choices in cells.items():
            if (held := len(true.intersection(choices.values()))) != 1:
                raise InvalidError(f"it puts {held} symbols into square{q}_cell{cell}")
    return region.filled(true)


class CpSatSolver(Solver):
    def __init__(self) -> None:
        _require_ortools()

    @property
    def method(self) -> str:
        return "CP-SAT search"

    def solve(self, region: Region, conflicts: int) -> Outcome:
        _load_ortools()
        from ortools.sat.python import cp_model

        model, x = encode(region)
        solver = cp_model.CpSolver()
        settings = solver.parameters
        settings.num_workers = 1  # several would make the result depend on timing
        settings.catch_sigint_signal = False
        settings.max_number_of_conflicts = conflicts
        # On these models, relaxations, probing and symmetry detection cost more than the search.
        settings.linearization_level = settings.cp_model_probing_level = settings.symmetry_level = 0
        settings.cp_model_presolve = False
        status = solver.solve(model)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Outcome(region.filled({v for v, boolean in x.items() if solver.value(boolean)}))
        return Outcome(impossible=status == cp_model.INFEASIBLE)

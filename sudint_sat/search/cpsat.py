"""Regions as CP-SAT models: exactly-one constraints on Booleans, and a linear count."""

from ortools.sat.python import cp_model

from sudint_sat.search.region import TRUE, Outcome, Region


def build(region: Region) -> tuple[cp_model.CpModel, dict[int, cp_model.IntVar]]:
    """The model, and its Boolean for each of the region's variables."""
    model = cp_model.CpModel()
    x = {TRUE: model.new_constant(1)}
    for k, cells in enumerate(region.choices, 1):
        for cell, choices in cells.items():
            for symbol, variable in choices.items():
                x[variable] = model.new_bool_var(f"square{k}_cell{cell}_symbol{symbol}")
    for variables, required in region.groups():
        add = model.add_exactly_one if required else model.add_at_most_one
        add([x[variable] for variable in variables])
    for one, other in region.balances():
        model.add(sum(x[v] for v in one) == sum(x[v] for v in other))

    count, agree = len(region.boards), []
    sharers = 1 if region.distinct else count - 1  # of one symbol, where not all agree
    for number, position in enumerate(region.positions()):
        agree.append(same := model.new_bool_var(f"agree{number}"))
        for symbol in sorted(set[int]().union(*position)):
            holders = [x[choices[symbol]] for choices in position if symbol in choices]
            if len(holders) > sharers:
                model.add(sum(holders) <= sharers).only_enforce_if(~same)
            if symbol in position[0]:
                model.add(sum(holders) == count).only_enforce_if(same, holders[0])
    model.add(cp_model.LinearExpr.sum(agree) == len(agree) - region.differing)
    return model, x


def solve(region: Region, conflicts: int) -> Outcome:
    model, x = build(region)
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

"""A verdict in words, and why it holds, in a sentence or two with its own numbers.

The numbers are counted in the checked evidence. The checker does not vouch for a chain's method,
which chooses what is counted, and names the construction of a corner.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cache, partial
from itertools import accumulate, compress
from operator import not_

from sudint_sat import checker
from sudint_sat.constructions.construction import Construction, Explainer
from sudint_sat.constructions.stored_basis import STORED_BASIS, known_squares
from sudint_sat.drawing import SpectrumRow
from sudint_sat.evidence.certificate import Certificate, Refutation, as_checked, rule_in_effect
from sudint_sat.evidence.chains import Chain, replay, witness
from sudint_sat.model.board import AGREES, DIFFERS, Square, where_all_agree
from sudint_sat.model.parts import with_short_layouts
from sudint_sat.model.problem import Problem
from sudint_sat.model.ranges import members, runs
from sudint_sat.model.text import counted, in_words

_CORNERS = {
    "shifted symbols": "from the smaller square, with new symbols in any other cells",
    "diagonals": "by writing the new symbols over diagonals of a cyclic square",
    "prolongation": "from a smaller pair, by prolonging a cyclic square",
    "stored basis": "from a stored pair",
}
"""How the corner of a larger square is made, by the first words of the method."""


def row_of(certificate: Certificate) -> SpectrumRow:
    """Every verdict of the certificate, as a line of a table."""
    problem, sets = certificate.problem, (certificate.feasible, certificate.infeasible)
    feasible, infeasible = map(sorted, sets)
    unknown = certificate.unknown or []  # a whole spectrum equals its row in a stored table
    return SpectrumRow(problem.title, problem.top, feasible, infeasible, unknown)


def headline(certificate: Certificate, t: int, short: bool = False) -> str:
    """The verdict as a sentence. A short one cuts a long layout's name."""
    return verdict_in_words(certificate.problem, certificate.verdict(t), str(t), short)


def verdict_in_words(problem: Problem, verdict: str, t: str, short: bool = False) -> str:
    """The headline for any verdict, and for any spelling of the value."""
    squares = "two squares" if problem.square_count == 2 else f"{problem.square_count} squares"
    given = " with the given cells" if problem.given else ""
    given += ", the first being the given grid," if problem.grid else ""
    board = with_short_layouts(problem.name) if short else problem.name
    claim = f"{squares} on {board}{given} agree in exactly {t} of {counted(problem.top, 'cell')}"
    if problem.square_count > 2 and not problem.common:
        claim += " and differ pairwise elsewhere"
    prefix = {"feasible": "", "infeasible": "no ", "unknown": "whether "}[verdict]
    return f"{verdict}: {prefix}{claim}"


def method_line(method: str | None, reason: str | None) -> str:
    """The line under the headline: how the verdict was reached, or why there is none."""
    return f"reason: {reason}" if reason else f"method: {method}; accepted by the checker"


def explanation(certificate: Certificate, t: int, squares: Sequence[Square] | None) -> str | None:
    """None if the value is unknown. A feasible one comes with its witness."""
    if t in certificate.infeasible:
        return why_refuted(certificate.problem, certificate.refutation_of(t), [t])
    if squares:
        alone = witness(certificate.methods[t], t, squares)
        return dict(why_attained_along(certificate.problem, alone))[t]
    return None


# Refutations --------------------------------------------------------------------------------------


def why_refuted(problem: Problem, refutation: Refutation, values: Collection[int]) -> str:
    """For values that this refutation excludes, or others by the same rule."""
    return _filled(_wording(problem, refutation, problem.top in values), problem, values)


def why_each_is_refuted(problem: Problem, refutation: Refutation) -> Iterator[tuple[int, str]]:
    """Each value of a refutation, with its explanation. The evidence is not read again for each."""
    wording = cache(partial(_wording, problem, refutation))
    for t in members(refutation["values"]):
        yield t, _filled(wording(t == problem.top), problem, [t])


def _filled(wording: str, problem: Problem, values: Collection[int]) -> str:
    distance = _cells([problem.top - t for t in values])
    return wording.format(distance=distance, agreement=_cells(values), least=min(values))


def _wording(problem: Problem, refutation: Refutation, refutes_top: bool) -> str:
    """The explanation, with the fields that `_filled` replaces by the values."""
    distance, agreement, least = "{distance}", "{agreement}", "{least}"
    would_differ = f"The squares would differ in exactly {distance}."
    a, trade, pairwise = "a", "trade", ""
    if problem.square_count > 2 and not problem.common:
        trade = f"{problem.square_count}-way trade"
        a = "an" if trade.startswith(("8-", "11-")) else "a"
        pairwise = ", and no two squares agree in any of them"
    match rule_in_effect(refutation):
        case "trade" | "window":
            lines = "row and column" if problem.board.dimension == 2 else "row, column and pillar"
            return (
                f"{would_differ} Such cells form {a} {trade}: in each {lines}, they hold the same "
                f"symbols in every square{pairwise}. No {trade} has {distance}, at any order."
            )
        case "growth":
            return (
                f"{would_differ} Such cells form a trade in the grid. The checker listed all of "
                f"the grid's trades up to that size, and none has {distance}."
            )
        case "shapes":
            return (
                f"{would_differ} Such cells form {a} {trade}. The checker went through the sets of "
                f"{distance} that a trade can have here, and none extends to whole squares."
            )
        case "enumeration" if refutes_top:  # not even equal squares
            return (
                f"The checker tried every way to fill the {problem.top} cells, and none is valid."
            )
        case "enumeration":
            others = "compared them with the grid" if problem.grid else "compared them"
            return (
                f"The checker listed all the squares of order {problem.board.n} on this board, "
                f"and {others}. They never agree in exactly {agreement}."
            )
        case "direct" | "constrained" as by:
            rules = "the rules of this board" if by == "direct" else _rules(problem)
            return (
                f"Squares that agree in exactly {agreement} would satisfy a formula that "
                f"states just that, with {rules}. The checker followed a proof that nothing "
                "satisfies it."
            )
        case "support":
            holder = "the grid" if problem.grid else "any square on this board"
            return (
                f"{would_differ} Such cells form {a} {trade}: in each unit, they hold the same "
                f"symbols in every square{pairwise}. The checker followed a proof that there is no "
                f"{trade} of {distance} in {holder}."
            )
        case "list":
            listed = set(map(tuple, refutation["evidence"]["squares"]))
            return _of_a_list(problem, len(listed), agreement)
        case "empty" if refutation["by"] == "list":
            return (
                f"There is no such square at all: the checker followed a proof that none fits "
                f"{_rules(problem)}. So no squares agree in {agreement}."
            )
        case "empty":
            return (
                f"This board has no square at all: the checker followed a proof that its "
                f"{problem.top} cells cannot be filled. So no squares agree in {agreement}."
            )
        case "count":
            n = problem.boards[0].n
            most = checker.counting_bound(as_checked(problem), refutation["evidence"])
            units = "row and column" if problem.board.is_latin else "row, column and box"
            return (
                f"The squares can agree only where the larger has one of the smaller's "
                f"{counted(n, 'symbol')}. As each {units} holds these just once, they fill at most "
                f"{most} of the corner's {problem.top} cells, and that is fewer than {least}."
            )
        case "pigeonhole":
            return (
                f"{would_differ} In each such cell, the {problem.square_count} squares would need "
                f"{problem.square_count} different symbols, but the board has {problem.board.n}."
            )
    raise ValueError(f"no explanation for the rule {refutation['by']}")


def _of_a_list(problem: Problem, listed: int, agreement: str) -> str:
    """For the rule `list`. Our own lists hold valid squares alone, but the checker does not ask."""
    if listed == 1 and not problem.grid and DIFFERS not in problem.given:
        return (
            f"The checker followed a proof that at most one square fits {_rules(problem)}. So the "
            f"squares would be equal, and agree in all {problem.top} cells."
        )
    compared = "compared those with the grid" if problem.grid else "compared those"
    has_marks = {AGREES, DIFFERS} & set(problem.given)
    which = "Those that meet each = and ! never" if has_marks else "They never"
    return (
        f"The checker followed a proof that only {counted(listed, 'listed square')} can fit "
        f"{_rules(problem)}, and {compared}. {which} agree in exactly {agreement}."
    )


def _rules(problem: Problem) -> str:
    """All that is asked of the squares."""
    rules, stated = ["the units of this board"], checker.equations(problem.board.identities)
    if stated:
        rules.append(f"the {'identities' if stated[1:] else 'identity'} {', '.join(stated)}")
    return in_words([*rules, "the given cells"] if problem.given else rules)


def _cells(numbers: Collection[int]) -> str:
    """Any of these numbers of cells.

    >>> _cells({1}), _cells({1, 2, 3, 5}), _cells({1, 2, 3, 4, 6, 7})
    ('1 cell', '1, 2, 3 or 5 cells', '1 to 4, 6 or 7 cells')
    """
    if len(numbers) == 1:
        return counted(min(numbers), "cell")
    parts = ([f"{a} to {b}"] if b > a + 2 else range(a, b + 1) for a, b in runs(numbers))
    return f"{in_words((each for part in parts for each in part), 'or')} cells"


# Witnesses ----------------------------------------------------------------------------------------


def why_attained_along(problem: Problem, chain: Chain) -> Iterator[tuple[int, str]]:
    """Each value of a chain, with its explanation. Only the cells of a step are counted again."""
    witnesses = replay(chain)
    t, squares = next(witnesses)
    if problem.inner:  # such a chain has no steps
        yield t, _of_two_orders(problem, chain["method"], t, squares)
        return
    partitions, sentence = _explainer(problem, chain["method"], squares)
    differs = bytearray(map(not_, where_all_agree(squares)))
    counts = [Counter(compress(parts, differs)) for parts in partitions]

    def explained(t: int) -> tuple[int, str]:
        return t, _of_equal_squares(t) if t == problem.top else sentence(*counts)

    def count(cells: list[int], change: int) -> None:
        differing = [cell for cell in cells if differs[cell]]
        for parts, counter in zip(partitions, counts):
            for cell in differing:
                counter[parts[cell]] += change

    yield explained(t)
    for _, gaps, *_ in chain["steps"]:
        cells = list(accumulate(gaps))
        count(cells, -1)
        t, _ = next(witnesses)
        held = [[square[cell] for cell in cells] for square in squares]
        for cell, agrees in zip(cells, where_all_agree(held)):
            differs[cell] = not agrees
        count(cells, +1)
        yield explained(t)


def _of_equal_squares(t: int) -> str:
    return f"The squares are equal, so they agree in every one of the {counted(t, 'cell')}."


def _explainer(problem: Problem, method: str, squares: Sequence[Square]) -> Explainer:
    """That of the method's construction, or else one that describes any trade."""
    for construction in _constructions(problem):
        if construction.method == method and (own := construction.explainer()):
            return own
    n, size = problem.board.n, problem.board.size
    strides = [n**axis for axis in range(problem.board.dimension)]
    coordinates = [[x for x in range(n) for _ in range(s)] * (size // (n * s)) for s in strides]
    return Explainer([squares[0], *coordinates], partial(_of_a_trade, problem))


def _constructions(problem: Problem) -> list[Construction]:
    """Those that may have made a witness. Only the problem's own family is loaded."""
    basis = partial(known_squares, STORED_BASIS)
    if problem.is_constrained:
        return []
    if problem.grid:
        from sudint_sat.families.given_grid import routes as of_grids

        return of_grids.constructions_for(problem, basis)
    if problem.board.dimension == 3:
        from sudint_sat.families.cubes import routes as of_cubes

        return of_cubes.constructions_for(problem, basis)
    from sudint_sat.constructions import routes

    return routes.constructions_for(problem, basis)


def _of_a_trade(problem: Problem, *differing: Counter[int]) -> str:
    """Where the squares differ, from the counts by symbol, column, row and any layer."""
    n, top, distance = problem.board.n, problem.top, differing[0].total()
    symbols, columns, rows, *layers = (sum(map(bool, each.values())) for each in differing)
    if distance == top:
        return f"The squares differ in every one of the {top} cells."
    rest = f"They agree in the other {top - distance}."
    if distance == symbols * (top // n):
        return (
            f"The squares differ in all {distance} cells that hold {symbols} of the symbols. {rest}"
        )
    lines = map(counted, [rows, columns, *layers], ["row", "column", "layer"])
    return (
        f"The squares differ by a trade of {distance} cells, which rearranges {symbols} symbols "
        f"within {in_words(lines)}. {rest}"
    )


def _of_two_orders(problem: Problem, method: str, t: int, squares: Sequence[Square]) -> str:
    small, large = problem.boards
    old = sum(squares[1][cell] < small.n for cell in problem.shared[1])
    sentence = (
        f"The larger square has one of the smaller's symbols in {old} of the "
        f"{counted(problem.top, 'cell')} of its corner, and the very same symbol in {t} of those."
    )
    for name, how in _CORNERS.items():
        if method.startswith(name):
            sentence += (
                f" The corner was made {how}, and Ryser's theorem extends it to order {large.n}."
            )
    if method.startswith("one stack"):
        sentence += (
            " The boxes that the corner meets were filled first, and edge colourings extend them "
            f"to order {large.n}."
        )
    if method.startswith("relabelling"):
        sentence += " Each old symbol renames one that it never met in the corner."
    return sentence

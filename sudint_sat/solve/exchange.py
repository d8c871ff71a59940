"""Handing a question to another solver, and certifying what comes back."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, certify, refutation
from sudint_sat.evidence.chains import witness
from sudint_sat.evidence.formulas import Reference, dimacs, squares_of_model
from sudint_sat.model.board import Square
from sudint_sat.model.errors import InputError, InvalidError
from sudint_sat.model.problem import Problem
from sudint_sat.proofs.drat import elaborate
from sudint_sat.proofs.outside import parse_output
from sudint_sat.reading.source import read_bytes
from sudint_sat.search.models import cpsat
from sudint_sat.search.models.cnf import exactly
from sudint_sat.search.models.region import whole


def with_cardinality(reference: Reference, card: str) -> str:
    """DIMACS for the formula with its counter replaced by one of PySAT's encodings."""
    flags = reference.formula.differ
    if not flags:
        raise InputError(f"the {reference.by} formula counts nothing, so --card does not apply")
    clauses = [c for c in reference.formula.clauses if all(abs(v) <= flags[-1] for v in c)]
    clauses += exactly(reference.problem.top - reference.t, flags, card)
    heading = f"sudint-sat formula {reference.name} with {card}: a proof of it cannot be imported"
    variables = max(abs(v) for clause in clauses for v in clause)
    return dimacs([heading, *reference.layout()], variables, clauses)


def cpsat_model(problem: Problem, t: int, binary: bool) -> bytes:
    """The CP-SAT engine's model of the whole problem, as a CpModelProto."""
    model, _ = cpsat.encode(whole(problem, t))
    with TemporaryDirectory() as folder:
        path = Path(folder, "model.pb" if binary else "model.pb.txt")
        if not model.export_to_file(str(path)):
            raise InputError(f"cannot write the model to the temporary folder {folder}")
        return path.read_bytes()


def import_output(
    reference: Reference, path: str | Path, note: Callable[[str], object] = lambda _: None
) -> Certificate:
    """Certify a model or a proof of a reference formula; "-" is standard input."""
    problem, t = reference.problem, reference.t
    data, source = read_bytes(path, checker.MAX_BYTES)
    try:
        models, drat, lrat = parse_output(data)
        if models is not None:
            if reference.by != "direct":
                raise InputError(f"a model of the {reference.by} formula decides nothing")
            squares = _squares(problem, models[0])
            certificate = certify(problem, [witness("model from another solver", t, squares)])
            if len(models) > 1:
                note(f"{source} holds {len(models)} models; the first is used")
            elif models[0][-1]:
                note(f"{source} has no final 0 and may be cut off, but it fills every cell")
            return certificate
        proof = lrat or elaborate(reference.formula.clauses, drat or [])
        values = range(problem.top + 1) if reference.by == "empty" else [t]
        return certify(problem, refutations=[refutation(reference.by, values, proof)])
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except InvalidError as error:
        cause = f"{source} does not settle the formula {reference.name}: {error}"
        if "ends before" in str(error):
            cause += "; it is cut off, or is a proof of another formula"
        raise InvalidError(cause) from None


def _squares(problem: Problem, model: list[int]) -> list[Square]:
    is_in_order = len(model) > 1 and abs(model[-2]) == len(model) - 1
    if is_in_order and 0 < abs(model[-1]) < abs(model[-2]):  # cut off within its last number
        model = model[:-1]
    squares = squares_of_model(problem, model)
    last, needed = max(map(abs, model), default=0), sum(b.size * b.n for b in problem.boards)
    if last < needed and -1 in squares[-1]:
        raise InputError(
            f"the model is incomplete: it stops at variable {last}, and the squares take {needed}; "
            "it is cut off, or is a model of another formula"
        )
    return squares

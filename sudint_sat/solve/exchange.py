"""Handing a question to another solver, and certifying what comes back."""

from pathlib import Path
from tempfile import TemporaryDirectory

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, certify, checking, refutation
from sudint_sat.evidence.chains import witness
from sudint_sat.evidence.formulas import Reference, dimacs, squares_of_model
from sudint_sat.model.errors import InputError, InvalidError
from sudint_sat.model.problem import Problem
from sudint_sat.proofs.drat import elaborate
from sudint_sat.proofs.outside import parse_output


def with_cardinality(reference: Reference, card: str) -> str:
    """DIMACS for the formula with its counter replaced by one of PySAT's encodings."""
    from sudint_sat.search.sat import exactly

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
    from sudint_sat.search.cpsat import build
    from sudint_sat.search.region import whole

    model, _ = build(whole(problem, t))
    with TemporaryDirectory() as folder:
        path = Path(folder, "model.pb" if binary else "model.pb.txt")
        if not model.export_to_file(str(path)):
            raise InputError(f"cannot write the model to the temporary folder {folder}")
        return path.read_bytes()


def import_output(reference: Reference, path: Path) -> Certificate:
    """Certify a model, or a DRAT or LRAT proof, of a reference formula."""
    problem, t = reference.problem, reference.t
    with checking(), checker.within(str(path)):
        data = checker.read_bytes(str(path))
    try:
        model, drat, lrat = parse_output(data)
        if model is not None:
            if reference.by != "direct":
                raise InputError(f"a model of the {reference.by} formula decides nothing")
            squares = squares_of_model(problem, model)
            return certify(problem, [witness("model from another solver", t, squares)])
        proof = lrat or elaborate(reference.formula.clauses, drat or [])
        values = range(problem.top + 1) if reference.by == "empty" else [t]
        return certify(problem, refutations=[refutation(reference.by, values, proof)])
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except InvalidError as error:
        raise InvalidError(
            f"{path} does not settle the formula {reference.name}: {error}"
        ) from None

"""Handing a question to another solver, and certifying what comes back."""

from dataclasses import replace
from json import detect_encoding
from pathlib import Path
from tempfile import TemporaryDirectory

from sudint_sat import checker
from sudint_sat.evidence.certificate import Certificate, certify
from sudint_sat.evidence.chains import witness
from sudint_sat.evidence.formulas import FORMULAS, Reference, dimacs, what_is_fixed
from sudint_sat.methods.proofs import completed
from sudint_sat.model.board import BLANK, Square
from sudint_sat.model.errors import DiskError, InputError, InvalidError, Note
from sudint_sat.model.problem import Problem
from sudint_sat.proofs.drat import elaborate
from sudint_sat.proofs.lrat import lemmas_in
from sudint_sat.proofs.outside import Output, parse_output
from sudint_sat.reading.cpsat_answers import Answer, parse_answers
from sudint_sat.reading.source import read_bytes
from sudint_sat.search.models import cpsat
from sudint_sat.search.models.cnf import exactly
from sudint_sat.search.models.region import whole
from sudint_sat.search.models.variables import Variables
from sudint_sat.solve.engines import engine_for

_UNSOLVED = {
    "INFEASIBLE": "but gives no proof to check; ask `sudint query`, or import a SAT solver's "
    "proof of what `sudint encode` writes without --engine cpsat",
    "UNKNOWN": "so it stopped before it found anything; give it more time, or ask `sudint query`",
    "MODEL_INVALID": "so it did not search; write the model again with `sudint encode`",
}
"""What to tell the user of each status of CP-SAT that comes without a solution."""
_NO_VALUES = "but the values are missing; save all of solver.response_proto, not its summary"
_NO_STEPS = Output(drat=[])
"""If this refutes a formula, so does any DRAT file."""


def with_cardinality(reference: Reference, card: str) -> str:
    """DIMACS for the formula with its counter replaced by one of PySAT's encodings."""
    if reference.by in ("support", "window"):
        raise InputError(f"the {reference.by} formula counts row by row, so --card does not apply")
    flags = reference.formula.differ
    if not flags:
        raise InputError(f"the {reference.by} formula counts nothing, so --card does not apply")
    clauses = [c for c in reference.formula.clauses if all(abs(v) <= flags[-1] for v in c)]
    variables = Variables(flags[-1])
    clauses += exactly(reference.problem.top - reference.t, flags, card, variables)
    heading = f"sudint-sat formula {reference.name} with {card}: a proof of it cannot be imported"
    return dimacs([heading, *reference.layout()], variables.last, clauses)


def cpsat_model(problem: Problem, t: int, binary: bool, plain: bool = False) -> bytes:
    """The CP-SAT engine's model of the whole problem, as a CpModelProto that says what is fixed."""
    model, _ = cpsat.encode(whole(problem, t, first=[] if plain else None))
    first_row = "square 1 has the symbols 0, 1, 2, ... in order in the first row"
    normal_form = None if plain or problem.is_constrained else first_row
    model.name = "; ".join(what_is_fixed(normal_form, bool(problem.grid)))
    with TemporaryDirectory() as folder:
        path = Path(folder, "model.pb" if binary else "model.pb.txt")
        if not model.export_to_file(str(path)):
            raise DiskError(f"cannot write the model to the temporary folder {folder}: is it full?")
        return path.read_bytes()


def import_output(
    reference: Reference, path: str | Path, note: Note = lambda _: None
) -> Certificate:
    """Certify a SAT solver's model or proof, or CP-SAT's solution; "-" is standard input."""
    data, source = read_bytes(path, checker.MAX_BYTES)

    def note_on_file(remark: str) -> None:
        note(f"{source} {remark}")

    try:
        try:
            return _from_sat(reference, data, note_on_file)
        except (InputError, InvalidError):
            # CP-SAT comes second, as it is a SAT solver too: its log may stand above a SAT model.
            if certificate := _from_cpsat(reference, data, note_on_file):
                return certificate
            raise
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    except InvalidError as error:
        raise InvalidError(f"{source} {error}") from None


def _from_sat(reference: Reference, data: bytes, note: Note) -> Certificate:
    # A window that is too small has the empty clause, and a solver then writes no proof at all.
    needs_no_steps = reference.by == "window" and [] in reference.formula.clauses
    output = _NO_STEPS if needs_no_steps and not data else parse_output(data)
    try:
        return _from_output(reference, output, note)
    except InputError as error:  # as when this question's formula is past the limit
        raise InputError(f"{error}{_better_formula(reference, output)}") from None
    except InvalidError as error:
        failure = f"does not settle the formula {reference.name}"
        if advice := _better_formula(reference, output):
            raise InvalidError(failure + advice) from None
        if output.models is not None:
            raise InvalidError(f"{failure}: {error}") from None
        own = ", such as one with constraints of your own" if reference.plain else ""
        doubt = "it is cut off, or is" if "ends before" in str(error) else "it may be"
        raise InvalidError(f"{failure}: {error}; {doubt} a proof of another formula{own}") from None


def _from_output(reference: Reference, output: Output, note: Note) -> Certificate:
    if output.models is not None:
        return _from_models(reference, output.models, note)
    return _from_proof(reference, output)


def _from_models(reference: Reference, models: list[list[int]], note: Note) -> Certificate:
    if reference.by not in ("direct", "support", "constrained"):
        name = "empty" if reference.by == "list" else reference.by
        raise InputError(f"a model of the {name} formula decides nothing")
    squares = _squares(reference, models[0])
    chain = witness("model from another solver", reference.t, squares)
    certificate = certify(reference.problem, [chain])
    if len(models) > 1:
        note(f"holds {len(models)} models; the first is used")
    elif models[0][-1]:
        note("has no final 0 and may be cut off, but it fills every cell")
    return certificate


def _from_proof(reference: Reference, output: Output) -> Certificate:
    """Certify a proof. One of a plain formula is redone, as its clauses may be numbered otherwise.

    The checker takes it if its evidence lists symmetries. Any other gets its normal form.
    """
    problem, proof, steps = reference.problem, output.lrat, output.drat or []
    if reference.plain and proof:
        steps, proof = [(False, lemma.literals) for lemma in lemmas_in(proof)], None
    if reference.plain and not reference.choices:
        reference = replace(reference, plain=False)
    proof = proof or elaborate(reference.formula.clauses, steps)
    if reference.by in ("empty", "list"):  # there is no square
        reference = replace(reference, further=tuple(range(problem.top + 1)))
    return certify(problem, refutations=[reference.refutation(proof)])


def _better_formula(reference: Reference, output: Output) -> str:
    """The end of a message, if this settles another formula for the same question."""
    for name in FORMULAS:
        other = Reference.asked_for(reference.problem, name, reference.t, reference.plain)
        if other == reference:
            continue
        if output.models is not None:
            verb, is_settled = "satisfies", _settles(other, output)
        else:
            verb, is_settled = "refutes", _settles(other, output)
            is_settled = is_settled and (bool(output.lrat) or not _settles(other, _NO_STEPS))
        if is_settled:
            return f"; but it {verb} the {name} formula, so use --formula {name}"
    return ""


def _settles(reference: Reference, output: Output) -> bool:
    try:
        _from_output(reference, output, note=lambda _: None)
    except (InputError, InvalidError):
        return False
    return True


def _from_cpsat(reference: Reference, data: bytes, note: Note) -> Certificate | None:
    """None if the data is no answer of CP-SAT."""
    problem, t = reference.problem, reference.t
    text = data.decode(detect_encoding(data), "replace")
    solutions: list[list[bool]] = []
    if not cpsat.has_named_values(text):
        if not (answers := parse_answers(data)):
            return None
        solutions = _solutions(answers)
    if reference.by not in ("direct", "constrained"):
        raise InputError("this is a solution from CP-SAT, and --formula is for DIMACS")
    engine_for(problem, "cpsat")  # refuses a board that is too large to have been encoded
    try:
        if solutions:
            squares = _decoded(reference, solutions[0])
        else:
            squares = cpsat.decode_by_name(whole(problem, t), text)
        certificate = certify(problem, [witness("solution from CP-SAT", t, squares)])
    except InvalidError as error:
        raise InvalidError(f"does not solve the CP-SAT model of this question: {error}") from None
    if len(solutions) > 1:
        note(f"holds {len(solutions)} solutions; the first is used")
    return certificate


def _solutions(answers: list[Answer]) -> list[list[bool]]:
    """The values of each answer that has some. If none has, the error says why."""
    solutions = [each.values for each in answers if each.values and each.status not in _UNSOLVED]
    if not solutions:
        status = answers[-1].status
        raise InputError(f"CP-SAT says {status}, {_UNSOLVED.get(status, _NO_VALUES)}")
    return solutions


def _decoded(reference: Reference, values: list[bool]) -> list[Square]:
    """The squares in a solution of the plain CP-SAT model, or else of the usual one."""
    plain = whole(reference.problem, reference.t, first=[])
    count = cpsat.variable_count(plain)
    if reference.plain or len(values) == count:
        return cpsat.decode(plain, values[:count])  # any more are the user's
    return cpsat.decode(whole(reference.problem, reference.t), values)


def _squares(reference: Reference, model: list[int]) -> list[Square]:
    is_in_order = len(model) > 1 and abs(model[-2]) == len(model) - 1
    if is_in_order and 0 < abs(model[-1]) < abs(model[-2]):  # cut off within its last number
        model = model[:-1]
    squares = reference.squares(model)
    last, needed = max(map(abs, model), default=0), reference.last_variable_of_the_squares
    if last < needed and BLANK in squares[-1]:
        raise InputError(
            f"the model is incomplete: it stops at variable {last}, and the squares take {needed}; "
            "it is cut off, or is a model of another formula"
        )
    if reference.gives_squares:
        return squares
    if whole_squares := completed(reference.problem, squares):
        return whole_squares
    raise InputError("the model gives only the cells that differ, and the others were not filled")

"""`check`, `export` and `report`: the commands that read certificates."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sudint_sat.answers import Claim, claim_of
from sudint_sat.cli import arguments as arg
from sudint_sat.cli.progress import progress_bar, search_progress
from sudint_sat.cli.terminal import (
    as_argument,
    as_set,
    complain,
    plain,
    say,
    say_json,
    write_file,
)
from sudint_sat.evidence.certificate import Certificate, find_files, load
from sudint_sat.evidence.files import write_atomically
from sudint_sat.model.errors import InputError

Paths = Annotated[list[Path], Argument(metavar="PATH...", help="Certificates, or folders of them.")]


def check(paths: Paths, json: Annotated[bool, Option("--json", help="Print JSON.")] = False) -> int:
    """Verify certificates with the independent checker, and say what each proves."""
    from sudint_sat.studies.checking import check_files

    with progress_bar("files checked") as progress:
        results = check_files(paths, _described, progress)
    errors = [result.error for result in results if result.error]
    claims = [(result.path, *each) for result in results for each in result.found]
    if json:
        listed = [{"file": str(path), **asdict(claim)} for path, _, claim in claims]
        say_json({"verified": not errors, "claims": listed, "errors": list(map(str, errors))})
    else:
        say(*(plain(f"verified {as_argument(path)}: {line}") for path, line, _ in claims))
        values = sum(len(claim.feasible) + len(claim.infeasible) for *_, claim in claims)
        say(f"certificates: {len(claims):,}, values: {values:,}, files that failed: {len(errors)}")
    for error in errors:
        complain(str(error))
    return min((error.exit_status for error in errors), default=0)


def export(
    paths: Paths,
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")],
    prove: Annotated[
        bool | None,
        Option(
            help="Look for LRAT proofs of values that were refuted in another way. By default "
            "this is done for the files that you name, and not for those in folders.",
            show_default=False,
        ),
    ] = None,
) -> None:
    """Write NAME.cnf and NAME.lrat for each refutation, for another proof checker."""
    from sudint_sat.evidence.formulas import lrat_refutations
    from sudint_sat.solve.as_lrat import with_lrat, without_lrat

    names, out_of_reach, untried = set[str](), 0, 0
    for file in find_files(paths):
        was_named = file in paths
        look_for_proofs = was_named if prove is None else prove
        for certificate in load(file):
            if look_for_proofs:
                with search_progress("proofs found") as watcher:
                    certificate = with_lrat(certificate, watcher)
                out_of_reach += len(without_lrat(certificate))
            else:
                untried += len(without_lrat(certificate))
            for reference, proof in lrat_refutations(certificate):
                if reference.name not in names:
                    names.add(reference.name)
                    write_atomically(out / f"{reference.name}.cnf", reference.dimacs())
                    write_atomically(out / f"{reference.name}.lrat", proof)
                    say(plain(f"wrote {out / reference.name}.cnf and .lrat"))
    if untried:
        complain(
            f"values refuted without LRAT, and left out: {untried:,}; --prove looks for proofs"
        )
    if out_of_reach:
        complain(f"values left out, as their LRAT proofs are out of reach: {out_of_reach:,}")
    if not names:
        raise InputError("there is no LRAT refutation to export")


def report(
    paths: Annotated[
        list[Path] | None,
        Argument(metavar="[PATH]...", help="Certificates or folders; by default ./certificates."),
    ] = None,
    out: Annotated[Path, Option(metavar="FILE", help="The page to write.")] = Path("report.html"),
) -> None:
    """Check certificates, and make one self-contained HTML page of them."""
    from sudint_sat.report.entries import entry_of
    from sudint_sat.report.page import page
    from sudint_sat.studies.checking import collect

    if not paths and not Path("certificates").is_dir():
        raise InputError("name the certificates to report; `sudint table --out DIR` makes some")
    paths = paths or [Path("certificates")]
    arg.require_output(out, find_files(paths))
    with progress_bar("files checked") as progress:
        entries = [each for found in collect(paths, entry_of, progress).values() for each in found]
    write_file(out, page(entries), f" from {len(entries):,} checked certificates")


def _described(certificate: Certificate) -> tuple[str, Claim]:
    problem = certificate.problem
    sets = {"feasible": certificate.feasible, "infeasible": certificate.infeasible}
    parts = [f"{verdict} {as_set(values)}" for verdict, values in sets.items() if values]
    if problem.grid_line:
        parts.append(problem.grid_line)
    return f"{problem.title}: {', '.join(parts)}", claim_of(certificate)

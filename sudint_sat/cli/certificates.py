"""`check` and `report`: the commands that verify many certificates."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from sudint_sat.answers import Claim, claim_of
from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Argument, Option
from sudint_sat.cli.progress import progress_bar
from sudint_sat.cli.terminal import (
    as_argument,
    as_set,
    complain,
    plain,
    say,
    say_json,
    write_file,
)
from sudint_sat.evidence.certificate import Certificate, find_files
from sudint_sat.model.errors import InputError
from sudint_sat.model.text import counted


def check(
    paths: arg.Paths, json: Annotated[bool, Option("--json", help="Print JSON.")] = False
) -> int:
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


def report(
    paths: Annotated[
        list[Path] | None,
        Argument(metavar="[PATH]...", help="Certificates or folders; by default ./certificates."),
    ] = None,
    out: Annotated[Path, Option(metavar="FILE", help="The page to write.")] = Path("report.html"),
) -> None:
    """Check certificates, and make one HTML page that explains and draws their values."""
    from sudint_sat.report.entries import entry_of
    from sudint_sat.report.page import page
    from sudint_sat.studies.checking import collect

    if not paths and not Path("certificates").is_dir():
        raise InputError("name the certificates to report; `sudint table --out DIR` makes some")
    paths = paths or [Path("certificates")]
    arg.require_output(out, find_files(paths))
    with progress_bar("files checked") as progress:
        entries = collect(paths, entry_of, progress)
    checked = counted(sum(map(len, entries.values())), "checked certificate", ",")
    write_file(out, page(entries), f" from {checked}")


def _described(certificate: Certificate) -> tuple[str, Claim]:
    problem = certificate.problem
    sets = {"feasible": certificate.feasible, "infeasible": certificate.infeasible}
    parts = [f"{verdict} {as_set(values)}" for verdict, values in sets.items() if values]
    if problem.legend:
        parts.append(problem.legend)
    return f"{problem.title}: {', '.join(parts)}", claim_of(certificate)

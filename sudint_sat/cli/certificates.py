"""`check` and `report`: the commands that verify many certificates."""

import os
from collections.abc import Callable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, NamedTuple, TypeVar

from sudint_sat.answers import Claim, claim_of
from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Argument, Option
from sudint_sat.cli.progress import progress_bar, verified_program
from sudint_sat.cli.terminal import (
    as_argument,
    as_set,
    complain,
    plain,
    say,
    say_json,
    write_file,
)
from sudint_sat.evidence.certificate import Certificate, CheckedFile, accepted, find_files
from sudint_sat.model.errors import InputError
from sudint_sat.model.text import counted

T = TypeVar("T")
Verified = Annotated[
    bool,
    Option(
        "--verified",
        help="Use the checker that is proved sound in Coq. The first use builds it below ~/.cache "
        "or $XDG_CACHE_HOME, and needs Coq 8.16 and OCaml.",
    ),
]
Timeout = Annotated[
    float | None,
    Option(metavar="SECONDS", help="With --verified, the time for each file: 600 by default."),
]


class Proved(NamedTuple):
    words: str
    claim: Claim
    coq: str

    def lines(self, path: Path) -> Iterator[str]:
        yield plain(f"verified {as_argument(path)}: {self.words}")
        if self.coq:
            yield f"  in Coq: {self.coq}"


def check(
    paths: arg.Paths,
    json: Annotated[bool, Option("--json", help="Print JSON.")] = False,
    verified: Verified = False,
    timeout: Timeout = None,
) -> int:
    """Verify certificates with the independent checker, and say what each proves.

    With --verified, each claim is also printed as that checker has it, with symbols from 0.
    """
    results = _checked(paths, _described, verified, timeout)
    errors = [result.error for result in results if result.error]
    found = [(result.path, each) for result in results if not result.error for each in result.found]
    if json:
        listed = [
            {"file": str(path), **asdict(each.claim)} | ({"coq": each.coq} if verified else {})
            for path, each in found
        ]
        say_json({"verified": not errors, "claims": listed, "errors": list(map(str, errors))})
    else:
        say(*(line for path, each in found for line in each.lines(path)))
        values = sum(len(each.claim.feasible) + len(each.claim.infeasible) for _, each in found)
        counts = (
            f"certificates: {len(found):,}, values: {values:,}, files that failed: {len(errors)}"
        )
        say(f"{counts}; by the checker that is proved sound in Coq" if verified else counts)
    for error in errors:
        complain(str(error))
    return min((error.exit_status for error in errors), default=0)


def report(
    paths: Annotated[
        list[Path] | None,
        Argument(metavar="[PATH]...", help="Certificates or folders; by default ./certificates."),
    ] = None,
    out: Annotated[Path, Option(metavar="FILE", help="The page to write.")] = Path("report.html"),
    verified: Verified = False,
    timeout: Timeout = None,
) -> None:
    """Check certificates, and make one HTML page that explains and draws their values."""
    from sudint_sat.report.entries import entry_of
    from sudint_sat.report.page import page
    from sudint_sat.studies.checking import found_in

    if not paths and not Path("certificates").is_dir():
        raise InputError("name the certificates to report; `sudint table --out DIR` makes some")
    paths = paths or [Path("certificates")]
    arg.require_output(out, find_files(paths))
    entries = found_in(_checked(paths, entry_of, verified, timeout))
    checked = counted(sum(map(len, entries.values())), "checked certificate", ",")
    write_file(out, page(entries, verified), f" from {checked}")


def _checked(
    paths: list[Path], keep: Callable[[Certificate], T], verified: bool, timeout: float | None
) -> list[CheckedFile[T]]:
    """What `keep` makes of each file's certificates, once the chosen checker has accepted them."""
    if verified:
        return _by_verified_checker(paths, keep, timeout)
    if timeout is not None:
        raise InputError("--timeout needs --verified: the Python checker has limits of its own")
    from sudint_sat.studies.checking import check_files

    with progress_bar("files checked") as progress:
        return check_files(paths, keep, progress)


def _by_verified_checker(
    paths: list[Path], keep: Callable[[Certificate], T], timeout: float | None
) -> list[CheckedFile[T]]:
    from sudint_sat.verified.files import check_files, time_limit

    seconds, files = time_limit(timeout), find_files(paths)
    if not any(map(os.path.exists, files)):  # a slip in typing should not start the build
        raise InputError(f"cannot read {files[0]}: there is no such file")
    program = verified_program()
    with progress_bar("files checked") as progress:
        return list(
            check_files(program, files, lambda *both: keep(accepted(*both)), seconds, progress)
        )


def _described(certificate: Certificate) -> Proved:
    problem = certificate.problem
    sets = {"feasible": certificate.feasible, "infeasible": certificate.infeasible}
    parts = [f"{verdict} {as_set(values)}" for verdict, values in sets.items() if values]
    if problem.legend:
        parts.append(problem.legend)
    return Proved(f"{problem.title}: {', '.join(parts)}", claim_of(certificate), certificate.in_coq)

"""`export`: refutations as files for another proof checker."""

from pathlib import Path
from time import monotonic
from typing import Annotated

from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Option
from sudint_sat.cli.progress import progress_bar, search_progress
from sudint_sat.cli.terminal import as_set, complain, plain, say
from sudint_sat.evidence.certificate import Certificate, find_files, load
from sudint_sat.evidence.files import require_writable, write_atomically
from sudint_sat.evidence.formulas import lrat_refutations
from sudint_sat.methods.options import require_timeout
from sudint_sat.model.errors import InputError
from sudint_sat.model.parts import with_short_layouts
from sudint_sat.model.problem import Problem
from sudint_sat.solve.as_lrat import MAX_UNTIMED_VALUES, prove_again, without_lrat


def export(
    paths: arg.Paths,
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")],
    prove: Annotated[
        bool | None,
        Option(
            help="Look for LRAT proofs of values that were refuted in another way. By default "
            "this is done for the files that you name, and not for those in folders.",
            show_default=False,
        ),
    ] = None,
    timeout: Annotated[
        float | None,
        Option(
            metavar="SECONDS",
            help="Look for those proofs for so long in all, and keep what is found. Without it, "
            f"only the {MAX_UNTIMED_VALUES} highest such values of a certificate are tried.",
        ),
    ] = None,
) -> None:
    """Write NAME.cnf and NAME.lrat for each refutation, for another proof checker."""
    require_timeout(timeout)
    require_writable(out / "NAME.cnf")
    exported, files, untried = _Export(out), find_files(paths), 0
    try:
        with progress_bar("files checked") as progress:
            for done, file in enumerate(files):
                look_for_proofs = file in paths if prove is None else prove
                for certificate in load(file):
                    progress(done, len(files))
                    if not look_for_proofs:
                        untried += len(without_lrat(certificate))
                    elif values := without_lrat(certificate):
                        exported.wanted.setdefault(certificate.problem, set()).update(values)
                    exported.write(certificate)
        exported.prove_the_rest(timeout)
    finally:
        say(*(plain(f"wrote {out / name}.cnf and .lrat") for name in exported.names))
        exported.say_what_is_left_out()
    if untried:
        complain(
            f"values refuted without LRAT, and left out: {untried:,}; --prove looks for proofs"
        )
    if not exported.names:
        raise InputError("there is no LRAT refutation to export")


class _Export:
    """The folder that is being filled."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.names: dict[str, None] = {}
        """Of the formulas written, in order."""
        self.wanted: dict[Problem, set[int]] = {}
        """The values for which proofs are still to be found."""
        self._causes: dict[Problem, str] = {}
        """Why the search for a problem's proofs ended."""

    def write(self, certificate: Certificate) -> None:
        """Write each LRAT proof of the certificate, with its formula, unless that has one."""
        for reference, proof in lrat_refutations(certificate):
            if reference.name not in self.names:
                write_atomically(self._folder / f"{reference.name}.cnf", reference.dimacs())
                write_atomically(self._folder / f"{reference.name}.lrat", proof)
                self.names[reference.name] = None
            self.wanted.get(certificate.problem, set()).difference_update(reference.values)

    def prove_the_rest(self, timeout: float | None) -> None:
        """Search for the wanted proofs, one problem after another, under one time limit."""
        start, self._causes = monotonic(), dict.fromkeys(self.wanted, "as the search was stopped")
        advice = "Ctrl-C stops, and keeps the proofs that are found."
        with search_progress("proofs found", advice) as watcher:
            for problem, values in self.wanted.items():
                left = None if timeout is None else start + timeout - monotonic()
                cause = "as their LRAT proofs are out of reach"
                if timeout is None and len(values) > MAX_UNTIMED_VALUES:
                    cause = f"as only {MAX_UNTIMED_VALUES} are tried without --timeout SECONDS"
                try:
                    if left is not None and left <= 0:
                        raise TimeoutError
                    prove_again(problem, values, left, watcher, self.write)
                except TimeoutError:
                    cause = "as the time limit was reached"
                self._causes[problem] = cause

    def say_what_is_left_out(self) -> None:
        for problem, values in self.wanted.items():
            if values and (cause := self._causes.get(problem)):
                which = f"t in {as_set(values)} on {with_short_layouts(problem.title)}"
                complain(f"values left out, {cause}: {len(values):,}, namely {which}")

"""The steps from the Coq sources in a folder to the program: compile, audit and extract."""

import re
import shutil
import subprocess
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import TopologicalSorter
from os.path import normpath
from pathlib import Path

from sudint_sat.model.errors import SudintError
from sudint_sat.model.text import in_words
from sudint_sat.workers import Progress, cores
from sudint_sat.workers.process import how_it_ended

AUDIT = "CheckerAudit.v"
EXTRACT, DRIVER = "checker/program/Extract.v", "checker/program/driver.ml"
LIBRARY = "-Q", ".", "Sudint"
COQC = "coqc", "-q", "-noglob"
SYSTEMS = {"coqc": "Coq", "coqdep": "Coq", "ocamlopt": "OCaml", "ocamldep": "OCaml"}
SECONDS_BETWEEN_REPORTS = 0.2

CLOSED = "Closed under the global context"
BANNED = "Admitted|admit|Axioms?|Conjectures?|Parameters?|native_compute|Load|ML"
STEERING = r"Extract(ion)?|Extr(O[cC]aml|Haskell)\w*"


class BuildError(SudintError):
    """A proof or the program could not be built."""


def require_programs() -> None:
    missing = sorted({system for name, system in SYSTEMS.items() if not shutil.which(name)})
    if missing:
        raise BuildError(
            f"the verified checker is built with Coq 8.16 and OCaml, so install {in_words(missing)}"
            f": on Debian or Ubuntu, run `sudo apt-get install {' '.join(missing).lower()}`"
        )


def compile_proof(folder: Path, progress: Progress) -> None:
    """Compile every file but the audit and the extraction, on all cores."""
    needs = _dependencies(folder)
    order, done = TopologicalSorter(needs), 0
    order.prepare()
    running: dict[Future[str], str] = {}
    threads = ThreadPoolExecutor(cores())
    try:
        while order.is_active():
            for name in order.get_ready():
                running[threads.submit(_run, folder, *COQC, *LIBRARY, name)] = name
            for finished in wait(running, SECONDS_BETWEEN_REPORTS, FIRST_COMPLETED).done:
                finished.result()
                order.done(running.pop(finished))
                done += 1
            progress(done, len(needs))
    finally:
        threads.shutdown(cancel_futures=True)  # waits, so that no Coq is left writing


def _dependencies(folder: Path) -> dict[str, list[str]]:
    names = {path.relative_to(folder).as_posix() for path in folder.rglob("*.v")} - {AUDIT, EXTRACT}
    needs: dict[str, list[str]] = {name: [] for name in sorted(names)}
    for rule in _run(folder, "coqdep", *LIBRARY, *needs).splitlines():
        if compiled := [f"{normpath(stem)}.v" for stem in re.findall(r"(\S+)\.vo\b", rule)]:
            needs[compiled[0]] += names.intersection(compiled[1:])
    return needs


def audit(folder: Path, name: str) -> str:
    """Require that the theorems of this audit have their stated types, and assume nothing.

    Returns what Coq says. The search for words also covers lemmas and files that no theorem uses.
    """
    said = _run(folder, *COQC, *LIBRARY, name)
    theorems = (folder / name).read_text("utf-8").count("Print Assumptions ")
    if not theorems or said.splitlines() != [CLOSED] * theorems:
        raise BuildError(f"{said}{name}: the theorems are not proved without assumptions")
    for path in sorted(folder.rglob("*.v")):
        text, file = path.read_text("utf-8", "replace"), path.relative_to(folder).as_posix()
        _forbid(BANNED, text, file, f"the proof must not use these words: {BANNED}")
        if file != EXTRACT:
            _forbid(STEERING, text, file, f"only {EXTRACT} may steer the extraction")
    return said


def _forbid(words: str, text: str, file: str, rule: str) -> None:
    for number, line in enumerate(text.splitlines(), 1):
        if re.search(rf"\b({words})\b", line):
            raise BuildError(f"{file}:{number}:{line}\n{rule}")


def extract(folder: Path, into: Path) -> Path:
    """Make the program from the compiled proof, in a new folder, and give its path."""
    into.mkdir(parents=True)
    folder = folder.resolve()
    _run(into, *COQC, "-Q", str(folder), "Sudint", "-o", "Extract.vo", str(folder / EXTRACT))
    shutil.copy(folder / DRIVER, into)
    modules = sorted(path.name for path in into.iterdir() if path.suffix in (".ml", ".mli"))
    in_order = _run(into, "ocamldep", "-sort", *modules).split()
    _run(into, "ocamlopt", "-inline", "100", "-o", "program", *in_order)
    return into / "program"


def _run(folder: Path, *command: str) -> str:
    """The output of a command that must succeed."""
    result = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if result.returncode:
        cause = result.stderr.strip() or f"it {how_it_ended(result.returncode)}"
        raise BuildError(f"{command[0]} failed on {command[-1]}: {cause}")
    return result.stdout

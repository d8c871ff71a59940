"""The program in the user's cache. It is built on first use, and again when its sources change."""

import platform
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from sudint_sat.evidence.files import cache_folder
from sudint_sat.model.errors import Note
from sudint_sat.verified import coq
from sudint_sat.verified.coq import BuildError
from sudint_sat.workers import Progress, silent

IN_THE_WHEEL = Path(__file__).with_name("formal")
SOURCES = IN_THE_WHEEL if IN_THE_WHEEL.is_dir() else Path(__file__).parents[2] / "formal"
PATTERNS = "Claim.v", "Checker.v", coq.AUDIT, "checker/**/*.v", coq.DRIVER
"""pyproject.toml puts the same files into the wheel."""
KEY_LENGTH = 16
LAST_FILES = len((coq.AUDIT, coq.EXTRACT))
UNFINISHED = "building-"
ADVICE = "XDG_CACHE_HOME can name another cache"


def built_program(note: Note = lambda _: None, progress: Progress = silent) -> Path:
    """The path of the program. It appears there only whole, and only after the audit."""
    if sys.platform == "win32":
        raise BuildError("the verified checker does not run on Windows: use it under WSL")
    sources = _sources()
    folder = cache_folder(ADVICE).absolute() / _key(sources)
    program = folder / "verified-checker"
    if _runs(program):
        return program
    coq.require_programs()
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _alone_in(folder, note):
            if not _runs(program):
                note(f"building the verified checker, once, in {folder}: about a minute")
                _build(sources, program, progress)
    except OSError as error:
        cause = f"{error.filename or folder}: {error.strerror}"
        raise BuildError(f"cannot build the verified checker: {cause}; {ADVICE}") from None
    except BuildError as error:
        raise BuildError(
            f"cannot build the verified checker, written for Coq 8.16: {error}"
        ) from None
    if not _runs(program):
        raise BuildError(f"{program} was built, but does not run there; {ADVICE}")
    return program


def _runs(program: Path) -> bool:
    """Whether it is there and answers as it should to no input. If not, it is built again."""
    try:
        result = subprocess.run([program], stdin=subprocess.DEVNULL, capture_output=True)
    except OSError:
        return False
    return result.stderr.startswith(b"no verdict: ")


def _sources() -> dict[str, bytes]:
    paths = sorted(path for pattern in PATTERNS for path in SOURCES.glob(pattern))
    if not paths:
        raise BuildError(f"{SOURCES} lacks the Coq sources: install sudint-sat again, with pip")
    return {path.relative_to(SOURCES).as_posix(): path.read_bytes() for path in paths}


def _key(sources: dict[str, bytes]) -> str:
    """It covers the audit too, and the kind of machine, as several may share one home."""
    parts = (
        sorted(sources.items()),
        Path(coq.__file__).read_bytes(),
        sys.platform,
        platform.machine(),
    )
    return sha256(repr(parts).encode()).hexdigest()[:KEY_LENGTH]


@contextmanager
def _alone_in(folder: Path, note: Note) -> Iterator[None]:
    """Wait for any other build. The system frees the lock however its holder ends."""
    from fcntl import LOCK_EX, LOCK_NB, flock

    with open(folder / "lock", "a") as lock:
        try:
            flock(lock, LOCK_EX | LOCK_NB)
        except BlockingIOError:
            note("waiting for another run, which is building the verified checker")
            flock(lock, LOCK_EX)
        yield


def _build(sources: dict[str, bytes], program: Path, progress: Progress) -> None:
    for left_behind in program.parent.glob(f"{UNFINISHED}*"):  # by a run that was killed
        shutil.rmtree(left_behind, ignore_errors=True)
    with TemporaryDirectory(prefix=UNFINISHED, dir=program.parent) as temporary:
        folder = Path(temporary, "formal")
        for name, content in sources.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        coq.compile_proof(folder, lambda done, total: progress(done, total + LAST_FILES))
        coq.audit(folder, coq.AUDIT)
        coq.extract(folder, Path(temporary, "extracted")).replace(program)

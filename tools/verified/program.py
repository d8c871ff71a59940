"""One run of the extracted checker, which answers each certificate with one line."""

from contextlib import suppress
from pathlib import Path
from subprocess import PIPE, Popen
from types import TracebackType
from typing import Any, Self

from sudint_sat.checker import Rejected
from sudint_sat.workers.process import how_it_ended
from tools.verified.translate import Translator

PROGRAM = Path(__file__).parents[2] / "build" / "verified-checker"
MEMORY_KIB = 4 * 2**20
# Extracted code recurses along its lists, so it gets all the stack there is. A system that refuses
# either setting runs it all the same. The cap is on data, as OCaml 5 reserves far more addresses.
LAUNCH = '{ ulimit -s "$(ulimit -H -s)"; ulimit -d "$1"; } 2> /dev/null; exec "$0"'
FAULTS = {
    "claim": "the grid is not a valid square on its board",
    "values": "the evidence does not show exactly the values that are claimed",
    "chain": "the squares are not as the claim describes them, or do not agree as stated",
    "refutation": "its rule does not exclude these values with this evidence",
}


class RefusedError(Rejected):
    """The program read the certificate, and `check` was false."""


class NoVerdictError(Exception):
    """The program stopped without an answer."""


class VerifiedChecker:
    def __init__(self, program: Path = PROGRAM) -> None:
        self.program = program
        self._start()

    def _start(self) -> None:
        command = ["sh", "-c", LAUNCH, str(self.program), str(MEMORY_KIB)]
        self.process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True)
        self.translator = Translator()
        self.gave_up = False

    def check(self, certificate: Any) -> str:
        """The claim, as the program prints it once it has accepted it. Otherwise raise Rejected."""
        if self.gave_up:
            self._start()
        lines = self.translator.lines(certificate)
        assert self.process.stdin and self.process.stdout
        with suppress(BrokenPipeError):  # then there is no answer, and the cause is read below
            self.process.stdin.writelines(lines)
            self.process.stdin.flush()
        answer = self.process.stdout.readline()
        if not answer.endswith("\n"):
            self.gave_up = True
            complaint = self.process.communicate()[1].strip().removeprefix("no verdict: ")
            ending = f"{self.program} {how_it_ended(self.process.returncode)}"
            raise NoVerdictError(complaint or ending)
        verdict, _, rest = answer.strip().partition(" ")
        if verdict != "accepted":
            raise RefusedError(f"{rest}: {FAULTS[rest.split()[0]]}")
        return rest

    def close(self) -> None:
        with suppress(BrokenPipeError), self.process:
            self.process.kill()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self.close()

"""One run of the extracted checker, which answers each certificate with one line."""

import os
from contextlib import ExitStack, suppress
from math import inf
from pathlib import Path
from subprocess import PIPE, Popen
from threading import TIMEOUT_MAX, Timer
from time import monotonic
from types import TracebackType
from typing import Any, Self

from sudint_sat.checker import Rejected
from sudint_sat.verified.translate import Translator
from sudint_sat.workers.orphans import kill_with_parent
from sudint_sat.workers.process import how_it_ended

MEMORY_KIB = 4 * 2**20
# Extracted code recurses along its lists, so it gets all the stack there is. A system that refuses
# either setting runs it all the same. The cap is on data, as OCaml 5 reserves far more addresses.
LAUNCH = '{ ulimit -s "$(ulimit -H -s)"; ulimit -d "$1"; } 2> /dev/null; exec "$0"'
STACK_OF_OCAML_5 = {"OCAMLRUNPARAM": "l=512M"}
"""OCaml 5 keeps its own stack, and takes the limit from here, in words of 8 bytes."""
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
    def __init__(self, program: Path) -> None:
        self.program = program
        self._start()

    def _start(self) -> None:
        command = ["/bin/sh", "-c", LAUNCH, str(self.program), str(MEMORY_KIB)]
        env = os.environ | STACK_OF_OCAML_5
        self.process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, text=True, env=env)
        self.guard = ExitStack()
        kill_with_parent(self.process.pid, self.guard)
        self.translator = Translator()
        self.is_spent = False

    def check(self, certificate: Any, deadline: float = inf) -> str:
        """The claim, as the program prints it once it has accepted it. Otherwise raise Rejected.

        At the deadline, a time of the monotonic clock, the program is stopped.
        """
        if self.is_spent:
            self._stop()
            self._start()
        answer = self._answer(self.translator.lines(certificate), deadline)
        if not answer.endswith("\n"):
            self.is_spent = True
            self.guard.close()
            complaint = self.process.communicate()[1].strip().removeprefix("no verdict: ")
            ending = f"{self.program} {how_it_ended(self.process.returncode)}"
            raise NoVerdictError(complaint or ending)
        verdict, _, rest = answer.strip().partition(" ")
        if verdict != "accepted":
            raise RefusedError(f"{rest}: {FAULTS[rest.split()[0]]}")
        return rest

    def _answer(self, lines: list[str], deadline: float) -> str:
        assert self.process.stdin and self.process.stdout
        alarm = Timer(min(deadline - monotonic(), TIMEOUT_MAX), self._time_is_up)
        alarm.start()
        try:
            with suppress(BrokenPipeError):  # then there is no answer, and the caller reads why
                self.process.stdin.writelines(lines)
                self.process.stdin.flush()
            return self.process.stdout.readline()
        finally:
            alarm.cancel()
            alarm.join()

    def _time_is_up(self) -> None:
        self.is_spent = True  # even if the answer has just come
        self.process.kill()

    def _stop(self) -> None:
        with suppress(BrokenPipeError), self.process, self.guard:
            self.process.kill()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: TracebackType | None) -> None:
        self._stop()

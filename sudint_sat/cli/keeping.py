"""Losing no work: `--out` is read before a search, and written during it and however it ends."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import inf
from pathlib import Path
from time import monotonic
from typing import Generic, Protocol, TypeVar

from sudint_sat.cli.progress import search_progress
from sudint_sat.cli.terminal import complain
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.files import is_stream, resolved
from sudint_sat.evidence.findings import Findings
from sudint_sat.evidence.saving import holds_only_certificates, kept_as, save
from sudint_sat.methods.run import Standing, Watcher
from sudint_sat.model.errors import DiskError, InputError, InvalidError
from sudint_sat.model.text import counted

SAVE_SECONDS = 30
"""A long search writes `--out` this often, which is the most that `kill -9` loses."""
INTERRUPTED, STILL_RUNNING = "the search was interrupted", "the search has not ended"
OUT_OF_MEMORY = "there was not enough memory"


class Result(Protocol):
    @property
    def certificates(self) -> Sequence[Certificate]:
        """What a file keeps of it. The first answers the question."""


R = TypeVar("R", bound=Result)


class KeptSearch(Generic[R]):
    """A search whose result is saved and shown, even if a signal or a full disk ends it."""

    def __init__(
        self,
        search: Callable[[Watcher, Findings], R],
        so_far: Callable[[Findings, str], R],
        out: Path | None,
    ) -> None:
        """`so_far` makes a result with no search, given the reason for any unknown values."""
        self._search, self._so_far, self._out = search, so_far, out
        self._findings = Findings()
        self._earlier: list[Certificate] = []
        """What the file held, if the search resumes from it."""
        self._saved_additions, self._save_at = 0, inf

    def resume(self) -> None:
        """Start from what the file decides of this question, and say what becomes of the file."""
        if not self._out or not (earlier := _checked(self._out)):
            return
        findings = Findings(earlier)
        known = self._so_far(findings, STILL_RUNNING).certificates[0]
        if known.decided:
            self._findings, self._earlier = findings, earlier
            complain(
                f"resuming from {self._out}, which decides {len(known.decided):,} of the "
                f"{counted(known.problem.top + 1, 'value')}; --fresh starts again"
            )
            return
        title = earlier[0].problem.title
        title += ", with other cells" if title == known.problem.title else ""
        other = f"{self._out} holds a certificate of another question ({title})"
        if any(each.kind == "partial" for each in earlier):  # a mistyped option must cost no work
            complain(f"{other}; as it has unfinished work, it is kept as {kept_as(self._out)}")
        else:
            complain(f"{other}, which will be replaced")

    def run(self, show: Callable[[R], None], advice: str) -> R:
        """Search, save and show. The advice stands below the progress bar of a long search."""
        stop: BaseException | None = None
        try:
            result = self._watched_search(advice)
        except KeyboardInterrupt as interrupt:
            stop, result = interrupt, self._so_far(self._findings, INTERRUPTED)
        except (DiskError, MemoryError) as fault:
            if not self._findings.additions:
                raise
            stop, result = fault, self._so_far(self._findings, str(fault) or OUT_OF_MEMORY)
        save_and_show(self._out, self._for_the_file(result), lambda: show(result))
        if stop:
            raise stop
        return result

    def _watched_search(self, advice: str) -> R:
        if self._out and not is_stream(self._out):
            self._saved_additions = self._findings.additions
            self._save_at = monotonic() + SAVE_SECONDS
        with search_progress("values decided", advice) as show_progress:

            def watch(standing: Standing) -> None:
                show_progress(standing)
                if monotonic() > self._save_at and self._findings.additions > self._saved_additions:
                    self._save_meanwhile()

            return self._search(watch, self._findings)

    def _save_meanwhile(self) -> None:
        """A failure is reported, but the search goes on: the disk may have room later."""
        certificates = self._for_the_file(self._so_far(self._findings, STILL_RUNNING))
        try:
            if self._out and certificates[0].decided:
                save(self._out, *certificates, note=complain)
            self._saved_additions = self._findings.additions
        except InputError as error:
            complain(f"{error}; the search goes on")
        self._save_at = monotonic() + SAVE_SECONDS

    def _for_the_file(self, result: R) -> list[Certificate]:
        """The result's certificates, and those of other questions that shared a resumed file."""
        answered = {each.problem for each in result.certificates}
        return [
            *result.certificates,
            *(old for old in self._earlier if old.problem not in answered),
        ]


def save_and_show(
    out: Path | None, certificates: Sequence[Certificate], show: Callable[[], None]
) -> None:
    """Write the certificates, and then show the result. If either fails, the other is still done.

    A stream such as /dev/stdout gets them last, where `| tail -n 1` finds them.
    """

    def write() -> None:
        if out and not certificates[0].decided:
            complain(f"nothing was decided, so {out} was not written")
        elif out:
            try:
                save(out, *certificates, note=complain)
            except KeyboardInterrupt:
                save(out, *certificates, note=complain)
                raise

    if out and is_stream(out):
        try:
            show()
        finally:
            write()
        return
    try:
        write()
    except InputError:
        with suppress(InputError):  # of two failures, the lost certificate is the one to report
            show()
        raise
    show()


def _checked(out: Path) -> list[Certificate]:
    """A certificate for each question in the file. A file that the checker refuses is set aside."""
    from sudint_sat.solve.saved import saved_results

    file = resolved(out)
    if is_stream(out) or not holds_only_certificates(file):
        return []
    try:
        return [each.certificate for each in saved_results(out if out.exists() else file)]
    except InvalidError as error:
        complain(f"cannot resume from {error}; that file is kept as {kept_as(out)}")
        return []

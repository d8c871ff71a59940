"""Standard output for results, and standard error for complaints."""

import errno
import json
import os
import re
import shlex
import shutil
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from textwrap import fill
from typing import Any, TextIO

from sudint_sat.drawing import DEFAULT_WIDTH, Figure, Format, SpectrumRow, draw, draw_spectra
from sudint_sat.evidence.files import descriptor_named, write_atomically
from sudint_sat.model.errors import ClosedPipeError, InputError
from sudint_sat.model.ranges import braces
from sudint_sat.model.text import printable

STDOUT = 1


def say(*lines: str, is_data: bool = False) -> None:
    """Print lines for a person, escaping what the output's encoding lacks.

    Data is for a program to read, and is UTF-8 with LF line ends on every system.
    """
    if sys.stdout is None:
        raise InputError("cannot write the output: it is closed")
    text = "".join(line.removesuffix("\n") + "\n" for line in lines)
    encoding = "utf-8" if is_data else sys.stdout.encoding or "ascii"
    encoded = text.encode(encoding, "backslashreplace")
    try:
        if is_data and hasattr(sys.stdout, "buffer"):
            sys.stdout.buffer.write(encoded)
        else:
            sys.stdout.write(encoded.decode(encoding))
        sys.stdout.flush()
    except OSError as error:
        discard(sys.stdout)
        kind = ClosedPipeError if is_closed_pipe(error) else InputError
        raise kind(f"cannot write the output: {error.strerror}") from None


def is_closed_pipe(error: BaseException | None) -> bool:
    """Windows may report one as an invalid argument (CPython issue 79935)."""
    codes = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)
    return isinstance(error, OSError) and error.errno in codes and error.filename is None


def discard(stream: TextIO) -> None:
    """Drop what could not be written, or Python would try again at exit and change the status."""
    with suppress(OSError, ValueError), open(os.devnull, "wb") as nothing:
        os.dup2(nothing.fileno(), stream.fileno())


def write_file(out: Path, content: str | bytes, details: str = "") -> None:
    """Write a command's output, and say so unless that line would become part of it."""
    write_atomically(out, content)
    if descriptor_named(out) != STDOUT:
        say(plain(f"wrote {out}{details}"))


def say_json(value: Any) -> None:
    say(json.dumps(value, check_circular=False), is_data=True)


def complain(message: str, status: int = 0) -> int:
    if sys.stderr is not None:
        try:
            print(f"sudint: {plain(message)}", file=sys.stderr, flush=True)
        except OSError:
            discard(sys.stderr)
    return status


def plain(text: object) -> str:
    """A user's text, such as a file name, on one line and unable to steer the terminal."""
    line = str(text)
    return line if line.isprintable() else printable(re.sub(r"\s", " ", line))


def as_argument(path: object) -> str:
    """A path as this system's shell takes it: in quotes, if it needs them."""
    if os.name == "nt":
        return f'"{path}"' if re.search(r"[\s&()^;,=!%']", str(path)) else str(path)
    return shlex.quote(str(path))


def has_unicode() -> bool:
    return (getattr(sys.stdout, "encoding", None) or "").lower().startswith("utf")


def as_set(values: Iterable[int]) -> str:
    return braces(values, "–" if has_unicode() else "-")


def terminal_width() -> int | None:
    """None if the output goes to a file or a pipe, where nothing is cut to fit."""
    is_terminal = sys.stdout is not None and sys.stdout.isatty()
    return shutil.get_terminal_size().columns if is_terminal else None


def fitted(line: str) -> str:
    """On a terminal, the line broken between words."""
    width = terminal_width()
    return fill(line, width, subsequent_indent="  ", break_on_hyphens=False) if width else line


def drawn(figure: Figure, format: Format) -> str:
    """The figure, suited to standard output."""
    width = terminal_width()
    colour = width is not None and _shows_colour()
    return draw(figure, format, colour=colour, unicode=has_unicode(), width=width or DEFAULT_WIDTH)


def say_figure(figure: Figure, format: Format) -> None:
    say(drawn(figure, format), is_data=format != "text")


def _shows_colour() -> bool:
    """The old Windows console prints colour codes as text. Newer terminals announce themselves."""
    modern = os.name != "nt" or any(map(os.environ.get, ("WT_SESSION", "TERM", "TERM_PROGRAM")))
    return modern and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def drawn_spectra(
    rows: Sequence[SpectrumRow], format: Format = "text", heading: Sequence[str] = ()
) -> str:
    return draw_spectra(
        rows, format, unicode=has_unicode(), width=terminal_width(), heading=heading
    )


def say_spectra(rows: Sequence[SpectrumRow], format: Format, heading: Sequence[str] = ()) -> None:
    say(drawn_spectra(rows, format, heading), is_data=format != "text")

"""`table`, `census` and `basis`: the commands that answer many questions at once."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from sudint_sat.cli import arguments as arg
from sudint_sat.cli.arguments import Argument, Option
from sudint_sat.cli.progress import progress_bar
from sudint_sat.cli.terminal import (
    as_set,
    complain,
    fitted,
    plain,
    say,
    say_json,
    say_spectra,
    terminal_width,
)
from sudint_sat.constructions.stored_basis import STORED_BASIS
from sudint_sat.drawing import SpectrumRow, draw_spectra, tables
from sudint_sat.evidence.files import resolved, write_atomically
from sudint_sat.model.errors import UNKNOWN_STATUS, WRONG_STATUS, InputError

if TYPE_CHECKING:
    from sudint_sat.studies.table import Table

Folder = Annotated[Path | None, Option(metavar="DIR", help="Keep the certificates in this folder.")]


def table(
    max_n: Annotated[int, Option(metavar="N", help="The largest order.")] = 64,
    out: Folder = None,
    basis: Annotated[
        Path | None, Option(metavar="DIR", help="Build on this output of `sudint basis`.")
    ] = None,
    expect: Annotated[
        Path | None, Option(metavar="CSV", help="Fail unless the types in this table agree.")
    ] = None,
    scheduler: arg.Scheduler = None,
    format: arg.FormatOption = None,
    json: arg.Json = False,
    fragment: arg.Fragment = False,
    squares: Annotated[int, Option(metavar="K", help="How many squares must agree: 2 to 4.")] = 2,
    prove: Annotated[
        bool,
        Option(
            help="For four squares, make the proofs that are too large to store, or leave their "
            "values unknown. They take minutes. --out keeps them in DIR/large-proofs, from which "
            "a second run resumes."
        ),
    ] = True,
) -> int:
    """Certify the spectrum of every type with h <= w, and compare with the theorems."""
    from sudint_sat.basis.building import require_basis, require_square_count
    from sudint_sat.studies.table import (
        build_table,
        disagreements,
        read_expected,
        summary_name,
        with_large_proofs,
    )

    form = arg.output_format(format, json, fragment)
    require_square_count(squares)
    summary = out / summary_name(squares) if out else None
    arg.require_output(summary, [expect])
    if basis:
        require_basis(basis, squares)
    if out and resolved(out) == resolved(basis or STORED_BASIS):
        raise InputError(f"--out would overwrite the basis in {out}; name another folder")
    expected = read_expected(expect, max_n, squares) if expect else []
    with progress_bar("spectra certified" if squares == 2 else "files of spectra") as progress:
        built = build_table(
            max_n, basis or STORED_BASIS, out, scheduler, progress, squares, complain
        )
    with progress_bar("large proofs") as progress:
        built = with_large_proofs(built, squares, out, scheduler, progress, complain, prove=prove)
    sudoku, latin = built
    if summary:
        write_atomically(summary, draw_spectra(sudoku, "csv"))
    wrong = list(disagreements(sudoku + latin, expected, squares))
    unknown = sum(len(row.unknown) for row in sudoku + latin)
    if form == "json":
        say_json({"types": _listed(sudoku), "latin": _listed(latin), "disagreements": wrong})
    else:
        say_spectra(sudoku, form)
    if form == "text":
        decided = sum(len(row.feasible) + len(row.infeasible) for row in sudoku)
        in_types = sum(len(row.unknown) for row in sudoku)
        say("", fitted(f"{len(sudoku)} types: {decided:,} values certified, {in_types:,} unknown"))
        if unknown > in_types:
            say(fitted(f"Unknown on latin boards, which --json lists: {unknown - in_types:,}"))
        if not wrong and not unknown:
            stored = f", and with {plain(expect)} for {len(expected)} types" if expect else ""
            say(*map(fitted, _conclusions(built, squares, stored)))
    for line in wrong:
        complain(line)
    if wrong:
        return WRONG_STATUS
    return UNKNOWN_STATUS if unknown else 0


def _conclusions(built: "Table", squares: int, stored: str) -> Iterator[str]:
    from sudint_sat.model.theorems import THEOREMS
    from sudint_sat.studies.table import latin_only

    if squares == 2:
        yield f"They agree with Theorem 1.2{stored}."
        yield f"The latin orders 1 to {len(built.latin)}, certified too, agree with Theorem 1.1."
    else:
        yield f"They agree with {THEOREMS[squares].name}{stored}."
        for name, values in latin_only(built).items():
            yield f"{name} misses {as_set(values)}, which latin squares of its order attain."


def census(
    n: Annotated[int, Argument(metavar="N", help="The order.")],
    distinct: Annotated[bool, Option("--distinct", help="No two cages congruent.")] = False,
    sample: Annotated[int | None, Option(metavar="K", help="Only K random layouts.")] = None,
    seed: arg.Seed = 0,
    out: Annotated[
        Path | None,
        Option(metavar="DIR", help="Keep the certificates here, not in the user's cache folder."),
    ] = None,
    scheduler: arg.Scheduler = None,
    format: Annotated[
        Literal["text", "json", "csv", "latex"] | None,
        Option(help="The form of the output.", show_default="text"),
    ] = None,
    json: arg.Json = False,
    fragment: Annotated[
        bool, Option("--fragment", help="The summary as LaTeX, to \\input in your own document.")
    ] = False,
) -> int:
    """The spectrum of every jigsaw layout of order N. Run it again to resume it."""
    from sudint_sat.studies.census import default_folder, grouped, layouts, take_census

    form = arg.output_format(format, json, fragment)
    boards = layouts(n, distinct, sample, seed)
    folder = out or default_folder(n, distinct, sample, seed)
    with progress_bar("batches of layouts") as progress:
        rows, _, resumed = take_census(boards, folder, scheduler, progress, complain)
    groups = grouped(rows)
    if form == "json":
        tilings = [{"cages": row.name.removeprefix("cages:"), **row.by_verdict} for row in rows]
        summary = [{"missing": key, "tilings": len(group)} for key, group in groups.items()]
        say_json({"order": n, "tilings": tilings, "summary": summary, "resumed": resumed})
    elif form not in ("text", "fragment"):
        say_spectra(rows, form)
    else:
        kind = "sampled tilings" if sample else "tilings"
        if distinct:
            kind += " by distinct cages"
        title = f"order {n}: {len(rows):,} {kind}, up to rotation and reflection"
        headings = "tilings", "missing", "example"
        lines = [(f"{len(group):,}", key, group[0].name) for key, group in groups.items()]
        legend = f"Values are missing by comparison with latin squares of order {n}."
        if form == "fragment":
            from sudint_sat.drawing.latex import table_fragment

            say(table_fragment(headings, lines, [title, legend]), is_data=True)
        elif rows:
            say(title, "", tables.table([headings, *lines], terminal_width(), {0}), "", legend)
            say(plain(f"The certificates are in {folder} ({resumed:,} from an earlier run)."))
        else:
            say(title)
    return UNKNOWN_STATUS if any(row.unknown for row in rows) else 0


def basis(
    out: Annotated[Path, Option(metavar="DIR", help="The folder to write to.")],
    squares: Annotated[
        int, Option(metavar="K", help="How many squares: 2, or else 3 or 4, which take minutes.")
    ] = 2,
    seed: arg.Seed = 0,
    cubes: Annotated[
        bool, Option("--cubes", help="The basis for two cubes as well, which takes minutes.")
    ] = False,
) -> None:
    """Find the finite basis and the trade lemmas from nothing, with the SAT engine."""
    from sudint_sat.basis.building import build_basis

    arg.require_output(out / "basis")
    with progress_bar("boards solved") as progress:
        files = build_basis(out, squares, seed, progress, cubes=cubes, note=complain)
    say(plain(f"wrote {len(files)} checked certificates to {out}"))


def _listed(rows: Sequence[SpectrumRow]) -> list[dict[str, Any]]:
    return [{"board": row.name.split()[0], **row.by_verdict} for row in rows]

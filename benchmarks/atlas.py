"""The page of all stored results: making it beside `check`, and opening it beside a small page."""

from pathlib import Path
from statistics import median
from time import perf_counter

from benchmarks.timing import ROOT, SUDINT, heading, in_turns, row, sudint

OPENINGS = 7
LARGEST_PICTURE = "board=5x6&squares=4&t=777"


def making_and_opening() -> None:
    stored = str(ROOT / "certificates")
    made, checked = in_turns([SUDINT, "report", stored], [SUDINT, "check", stored], repeats=1)
    sudint("spectrum 3 3 --out small.json")
    sudint("report small.json --out small.html")
    print(f"The page has {Path('report.html').stat().st_size / 1e6:.1f} MB.\n")
    heading("", "seconds", "× baseline", "baseline")
    row("making it", f"{made.seconds:.1f}", f"{made.seconds / checked.seconds:.2f}", "`check`")
    for choice in "board=3x3&t=70", LARGEST_PICTURE:
        whole, small = _opening({"report.html": choice, "small.html": "board=3x3&t=70"})
        row(f"opening `#{choice}`", f"{whole:.2f}", f"{whole / small:.1f}", "a page of `3x3` alone")


def _opening(choices: dict[str, str]) -> list[float]:
    """For each page, the median time until its answer is painted, each time with an empty cache."""
    from tools.screenshot import chromium, wait_for_the_answer

    times: dict[str, list[float]] = {file: [] for file in choices}
    with chromium() as browser:
        for _ in range(OPENINGS):
            for file, choice in choices.items():
                with browser.new_page() as page:
                    start = perf_counter()
                    page.goto(f"{Path(file).resolve().as_uri()}#{choice}")
                    wait_for_the_answer(page)
                    page.evaluate("new Promise(requestAnimationFrame)")
                    times[file].append(perf_counter() - start)
    return list(map(median, times.values()))

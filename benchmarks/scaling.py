"""Do time and memory grow faster than the job? Each job is run at ten times a smaller size."""

from benchmarks.timing import heading, row, sudint

JOBS = [
    ("query {} 5000 --out q.json", "cells", [("20 32", 640**2), ("44 46", 2024**2)]),
    ("check q{}.json", "cells", [("640", 640**2), ("2024", 2024**2)]),
    ("compare p{}.json --json", "cells", [("320", 320**2), ("1012", 1012**2)]),
    ("spectrum {} --out s.json.xz", "values", [("9 9", 81**2), ("16 16", 256**2)]),
    ("spectrum {} --out s.json.xz", "values", [("2 40", 80**2), ("2 128", 256**2)]),
    ("check s{}.json.xz", "values", [("81", 81**2), ("256", 256**2)]),
]


def growth() -> None:
    for h, w in (20, 32), (44, 46):
        sudint(f"query {h} {w} 5000 --out q{h * w}.json")
    for h, w in (10, 32), (22, 46):
        with open(f"p{h * w}.json", "w") as file:
            file.write(sudint(f"query {h} {w} {(h * w) ** 2 // 2} --json").output)
    for h in (9, 16):
        sudint(f"spectrum {h} {h} --out s{h * h}.json.xz")
    heading("larger job", "× the size", "seconds", "× the time", "MB", "× the memory")
    for line, unit, ((few, small_size), (many, large_size)) in JOBS:
        small, large = sudint(line.format(few)), sudint(line.format(many))
        row(
            f"`{line.format(many)}`",
            f"{large_size / small_size:.1f} ({unit})",
            f"{large.seconds:.1f}",
            f"{large.seconds / small.seconds:.1f}",
            f"{large.megabytes:.0f}",
            f"{large.megabytes / small.megabytes:.1f}",
        )

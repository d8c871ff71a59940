"""Take the censuses of orders 5 and 6, and store their summaries and part of their certificates."""

import sys
from functools import partial
from pathlib import Path

from sudint_sat.answers import row_of
from sudint_sat.cli.progress import progress_bar
from sudint_sat.evidence.certificate import Certificate
from sudint_sat.evidence.files import write_atomically
from sudint_sat.evidence.saving import save
from sudint_sat.model.errors import SudintError
from sudint_sat.studies.census import NOTHING, layouts, missing, summary_csv, take_census
from sudint_sat.studies.checking import collect
from tools.stored import CENSUSES, StoredCensus

WORK = Path("build/census")


def worth_storing(stored: StoredCensus, certificate: Certificate) -> Certificate | None:
    return None if stored.only_gaps and missing(row_of(certificate)) == NOTHING else certificate


def store(stored: StoredCensus) -> None:
    boards = layouts(stored.n, stored.distinct, None, 0)
    with progress_bar(stored.name) as progress:
        rows, files, _ = take_census(boards, WORK / stored.name, None, progress)
        batches = collect(files, partial(worth_storing, stored), progress)
    kept = [certificate for batch in batches.values() for certificate in batch if certificate]
    save(stored.certificates, *kept)
    write_atomically(stored.summary, summary_csv(rows))
    print(f"{stored.name}: {len(rows):,} tilings, {len(kept):,} certificates stored")


def main() -> None:
    try:
        for census in CENSUSES:
            store(census)
    except SudintError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    import tools.store_census  # workers find a function by its module's name, never __main__

    tools.store_census.main()

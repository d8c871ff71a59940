"""A step of formal/Makefile: python -m tools.coq_step audit FILE, or extract FOLDER."""

import sys
from pathlib import Path

from sudint_sat.verified import coq

FORMAL = Path("formal")


def main(step: str, name: str) -> None:
    try:
        if step == "audit":
            print(coq.audit(FORMAL, name), end="")
        else:
            coq.extract(FORMAL, Path(name))
    except coq.BuildError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main(*sys.argv[1:])

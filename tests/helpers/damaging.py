"""Damage to a copy of the Coq proofs or of their data, for the tests in formal/."""

import json
import lzma
import os
import re
from contextlib import contextmanager

from sudint_sat import checker
from sudint_sat.evidence.chains import replay, witness
from sudint_sat.model.ranges import runs

CLOSED = "Closed under the global context"


def failure(copy, *targets):
    """All that a failing build prints, on one line."""
    result = copy.make(*targets)
    assert result.returncode != 0 and " proved" not in result.stdout
    return " ".join((result.stdout + result.stderr).split())


@contextmanager
def certificates_in(path):
    """The certificates of a basis file, to be changed. The file keeps its date."""
    certificates, before = list(checker.read_certificates(str(path))), path.stat()
    yield certificates
    path.write_bytes(lzma.compress("\n".join(map(json.dumps, certificates)).encode()))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@contextmanager
def squares_in(path):
    """The squares of a basis file by their value, to be changed."""
    with certificates_in(path) as [certificate]:
        visits = (visit for chain in certificate["chains"] for visit in replay(chain))
        by_value = {t: [list(square) for square in squares] for t, squares in visits}
        yield by_value
        certificate["chains"] = [witness("", t, squares) for t, squares in by_value.items()]
        certificate["claim"]["feasible"] = runs(by_value)


def rewrite(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(encoding="utf-8"), flags=re.DOTALL)
    assert count == 1
    path.write_text(text, encoding="utf-8")

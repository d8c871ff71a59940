"""Asking both checkers about one certificate."""

import json

from checker_cases import python_accepts

from sudint_sat import checker
from sudint_sat.verified.program import RefusedError

ACCEPTED, REFUSED, UNREAD = "accepted", "refused by the proved code", "bad syntax, or past a limit"


def verdict_of(verified, certificate):
    """What the verified checker says of a certificate. The Python checker must agree."""
    try:
        verified.check(certificate)
    except checker.Rejected as error:
        found = REFUSED if isinstance(error, RefusedError) else UNREAD
    else:
        found = ACCEPTED
    assert (found == ACCEPTED) == python_accepts(certificate), json.dumps(certificate)
    return found

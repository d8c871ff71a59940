"""`make check-verified`: check certificates with the program that is proved sound in Coq.

Each accepted claim is printed in the terms of formal/Claim.v. Exit status: 0 all accepted, 1 one
is rejected, 2 something could not be read or got no verdict.
"""

import signal
import sys
from argparse import ArgumentParser

from sudint_sat import checker
from sudint_sat.cli.exits import INTERRUPTED
from sudint_sat.cli.terminal import say
from sudint_sat.model.errors import ClosedPipeError, SudintError
from tools.stored import BASIS, CERTIFICATES
from tools.verified.files import NO_VERDICT, REJECTED, check_files
from tools.verified.program import PROGRAM
from tools.verified.translate import Translator


def complain(message: str, status: int) -> int:
    print(message, file=sys.stderr)
    return status


def check(files: list[str]) -> int:
    if not PROGRAM.exists():
        return complain("the program is not built: run `make verified-checker`", NO_VERDICT)
    accepted, failures = 0, []
    for outcome in check_files(files):
        for claim in outcome.claims:
            say(f"verified {outcome.path!a}: {claim}", is_data=True)
        accepted += len(outcome.claims)
        if outcome.failure:
            failures.append(complain(outcome.failure, outcome.status))
    if failures:
        return complain(f"files that failed: {len(failures)} of {len(files)}", min(failures))
    say(f"all accepted (certificates: {accepted:,}; files: {len(files)})")
    return 0


def translate(files: list[str]) -> int:
    translator = Translator()
    for file in files:
        with checker.within(ascii(file)):
            for certificate in checker.read_certificates(file):
                say(*(line.rstrip() for line in translator.lines(certificate)), is_data=True)
    return 0


def main() -> int:
    parser = ArgumentParser(prog="python -m tools.verified", description=__doc__)
    paths_help = "files or folders; by default, all stored certificates and the basis"
    parser.add_argument("paths", nargs="*", metavar="PATH", help=paths_help)
    translate_help = "check nothing, but print the input for build/verified-checker"
    parser.add_argument("--translate", action="store_true", help=translate_help)
    arguments = parser.parse_args()
    try:
        paths = arguments.paths or [str(CERTIFICATES), str(BASIS)]
        files = [file for path in paths for file in checker.find_files(path)]
        return translate(files) if arguments.translate else check(files)
    except checker.Rejected as error:
        return complain(f"REJECTED {error}", REJECTED)
    except ClosedPipeError as error:
        return error.exit_status
    except SudintError as error:
        return complain(str(error), NO_VERDICT)
    except OSError as error:
        return complain(f"cannot read {error.filename!a}: {error.strerror}", NO_VERDICT)
    except KeyboardInterrupt:
        return INTERRUPTED


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the runs are stopped too
    sys.exit(main())

"""`make check-verified`: check certificates with the program that is proved sound in Coq.

Each accepted claim is printed in the terms of formal/Claim.v. Exit status: 0 all accepted, 1 one
is rejected, 2 something could not be read or got no verdict.
"""

import shutil
import signal
import sys
from argparse import ArgumentParser
from pathlib import Path

from sudint_sat import checker
from sudint_sat.cli.exits import INTERRUPTED
from sudint_sat.cli.progress import verified_program
from sudint_sat.cli.terminal import say
from sudint_sat.model.errors import USAGE_STATUS, WRONG_STATUS, ClosedPipeError, SudintError
from sudint_sat.verified.files import check_files, time_limit
from sudint_sat.verified.translate import Translator
from tools.stored import BASIS, CERTIFICATES

REJECTED, NO_VERDICT = WRONG_STATUS, USAGE_STATUS


def complain(message: str, status: int) -> int:
    print(message, file=sys.stderr)
    return status


def check(files: list[str], seconds: float) -> int:
    accepted, failures, paths = 0, [], list(map(Path, files))
    for path, claims, error in check_files(verified_program(), paths, lambda _, c: c, seconds):
        for claim in claims:
            say(f"verified {str(path)!a}: {claim}", is_data=True)
        accepted += len(claims)
        if error:
            failures.append(complain(str(error), min(error.exit_status, NO_VERDICT)))
    if failures:
        return complain(f"files that failed: {len(failures)} of {len(files)}", min(failures))
    say(f"all accepted (certificates: {accepted:,}; files: {len(files)})")
    return 0


def copy_program(target: Path) -> int:
    program = verified_program()
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)  # a program that is running cannot be written to
    shutil.copy(program, target)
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
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="for each file")
    parser.add_argument("--copy", type=Path, metavar="FILE", help="only put the program there")
    arguments = parser.parse_args()
    try:
        if arguments.copy:
            return copy_program(arguments.copy)
        paths = arguments.paths or [str(CERTIFICATES), str(BASIS)]
        files = [file for path in paths for file in checker.find_files(path)]
        seconds = time_limit(arguments.timeout)
        return translate(files) if arguments.translate else check(files, seconds)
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

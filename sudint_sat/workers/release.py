"""What tells this copy of the package from another, even one with the same version number."""

from hashlib import sha256
from pathlib import Path

from sudint_sat.model.version import __version__


def _digest() -> str:
    """Of the code and the stored basis, whatever the order of the files and their line ends."""
    package = Path(__file__).parent.parent
    files = [*package.rglob("*.py"), *package.glob("data/*.xz")]
    contents = (file.read_bytes().replace(b"\r\n", b"\n") for file in files)
    return sha256(b"".join(sorted(sha256(each).digest() for each in contents))).hexdigest()


RELEASE = f"{__version__} (files {_digest()[:8]})"

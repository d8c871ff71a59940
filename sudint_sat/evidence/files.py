"""Writing files so that a crash, a full disk or a second run never leaves half of one."""

import os
import re
import stat
import sys
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path
from time import sleep

from sudint_sat.model.errors import ClosedPipeError, InputError

RENAME_PAUSES = (0.01, 0.05, 0.2, 0.5, 1) if sys.platform == "win32" else ()
"""Windows replaces no file that is open, as it is for a moment in a second run or a virus scan."""
MAX_LINKS = 40
"""Linux follows no longer chain of symbolic links."""
_OPEN_FILE = re.compile(r"/(?:dev|proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<descriptor>\d+)")


def write_atomically(
    path: Path, content: str | bytes, before_replacing: Callable[[Path], None] = lambda _: None
) -> None:
    """Replace the file in one step, making its folder if need be. A stream is added to instead.

    `before_replacing` is called for an old file, once the new content is safe on the disk.
    """
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        if (descriptor := descriptor_named(path)) is not None:
            with open(descriptor, "wb", closefd=False) as stream:
                stream.write(data)
        elif is_stream(path):
            with open(path, "ab") as stream:
                stream.write(data)
        else:
            _replace(resolved(path), data, before_replacing)
    except OSError as error:
        kind = ClosedPipeError if isinstance(error, BrokenPipeError) else InputError
        raise kind(f"cannot write {path}: {error.strerror}") from None


def resolved(path: Path) -> Path:
    """The file that writing to this path replaces, even if the path is `missing/../file`."""
    return Path(os.path.realpath(path))  # `resolve` differs between releases


def is_stream(path: Path) -> bool:
    """Whether it is a device, a pipe or an open file such as /dev/stdout, and so not replaced."""
    is_special = (each.exists() and not each.is_file() for each in (path, resolved(path)))
    return bool(_open_file(path)) or any(is_special)


def descriptor_named(path: Path) -> int | None:
    """The descriptor of this process that the path stands for, such as 1 for /dev/stdout."""
    found = _open_file(path)
    is_ours = found and found["process"] in (None, str(os.getpid()))
    return int(found["descriptor"]) if found and is_ours else None


def _open_file(path: Path) -> re.Match[str] | None:
    """Follow links one at a time, as the last would lead on to the file that a descriptor has."""
    for _ in range(MAX_LINKS):
        path = resolved(path.parent) / path.name
        if (found := _OPEN_FILE.fullmatch(str(path))) or not path.is_symlink():
            return found
        path = path.parent / os.readlink(path)
    return None


def require_writable(path: Path) -> None:
    """Fail before long work, not after it, if this file could not be written."""
    if (descriptor := descriptor_named(path)) is not None:
        try:
            os.fstat(descriptor)
        except (OSError, OverflowError):
            raise InputError(f"cannot write {path}: it is not open") from None
        return
    target = path if path.exists() else resolved(path)
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    nearest = next((place for place in (target, *target.parents) if place.exists()), None)
    if nearest is None:
        raise InputError(f"cannot write {path}: there is no such drive")
    if nearest != target and not nearest.is_dir():
        raise InputError(f"cannot write {path}: {nearest} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise InputError(f"cannot write {path}: {nearest} is read-only")
    if nearest == target and not is_stream(path) and not os.access(resolved(path).parent, os.W_OK):
        raise InputError(f"cannot write {path}: its folder is read-only")


def set_aside(path: Path) -> Path:
    """Rename a file to the first free name of NAME~, NAME~2, NAME~3, and return that."""
    names = (path.with_name(f"{path.name}~{number if number > 1 else ''}") for number in count(1))
    free = next(name for name in names if not os.path.lexists(name))
    _rename(path, free)
    return free


def _replace(path: Path, data: bytes, before_replacing: Callable[[Path], None]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            _copy_permissions(path, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            before_replacing(path)
        _rename(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _copy_permissions(old: Path, new: Path) -> None:
    """Give a file the mode, group and owner of any old one, as far as the system allows."""
    if sys.platform != "win32":
        with suppress(OSError):
            status = old.stat()
            new.chmod(stat.S_IMODE(status.st_mode))
            os.chown(new, -1, status.st_gid)
            os.chown(new, status.st_uid, -1)


def _rename(draft: Path, path: Path) -> None:
    for pause in RENAME_PAUSES:
        try:
            return os.replace(draft, path)
        except PermissionError:
            sleep(pause)
    return os.replace(draft, path)


def cache_folder(advice: str) -> Path:
    """This package's folder in the user's cache. The advice is for a user who has no home."""
    try:
        return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "sudint-sat"
    except RuntimeError:
        raise InputError(f"this user has no home folder; {advice}") from None

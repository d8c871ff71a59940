"""Intersection numbers of Sudoku latin squares, with certificates that a small checker verifies.

The names in `__all__` are the public API; every module below is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sudint_sat.model.errors import InputError, InvalidError, SudintError
from sudint_sat.model.version import __version__

if TYPE_CHECKING:
    from sudint_sat.answers import Answer, Claim, Spectrum
    from sudint_sat.api import check, compare, encode, load, query, sample, spectrum
    from sudint_sat.studies.comparison import Comparison

__all__ = [
    "Answer",
    "Claim",
    "Comparison",
    "InputError",
    "InvalidError",
    "Spectrum",
    "SudintError",
    "__version__",
    "check",
    "compare",
    "encode",
    "load",
    "query",
    "sample",
    "spectrum",
]


def __getattr__(name: str) -> object:
    """Load a name when it is first used. A command or a worker needs none of them."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    home = "studies.comparison" if name == "Comparison" else "api"
    return getattr(import_module(f"sudint_sat.{home}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})

"""Pictures on a white card of their own, without ids or styles, so that any page can hold many."""

from sudint_sat.drawing.svg.arrays import partners, squares
from sudint_sat.drawing.svg.strips import spectra

__all__ = ["partners", "spectra", "squares"]

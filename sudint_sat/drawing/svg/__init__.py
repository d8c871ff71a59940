"""Pictures on a white card of their own, without ids or styles, so that any page can hold many."""

from sudint_sat.drawing.svg.arrays import blank, partners, squares
from sudint_sat.drawing.svg.strips import spectra

__all__ = ["blank", "partners", "spectra", "squares"]

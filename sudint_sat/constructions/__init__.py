"""Explicit squares from a finite basis, with no solver; see docs/mathematics.md."""

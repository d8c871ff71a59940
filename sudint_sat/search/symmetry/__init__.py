"""Symmetries, which spare the checker's searches some cases. The checker tests each one itself."""

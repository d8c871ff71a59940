"""Upkeep of the stored certificates. Run these from the top folder, as the Makefile does."""

from tools.check_python import what_to_install

_advice = what_to_install(["lzma"])
if _advice:
    raise SystemExit(_advice)

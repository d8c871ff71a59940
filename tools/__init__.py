"""Upkeep of the stored certificates. Run these from the top folder, as the Makefile does."""

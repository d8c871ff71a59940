"""Whole investigations, made of many questions: the basis, the table, the census."""

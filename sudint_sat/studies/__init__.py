"""Whole investigations, made of many questions: the table, the census, comparisons."""

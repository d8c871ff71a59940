"""The vocabulary that every other layer shares: boards, problems, sets of values, errors."""

"""A folder for each family of questions, with its own constructions, searches and methods."""

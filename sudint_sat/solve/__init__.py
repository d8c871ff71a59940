"""From a question to a certificate. Start reading at `catalogue`.

python_inputs    lists, arrays and paths, as text for the reader
posing           from what a user names to a problem
catalogue        the one list of methods
engines          each engine as a filter on that list, and `solve`, which runs what it lets through
partners         one square with a partner for every t: `solve`, after a choice of that square
saved            the results that a file of certificates holds
encodings        a question as a model for a user's own program
exchange, as_lrat, sampling    the work of `encode`, `import`, `export` and `sample`
"""

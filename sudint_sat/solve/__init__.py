"""From a question to a certificate. Start reading at `engines`.

python_inputs    lists, arrays and paths, as text for the reader
posing           from what a user names to a problem
options          what the user may choose besides
engines          each engine as a list of stages, and `solve`, which goes through one
partners         one square with a partner for every t: `solve`, after a choice of that square
run              the state that the stages share: what is decided, and what is still open
stages/          the stages that are not tied to one kind of question
kinds/           all that belongs to one kind: its stages, constructions and searches
saved            the results that a file of certificates holds
basis            the stored small cases, which stages build on
exchange, as_lrat, sampling    the work of `encode`, `import`, `export` and `sample`
"""

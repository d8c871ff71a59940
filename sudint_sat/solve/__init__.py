"""From a question to a certificate. Start reading at `engines`.

given, posing    from what a user hands over to a problem
options          what the user may choose besides
engines          each engine as a list of stages, and `solve`, which goes through one
run              the state that the stages share: what is decided, and what is still open
stages/          the stages that serve every kind of question
kinds/           all that belongs to one kind: its stages, constructions and searches
basis            the stored small cases, which stages build on
exchange, as_lrat, sampling    the work of `encode`, `import`, `export` and `sample`
"""

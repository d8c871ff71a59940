"""The stages that are not tied to one kind of question.

A *stage* is a function whose name starts with `by_`. It looks at the values that are still open,
and hands out jobs for them. A *job* has what it finds certified, and is defined just after its
stage. It runs in a worker, unless the stage marks it as light.

A stage takes the `Run`. One that is repeated within `rounds.InRounds` takes a `Search`, which adds
the round's effort and a first square.

Every query loads all the stages, so a search is imported only in the function that calls it.
"""

"""The stages that serve every kind of question.

A *stage* is a function whose name starts with `by_`. It looks at the values that are still open,
and hands out jobs for them. A *job* runs in a worker, has what it finds certified there, and stands
below its stage.
"""

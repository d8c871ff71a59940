"""A module or folder for each kind of question that has methods of its own.

Its stages do nothing on a question of another kind. `engines` says when each is tried.
"""

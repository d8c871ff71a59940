"""Finding squares by search, on any board."""

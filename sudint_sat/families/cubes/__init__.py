"""Two cubes. A solver can seldom complete one, so the searches keep close to composed cubes."""

"""Two cubes. A solver can seldom complete one, so the searches keep close to composed cubes.

methods   what runs
routes    the table of which constructions a cube gets
doubling  latin cubes of every order, from latin squares
walk      many values at once, from all the cubes that a walk meets
planting  a small trade, together with a cube that holds it
"""

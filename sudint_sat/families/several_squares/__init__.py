"""Three or more squares. Three have a basis, and share the constructions of two."""

"""Three or more squares. Three and four have a basis, and share the constructions of two."""

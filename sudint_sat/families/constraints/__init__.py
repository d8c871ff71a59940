"""Questions with identities or given cells. No search here assumes a symmetry of the board."""

"""Evidence on its way to and from the checker: certificates, their files, and DIMACS."""

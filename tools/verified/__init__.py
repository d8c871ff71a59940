"""Run the checker that is proved sound in Coq. None of this code is trusted: see docs/trust.md."""

"""Making LRAT proofs. None of this is trusted: the checker reads every proof again."""

"""k-SAT."""

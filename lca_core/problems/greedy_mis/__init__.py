"""The random greedy independent set."""

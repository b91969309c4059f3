"""The random greedy maximal matching."""

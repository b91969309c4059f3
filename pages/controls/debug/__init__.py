"""The controls of Debug."""

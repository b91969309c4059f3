"""A radio broadcast schedule."""

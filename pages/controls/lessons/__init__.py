"""The controls of Lessons."""

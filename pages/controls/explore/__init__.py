"""The controls of Explore."""

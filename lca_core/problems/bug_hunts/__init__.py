"""Algorithms that are wrong on purpose: exercises, and proof that the check can fail."""

"""Weak 2-coloring of a graph."""

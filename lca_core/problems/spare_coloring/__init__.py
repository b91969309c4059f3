"""Hypergraph coloring with spare colors."""

"""Hypergraph 2-coloring."""

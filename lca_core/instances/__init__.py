"""Graphs, hypergraphs and formulas, as a local algorithm may see them."""

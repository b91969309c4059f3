"""A query tree for LaTeX."""

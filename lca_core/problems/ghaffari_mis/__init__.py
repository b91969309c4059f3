"""Ghaffari's maximal independent set, in which each vertex adapts its odds."""

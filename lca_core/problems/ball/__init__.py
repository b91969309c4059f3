"""The baseline that a local algorithm has to beat."""

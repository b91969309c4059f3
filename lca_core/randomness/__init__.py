"""Bits and ranks of limited independence, computed from a short seed."""

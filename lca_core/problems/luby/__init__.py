"""Luby's rounds, simulated locally (section 6 of the paper), and what follows them."""

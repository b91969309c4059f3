"""Alon's three phases as a local algorithm (section 5 of the paper), for any two-valued rules."""

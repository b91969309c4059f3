"""The lab on orderings from a short seed."""

"""The lab on the order of queries."""

"""The lab on what a query costs."""

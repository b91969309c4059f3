"""A query to run by hand."""

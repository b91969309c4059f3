"""Whatever is like a table becomes a `Table`, gets a `Layout`, and is built from the two."""

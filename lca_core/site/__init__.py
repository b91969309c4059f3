"""A static course site, in which the same core answers in the browser's own Python."""

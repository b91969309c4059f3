"""Where things go. A length of 1 is the distance between two vertices that nearly touch."""

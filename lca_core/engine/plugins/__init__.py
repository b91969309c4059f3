"""The user's own algorithms: what they are handed, and how they are registered and loaded."""

"""What the independent set problems share."""

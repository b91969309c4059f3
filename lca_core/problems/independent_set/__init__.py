"""What the two independent set problems share."""

"""The controls of Labs."""

"""How common each answer is, from the queries of random vertices."""

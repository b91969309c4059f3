"""The check: a search for violations of validity, query obliviousness and locality."""

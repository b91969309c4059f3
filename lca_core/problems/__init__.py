"""One folder a problem, and one for what each family of them shares."""

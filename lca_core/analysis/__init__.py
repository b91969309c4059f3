"""Work on whole instances: many queries, checks of their answers, and searches for examples."""

"""One narrator a problem: it turns each event into a sentence and what to point at."""

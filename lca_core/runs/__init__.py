"""Many queries: batches, trials, the whole picture and the check."""

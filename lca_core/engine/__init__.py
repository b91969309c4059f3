"""One query: its probes and budget, the `Problem` record, the registry, and plug-ins."""

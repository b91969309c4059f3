"""Films, still pictures and charts of many queries. `lca_core.runs` does the computing."""

"""The paper's claims as seeded experiments: a folder a lab, named in `catalog.py`."""

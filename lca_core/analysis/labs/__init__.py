"""The paper's claims as seeded experiments. Each module is one lab, and `table.py` names them."""

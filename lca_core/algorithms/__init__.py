"""The local computation algorithms, and the one table that names them."""

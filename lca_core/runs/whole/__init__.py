"""The whole picture: every vertex asked, and what the answers add up to."""

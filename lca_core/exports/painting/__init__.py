"""A second painter, for still pictures without a browser. It follows the player's."""

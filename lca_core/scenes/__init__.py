"""From a trace to what the player shows. It knows no problem, only what `Teaching` holds."""

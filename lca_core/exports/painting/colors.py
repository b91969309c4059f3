"""The light theme's colors, read from the player's style sheet."""

import re
from functools import cache

from lca_core.scenes.player_files import player_styles


@cache
def color(name: str) -> tuple[str, float]:
    """Six hexadecimal digits and an opacity, since few programs read eight digits."""
    found = re.search(rf"--lca-{re.escape(name)}: #(\w{{6}})(\w\w)?;", player_styles())
    assert found, name  # the light theme comes first
    return found[1], round(int(found[2] or "ff", 16) / 255, 3)

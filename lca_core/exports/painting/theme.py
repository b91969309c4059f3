"""The sizes and the light theme's colors, read from the player's own files."""

import json
import re
from functools import cache
from types import SimpleNamespace

from lca_core.scenes.player_files import player_sizes, player_styles

SIZES = json.loads(player_sizes(), object_hook=lambda fields: SimpleNamespace(**fields))


@cache
def color(name: str) -> tuple[str, float]:
    """Six hexadecimal digits and an opacity, since few programs read eight digits."""
    found = re.search(rf"--lca-{re.escape(name)}: #(\w{{6}})(\w\w)?;", player_styles())
    assert found, name  # the light theme comes first
    return found[1], round(int(found[2] or "ff", 16) / 255, 3)

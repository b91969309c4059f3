"""Ready-made set-ups. The first of each problem is what the app opens on."""

from collections.abc import Mapping
from dataclasses import dataclass, field

TEACHING = "Teaching size"
THEOREM = "Inside the theorem"


@dataclass(frozen=True)
class Preset:
    group: str
    title: str
    source: str
    seed: int = 1
    parameters: Mapping[str, object] = field(default_factory=dict)


# With at most 2 edges left over, about one seed in ten drops a Phase 2 attempt for a class to see.
_SMALL_LEFTOVERS = {"max_residual": 2}

PRESETS = {
    "coloring": (
        Preset(TEACHING, "Grid 6×4, k = 6", "grid:rows=4,columns=6,k=6", 1, _SMALL_LEFTOVERS),
        Preset(TEACHING, "Ring of 14, k = 6", "ring:edges=14,k=6", 1, _SMALL_LEFTOVERS),
        Preset(TEACHING, "Hexagons, k = 6", "hex:rows=3,columns=8,k=6", 1, _SMALL_LEFTOVERS),
        Preset(TEACHING, "Random, k = 6, d = 3", "random:edges=20,d=3,k=6", 1, _SMALL_LEFTOVERS),
        Preset(THEOREM, "Ring, k = 19, d = 2", "ring:edges=10,k=19"),
        Preset(THEOREM, "Hexagons, k = 27, d = 3", "hex:rows=2,columns=5,k=27"),
    ),
}

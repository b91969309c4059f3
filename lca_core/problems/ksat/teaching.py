"""k-SAT in the app."""

from dataclasses import replace
from functools import partial

from lca_core.problems.ksat.narration import KsatNarrator
from lca_core.problems.three_phase.teaching import SMALL_LEFTOVERS, three_phase_teaching
from lca_core.scenes.presets import (
    ANY_SIZE,
    SMALL,
    THEOREM,
    Family,
    Preset,
    ring,
    torus,
)

_FEW_SET = SMALL_LEFTOVERS | {"k1": 2, "k2": 1}
_PRESETS = (
    Preset(SMALL, "Grid 5×3, k = 6", "grid:rows=3,columns=5,k=6,signs=0", 1, _FEW_SET),
    Preset(SMALL, "Ring of 12, k = 5", "ring:edges=12,k=5,signs=0", 1, _FEW_SET),
    Preset(THEOREM, "Ring, k = 16, d = 2", "ring:edges=8,k=16,signs=0"),
    Preset(ANY_SIZE, "Huge grid, k = 6", "grid:rows=500000,columns=500000,k=6,signs=0"),
    Preset(ANY_SIZE, "Huge ring, k = 16", "ring:edges=66666666667,k=16,signs=0"),
)
TEACHING = replace(
    three_phase_teaching(KsatNarrator, *_PRESETS),
    families={
        "theorem": Family("a ring with k = 16", partial(ring, 16, ",signs=0"), 0.005),
        "teaching": Family("a torus with k = 6", partial(torus, 4, ",k=6,signs=0"), 0.006),
    },
)
